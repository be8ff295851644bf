//! The conditions that a program can go on from: ERROR, FAILURE and NOTREADY, with CALL ON.

use super::hooks::Hooks;
use super::{Due, Resumption, Runner};
use crate::error::Error;
use crate::eval::{Slot, Slots};
use crate::program::code::{Callee, Op};
use crate::program::errors::push;
use crate::program::trap::{Reaction, Trap};
use crate::settings::Construct;
use crate::value::Value;

impl Runner {
    /// An error carries it to a trap of SIGNAL ON. One of CALL ON is called after the clause, which
    /// for a command is at once. `description` is what CONDITION gives.
    pub(super) fn raise(
        &mut self,
        trap: Trap,
        description: Value,
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        let (Some(handler), Some(code)) = (&self.settings.traps[trap as usize], trap.code()) else {
            return Ok(());
        };
        let condition = Error::about(code, "{} raised a condition", [description]);
        let (depth, line) = (self.callers.len(), self.site().line.clone());
        let due =
            Due { trap, label: handler.label.clone(), condition, line, depth, after: self.mark() };
        match handler.reaction {
            Reaction::Signal => Err(due.condition),
            Reaction::Delay => Ok(()),
            Reaction::Call if trap != Trap::NotReady => self.call_trap(due, hooks),
            Reaction::Call => {
                let is_second = self.due.last().is_some_and(|due| due.depth == depth);
                self.meet_if(
                    is_second || self.place.unit.is_some(),
                    Construct::LATE_CONDITION,
                    hooks,
                );
                if is_second { Ok(()) } else { push(&mut self.due, due) }
            }
        }
    }

    /// The clause that is running, and the address of its next op.
    fn mark(&self) -> (usize, usize) {
        (self.site().clause.start, self.place.next)
    }

    /// Calls the trap that is due, if its clause has ended, and says whether it did.
    #[cold]
    pub(super) fn call_due_trap(&mut self, hooks: &mut Hooks<'_>) -> Result<bool, Error> {
        let Some(mut due) = self.due.pop() else { return Ok(false) };
        // The clause has returned from its routine, so the caller's clause must end too.
        if self.callers.len() < due.depth {
            (due.depth, due.after) = (self.callers.len(), self.mark());
            self.meet(Construct::LATE_CONDITION, hooks);
        }
        let ((clause, address), next) = (due.after, self.place.next);
        let has_ended = self.unit().sites[next].clause.start != clause || next < address;
        if self.callers.len() == due.depth && has_ended {
            return self.call_trap(due, hooks).map(|()| true);
        }
        // Each interpreter has its own moment, if the clause goes on to one of these.
        let is_unclear = match &self.unit().ops[next] {
            Op::Call(call) => matches!(call.callee, Callee::Label(_) | Callee::Unknown),
            op => matches!(op, Op::Exit(_) | Op::Next(..) | Op::Loop(_)),
        };
        self.meet_if(
            is_unclear && self.callers.len() == due.depth,
            Construct::LATE_CONDITION,
            hooks,
        );
        push(&mut self.due, due).map(|()| false)
    }

    fn call_trap(&mut self, due: Due, hooks: &mut Hooks<'_>) -> Result<(), Error> {
        let label = self.label(&due.label, hooks)?;
        self.tick(hooks)?;
        self.admit_depth(hooks)?;
        self.enter_routine(label, self.stack.len(), Resumption { to: Slot::DISCARDED, depth: 0 })?;
        self.variables.set(Slot::SIGL, due.line)?;
        let settings = self.own_settings()?;
        if let Some(handler) = &mut settings.traps[due.trap as usize] {
            handler.reaction = Reaction::Delay;
        }
        settings.trapped = Some((due.trap, Reaction::Call, due.condition));
        Ok(())
    }
}
