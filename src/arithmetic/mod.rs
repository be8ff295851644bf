//! REXX's rules of arithmetic, one operator a file, each written once for every width.

mod add;
mod compare;
mod divide;
mod explain;
mod fault;
mod finish;
mod integer_divide;
mod methods;
mod multiply;
mod power;
mod power_limits;
mod round;
#[cfg(test)]
mod tests;
mod whole;
mod width;

use crate::dialect::Rules;
use crate::magnitude::Magnitude;
use crate::trace::Observer;
use crate::{Context, Number, Operator};
pub(crate) use whole::whole;

/// A value on its way through an operation.
#[derive(Clone, Copy)]
struct Signed<M> {
    negative: bool,
    size: M,
}

impl<M: Magnitude> Signed<M> {
    #[inline(always)]
    fn digit(digit: u8) -> Self {
        Self { negative: false, size: M::digit(digit) }
    }
}

/// The precision of one step, which is not always DIGITS, with what else the rules consult.
struct Work<'a, O> {
    digits: i64,
    rules: &'static Rules,
    max_length: i64,
    observer: &'a mut O,
}

impl<'a, O: Observer> Work<'a, O> {
    #[inline(always)]
    fn new(context: &Context, observer: &'a mut O) -> Self {
        Self {
            digits: context.precision(),
            rules: context.rules(),
            max_length: context.max_length(),
            observer,
        }
    }

    #[inline(always)]
    fn at(&mut self, digits: i64) -> Work<'_, O> {
        Work { digits, rules: self.rules, max_length: self.max_length, observer: self.observer }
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
