//! Chooses the narrowest width for an operation, once.

use super::fault::Fault;
use super::{Operation, Signed, Work};
use crate::magnitude::{Long, Short, Word};
use crate::number::Width;
use crate::trace::Observer;
use crate::{Error, Number};

/// The rule of one operator.
pub(super) trait Rule: Copy {
    type Output;

    /// Whether a `W` can hold all the work on two operands that it holds.
    fn fits<W: Word>(self, digits: i64, a: &Short<W>, b: &Short<W>) -> bool;

    /// Applies the rule to operands that have not been cut or rounded yet.
    fn apply<M: Width, O: Observer>(
        self,
        operation: Operation<'_>,
        work: &mut Work<'_, O>,
        a: &mut Signed<M>,
        b: &mut Signed<M>,
    ) -> Result<Self::Output, Error>;
}

impl Operation<'_> {
    /// Needs operands that are numbers in the dialect.
    #[inline(always)]
    pub(super) fn run<R: Rule>(
        self,
        rule: R,
        observer: &mut impl Observer,
    ) -> Result<R::Output, Error> {
        match (self.left.word(), self.right.word()) {
            (Some(a), Some(b)) if rule.fits(self.context.precision(), &a, &b) => {
                self.run_on(rule, observer, a, b)
            }
            _ => {
                Self::run_wider(self.context, self.operator, self.left, self.right, rule, observer)
            }
        }
    }

    /// Takes the operation apart so that it travels in registers.
    #[inline(never)]
    fn run_wider<R: Rule>(
        context: &crate::Context,
        operator: crate::Operator,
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
            _ => operation.run_long(rule, observer),
        }
    }

    #[inline(never)]
    pub(super) fn run_long<R: Rule>(
        self,
        rule: R,
        observer: &mut impl Observer,
    ) -> Result<R::Output, Error> {
        self.run_on::<R, Long<'_>>(rule, observer, self.left.long(), self.right.long())
    }

    #[inline(always)]
    pub(super) fn run_on<R: Rule, M: Width>(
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
    /// Refuses work on `len` digits before it starts. Two guard digits are free.
    #[inline(always)]
    pub(super) fn admit<M: Width>(&self, len: i64) -> Result<(), Fault> {
        if M::UNBOUNDED && len > self.max_length + 2 { Err(Fault::TooLong) } else { Ok(()) }
    }
}
