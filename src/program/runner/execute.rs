//! The loop that runs ops.

use super::hooks::Hooks;
use super::{Flow, Runner};
use crate::error::{Error, ErrorCode};
use crate::eval::{Finish, Host, Operands, Slots};
use crate::operator::Operator;
use crate::program::code::{Op, Unit};
use crate::program::errors::keep_headroom;
use crate::program::names::Variable;
use crate::value::Value;

/// So many ticks pass between two looks at HALT, and this many times that between two at memory.
const TICKS_PER_POLL: u64 = 64;

impl Runner {
    /// Runs ops of `unit`, which must be the present one. `None` asks to be called again, as the
    /// unit or the traps have changed, or as an external routine or a trap is to be called.
    ///
    /// A run that is watched takes no fast path, so that the hooks see each operation. In any
    /// other run they cost those operations nothing.
    #[inline(never)]
    pub(super) fn execute(
        &mut self,
        unit: &Unit,
        hooks: &mut Hooks<'_>,
    ) -> Result<Option<Flow>, Error> {
        let has_due_trap = !self.due.is_empty();
        let paths = if hooks.is_tracing() || has_due_trap { &[] } else { &unit.fast_paths[..] };
        // An op that changes it leaves this loop.
        let settings = self.context;
        loop {
            if has_due_trap && self.call_due_trap(hooks)? {
                return Ok(None);
            }
            let mut address = self.place.next;
            while let Some(path) = paths.get(address)
                && let Some(next) = self.run_fast_path(&settings, path, &unit.ops, address)
            {
                address = next;
            }
            self.place.next = address + 1;
            let op = &unit.ops[address];
            match *op {
                Op::Binary(operator, operands) => {
                    self.operate_by_rule(operator, operands, hooks)?
                }
                Op::LoadCompound(to, stem, ref parts) => self.load_compound(to, stem, parts)?,
                Op::Assign(ref variable, from, how) => self.assign(variable, from, how, hooks)?,
                Op::Loop(ref op) => self.manage_loop(op, hooks)?,
                Op::Call(ref call) => {
                    if self.call(call, hooks)? {
                        return Ok(None);
                    }
                }
                Op::Return(value) if self.returns_plainly() => self.go_back(value, hooks)?,
                Op::Procedure(ref exposed) => self.procedure(exposed, hooks)?,
                Op::Parse(ref parse) => {
                    self.parse(parse, hooks)?;
                    if !self.due.is_empty() {
                        return Ok(None);
                    }
                }
                Op::ParseArguments(ref targets, ref parse) => {
                    self.parse_arguments(targets, parse, hooks)?
                }
                Op::Append(operator, operands, ref variable) if !self.is_stepped() => {
                    self.append(operator, operands, variable, hooks)?;
                }
                _ => {
                    if !self.execute_other(op, unit, hooks)? {
                        return self.execute_rare(op, hooks);
                    }
                }
            }
        }
    }

