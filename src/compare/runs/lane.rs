//! The program as it runs on one side, a value at a time.

use std::collections::VecDeque;
use std::ops::Range;

use super::Setup;
use super::findings::{Entry, Outcome, PastRun};
use super::fingerprint::{Ending, Fingerprint};
use super::recorder::Recorder;
use super::records::WrittenFile;
use super::transcript::Transcript;
use crate::compare::side::Side;
use crate::error::Error;
use crate::program::{
    Checkpoint, Flow, Notice, NoticeKind, Program, Purpose, Runner, Watch, World,
};
use crate::settings::CodePage;
use crate::trace::Step;
use crate::value::Value;

/// A run goes ahead to the next multiple of so many values, at most. A pause costs more than most
/// clauses do.
const BATCH: u64 = 256;

/// The latest thing that a run did.
pub(super) enum State {
    Ready,
    At(Checkpoint),
    /// With the value of EXIT.
    Ended(Option<Value>),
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
        matches!(self, Self::Ended(_) | Self::Failed(_))
    }

    /// Errors agree if their numbers do: a sub-code is no difference in digits.
    pub(super) fn agrees_with(&self, other: &Self) -> Result<bool, Error> {
        Ok(match (self, other) {
            (Self::At(one), Self::At(other)) => one.agrees_with(other)?,
            (Self::Failed(one), Self::Failed(other)) => {
                one.code().number() == other.code().number()
            }
            (Self::Ended(_), Self::Ended(_))
            | (Self::Withdrawn(_), _)
            | (_, Self::Withdrawn(_)) => true,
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
            Self::Ended(_) => (Outcome::Ended, None),
            Self::Ready => (Outcome::Unfinished, None),
            Self::Abandoned(clause) => (Outcome::Unfinished, clause.clone()),
        };
        Ok(Entry { side, outcome, clause, steps: Vec::new() })
    }
}

pub(super) struct Lane<'a> {
    pub(super) side: Side,
    pub(super) state: State,
    /// How many states it has had.
    pub(super) count: u64,
    pub(super) recorder: Recorder<'a, Transcript>,
    /// The run is ahead of `state` by these values, and then by `next`.
    passed: VecDeque<(Range<usize>, Value)>,
    next: Option<State>,
    polls: u64,
    /// See `PastRun`.
    path: u64,
    program: Program,
    runner: Option<Runner>,
    setup: Setup<'a>,
}

impl<'a> Lane<'a> {
    pub(super) fn new(side: Side, program: Program, setup: Setup<'a>) -> Result<Self, Error> {
        let mut recorder = Recorder::new(setup, Transcript::default())?;
        recorder.notices = program.notices().to_vec();
        let (count, passed, next, polls, path, runner) = Default::default();
        Ok(Self {
            side,
            state: State::Ready,
            count,
            recorder,
            passed,
            next,
            polls,
            path,
            program,
            runner,
            setup,
        })
    }

    /// Moves on to the next value, or to the end.
    pub(super) fn advance(&mut self) -> Result<(), Error> {
        // The last value goes first, so that it can grow in place.
        self.state = State::Ready;
        if !self.is_ahead() {
            self.next = Some(self.run_ahead());
            self.recorder.check()?;
        }
        self.count += 1;
        self.state = match self.passed.pop_front() {
            Some((clause, value)) => State::At(Checkpoint::new(clause, value, self.code_page())),
            None => self.next.take().unwrap_or(State::Ready),
        };
        if self.state.is_over() {
            self.close();
        }
        Ok(())
    }

    pub(super) fn is_ahead(&self) -> bool {
        self.next.is_some()
    }

    /// How many of the values that both have passed are the same, from the first on.
    pub(super) fn agreed_with(&self, other: &Self) -> usize {
        let pages = [self.code_page(), other.code_page()];
        let pairs = self.passed.iter().zip(&other.passed);
        let agreed = pairs.take_while(|((here, ours), (there, theirs))| {
            here.start == there.start
                && CodePage::values_agree((ours, pages[0]), (theirs, pages[1]))
        });
        agreed.count()
    }

