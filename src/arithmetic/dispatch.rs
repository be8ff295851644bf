//! From an operator to its rule.

use std::cmp::Ordering;

use super::Operation;
use super::add::Add;
use super::choose_width::Rule;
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
    /// Replaces `left` by the result of `+ - * /` on words that lose no digits, and says whether
    /// it did. All else, errors too, is left to `Operation::calculate`.
    #[inline(never)]
    pub(crate) fn update_everyday(
        &self,
        operator: Operator,
        left: &mut Number,
        right: &Number,
    ) -> bool {
        match operator {
            Operator::Add | Operator::Subtract => self.update(Add, operator, left, right),
            Operator::Multiply => self.update(Multiply, operator, left, right),
            Operator::Divide => self.update(Divide, operator, left, right),
            _ => false,
        }
    }

    /// The result is written where it is wanted, since a later move would stall.
    #[inline(always)]
    fn update(
        &self,
        rule: impl Rule<Output = Number>,
        operator: Operator,
        left: &mut Number,
        right: &Number,
    ) -> bool {
        let operation = self.operation(operator, left, right);
        let Some((a, b)) = operation.everyday_words(rule) else { return false };
        operation.run_on(rule, &mut (), a, b).map(|result| *left = result).is_ok()
    }

    #[inline(always)]
    pub(super) fn operation<'a>(
        &'a self,
        operator: Operator,
        left: &'a Number,
        right: &'a Number,
    ) -> Operation<'a> {
        Operation { context: self, operator, left, right }
    }
}
