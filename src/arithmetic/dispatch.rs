//! From an operator to its rule.

use std::cmp::Ordering;

use super::Operation;
use super::add::Add;
use super::compare::Compare;
use super::divide::Divide;
use super::integer_divide::IntegerDivide;
use super::multiply::Multiply;
use crate::error::Error;
use crate::number::Number;
use crate::operator::Operator;
use crate::settings::Context;
use crate::trace::Observer;

impl Operation<'_> {
    /// Needs an arithmetic operator.
    #[inline(always)]
    pub(crate) fn calculate(self, observer: &mut impl Observer) -> Result<Number, Error> {
        match self.operator {
            Operator::Add | Operator::Subtract => self.run(Add, observer),
            Operator::Multiply => self.run(Multiply, observer),
            Operator::Divide => self.run(Divide, observer),
            Operator::IntegerDivide | Operator::Remainder => self.run(IntegerDivide, observer),
            _ => self.raise(observer),
        }
    }

    #[inline(always)]
    pub(crate) fn order(self, observer: &mut impl Observer) -> Result<Ordering, Error> {
        self.run(Compare, observer)
    }
}

impl Context {
    #[inline]
    pub(super) fn operation<'a>(
        &'a self,
        operator: Operator,
        left: &'a Number,
        right: &'a Number,
    ) -> Operation<'a> {
        Operation { context: self, operator, left, right }
    }
}
