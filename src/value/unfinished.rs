//! A value within an expression that is not yet what its text would be; see `eval/interim.rs`.

use triomphe::Arc;

use super::{Repr, Value};

/// What is still to be done to a number.
#[derive(Clone, Copy)]
pub(crate) struct Interim {
    /// The digits to which its text is rounded.
    pub(crate) digits: i64,
    pub(crate) is_negative_zero: bool,
}

impl Value {
    /// Needs a value that has no interim yet.
    pub(crate) fn with_interim(self, interim: Interim) -> Self {
        Self(Repr::Unfinished(Arc::new((self, interim))))
    }

    /// The value without its interim, and that interim if it has one.
    #[inline]
    pub(crate) fn split_interim(&self) -> (&Self, Option<Interim>) {
        match &self.0 {
            Repr::Unfinished(parts) => (&parts.0, Some(parts.1)),
            _ => (self, None),
        }
    }

    /// Text and plain words hold no more than their text does.
    #[inline(always)]
    pub(crate) fn may_be_unfinished(&self) -> bool {
        match self.as_computed() {
            Some(number) => !number.is_plain_word(),
            None => matches!(self.0, Repr::Unfinished(_)),
        }
    }
}
