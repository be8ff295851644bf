//! The world of one run: the host's, but for what the comparison keeps.

use super::Setup;
use crate::clock::LocalTime;
use crate::error::{Error, ErrorCode};
use crate::eval::LostDigits;
use crate::program::{File, Notice, Program, Stream, World};
use crate::settings::Context;
use crate::trace::Step;
use crate::value::Value;

/// Later steps of one clause are dropped.
const MOST_STEPS: usize = 100_000;

/// Takes a program's two streams of output as one, as a terminal shows them.
pub(super) trait Sink {
    fn add(&mut self, bytes: &[u8]) -> Result<(), Error>;

    /// Whether the run may as well stop.
    fn has_enough(&self) -> bool {
        false
    }
}

impl Sink for () {
    fn add(&mut self, _: &[u8]) -> Result<(), Error> {
        Ok(())
    }
}

pub(super) struct Recorder<'a, S> {
    world: Box<dyn World + 'a>,
    pub(super) output: S,
    pub(super) notices: Vec<Notice>,
    /// `Some` while tracing.
    pub(super) steps: Option<Vec<Step>>,
    /// Whether the host has asked for a halt.
    pub(super) is_halted: bool,
    /// A failure of the host's, which is no result of the program.
    breakdown: Option<Error>,
}

impl<'a, S: Sink> Recorder<'a, S> {
    pub(super) fn new(setup: Setup<'a>, output: S) -> Result<Self, Error> {
        let (notices, steps, is_halted, breakdown) = Default::default();
        Ok(Self { world: (setup.new_world)()?, output, notices, steps, is_halted, breakdown })
    }

    /// Call it before looking at how the program ended.
    pub(super) fn check(&mut self) -> Result<(), Error> {
        self.breakdown.take().map_or(Ok(()), Err)
    }

    /// An error with a span is one of syntax, in an external routine.
    fn watch<T>(&mut self, result: Result<T, Error>) -> Result<T, Error> {
        result.inspect_err(|error| match error.code() {
            ErrorCode::HALTED => self.is_halted = true,
            _ if error.span().is_some() => {}
            _ => self.breakdown = Some(error.clone()),
        })
    }
}

impl<S: Sink> World for Recorder<'_, S> {
    fn write(&mut self, _: Stream, bytes: &[u8]) -> Result<(), Error> {
        let added = self.output.add(bytes);
        self.watch(added)
    }

    fn read_line(&mut self) -> Result<Option<Vec<u8>>, Error> {
        let line = self.world.read_line();
        self.watch(line)
    }

    fn has_input(&mut self) -> Result<bool, Error> {
        let has_input = self.world.has_input();
        self.watch(has_input)
    }

    fn file(&mut self, name: &[u8]) -> Option<&mut File> {
        self.world.file(name)
    }

    fn answer(&mut self, name: &[u8], arguments: &[Option<Value>]) -> Option<Value> {
        self.world.answer(name, arguments)
    }

    fn routine(&mut self, name: &[u8], context: Context) -> Result<Option<Program>, Error> {
        let routine = self.world.routine(name, context);
        self.watch(routine)
    }

    fn now(&mut self) -> LocalTime {
        self.world.now()
    }

    fn random_seed(&mut self) -> u64 {
        self.world.random_seed()
    }

    fn user_id(&mut self) -> String {
        self.world.user_id()
    }

    fn notice(&mut self, notice: Notice) {
        self.notices.push(notice);
    }

    fn should_halt(&mut self) -> bool {
        self.is_halted |= self.world.should_halt();
        self.is_halted || self.output.has_enough()
    }

    fn lost_digits(&mut self, condition: LostDigits<'_>) -> Result<(), Error> {
        self.world.lost_digits(condition)
    }

    fn is_tracing(&self) -> bool {
        self.steps.is_some()
    }

    fn trace(&mut self, step: Step) {
        if let Some(steps) = &mut self.steps
            && steps.len() < MOST_STEPS
            && steps.try_reserve(1).is_ok()
        {
            steps.push(step);
        }
    }
}
