//! What Regina knows of a variable beside its value; see `compile/memory.rs`.

use super::Runner;
use super::hooks::Hooks;
use crate::error::Error;
use crate::eval::{Finish, Slot, Slots};
use crate::program::names::Variable;
use crate::settings::Construct;

impl Runner {
    #[inline(never)]
    pub(super) fn recall(
        &mut self,
        variable: &Variable,
        base: Option<(Slot, Slot)>,
    ) -> Result<(), Error> {
        let (context, held) = (&self.context, self.variables.held(variable)?);
        if held.digits == 0
            && let Some(value) = &held.value
            && context.number(value)?.is_some()
        {
            held.digits = context.digits();
        }
        let digits = held.digits;
        base.map_or(Ok(()), |slots| self.pass_on_digits(digits, slots))
    }

    #[inline(never)]
    pub(super) fn recall_literal(&mut self, slots: (Slot, Slot)) -> Result<(), Error> {
        // The text of an INTERPRET is read anew each time, into the slot of the result.
        if self.place.unit.is_some() {
            return Ok(());
        }
        self.literal_digits.try_reserve(1)?;
        let digits = self.context.digits();
        let digits = *self.literal_digits.entry(self.place.next).or_insert(digits);
        self.pass_on_digits(digits, slots)
    }

    /// Has a power of the operand, or a sign before it, printed with `digits`, unless that is 0.
    fn pass_on_digits(&mut self, digits: u32, (to, from): (Slot, Slot)) -> Result<(), Error> {
        let (context, base) = (&self.context, self.variables.take(from));
        let base = if digits > 0 { context.printed_with(base, digits.into()) } else { base };
        self.variables.set(to, base)
    }

    #[inline(never)]
    pub(super) fn remember(
        &mut self,
        variable: &Variable,
        from: Slot,
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        let own = self.variables.get(from).own_digits();
        let value = self.take_as((from, Finish::AsNumber), hooks)?;
        self.variables.assign(variable, Some(value))?;
        self.variables.held(variable)?.digits =
            own.map_or(self.context.digits(), |digits| digits as u32);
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
