//! The loop that runs ops.

use std::rc::Rc;

use super::hooks::Hooks;
use super::{Flow, Runner};
use crate::error::Error;
use crate::operator::Operator;
use crate::program::checkpoint::Shown;
use crate::program::code::{Op, Trap, Unit};
use crate::program::errors::{self, keep_headroom};
use crate::program::names::{Slot, Variable};
use crate::settings::Construct;
use crate::value::Value;

/// So many ticks pass between two looks at HALT, and this many times that between two at memory.
const TICKS_PER_POLL: u64 = 64;

impl Runner {
    /// Runs ops of `unit`, which must be the present one. `None` asks to be called again, as the
    /// unit or the traps have changed.
    #[inline(never)]
    pub(super) fn execute(
        &mut self,
        unit: &Unit,
        hooks: &mut Hooks<'_>,
    ) -> Result<Option<Flow>, Error> {
        loop {
            let op = &unit.ops[self.place.next];
            self.place.next += 1;
            let context = &self.routine.context;
            match op {
                Op::Constant(value) => self.stack.push_clone(value)?,
                Op::Load(slot) => match self.variables.named(*slot) {
                    Some(value) => self.stack.push_clone(value)?,
                    None => self.load(*slot).and_then(|name| self.stack.push(name))?,
                },
                Op::LoadCompound(stem, parts) => match self.variables.compound(*stem, parts)? {
                    Some(value) => self.stack.push_clone(value)?,
                    None => {
                        self.load_compound(*stem, parts).and_then(|name| self.stack.push(name))?
                    }
                },
                Op::Prefix(prefix) => self.stack.apply_prefix(context, *prefix, hooks)?,
                Op::Apply(operator) => self.stack.apply(context, *operator, hooks)?,
                Op::ApplyConstant(operator, value) => {
                    self.stack.apply_to(context, *operator, value, hooks)?;
                }
                Op::ApplyVariable(operator, slot) => match self.variables.named(*slot) {
                    Some(value) => self.stack.apply_to(context, *operator, value, hooks)?,
                    None => {
                        let name = self.load(*slot)?;
                        self.stack.push(name)?;
                        self.stack.apply(&self.routine.context, *operator, hooks)?;
                    }
                },
                Op::Assign(variable) => {
                    self.stack.pop_into(context, self.variables.place(variable)?, hooks)?;
                }
                Op::Jump(target) => {
                    self.tick(hooks)?;
                    self.place.next = *target;
                }
                Op::Branch { condition, when, target } => {
                    if self.stack.pop_condition(context, *condition, hooks)? == *when {
                        self.place.next = *target;
                    }
                }
                Op::Loop(op) => self.run_loop(op, hooks)?,
                Op::Call(call) => {
                    if self.call(call, hooks)? {
                        return Ok(None);
                    }
                }
                Op::Return { has_value } => {
                    let value = has_value.then(|| self.pop(hooks)).transpose()?;
                    let was_own = self.place.unit.is_none();
                    if let Some(flow) = self.finish_routine(value)? {
                        return Ok(Some(flow));
                    }
                    let has_same_traps = hooks.traps_lost_digits == self.traps(Trap::LostDigits);
                    if !(was_own && self.place.unit.is_none() && has_same_traps) {
                        return Ok(None);
                    }
                }
                Op::Procedure(exposed) => self.procedure(exposed, hooks)?,
                Op::Recall { variable, is_base } => self.recall(variable, *is_base)?,
                Op::CheckLeft(operator) => self.stack.check_left(context, *operator)?,
                Op::RecallLiteral => self.recall_literal()?,
                Op::Remember { variable, is_after_sign } => {
                    self.remember(variable, *is_after_sign)?
                }
                Op::Meet(construct) => self.meet(*construct, hooks),
                Op::Parse(parse) => self.parse(parse, hooks)?,
                Op::Append(operator, variable) if self.is_stepped() => {
                    return self.append_and_pause(*operator, variable, hooks).map(Some);
                }
                Op::Append(operator, variable) => self.append(*operator, variable, hooks)?,
                Op::Say => self.say(hooks)?,
                op => return self.execute_rare(op, hooks),
            }
        }
    }

