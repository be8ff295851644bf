//! Chooses the narrowest width for an operation, once.

use super::error::OperationError;
use super::{Operation, Signed, Work};
use crate::error::Error;
use crate::magnitude::{Long, Magnitude, Short, Word};
use crate::number::{Number, Storable};
use crate::operator::Operator;
use crate::settings::Context;
use crate::trace::Observer;

/// The rule of one operator.
pub(super) trait Rule: Copy {
    type Output;

    /// Whether a `W` can hold all the work on two operands that it holds.
    fn fits<W: Word>(self, digits: i64, a: &Short<W>, b: &Short<W>) -> bool;

    /// Applies the rule to operands that have not been cut or rounded yet.
    fn apply<M: Storable, O: Observer>(
        self,
        operation: Operation<'_>,
        work: &mut Work<'_, O>,
        a: &mut Signed<M>,
        b: &mut Signed<M>,
    ) -> Result<Self::Output, Error>;
}

impl Operation<'_> {
    #[inline(always)]
    pub(super) fn run<R: Rule>(
        self,
        rule: R,
        observer: &mut impl Observer,
    ) -> Result<R::Output, Error> {
        if let Some((a, b)) = self.everyday_words(rule) {
            return self.run_on(rule, observer, a, b);
        }
        Self::run_double(self.context, self.operator, self.left, self.right, rule, observer)
    }

    #[inline(always)]
    pub(super) fn everyday_words<R: Rule>(self, rule: R) -> Option<(Short<u64>, Short<u64>)> {
        self.left.word().zip(self.right.word()).filter(|(a, b)| self.is_everyday(rule, a, b))
    }

    /// Whether no operand needs cutting and no limit is near. Knowing that, the compiler drops
    /// those parts of the rule.
    #[inline(always)]
    fn is_everyday<R: Rule, W: Word>(self, rule: R, a: &Short<W>, b: &Short<W>) -> bool {
        let digits = self.context.precision();
        digits <= W::DIGITS && a.len <= digits && b.len <= digits && rule.fits(digits, a, b)
    }

    /// Takes the operation apart so that it travels in registers.
    #[inline(never)]
    fn run_double<R: Rule>(
        context: &Context,
        operator: Operator,
        left: &Number,
        right: &Number,
        rule: R,
        observer: &mut impl Observer,
    ) -> Result<R::Output, Error> {
        let operation = Operation { context, operator, left, right };
        if let (Some(a), Some(b)) = (left.double(), right.double()) {
            if operation.is_everyday(rule, &a, &b) {
                return operation.run_on(rule, observer, a, b);
            }
            return Self::run_unusual(context, operator, left, right, rule, observer);
        }
        Self::run_borrowed(context, operator, left, right, rule, observer)
    }

    /// Two operands in limbs that lose no digits. Knowing that they are only read, the compiler
    /// keeps them in registers.
    #[inline(never)]
    fn run_borrowed<R: Rule>(
        context: &Context,
        operator: Operator,
        left: &Number,
        right: &Number,
        rule: R,
        observer: &mut impl Observer,
    ) -> Result<R::Output, Error> {
        let operation = Operation { context, operator, left, right };
        let digits = context.precision();
        match (left.borrowed(), right.borrowed()) {
            (Some(a), Some(b)) if a.len() <= digits && b.len() <= digits => {
                operation.check_range()?;
                operation.run_on(rule, observer, a, b)
            }
            _ => Self::run_long(context, operator, left, right, rule, observer),
        }
    }

    /// Long operands at a low DIGITS, or short ones at a high DIGITS.
    #[inline(never)]
    fn run_unusual<R: Rule>(
        context: &Context,
        operator: Operator,
        left: &Number,
        right: &Number,
        rule: R,
        observer: &mut impl Observer,
    ) -> Result<R::Output, Error> {
        let operation = Operation { context, operator, left, right };
        match (left.double(), right.double()) {
            (Some(a), Some(b))
                if a.len.max(b.len) <= u128::DIGITS && rule.fits(context.precision(), &a, &b) =>
            {
                operation.run_on(rule, observer, a, b)
            }
            _ => Self::run_long(context, operator, left, right, rule, observer),
        }
    }

    #[inline(never)]
    pub(super) fn run_long<R: Rule>(
        context: &Context,
        operator: Operator,
        left: &Number,
        right: &Number,
        rule: R,
        observer: &mut impl Observer,
    ) -> Result<R::Output, Error> {
        let operation = Operation { context, operator, left, right };
        operation.check_range()?;
        let mut a = Signed { negative: left.is_negative(), size: Long::zero() };
        let mut b = Signed { negative: right.is_negative(), size: Long::zero() };
        left.load(&mut a.size);
        right.load(&mut b.size);
        rule.apply(operation, &mut Work::new(context, observer), &mut a, &mut b)
    }

    #[inline(always)]
    pub(super) fn run_on<R: Rule, M: Storable>(
        self,
        rule: R,
        observer: &mut impl Observer,
        a: M,
        b: M,
    ) -> Result<R::Output, Error> {
        let mut a = Signed { negative: self.left.is_negative(), size: a };
        let mut b = Signed { negative: self.right.is_negative(), size: b };
        rule.apply(self, &mut Work::new(self.context, observer), &mut a, &mut b)
    }
}

impl<O> Work<'_, O> {
    /// Whether work on `len` digits is past the limit of length. Two guard digits are free.
    #[inline(always)]
    pub(super) fn is_too_long(&self, len: i64) -> bool {
        len > self.context.max_length() + 2
    }

    /// Refuses work on `len` digits before it starts.
    #[inline(always)]
    pub(super) fn admit<M: Storable>(&self, len: i64) -> Result<(), OperationError> {
        if M::UNBOUNDED && self.is_too_long(len) { Err(OperationError::TooLong) } else { Ok(()) }
    }
}
