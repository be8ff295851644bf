//! The pauses of a run that goes a step at a time.

use smallvec::SmallVec;

use super::hooks::Hooks;
use super::{Flow, Runner};
use crate::error::Error;
use crate::memory;
use crate::operator::Operator;
use crate::program::checkpoint::{Checkpoint, Shown};
use crate::program::names::Variable;
use crate::value::Value;

/// A run pauses after so many passes of loops that work out no value.
const IDLE_PASSES: u32 = 16;

impl Runner {
    pub(super) fn pause(&mut self, values: SmallVec<[Shown; 1]>) -> Flow {
        self.idle_passes = 0;
        let (clause, code_page) = (self.site().clause.clone(), self.routine.context.code_page());
        Flow::Paused(Checkpoint { clause, values, code_page })
    }

    pub(super) fn pause_if_idle(&mut self) -> Option<Flow> {
        self.idle_passes += 1;
        (self.idle_passes == IDLE_PASSES).then(|| self.pause(SmallVec::new()))
    }

    pub(super) fn append_and_pause(
        &mut self,
        operator: Operator,
        variable: &Variable,
        hooks: &mut Hooks<'_>,
    ) -> Result<Flow, Error> {
        let start = self.stack.values().iter().rev().nth(1).and_then(Option::as_ref);
        let copied = start.filter(|start| start.as_computed().is_none()).map_or(0, Value::len);
        self.append(operator, variable, hooks)?;
        let shown = Shown::new(self.value_of(variable)?, copied);
        Ok(self.pause([shown].into()))
    }

    pub(super) fn pause_at_arguments(
        &mut self,
        are_copies: &[bool],
        hooks: &mut Hooks<'_>,
    ) -> Result<Flow, Error> {
        let given = memory::filled(true, are_copies.len())?;
        let first = self.stack.make_arguments(&self.routine.context, &given, hooks)?;
        let arguments = self.stack.values()[first..].iter().flatten().zip(are_copies);
        let shown = arguments.map(|(value, &is_copy)| Shown::whole(value, is_copy));
        let shown = memory::collected(are_copies.len(), shown)?;
        Ok(self.pause(shown.into()))
    }
}
