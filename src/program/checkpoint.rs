//! The points at which two runs of a program can be compared.

use std::ops::Range;

use smallvec::SmallVec;

use super::errors::extend;
use crate::error::Error;
use crate::settings::CodePage;
use crate::value::Value;

/// A text of up to this many bytes is always compared whole.
const SHORT: usize = 1024;

/// Where a [`Run`](super::Run) has come to; see [`Run::advance`](super::Run::advance).
#[derive(Clone, Debug)]
pub struct Checkpoint {
    pub(super) clause: Range<usize>,
    pub(super) values: SmallVec<[Shown; 1]>,
    pub(super) code_page: Option<CodePage>,
}

#[derive(Clone, Debug)]
pub(super) struct Shown {
    value: Value,
    /// How many bytes at its start came unchanged from a variable. They are not compared again, so
    /// that comparing a run takes no more than its own time.
    copied: usize,
}

impl Shown {
    pub(super) fn new(value: Value, copied: usize) -> Self {
        Self { value, copied: if copied > SHORT { copied } else { 0 } }
    }

    /// `is_copy` says that it is all a variable's.
    pub(super) fn whole(value: &Value, is_copy: bool) -> Self {
        let is_text = value.as_computed().is_none();
        Self::new(value.clone(), if is_copy && is_text { value.len() } else { 0 })
    }
}

impl Checkpoint {
    pub(crate) fn new(clause: Range<usize>, value: Value, code_page: Option<CodePage>) -> Self {
        Self { clause, values: [Shown::new(value, 0)].into(), code_page }
    }

    /// The span of the clause; for one that INTERPRET made, that of the INTERPRET.
    #[must_use]
    pub fn clause(&self) -> Range<usize> {
        self.clause.clone()
    }

    /// The value, as [`Progress::Value`](super::Progress::Value) has it; `None` in a loop that
    /// works out none.
    ///
    /// # Errors
    ///
    /// 5 if memory is short.
    pub fn value(&self) -> Result<Option<Value>, Error> {
        let [first, rest @ ..] = &self.values[..] else { return Ok(None) };
        if rest.is_empty() {
            return Ok(Some(first.value.clone()));
        }
        let mut list = first.value.try_to_bytes()?.into_owned();
        for shown in rest {
            extend(&mut list, b", ")?;
            extend(&mut list, &shown.value.try_to_bytes()?)?;
        }
        Ok(Some(list.into()))
    }

    /// Whether two runs of one source, which have agreed so far, are at the same clause with
    /// values that [agree](CodePage::agree).
    ///
    /// # Errors
    ///
    /// 5 if memory is short.
    pub fn agrees_with(&self, other: &Self) -> Result<bool, Error> {
        if self.clause.start != other.clause.start || self.values.len() != other.values.len() {
            return Ok(false);
        }
        for (ours, theirs) in self.values.iter().zip(&other.values) {
            let copied = if ours.copied.min(theirs.copied) > 0 {
                [ours.copied, theirs.copied]
            } else {
                [0; 2]
            };
            let agree = |a: &[u8], b: &[u8]| {
                CodePage::agree(
                    (&a[copied[0]..], self.code_page),
                    (&b[copied[1]..], other.code_page),
                )
            };
            if !ours.value.try_with_bytes(|a| theirs.value.try_with_bytes(|b| agree(a, b)))?? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
