//! The pauses of a run that goes a step at a time.

use smallvec::SmallVec;

use super::hooks::Hooks;
use super::{Flow, Runner};
use crate::error::Error;
use crate::eval::{Finish, Operands, Slot, Slots};
use crate::memory::MemoryError;
use crate::operator::Operator;
use crate::program::checkpoint::{Checkpoint, Shown};
use crate::program::code::{Address, Watched};
use crate::program::names::Variable;
use crate::program::watch::Watch;

/// A run pauses after so many passes of loops that work out no value.
const IDLE_PASSES: u32 = 16;
/// A longer value is not held on to, since that would keep it from growing in place.
const LONGEST_PASSED: usize = 256;

impl Runner {
    pub(super) fn pause(&mut self, values: SmallVec<[Shown; 1]>) -> Flow {
        self.idle_passes = 0;
        let (clause, code_page) = (self.site().clause.clone(), self.context.code_page());
        Flow::Paused(Checkpoint { clause, values, code_page })
    }

    pub(super) fn pause_if_idle(&mut self) -> Option<Flow> {
        self.idle_passes += 1;
        (self.idle_passes == IDLE_PASSES).then(|| self.pause(SmallVec::new()))
    }

    /// `pause_if_idle`, if that would not pause.
    #[inline(never)]
    pub(super) fn pass_idly(&mut self) -> Option<()> {
        (self.idle_passes + 1 < IDLE_PASSES).then(|| self.idle_passes += 1)
    }

    /// Notes what the pause at this address would show, if the value is short and there is room.
    #[inline(never)]
    pub(super) fn pass_pause(&mut self, slot: Slot, at: Address) -> Option<()> {
        let Watch { passed, room, .. } = &self.shared.watch;
        let value = self.variables.peek(slot).filter(|_| passed.len() < *room)?;
        let value = match value.plain_word() {
            Some(word) => word.into(),
            None if self.context.must_finish(value) || value.weight() > LONGEST_PASSED => {
                return None;
            }
            None => value.clone(),
        };
        let clause = self.unit().sites[at].clause.clone();
        self.shared.watch.passed.push_back((clause, value));
        self.idle_passes = 0;
        Some(())
    }

    pub(super) fn append_and_pause(
        &mut self,
        operator: Operator,
        operands: Operands,
        variable: &Variable,
        hooks: &mut Hooks<'_>,
    ) -> Result<Flow, Error> {
        let start = self.variables.get(operands.left);
        let copied = if start.as_computed().is_none() { start.len() } else { 0 };
        self.append(operator, operands, variable, hooks)?;
        let shown = Shown::new(self.value_of(variable)?, copied);
        Ok(self.pause([shown].into()))
    }

    /// Finishes values, the last first, and shows them.
    pub(super) fn pause_at(
        &mut self,
        watched: &[Watched],
        how: Finish,
        hooks: &mut Hooks<'_>,
    ) -> Result<Flow, Error> {
        let mut shown = SmallVec::new();
        shown.try_reserve_exact(watched.len()).map_err(|_| MemoryError)?;
        for &Watched { slot, is_copy } in watched.iter().rev() {
            let value = self.variables.get(slot);
            let finished = hooks.applying(&self.context).finished(value, how)?.into_owned();
            shown.push(Shown::whole(&finished, is_copy));
            // It keeps its digits for `Remember`, but is not rounded and explained a second time.
            if let (_, Some(interim)) = value.split_interim() {
                self.variables.set(slot, finished.with_interim(interim))?;
            }
        }
        shown.reverse();
        Ok(self.pause(shown))
    }
}
