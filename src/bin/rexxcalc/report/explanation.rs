//! The steps of one clause, kept as they will be written until the clause is over.

use std::io::{self, BufRead, BufReader, BufWriter, Seek, Write};

use rexx_decimal::Step;
use tempfile::SpooledTempFile;

use super::json;
use crate::error::CommandError;
use crate::output::Output;

/// More waits in a temporary file: a clause of a million terms has four million steps.
const MOST_IN_MEMORY: usize = 16 << 20;
/// The most steps that are kept for comparing; later ones are dropped.
pub(crate) const MOST_KEPT: usize = 100_000;

pub(crate) struct Explanation {
    /// Whether the steps are the members of a JSON list, and not lines of text.
    is_json: bool,
    /// `None` before the first step. An error takes the place of the steps.
    written: Option<io::Result<BufWriter<SpooledTempFile>>>,
    /// `Some` if the steps are to be compared, and not written.
    kept: Option<Vec<Step>>,
}

impl Explanation {
    pub(crate) fn new(is_json: bool) -> Self {
        Self { is_json, written: None, kept: None }
    }

    /// One whose steps are for [`take`](Self::take).
    pub(crate) fn kept() -> Self {
        Self { kept: Some(Vec::new()), ..Self::new(false) }
    }

    pub(crate) fn take(&mut self) -> Vec<Step> {
        self.kept.as_mut().map(std::mem::take).unwrap_or_default()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.written.is_none()
    }

    pub(crate) fn add(&mut self, step: &Step) {
        if let Some(kept) = &mut self.kept {
            if kept.len() < MOST_KEPT && kept.try_reserve(1).is_ok() {
                kept.push(step.clone());
            }
            return;
        }
        let separator = if self.is_empty() { "" } else { "," };
        let fresh = || Ok(BufWriter::new(SpooledTempFile::new(MOST_IN_MEMORY)));
        let Ok(spool) = self.written.get_or_insert_with(fresh) else { return };
        let outcome = if self.is_json {
            write!(spool, "{separator}{}", json::step(step))
        } else {
            writeln!(spool, "{}{step}", if step.is_detail() { "  " } else { "" })
        };
        if let Err(error) = outcome {
            self.written = Some(Err(error));
        }
    }

    /// Writes the steps out, and starts afresh.
    pub(crate) fn drain_into(&mut self, output: &mut Output) -> Result<(), CommandError> {
        let Some(written) = self.written.take() else { return Ok(()) };
        let file_error =
            |error| CommandError::file("the temporary file for a long explanation", error);
        let rewound = written.and_then(|spool| {
            let mut spool = spool.into_inner()?;
            spool.rewind().map(|()| BufReader::new(spool))
        });
        let mut steps = rewound.map_err(file_error)?;
        while let piece @ [_, ..] = steps.fill_buf().map_err(file_error)? {
            let len = piece.len();
            output.write_all(piece)?;
            steps.consume(len);
        }
        Ok(())
    }
}
