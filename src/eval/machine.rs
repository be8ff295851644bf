//! The machine: the steps of an expression, on values that lie in numbered slots.
//!
//! An operation names the slots of its operands and of its result, so no value is moved to be
//! worked on. In a program a slot is a variable, a constant or a temporary. In a lone expression
//! and in a `ValueStack` all are temporaries, numbered by their depth.

use super::Host;
use super::apply::{Applying, Site};
use super::interim::Finish;
use crate::error::Error;
use crate::memory::MemoryError;
use crate::number::Number;
use crate::operator::{Operator, Prefix};
use crate::settings::Context;
use crate::value::Value;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Slot(pub(crate) u32);

impl Slot {
    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The slots of a binary operation. A left operand that is a temporary is where the result goes.
#[derive(Clone, Copy)]
pub(crate) struct Operands {
    pub(crate) to: Slot,
    pub(crate) left: Slot,
    pub(crate) right: Slot,
}

impl Operands {
    /// The two values of a stack from `depth` up.
    #[inline(always)]
    pub(super) fn at(depth: usize) -> Self {
        let left = Slot(depth as u32);
        Self { to: left, left, right: Slot(left.0 + 1) }
    }
}

/// Where the machine's values are kept.
pub(crate) trait Slots {
    /// `None` if the slot is unset.
    fn peek(&self, slot: Slot) -> Option<&Value>;
    /// The value, or what an unset slot stands for.
    fn get(&self, slot: Slot) -> &Value;
    /// Where the slot's new value goes; it must then be written.
    fn place(&mut self, slot: Slot) -> Result<&mut Option<Value>, MemoryError>;
    /// One value to change and another to read, if they are set and their slots differ.
    fn pair(&mut self, changed: Slot, read: Slot) -> Option<(&mut Value, &Value)>;
    /// Lets go of a temporary that has been used, so that it shares no string with a variable.
    fn release(&mut self, slot: Slot);

    #[inline(always)]
    fn set(&mut self, slot: Slot, value: Value) -> Result<(), Error> {
        Value::put(self.place(slot)?, Some(value));
        Ok(())
    }

    /// The result of an operation, if the fast path gives it.
    #[inline(always)]
    fn quick_result(&self, context: &Context, operator: Operator, at: Operands) -> Option<Number> {
        context.quick_result(operator, self.peek(at.left)?, self.peek(at.right)?)
    }
}

impl Slots for [Option<Value>] {
    #[inline(always)]
    fn peek(&self, slot: Slot) -> Option<&Value> {
        self[slot.index()].as_ref()
    }

    #[inline(always)]
    fn get(&self, slot: Slot) -> &Value {
        static EMPTY: Value = Value::EMPTY;
        self.peek(slot).unwrap_or(&EMPTY)
    }

    #[inline(always)]
    fn place(&mut self, slot: Slot) -> Result<&mut Option<Value>, MemoryError> {
        Ok(&mut self[slot.index()])
    }

    #[inline(always)]
    fn pair(&mut self, changed: Slot, read: Slot) -> Option<(&mut Value, &Value)> {
        let [changed, read] = self.get_disjoint_mut([changed.index(), read.index()]).ok()?;
        Some((changed.as_mut()?, read.as_ref()?))
    }

    #[inline(always)]
    fn release(&mut self, slot: Slot) {
        Value::put(&mut self[slot.index()], None);
    }
}

impl<H: Host, S: Site> Applying<'_, H, S> {
    #[inline(always)]
    pub(crate) fn operate(
        self,
        slots: &mut (impl Slots + ?Sized),
        operator: Operator,
        at: Operands,
    ) -> Result<(), H::Error> {
        if !self.host.is_tracing()
            && let Some(result) = slots.quick_result(self.context, operator, at)
        {
            return Ok(slots.set(at.to, result.into())?);
        }
        self.operate_by_rule(slots, operator, at)
    }

    /// The fallback. Every operation of a run that is traced comes this way.
    #[inline(never)]
    pub(crate) fn operate_by_rule(
        mut self,
        slots: &mut (impl Slots + ?Sized),
        operator: Operator,
        at: Operands,
    ) -> Result<(), H::Error> {
        if !operator.is_join() {
            let (left, right) = (slots.get(at.left), slots.get(at.right));
            let is_interim = self.context.habits().defers_finish
                && (operator.is_arithmetic()
                    || left.may_be_unfinished()
                    || right.may_be_unfinished());
            let result = if is_interim {
                self.interim_binary(operator, left, right)
            } else {
                self.by_rule(operator, left, right)
            };
            slots.set(at.to, result?)?;
        } else if at.to == at.left
            && let Some((left, right)) = slots.pair(at.left, at.right)
        {
            self.finish_and_join(operator, left, right)?;
        } else {
            let mut joined = slots.get(at.left).clone();
            self.finish_and_join(operator, &mut joined, slots.get(at.right))?;
            slots.set(at.to, joined)?;
        }
        slots.release(at.right);
        Ok(())
    }

    #[inline(never)]
    fn finish_and_join(
        &mut self,
        operator: Operator,
        left: &mut Value,
        right: &Value,
    ) -> Result<(), Error> {
        self.finish(left, Finish::AsNumber)?;
        let finished;
        let right = if self.context.must_finish(right) {
            finished = self.finished(right, Finish::AsNumber)?;
            &*finished
        } else {
            right
        };
        self.join(operator, left, right)
    }

    #[inline(always)]
    pub(crate) fn operate_prefix(
        mut self,
        slots: &mut (impl Slots + ?Sized),
        prefix: Prefix,
        (to, operand): (Slot, Slot),
    ) -> Result<(), H::Error> {
        let operand = slots.get(operand);
        if let (Prefix::Not, false, Some(bit)) = (prefix, self.host.is_tracing(), operand.as_bit())
        {
            return Ok(slots.set(to, (!bit).into())?);
        }
        let result = if self.context.habits().defers_finish {
            self.interim_prefix(prefix, operand)
        } else {
            self.prefix(prefix, operand)
        };
        Ok(slots.set(to, result?)?)
    }
}
