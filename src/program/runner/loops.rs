//! Loops. The library does their arithmetic.

use super::hooks::Hooks;
use super::{LoopState, Runner};
use crate::error::Error;
use crate::eval::ControlledLoop;
use crate::program::code::{LoopOp, Phrase};
use crate::program::errors::{self, push};
use crate::program::names::Variable;

/// SIGNAL and CALL can lead into a loop that never started.
#[cold]
fn no_loop() -> Error {
    Error::new(errors::STRAY_END, "this loop's END was reached, but not through its DO")
}

impl Runner {
    #[inline(always)]
    pub(super) fn run_loop(&mut self, op: &LoopOp, hooks: &mut Hooks<'_>) -> Result<(), Error> {
        let LoopOp::Next(variable, top) = op else { return self.manage_loop(op, hooks) };
        self.tick(hooks)?;
        let Some([.., LoopState::Controlled(control, _)]) =
            self.loops.get_mut(self.routine.outer_loops..)
        else {
            return Err(no_loop());
        };
        let goes_on = match self.variables.simple_mut(variable) {
            Some(value) => control.step(&self.routine.context, value, hooks)?,
            None => self.step_apart(variable, hooks)?,
        };
        if goes_on {
            self.place.next = *top;
        }
        Ok(())
    }

    /// Steps a variable that is compound or unset, and says whether the loop goes on.
    #[inline(never)]
    fn step_apart(&mut self, variable: &Variable, hooks: &mut Hooks<'_>) -> Result<bool, Error> {
        let (context, mut value) = (self.routine.context, self.value_of(variable)?);
        let LoopState::Controlled(control, _) = self.innermost_loop()? else {
            return Err(no_loop());
        };
        let goes_on = control.step(&context, &mut value, hooks)?;
        self.variables.set(variable, Some(value)).map(|()| goes_on)
    }

    #[inline(never)]
    fn manage_loop(&mut self, op: &LoopOp, hooks: &mut Hooks<'_>) -> Result<(), Error> {
        let context = self.routine.context;
        match op {
            LoopOp::Start => {
                let (control, first) = ControlledLoop::start(&context, &self.pop(hooks)?, hooks)?;
                push(&mut self.loops, LoopState::Controlled(control, Some(first)))?;
            }
            LoopOp::Phrase(phrase) => {
                let value = self.stack.pop(&context, hooks)?;
                match phrase {
                    Phrase::To | Phrase::By => self.check_limit_or_step(&value, hooks),
                    Phrase::For => self.check_count(&value, hooks),
                }
                let LoopState::Controlled(control, _) = self.innermost_loop()? else {
                    return Err(no_loop());
                };
                match phrase {
                    Phrase::To => control.set_to(&context, &value, hooks)?,
                    Phrase::By => control.set_by(&context, &value, hooks)?,
                    Phrase::For => control.set_for(&context, &value)?,
                }
            }
            LoopOp::Enter(variable, exit) => {
                if !self.enter(variable, hooks)? {
                    self.place.next = *exit;
                }
            }
            LoopOp::Repeat(exit) => {
                let count = self.pop(hooks)?;
                self.check_count(&count, hooks);
                let count = context.repetitions(&count)?;
                push(&mut self.loops, LoopState::Counted(count))?;
                if count == 0 {
                    self.place.next = *exit;
                }
            }
            LoopOp::CountDown(top) | LoopOp::Next(_, top) => {
                self.tick(hooks)?;
                let LoopState::Counted(left) = self.innermost_loop()? else {
                    return Err(no_loop());
                };
                *left -= 1;
                if *left > 0 {
                    self.place.next = *top;
                }
            }
            LoopOp::Unwind(count) => {
                self.loops.truncate(
                    self.loops.len().saturating_sub(*count).max(self.routine.outer_loops),
                );
            }
        }
        Ok(())
    }

    /// Says whether the body runs.
    fn enter(&mut self, variable: &Variable, hooks: &mut Hooks<'_>) -> Result<bool, Error> {
        let context = self.routine.context;
        let LoopState::Controlled(control, first) = self.innermost_loop()? else {
            return Err(no_loop());
        };
        let first = first.take().ok_or_else(no_loop)?;
        let runs = control.admits(&context, &first, hooks)?;
        self.variables.set(variable, Some(first))?;
        Ok(runs)
    }

    fn innermost_loop(&mut self) -> Result<&mut LoopState, Error> {
        self.loops[self.routine.outer_loops..].last_mut().ok_or_else(no_loop)
    }
}
