//! What a comparison of runs finds.

use std::ops::Range;

use super::fingerprint::{Ending, Fingerprint};
use crate::compare::side::Side;
use crate::error::Error;
use crate::program::{Notice, NoticeKind};
use crate::trace::Step;
use crate::value::Value;

/// Something on which the sides differ. Every span is one of the program's
/// [source](crate::program::Source::with_origin), or of an external routine's.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Difference {
    /// The first value that differs, with an entry for each side that could read the program.
    Value(Vec<Entry>),
    /// A line of output.
    #[non_exhaustive]
    Line {
        /// Counted from 1.
        number: u64,
        /// Each with its `\n`, if it has one; `None` if the output is shorter. A side that has
        /// stopped at something that we lack is left out.
        texts: Vec<(Side, Option<Vec<u8>>)>,
    },
    /// A record of a file.
    #[non_exhaustive]
    Record {
        /// The name that the file is bound to.
        name: String,
        /// Counted from 1.
        number: u64,
        /// As for a line.
        records: Vec<(Side, Option<Record>)>,
    },
}

impl Difference {
    /// The most lines of output, and the most records of each file, that are reported. The rest
    /// are only counted.
    pub const MOST_REPORTED: u64 = 1_000;
}

/// A record as one side wrote it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Record {
    /// As the program would read it.
    pub text: Vec<u8>,
    /// As it is stored, if the file is binary.
    pub bytes: Option<Vec<u8>>,
}

/// What one side did, and where.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// Whose it is.
    pub side: Side,
    /// What it did.
    pub outcome: Outcome,
    /// The span of the clause that it had reached, unless it has ended. An error has its own.
    pub clause: Option<Range<usize>>,
    /// The first operation of the clause that differs, its details, and its result unless it
    /// failed. It is empty if there is none.
    pub steps: Vec<Step>,
}

/// What a side did last.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Outcome {
    /// It worked out a value.
    Value(Value),
    /// It failed, as its interpreter would.
    Failed(Error),
    /// It met something that we lack, so nothing more is known of it.
    Withdrawn(Error),
    /// It ran to its end.
    Ended,
    /// It is in a loop that works out no value.
    Looping,
    /// It was still running when the comparison stopped.
    Unfinished,
}

impl Outcome {
    /// The error that the side stopped at, if any.
    #[must_use]
    pub fn error(&self) -> Option<&Error> {
        let (Self::Failed(error) | Self::Withdrawn(error)) = self else { return None };
        Some(error)
    }
}

/// The counts for one file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FileTally {
    /// The name that it is bound to.
    pub name: String,
    /// The most records that any side wrote.
    pub records: u64,
    /// How many of them differ.
    pub different: u64,
}

/// How a comparison ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// How each side ended, in the order of the sides.
    pub endings: Vec<Entry>,
    /// Whether a value, a line or a record differed, or a real interpreter would refuse something.
    pub differs: bool,
    /// The refusals, doubts and warnings, a side at a time.
    pub notices: Vec<(Side, Notice)>,
    /// The most lines of output that any side wrote.
    pub lines: u64,
    /// How many of them differ.
    pub different_lines: u64,
    /// One for each output.
    pub files: Vec<FileTally>,
    /// Whether the sides that ran to their end gave different values to EXIT.
    pub exits_differ: bool,
    /// Empty unless there are causes to be found.
    pub(super) runs: Vec<PastRun>,
}

/// What a search for causes needs to know of a side's run.
#[derive(Clone, Debug)]
pub(super) struct PastRun {
    pub(super) side: Side,
    pub(super) output: Fingerprint,
    /// Two measures of its length.
    pub(super) polls: u64,
    pub(super) values: u64,
    /// A hash of the clauses that it went through.
    pub(super) path: u64,
    /// Whether all that the interpreter would write has been written.
    pub(super) is_complete: bool,
    /// Where it met something that we lack.
    pub(super) withdrawn_at: Option<usize>,
}

impl PastRun {
    /// The greater, the further it got. One that never ended counts least.
    pub(super) fn reach(&self) -> u64 {
        match self.output.ending {
            Ending::Ended(_) => u64::MAX,
            Ending::Failed(_) => self.values,
            Ending::Stopped => 0,
        }
    }
}

impl Summary {
    /// Whether every side ran to its end, nothing differed, and nothing is in doubt.
    #[must_use]
    pub fn is_same(&self) -> bool {
        self.is_finished() && !self.differs && !self.has(NoticeKind::Doubt)
    }

    /// Like `is_same`, but a value may differ if no line, record or value of EXIT does.
    #[must_use]
    pub fn has_same_output(&self) -> bool {
        self.is_finished()
            && !(self.has(NoticeKind::Doubt) || self.has(NoticeKind::Refusal) || self.exits_differ)
            && self.different_lines == 0
            && self.files.iter().all(|file| file.different == 0)
    }

    /// Whether every side ran to its end.
    #[must_use]
    pub fn is_finished(&self) -> bool {
        self.endings.iter().all(|entry| matches!(entry.outcome, Outcome::Ended))
    }

    /// Whether any side has a notice of this kind.
    #[must_use]
    pub fn has(&self, kind: NoticeKind) -> bool {
        self.notices.iter().any(|(_, notice)| notice.kind() == kind)
    }
}
