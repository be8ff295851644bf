//! Loops. The library does their arithmetic.

use super::hooks::Hooks;
use super::{LoopState, Runner};
use crate::error::{Error, ErrorCode};
use crate::eval::ControlledLoop;
use crate::number::Number;
use crate::program::code::{Address, LoopOp, Phrase};
use crate::program::errors::push;
use crate::program::names::Variable;
use crate::settings::Construct;
use crate::value::Value;

/// SIGNAL and CALL can lead into a loop that never started.
#[cold]
fn no_loop() -> Error {
    Error::new(ErrorCode::STRAY_END, "this loop's END was reached, but not through its DO")
}

impl Runner {
    /// Steps the innermost loop's variable, and jumps to `top` unless the loop is over.
    #[inline(never)]
    pub(super) fn step(
        &mut self,
        variable: &Variable,
        top: Address,
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        self.tick(hooks)?;
        let Some(LoopState::Controlled(control, _)) = self.routine.innermost(&mut self.loops)
        else {
            return Err(no_loop());
        };
        let goes_on = match variable {
            Variable::Named(slot) if let Some(value) = self.variables.simple_mut(*slot) => {
                control.step(&self.context, value, hooks)?
            }
            _ => {
                let (context, mut value) = (self.context, self.value_of(variable)?);
                let goes_on = self.control()?.0.step(&context, &mut value, hooks)?;
                self.variables.assign(variable, Some(value)).map(|()| goes_on)?
            }
        };
        if goes_on {
            self.place.next = top;
        }
        Ok(())
    }

    #[inline(never)]
    pub(super) fn manage_loop(&mut self, op: &LoopOp, hooks: &mut Hooks<'_>) -> Result<(), Error> {
        let context = self.context;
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
                let (control, _) = self.control()?;
                match phrase {
                    Phrase::To => control.set_to(&context, &value, hooks)?,
                    Phrase::By => control.set_by(&context, &value, hooks)?,
                    Phrase::For => control.set_for(&context, &value)?,
                }
            }
            LoopOp::Enter(ref variable, exit) => {
                let (control, first) = self.control()?;
                let first = first.take().ok_or_else(no_loop)?;
                let runs = control.admits(&context, &first, hooks)?;
                self.variables.assign(variable, Some(first))?;
                if !runs {
                    self.place.next = exit;
                }
            }
            LoopOp::Repeat(count, exit) => {
                let count = self.take(count, hooks)?;
                self.check_count(&count, hooks);
                let count = context.repetitions(&count)?;
                push(&mut self.loops, LoopState::Counted(count))?;
                if count == 0 {
                    self.place.next = exit;
                }
            }
            LoopOp::CountDown(top) => {
                self.tick(hooks)?;
                let Some(LoopState::Counted(left)) = self.routine.innermost(&mut self.loops) else {
                    return Err(no_loop());
                };
                *left -= 1;
                if *left > 0 {
                    self.place.next = top;
                }
            }
            LoopOp::Unwind(count) => {
                let kept = self.loops.len().saturating_sub(count).max(self.routine.outer_loops);
                self.loops.truncate(kept);
            }
        }
        Ok(())
    }

    fn control(&mut self) -> Result<(&mut ControlledLoop, &mut Option<Value>), Error> {
        match self.routine.innermost(&mut self.loops) {
            Some(LoopState::Controlled(control, first)) => Ok((control, first)),
            _ => Err(no_loop()),
        }
    }
}
