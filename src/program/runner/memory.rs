//! What Regina knows of a variable beside its value; see `compile/memory.rs`.

use super::Runner;
use super::hooks::Hooks;
use crate::error::Error;
use crate::program::names::Variable;
use crate::settings::Construct;

impl Runner {
    #[inline(never)]
    pub(super) fn recall(&mut self, variable: &Variable, is_base: bool) -> Result<(), Error> {
        let (context, held) = (&self.routine.context, self.variables.held(variable)?);
        if held.digits == 0 {
            let Some(value) = &held.value else { return Ok(()) };
            let Some(_) = context.number(value)? else { return Ok(()) };
            held.digits = context.digits();
        }
        if is_base { self.stack.pass_on_digits(held.digits) } else { Ok(()) }
    }

    #[inline(never)]
    pub(super) fn recall_literal(&mut self) -> Result<(), Error> {
        // The text of an INTERPRET is read anew each time.
        if self.place.unit.is_some() {
            return Ok(());
        }
        self.literal_digits.try_reserve(1)?;
        let digits = self.routine.context.digits();
        self.stack.pass_on_digits(*self.literal_digits.entry(self.place.next).or_insert(digits))
    }

    #[inline(never)]
    pub(super) fn remember(
        &mut self,
        variable: &Variable,
        is_after_sign: bool,
    ) -> Result<(), Error> {
        let held = self.variables.held(variable)?;
        let number = held.value.as_ref().and_then(|value| value.as_computed());
        let shortened = number.filter(|number| number.is_shortened()).map(|number| number.len());
        let own = if is_after_sign { self.stack.digits_of_signed() } else { shortened };
        held.digits = own.map_or(self.routine.context.digits(), |digits| digits as u32);
        Ok(())
    }

    pub(super) fn borrow(&mut self, variable: &Variable) -> Result<(), Error> {
        let held = self.variables.held(variable)?;
        held.borrowers = held.borrowers.saturating_add(1);
        Ok(())
    }

    /// If the call wrote to the variable, Regina goes on with memory that it has given up.
    pub(super) fn give_back(
        &mut self,
        variable: &Variable,
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        let held = self.variables.held(variable)?;
        let was_written = held.borrowers == 0;
        held.borrowers = held.borrowers.saturating_sub(1);
        self.meet_if(was_written, Construct::CHANGED_OPERAND, hooks);
        Ok(())
    }
}