    /// Moves over up to `count` of the values that it has passed.
    pub(super) fn skip(&mut self, count: usize) {
        self.count += self.passed.drain(..count.min(self.passed.len())).len() as u64;
    }

    fn code_page(&self) -> Option<CodePage> {
        self.setup.comparison.context(self.side).code_page()
    }

    fn run_ahead(&mut self) -> State {
        let known = self.recorder.notices.len();
        match self.flow() {
            Ok(Flow::Paused(checkpoint)) => State::At(checkpoint),
            Ok(flow) => State::Ended(flow.into_value()),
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
        }
    }

    fn flow(&mut self) -> Result<Flow, Error> {
        let runner = match &mut self.runner {
            Some(runner) => runner,
            None => self.runner.insert(self.start()?),
        };
        runner.watch().room = (BATCH - 1 - self.count % BATCH) as usize;
        let flow = runner.run(&mut self.recorder);
        std::mem::swap(&mut runner.watch().passed, &mut self.passed);
        self.polls = runner.watch().polls;
        let last =
            if let Ok(Flow::Paused(checkpoint)) = &flow { Some(checkpoint.clause()) } else { None };
        let clauses = self.passed.iter().map(|(clause, _)| clause).chain(&last);
        self.path = clauses
            .fold(self.path, |path, clause| path.wrapping_mul(0x1_0000_01B3) ^ clause.start as u64);
        flow
    }

    fn start(&self) -> Result<Runner, Error> {
        let watch = Watch { extra_digits: self.side.extra_digits(), ..Watch::default() };
        Runner::watched(&self.program, Purpose::Step, watch, &self.setup.comparison.arguments)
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
        (self.runner, self.next) = (None, None);
        self.recorder.output.finish_line();
    }

    pub(super) fn written_file(&mut self, name: &str) -> Option<WrittenFile<'_>> {
        let (side, is_complete) = (self.side, self.state.is_complete());
        let context = self.setup.comparison.context(side);
        Some(WrittenFile { side, context, file: self.recorder.file(name.as_bytes())?, is_complete })
    }

    /// The value of EXIT, if the run has ended well.
    pub(super) fn exit(&self) -> Option<&Option<Value>> {
        if let State::Ended(value) = &self.state { Some(value) } else { None }
    }

    /// Needs a run that is over.
    pub(super) fn past_run(&mut self) -> Result<PastRun, Error> {
        let (ending, withdrawn_at) = match &self.state {
            State::Ended(value) => (Ending::Ended(value.clone()), None),
            State::Failed(error) => (Ending::Failed(error.code().number()), None),
            State::Withdrawn(error) => {
                (Ending::Failed(error.code().number()), error.span().map(|span| span.start))
            }
            _ => (Ending::Stopped, None),
        };
        let (comparison, digest) = (self.setup.comparison, self.recorder.output.digest.clone());
        let context = comparison.context(self.side);
        let output =
            Fingerprint::new((digest, ending), &comparison.outputs, &mut self.recorder, context)?;
        let is_complete = self.state.is_complete();
        Ok(PastRun {
            side: self.side,
            output,
            polls: self.polls,
            values: self.count,
            path: self.path,
            is_complete,
            withdrawn_at,
        })
    }

    /// The steps of the last advance. Tracing is slow, so they come from a second run that traces
    /// nothing else.
    pub(super) fn replay(&self) -> Result<Vec<Step>, Error> {
        let mut recorder = Recorder::new(self.setup, ())?;
        let Ok(mut runner) = self.start() else { return Ok(Vec::new()) };
        let mut left = self.count;
        while left > 0 {
            recorder.steps = (left == 1).then(Vec::new);
            runner.watch().room = left.saturating_sub(2).min(BATCH) as usize;
            let Ok(Flow::Paused(_)) = runner.run(&mut recorder) else { break };
            left -= 1 + runner.watch().passed.drain(..).len() as u64;
        }
        recorder.check().map(|()| recorder.steps.unwrap_or_default())
    }
}
