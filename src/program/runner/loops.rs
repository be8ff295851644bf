//! Loops. The library does their arithmetic.

use super::hooks::Hooks;
use super::{LoopState, Runner};
use crate::error::Error;
use crate::eval::ControlledLoop;
use crate::number::Number;
use crate::program::code::{Address, LoopOp, Phrase};
use crate::program::errors::{self, push};
use crate::program::names::Variable;
use crate::settings::Construct;

/// SIGNAL and CALL can lead into a loop that never started.
#[cold]
fn no_loop() -> Error {
    Error::new(errors::STRAY_END, "this loop's END was reached, but not through its DO")
}

impl Runner {
    /// Steps the innermost loop's variable, and says whether the loop goes on.
    #[inline(always)]
    pub(super) fn step(
        &mut self,
        variable: &Variable,
        hooks: &mut Hooks<'_>,
    ) -> Result<bool, Error> {
        self.tick(hooks)?;
        let Some([.., LoopState::Controlled(control, _)]) =
            self.loops.get_mut(self.routine.outer_loops..)
        else {
            return Err(no_loop());
        };
        match self.variables.simple_mut(variable) {
            Some(value) => control.step(&self.routine.context, value, hooks),
            None => self.step_apart(variable, hooks),
        }
    }

    /// Like `step`, for a variable that is compound or unset.
    #[inline(never)]
    fn step_apart(&mut self, variable: &Variable, hooks: &mut Hooks<'_>) -> Result<bool, Error> {
        let (context, mut value) = (self.routine.context, self.value_of(variable)?);
        let LoopState::Controlled(control, _) = self.innermost_loop()? else {
            return Err(no_loop());
        };
        let goes_on = control.step(&context, &mut value, hooks)?;
        self.variables.assign(variable, Some(value)).map(|()| goes_on)
    }

    /// Gives the address to jump to, if any.
    #[inline(never)]
    pub(super) fn manage_loop(
        &mut self,
        op: &LoopOp,
        hooks: &mut Hooks<'_>,
    ) -> Result<Option<Address>, Error> {
        let context = self.routine.context;
        match *op {
            LoopOp::Start(start) => {
                let start = self.take(start, hooks)?;
                let (control, first) = ControlledLoop::start(&context, &start, hooks)?;
                push(&mut self.loops, LoopState::Controlled(control, Some(first)))?;
            }
            LoopOp::Phrase { phrase, value, is_negated } => {
                let value = self.take_as(value, hooks)?;
                if phrase == Phrase::For {
                    self.check_count(&value, hooks);
                } else if is_negated && value.as_computed().is_some_and(Number::is_zero) {
                    self.meet(Construct::NEGATED_ZERO, hooks);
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
            LoopOp::Enter(ref variable, exit) => {
                return Ok((!self.enter(variable, hooks)?).then_some(exit));
            }
            LoopOp::Repeat(count, exit) => {
                let count = self.take(count, hooks)?;
                self.check_count(&count, hooks);
                let count = context.repetitions(&count)?;
                push(&mut self.loops, LoopState::Counted(count))?;
                return Ok((count == 0).then_some(exit));
            }
            LoopOp::CountDown(top) => {
                self.tick(hooks)?;
                let LoopState::Counted(left) = self.innermost_loop()? else {
                    return Err(no_loop());
                };
                *left -= 1;
                return Ok((*left > 0).then_some(top));
            }
            LoopOp::Unwind(count) => {
                let kept = self.loops.len().saturating_sub(count).max(self.routine.outer_loops);
                self.loops.truncate(kept);
            }
        }
        Ok(None)
    }

    /// Says whether the body runs.
    fn enter(&mut self, variable: &Variable, hooks: &mut Hooks<'_>) -> Result<bool, Error> {
        let context = self.routine.context;
        let LoopState::Controlled(control, first) = self.innermost_loop()? else {
            return Err(no_loop());
        };
        let first = first.take().ok_or_else(no_loop)?;
        let runs = control.admits(&context, &first, hooks)?;
        self.variables.assign(variable, Some(first))?;
        Ok(runs)
    }

    fn innermost_loop(&mut self) -> Result<&mut LoopState, Error> {
        self.loops[self.routine.outer_loops..].last_mut().ok_or_else(no_loop)
    }
}