    /// Says whether it has run the op, and the loop may go on.
    #[inline(never)]
    fn execute_other(
        &mut self,
        op: &Op,
        unit: &Unit,
        hooks: &mut Hooks<'_>,
    ) -> Result<bool, Error> {
        let context = &self.context;
        match *op {
            Op::Prefix(prefix, slots) => {
                hooks.applying(context).operate_prefix(&mut self.variables, prefix, slots)?;
            }
            Op::Copy((to, from)) => self.variables.copy(to, from)?,
            Op::Constant(to, ref value) => self.variables.set(to, value.clone())?,
            Op::CheckSet(slot) => drop(self.value_of(&Variable::Named(slot))?),
            Op::CheckLeft(operator, slot) => {
                hooks.applying(context).check_left(operator, self.variables.get(slot))?;
            }
            Op::Jump(target) => self.tick(hooks).map(|()| self.place.next = target)?,
            Op::Branch { condition, value, when, target } => {
                let value = self.take_as(value, hooks)?;
                if self.context.condition(condition, &value)? == when {
                    self.place.next = target;
                }
            }
            Op::Next(ref variable, top) => self.step(variable, top, hooks)?,
            Op::Recall(ref variable, base) => self.recall(variable, base)?,
            Op::RecallLiteral(slots) => self.recall_literal(slots)?,
            Op::Remember(ref variable, from) => self.remember(variable, from, hooks)?,
            Op::Meet(construct) => self.meet(construct, hooks),
            Op::Trace(request) => {
                let request = self.take(request, hooks)?;
                self.trace(&request, hooks)?;
            }
            Op::Address(environment) => {
                let environment = self.take_optional(environment, hooks)?;
                self.address(environment)?;
            }
            Op::Probe { is_operand } => return self.probe(unit, is_operand, hooks),
            Op::Say(value) => self.say(value, hooks)?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Runs an op that may pause or end the run, or change its unit or its settings.
    #[inline(never)]
    fn execute_rare(&mut self, op: &Op, hooks: &mut Hooks<'_>) -> Result<Option<Flow>, Error> {
        match *op {
            Op::Pause(watched, finish) => {
                return self.pause_at(&[watched], finish, hooks).map(Some);
            }
            Op::PauseAtArguments { ref arguments, calls_label: true } => {
                return self.pause_at(arguments, Finish::AsText, hooks).map(Some);
            }
            Op::Append(operator, operands, ref variable) => {
                return self.append_and_pause(operator, operands, variable, hooks).map(Some);
            }
            Op::Return(value) => return self.finish_routine(value, hooks),
            Op::PauseIfIdle => return Ok(self.pause_if_idle()),
            Op::Probe { .. } => {
                let is_waiting = std::mem::take(&mut self.shared.watch.exchange.is_waiting);
                return Ok(is_waiting.then_some(Flow::Waiting));
            }
            Op::Exit(value) => return Ok(Some(Flow::Ended(self.take_optional(value, hooks)?))),
            Op::End => return self.finish_unit(hooks),
            Op::Drop(ref list) => self.drop_variables(list)?,
            Op::Upper(ref variable) => self.upper(variable, hooks)?,
            Op::Borrow(ref variable) => self.borrow(variable)?,
            Op::GiveBack(ref variable) => self.give_back(variable, hooks)?,
            Op::Numeric(setting, value) => {
                let value = self.take_optional(value, hooks)?;
                self.numeric(setting, value.as_ref(), hooks)?;
            }
            Op::Push(line) | Op::Queue(line) => {
                // The stack holds text, and nothing else that a value knows.
                let line = self.take(line, hooks)?.try_with_bytes(Value::try_from_bytes)??;
                self.shared.stack.add(line, matches!(op, Op::Push(_)))?;
            }
            Op::Interpret(text) => self.interpret(text, hooks)?,
            Op::Signal(label) => {
                let label = self.take(label, hooks)?;
                self.tick(hooks)?;
                self.signal(&label, hooks)?;
            }
            Op::Trap(trap, ref handler) => {
                self.own_settings()?.traps[trap as usize].clone_from(handler);
                self.check_fuzz(hooks);
            }
            Op::Command(command, ref environment) => {
                self.command(command, environment.as_ref(), hooks)?
            }
            Op::Discard(value) => drop(self.take(value, hooks)?),
            Op::Fail(ref error) => return Err(error.clone()),
            // These do nothing, or `execute` takes them.
            _ => {}
        }
        Ok(None)
    }

    #[inline(always)]
    fn operate_by_rule(
        &mut self,
        operator: Operator,
        operands: Operands,
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        hooks.applying(&self.context).operate_by_rule(&mut self.variables, operator, operands)
    }

    /// Marks a jump or a call, so that no loop or recursion escapes HALT.
    #[inline(always)]
    pub(super) fn tick(&mut self, hooks: &mut Hooks<'_>) -> Result<(), Error> {
        self.ticks += 1;
        if self.ticks.is_multiple_of(TICKS_PER_POLL) { self.poll(hooks) } else { Ok(()) }
    }

    /// The ticks after one more, unless a poll is then due.
    #[inline(always)]
    pub(super) fn quiet_tick(&self) -> Option<u64> {
        Some(self.ticks + 1).filter(|ticks| !ticks.is_multiple_of(TICKS_PER_POLL))
    }

    #[inline(never)]
    fn poll(&mut self, hooks: &mut Hooks<'_>) -> Result<(), Error> {
        let watch = &mut self.shared.watch;
        watch.polls += 1;
        if hooks.world.should_halt() || watch.most_polls.is_some_and(|most| watch.polls > most) {
            hooks.is_fatal |= watch.most_polls.is_some();
            return Err(Error::new(ErrorCode::HALTED, "the program was interrupted"));
        }
        if self.ticks.is_multiple_of(TICKS_PER_POLL * TICKS_PER_POLL) {
            keep_headroom()
        } else {
            Ok(())
        }
    }

    /// The string grows where it lies. If that is in a temporary, the variable lets go of it first.
    #[inline(always)]
    pub(super) fn append(
        &mut self,
        operator: Operator,
        operands: Operands,
        variable: &Variable,
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        if operands.to != operands.left {
            return self.operate_by_rule(
                operator,
                Operands { to: operands.left, ..operands },
                hooks,
            );
        }
        self.append_apart(operator, operands, variable, hooks)
    }

    #[inline(never)]
    fn append_apart(
        &mut self,
        operator: Operator,
        operands: Operands,
        variable: &Variable,
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        self.variables.assign(variable, Some(Value::ZERO))?;
        let outcome = self.operate_by_rule(operator, operands, hooks);
        // After a failure, this is the string as it was.
        let joined = self.variables.take(operands.to);
        self.variables.assign(variable, Some(joined)).and(outcome)
    }
}
