//! What a comparison of runs finds, ready to be written as text or as JSON.

use rexx_decimal::{Dialect, Error, Step};

use super::lane::State;
use crate::compare::row::text_of;
use crate::error::CommandError;
use crate::input::source::Source;
use crate::report::quotation;

/// What one dialect did, and where.
pub(super) struct Entry {
    pub(super) dialect: Dialect,
    pub(super) outcome: Outcome,
    /// The number of the line, and the clause; `None` past the program's end.
    pub(super) clause: Option<(usize, String)>,
    /// The operation at which the dialects part, its details and its result; empty if there is
    /// none.
    pub(super) steps: Vec<Step>,
}

pub(super) enum Outcome {
    Value(Vec<u8>),
    Failure(Error),
    Ended,
    /// It was still running when the comparison stopped.
    Unfinished,
}

impl Entry {
    pub(super) fn new(
        dialect: Dialect,
        state: &State,
        source: &Source,
    ) -> Result<Self, CommandError> {
        let (outcome, span) = match state {
            State::Value { clause, value } => {
                (Outcome::Value(text_of(value)?), Some(clause.clone()))
            }
            State::Failed(error) => (Outcome::Failure(error.clone()), Some(source.lines_of(error))),
            State::Ended => (Outcome::Ended, None),
            State::Ready => (Outcome::Unfinished, None),
            State::Abandoned(clause) => (Outcome::Unfinished, clause.clone()),
        };
        let clause = span
            .map(|span| (source.line_at(span.start), quotation::first_line(&source.text[span])));
        Ok(Self { dialect, outcome, clause, steps: Vec::new() })
    }

    pub(super) fn line(&self) -> Option<usize> {
        self.clause.as_ref().map(|(line, _)| *line)
    }

    /// The operation with its operands, and its result unless it failed.
    pub(super) fn operation(&self) -> Option<(&Step, Option<String>)> {
        let result = self.steps.last().filter(|step| step.kind() == "result");
        let result = result.map(|step| step.to_string().trim_start_matches("= ").to_owned());
        Some((self.steps.first()?, result))
    }
}

/// The clause to head a table with: that of the first dialect that has one.
pub(super) fn heading(entries: &[Entry]) -> Option<&(usize, String)> {
    entries.iter().find_map(|entry| entry.clause.as_ref())
}

/// A line of output in each dialect, with its `\n`; `None` if the output is shorter.
pub(super) type OutputLine = Vec<(Dialect, Option<Vec<u8>>)>;

pub(super) struct Summary {
    /// How each dialect ended.
    pub(super) endings: Vec<Entry>,
    pub(super) differs: bool,
    pub(super) lines: u64,
    pub(super) different_lines: u64,
    /// Those of the different lines that were not written.
    pub(super) omitted_lines: u64,
}

impl Summary {
    pub(super) fn is_finished(&self) -> bool {
        self.endings.iter().all(|entry| matches!(entry.outcome, Outcome::Ended))
    }

    pub(super) fn fails_everywhere(&self) -> bool {
        self.endings.iter().all(|entry| matches!(entry.outcome, Outcome::Failure(_)))
    }
}
