//! The worlds of a comparison, which all give a program the same things.

use std::cell::RefCell;
use std::rc::Rc;

use rexx_decimal::compare::{Comparison, Side};
use rexx_decimal::program::{File, LocalTime, Program, Stream, World};
use rexx_decimal::{Context, Error, LostDigits, Value};

use crate::error::CommandError;
use crate::world::clock::SteppedClock;
use crate::world::files::failure;
use crate::world::input::{Input, Position};
use crate::world::interrupt::{Insistence, Interrupt};
use crate::world::outside::{Outside, Provisions};
use crate::world::{self, Breakdown};

pub(super) struct Conditions {
    pub(super) provisions: Rc<Provisions>,
    /// The settings that the sides share.
    pub(super) shared: Context,
    arguments: Vec<Option<Value>>,
    traps_lost_digits: bool,
    input: RefCell<Input>,
    clock: SteppedClock,
    seed: u64,
    interrupt: Interrupt,
    breakdown: RefCell<Breakdown>,
}

impl Conditions {
    pub(super) fn new(
        provisions: Rc<Provisions>,
        shared: Context,
        arguments: Vec<Option<Value>>,
        traps_lost_digits: bool,
    ) -> Result<Self, CommandError> {
        let interrupt = Interrupt::catch()?;
        Ok(Self {
            provisions,
            shared,
            arguments,
            traps_lost_digits,
            input: RefCell::new(Input::new(interrupt.clone())),
            clock: SteppedClock::from_now(),
            seed: world::fresh_seed(),
            interrupt,
            breakdown: RefCell::default(),
        })
    }

    pub(super) fn comparison(&self, sides: &[Side]) -> Comparison<'_> {
        let source = &self.provisions.library.main;
        Comparison::new(&source.decoded, sides)
            .with_context(self.shared)
            .with_name(&source.full_name[..])
            .with_arguments(&self.arguments)
            .with_outputs(self.provisions.output_names())
    }

    pub(super) fn new_world(&self) -> Result<Stage<'_>, Error> {
        let outside = Outside::new(&self.provisions);
        Ok(Stage {
            conditions: self,
            outside: outside.map_err(|cause| self.breakdown.borrow_mut().keep(cause))?,
            position: Position::default(),
            clock: self.clock,
            insistence: Insistence::default(),
        })
    }

    /// The result of a comparison, with the command's own failure if that is what ended it.
    pub(super) fn checked<T>(&self, result: Result<T, Error>) -> Result<T, CommandError> {
        self.breakdown.borrow_mut().check()?;
        result.map_err(failure)
    }
}

pub(super) struct Stage<'a> {
    conditions: &'a Conditions,
    outside: Outside,
    position: Position,
    clock: SteppedClock,
    insistence: Insistence,
}

impl World for Stage<'_> {
    /// The comparison keeps the output for itself.
    fn write(&mut self, _: Stream, _: &[u8]) -> Result<(), Error> {
        Ok(())
    }

    fn read_line(&mut self) -> Result<Option<Vec<u8>>, Error> {
        let Conditions { input, breakdown, .. } = self.conditions;
        let line = input.borrow_mut().line(&mut self.position, &mut || Ok(()));
        line.map_err(|error| error.for_program(&mut breakdown.borrow_mut()))
    }

    fn has_input(&mut self) -> Result<bool, Error> {
        let Conditions { input, breakdown, .. } = self.conditions;
        let has_line = input.borrow_mut().has_line(&mut self.position, &mut || Ok(()));
        has_line.map_err(|error| error.for_program(&mut breakdown.borrow_mut()))
    }

    fn file(&mut self, name: &[u8]) -> Option<&mut File> {
        self.outside.file(name)
    }

    fn answer(&mut self, name: &[u8], arguments: &[Option<Value>]) -> Option<Value> {
        self.outside.answer(name, arguments)
    }

    fn routine(&mut self, name: &[u8], context: Context) -> Result<Option<Program>, Error> {
        self.outside.routine(name, context, &mut self.conditions.breakdown.borrow_mut())
    }

    fn now(&mut self) -> LocalTime {
        self.clock.read()
    }

    fn random_seed(&mut self) -> u64 {
        self.conditions.seed
    }

    fn user_id(&mut self) -> String {
        world::user_id()
    }

    /// Ctrl-C stays pending, to end every run of the comparison.
    fn should_halt(&mut self) -> bool {
        self.insistence.count(self.conditions.interrupt.is_pending())
    }

    fn lost_digits(&mut self, condition: LostDigits<'_>) -> Result<(), Error> {
        if self.conditions.traps_lost_digits { Err(condition.into()) } else { Ok(()) }
    }
}