    #[inline(never)]
    fn execute_rare(&mut self, op: &Op, hooks: &mut Hooks<'_>) -> Result<Option<Flow>, Error> {
        match op {
            Op::Pause { is_copy } => {
                let shown = Shown::whole(self.stack.peek(&self.routine.context, hooks)?, *is_copy);
                return Ok(Some(self.pause([shown].into())));
            }
            Op::PauseAtArguments { are_copies, calls_label: true } => {
                return self.pause_at_arguments(are_copies, hooks).map(Some);
            }
            Op::PauseIfIdle => return Ok(self.pause_if_idle()),
            Op::PauseAtArguments { .. } | Op::Nothing => {}
            Op::Exit { has_value } => {
                return Ok(Some(Flow::Ended(has_value.then(|| self.pop(hooks)).transpose()?)));
            }
            Op::End => return self.finish_unit(),
            Op::Drop(list) => self.drop_variables(list)?,
            Op::Upper(variable) => self.upper(variable, hooks)?,
            Op::Borrow(variable) => self.borrow(variable)?,
            Op::GiveBack(variable) => self.give_back(variable, hooks)?,
            Op::Trace => self.pop(hooks).and_then(|request| self.trace(&request, hooks))?,
            Op::Address { has_value } => {
                let environment = has_value.then(|| self.pop(hooks)).transpose()?;
                self.address(environment);
            }
            Op::Numeric { setting, has_value } => {
                let value = has_value.then(|| self.pop(hooks)).transpose()?;
                self.numeric(*setting, value.as_ref(), hooks)?;
            }
            Op::Push | Op::Queue => {
                // The queue holds text, and nothing else that a value knows.
                let line = self.pop(hooks)?.try_with_bytes(Value::try_from_bytes)??;
                self.queue.try_reserve(1)?;
                self.queue.insert(if matches!(op, Op::Push) { 0 } else { self.queue.len() }, line);
            }
            Op::Interpret => self.interpret(hooks)?,
            Op::Signal => {
                let label = self.pop(hooks)?;
                self.tick(hooks)?;
                self.signal(&label, hooks)?;
            }
            Op::Trap(trap, label) => {
                Rc::make_mut(&mut self.routine.settings).traps[*trap as usize].clone_from(label);
                self.check_fuzz(hooks);
            }
            Op::Command => self.command(hooks)?,
            Op::Fail(error) => return Err(error.clone()),
            // `Discard`; `execute` takes all the others.
            _ => drop(self.pop(hooks)?),
        }
        Ok(None)
    }

    /// Marks a jump or a call, so that no loop or recursion escapes HALT.
    #[inline(always)]
    pub(super) fn tick(&mut self, hooks: &mut Hooks<'_>) -> Result<(), Error> {
        self.ticks += 1;
        if self.ticks.is_multiple_of(TICKS_PER_POLL) { self.poll(hooks) } else { Ok(()) }
    }

    #[inline(never)]
    fn poll(&mut self, hooks: &mut Hooks<'_>) -> Result<(), Error> {
        if hooks.world.should_halt() {
            return Err(Error::new(errors::HALTED, "the program was interrupted"));
        }
        if self.ticks.is_multiple_of(TICKS_PER_POLL * TICKS_PER_POLL) {
            keep_headroom()
        } else {
            Ok(())
        }
    }

    /// The variable lets go of its string first, so that the one on the stack has no clone.
    #[inline(never)]
    pub(super) fn append(
        &mut self,
        operator: Operator,
        variable: &Variable,
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        let more = self.pop(hooks)?;
        self.variables.set(variable, Some(false.into()))?;
        let outcome = self.stack.apply_to(&self.routine.context, operator, &more, hooks);
        // After a failure, this is the string as it was.
        self.stack
            .pop_into(&self.routine.context, self.variables.place(variable)?, hooks)
            .and(outcome)
    }

    /// An empty command does nothing anywhere; many a function is called as a clause that way.
    fn command(&mut self, hooks: &mut Hooks<'_>) -> Result<(), Error> {
        let command: Value = self.pop(hooks)?;
        if command.try_with_bytes(|text| text.iter().all(|&byte| byte == b' '))? {
            let is_elsewhere = self.routine.settings.environments[0].is_some();
            self.meet_if(is_elsewhere, Construct::OTHER_ENVIRONMENT, hooks);
            return self.variables.set_named(Slot::RC, Some(0.into()));
        }
        let template = "{} is a command for the host system, and none is run here";
        Err(Error::about(errors::OUT_OF_REACH, template, [command]))
    }
}
