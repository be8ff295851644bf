//! The program as it runs on one side, a value at a time.

use std::ops::Range;

use super::Setup;
use super::findings::{Entry, Outcome};
use super::recorder::Recorder;
use super::records::WrittenFile;
use super::transcript::Transcript;
use crate::compare::side::Side;
use crate::error::Error;
use crate::program::{Checkpoint, Notice, NoticeKind, Program, Run, World};
use crate::trace::Step;

/// The latest thing that a run did.
pub(super) enum State {
    Ready,
    At(Checkpoint),
    Ended,
    Failed(Error),
    /// It met something that we lack, so nothing more is known of it.
    Withdrawn(Error),
    /// The comparison gave up on it after this clause, if it had reached any.
    Abandoned(Option<Range<usize>>),
}

impl State {
    pub(super) fn is_over(&self) -> bool {
        !matches!(self, Self::Ready | Self::At(_))
    }

    pub(super) fn is_withdrawn(&self) -> bool {
        matches!(self, Self::Withdrawn(_))
    }

    /// Whether all that the interpreter would write has been written.
    pub(super) fn is_complete(&self) -> bool {
        matches!(self, Self::Ended | Self::Failed(_))
    }

    /// Errors agree if their numbers do: a sub-code is no difference in digits.
    pub(super) fn agrees_with(&self, other: &Self) -> Result<bool, Error> {
        Ok(match (self, other) {
            (Self::At(one), Self::At(other)) => one.agrees_with(other)?,
            (Self::Failed(one), Self::Failed(other)) => {
                one.code().number() == other.code().number()
            }
            (Self::Ended, Self::Ended) | (Self::Withdrawn(_), _) | (_, Self::Withdrawn(_)) => true,
            _ => false,
        })
    }

    pub(super) fn entry(&self, side: Side) -> Result<Entry, Error> {
        let (outcome, clause) = match self {
            Self::At(checkpoint) => (
                checkpoint.value()?.map_or(Outcome::Looping, Outcome::Value),
                Some(checkpoint.clause()),
            ),
            Self::Failed(error) => (Outcome::Failed(error.clone()), None),
            Self::Withdrawn(error) => (Outcome::Withdrawn(error.clone()), None),
            Self::Ended => (Outcome::Ended, None),
            Self::Ready => (Outcome::Unfinished, None),
            Self::Abandoned(clause) => (Outcome::Unfinished, clause.clone()),
        };
        Ok(Entry { side, outcome, clause, steps: Vec::new() })
    }
}

pub(super) struct Lane<'a> {
    pub(super) side: Side,
    pub(super) state: State,
    /// How often it has been advanced.
    pub(super) count: u64,
    pub(super) recorder: Recorder<'a, Transcript>,
    program: Program,
    run: Option<Run>,
    setup: Setup<'a>,
}

impl<'a> Lane<'a> {
    pub(super) fn new(side: Side, program: Program, setup: Setup<'a>) -> Result<Self, Error> {
        let mut recorder = Recorder::new(setup, Transcript::default())?;
        recorder.notices = program.notices().to_vec();
        Ok(Self { side, state: State::Ready, count: 0, recorder, program, run: None, setup })
    }

    /// Runs on to the next value, or to the end.
    pub(super) fn advance(&mut self) -> Result<(), Error> {
        self.count += 1;
        // The last value goes first, so that it can grow in place.
        self.state = State::Ready;
        let known = self.recorder.notices.len();
        self.state = match self.step() {
            Ok(Some(checkpoint)) => State::At(checkpoint),
            Ok(None) => State::Ended,
            Err(error) => {
                let is_its_doubt = |notice: &Notice| {
                    notice.kind() == NoticeKind::Doubt && Some(notice.span()) == error.span()
                };
                if self.recorder.notices[known..].iter().any(is_its_doubt) {
                    State::Withdrawn(error)
                } else {
                    State::Failed(error)
                }
            }
        };
        if self.state.is_over() {
            self.close();
        }
        self.recorder.check()
    }

    fn step(&mut self) -> Result<Option<Checkpoint>, Error> {
        let run = match &mut self.run {
            Some(run) => run,
            None => self.run.insert(self.program.start(&self.setup.comparison.arguments)?),
        };
        run.advance(&mut self.recorder)
    }

    /// Gives up on the run, unless it is over.
    pub(super) fn abandon(&mut self) {
        self.state = match &self.state {
            State::Ready => State::Abandoned(None),
            State::At(checkpoint) => State::Abandoned(Some(checkpoint.clause())),
            _ => return,
        };
        self.close();
    }

    fn close(&mut self) {
        self.run = None;
        self.recorder.output.finish_line();
    }

    pub(super) fn written_file(&mut self, name: &str) -> Option<WrittenFile<'_>> {
        let (side, is_complete) = (self.side, self.state.is_complete());
        let context = side.context(self.setup.comparison.shared);
        Some(WrittenFile { side, context, file: self.recorder.file(name.as_bytes())?, is_complete })
    }

    /// The steps of the last advance. Tracing is slow, so they come from a second run that traces
    /// nothing else.
    pub(super) fn replay(&self) -> Result<Vec<Step>, Error> {
        let mut recorder = Recorder::new(self.setup, ())?;
        let Ok(mut run) = self.program.start(&self.setup.comparison.arguments) else {
            return Ok(Vec::new());
        };
        for count in 1..=self.count {
            recorder.steps = (count == self.count).then(Vec::new);
            if !matches!(run.advance(&mut recorder), Ok(Some(_))) {
                break;
            }
        }
        recorder.check().map(|()| recorder.steps.unwrap_or_default())
    }
}
