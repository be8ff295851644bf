//! REXX's rules of arithmetic, one operator a file, each written once for every width.

mod add;
mod choose_width;
mod compare;
mod compare_digits;
mod dispatch;
mod divide;
mod error;
mod explain;
mod finish;
mod fits;
mod integer_divide;
mod length;
mod multiply;
mod multiply_twice;
mod on_numbers;
mod power;
mod power_limits;
mod range;
mod round;
mod rule;
mod short_cut;
#[cfg(test)]
mod tests;
mod whole;
mod whole_zeros;

use crate::magnitude::Magnitude;
use crate::memory::MemoryError;
use crate::number::Number;
use crate::operator::Operator;
use crate::settings::Context;
use crate::trace::Observer;
pub(crate) use error::OperationError;
pub(crate) use whole::whole;

/// A value on its way through an operation.
struct Signed<M> {
    negative: bool,
    size: M,
}

impl<M: Magnitude> Signed<M> {
    #[inline]
    fn zero() -> Self {
        Self { negative: false, size: M::zero() }
    }

    #[inline]
    fn one() -> Self {
        Self { negative: false, size: M::one() }
    }

    #[inline]
    fn try_clone(&self) -> Result<Self, MemoryError> {
        Ok(Self { negative: self.negative, size: self.size.try_clone()? })
    }
}

/// The precision of one step, which is not always DIGITS, with what else the rules consult.
struct Work<'a, O> {
    digits: i64,
    context: &'a Context,
    observer: &'a mut O,
}

impl<'a, O: Observer> Work<'a, O> {
    #[inline]
    fn new(context: &'a Context, observer: &'a mut O) -> Self {
        Self { digits: context.precision(), context, observer }
    }

    #[inline]
    fn at(&mut self, digits: i64) -> Work<'_, O> {
        Work { digits, context: self.context, observer: self.observer }
    }
}

/// An operator with its operands.
#[derive(Clone, Copy)]
pub(crate) struct Operation<'a> {
    pub(crate) context: &'a Context,
    pub(crate) operator: Operator,
    pub(crate) left: &'a Number,
    pub(crate) right: &'a Number,
}
