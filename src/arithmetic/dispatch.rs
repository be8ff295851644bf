//! From an operator to its rule.

use std::cmp::Ordering;

use super::Operation;
use super::add::Add;
use super::compare::Compare;
use super::compare_digits::CompareDigits;
use super::divide::Divide;
use super::integer_divide::IntegerDivide;
use super::multiply::Multiply;
use super::multiply_twice::MultiplyTwice;
use super::whole_zeros::{DivideKeepingZeros, IntegerDivideKeepingZeros};
use crate::error::Error;
use crate::number::Number;
use crate::operator::Operator;
use crate::settings::Context;
use crate::trace::Observer;

impl Operation<'_> {
    /// Needs an arithmetic operator.
    #[inline(always)]
    pub(crate) fn calculate(self, observer: &mut impl Observer) -> Result<Number, Error> {
        let habits = self.context.habits();
        match self.operator {
            Operator::Add | Operator::Subtract => self.run(Add, observer),
            Operator::Multiply if habits.rounds_short_product_twice => {
                self.run_apart(MultiplyTwice, observer)
            }
            Operator::Multiply => self.run(Multiply, observer),
            Operator::Divide if habits.strips_only_fraction => {
                self.run_apart(DivideKeepingZeros, observer)
            }
            Operator::Divide => self.run(Divide, observer),
            Operator::IntegerDivide | Operator::Remainder if habits.strips_only_fraction => {
                self.run_apart(IntegerDivideKeepingZeros, observer)
            }
            Operator::IntegerDivide | Operator::Remainder => self.run(IntegerDivide, observer),
            _ => self.raise(observer),
        }
    }

    /// The result of `calculate`, if the work is all in words and does not fail. Then it has
    /// nothing to tell a host: no digits are lost, and it is too short to be halted.
    #[inline(always)]
    pub(crate) fn rounded_word(self) -> Option<Number> {
        let habits = self.context.habits();
        match self.operator {
            Operator::Add | Operator::Subtract => self.run_on_words(Add),
            Operator::Multiply if habits.rounds_short_product_twice => {
                self.run_on_words(MultiplyTwice)
            }
            Operator::Multiply => self.run_on_words(Multiply),
            Operator::Divide if habits.strips_only_fraction => {
                self.run_on_words(DivideKeepingZeros)
            }
            Operator::Divide => self.run_on_words(Divide),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn order(self, observer: &mut impl Observer) -> Result<Ordering, Error> {
        if self.context.habits().compares_digits {
            return self.run_apart(CompareDigits, observer);
        }
        self.run(Compare, observer)
    }
}

impl Context {
    #[inline]
    pub(crate) fn operation<'a>(
        &'a self,
        operator: Operator,
        left: &'a Number,
        right: &'a Number,
    ) -> Operation<'a> {
        Operation { context: self, operator, left, right }
    }
}
