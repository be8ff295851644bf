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
use crate::value::{Place, Value};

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
        self.place(slot)?.put(value);
        Ok(())
    }

    #[inline(always)]
    fn copy(&mut self, to: Slot, from: Slot) -> Result<(), Error> {
        match self.get(from).plain_word() {
            Some(word) => self.set(to, word.into()),
            None => self.set(to, self.get(from).clone()),
        }
    }

    #[inline(always)]
    fn set_result<E: From<Error>>(
        &mut self,
        slot: Slot,
        result: Result<Value, E>,
    ) -> Result<(), E> {
        match result {
            Ok(_) => self.place(slot).map_err(Error::from)?.put_result(result),
            Err(error) => Err(error),
        }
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
        self[slot.index()].clear();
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
            && let Some(result) =
                self.context.quick_result(operator, slots.get(at.left), slots.get(at.right))
        {
            return Ok(slots.set(at.to, result.into())?);
        }
        self.operate_by_rule(slots, operator, at)
    }

    /// The fallback. Every operation of a run that is traced comes this way.
    #[inline(always)]
    pub(crate) fn operate_by_rule(
        self,
        slots: &mut (impl Slots + ?Sized),
        operator: Operator,
        at: Operands,
    ) -> Result<(), H::Error> {
        if operator.is_join() {
            return Ok(self.join_slots(slots, operator, at)?);
        }
        self.replace_slots(slots, operator, at)
    }

    #[inline(never)]
    fn replace_slots(
        mut self,
        slots: &mut (impl Slots + ?Sized),
        operator: Operator,
        at: Operands,
    ) -> Result<(), H::Error> {
        let (left, right) = (slots.get(at.left), slots.get(at.right));
        let defers = self.context.habits().defers_finish;
        let is_unfinished = defers && (left.may_be_unfinished() || right.may_be_unfinished());
        // The last two cases do what the first would, and spare the result some moves.
        if self.host.is_tracing() || is_unfinished || defers && operator == Operator::Power {
            let result = if defers {
                self.interim_binary(operator, left, right)
            } else {
                self.by_rule(operator, left, right)
            };
            slots.set_result(at.to, result)?;
        } else if operator.is_arithmetic() {
            let context = &if defers { self.context.interim() } else { *self.context };
            let result = Applying { context, ..self }.arithmetic(operator, left, right);
            match result.as_ref().ok().and_then(Number::plain_word) {
                Some(word) => slots.set(at.to, word.into())?,
                None => slots.set(at.to, result?.into())?,
            }
        } else {
            let truth = self.test(operator, left, right)?;
            slots.set(at.to, truth.into())?;
        }
        slots.release(at.right);
        Ok(())
    }

    /// A string that lies where the result goes grows there.
    #[inline(never)]
    fn join_slots(
        mut self,
        slots: &mut (impl Slots + ?Sized),
        operator: Operator,
        at: Operands,
    ) -> Result<(), Error> {
        if at.to != at.left {
            slots.copy(at.to, at.left)?;
        }
        match slots.pair(at.to, at.right) {
            Some((left, right))
                if !(self.context.must_finish(left) || self.context.must_finish(right)) =>
            {
                self.join(operator, left, right)?;
            }
            _ => self.finish_and_join(slots, operator, at)?,
        }
        slots.release(at.right);
        Ok(())
    }

    /// For operands that are unfinished, unset, or one and the same.
    #[cold]
    #[inline(never)]
    fn finish_and_join(
        mut self,
        slots: &mut (impl Slots + ?Sized),
        operator: Operator,
        at: Operands,
    ) -> Result<(), Error> {
        let left = self.finished(slots.get(at.to), Finish::AsNumber)?.into_owned();
        let right = self.finished(slots.get(at.right), Finish::AsNumber)?.into_owned();
        let place = slots.place(at.to)?;
        self.join(operator, place.insert(left), &right)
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
        slots.set_result(to, result)
    }
}
