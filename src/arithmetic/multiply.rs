//! `*`.

use super::error::OperationError;
use super::round::shed_carry;
use super::rule::Rule;
use super::{Operation, Signed, Work, explain};
use crate::error::Error;
use crate::number::{Number, Storable};
use crate::trace::Observer;

#[derive(Clone, Copy)]
pub(super) struct Multiply;

impl Rule for Multiply {
    type Output = Number;

    #[inline(always)]
    fn apply<M: Storable, O: Observer>(
        self,
        operation: Operation<'_>,
        work: &mut Work<'_, O>,
        product: &mut Signed<M>,
        a: &mut Signed<M>,
        b: &mut Signed<M>,
    ) -> Result<Number, Error> {
        work.prepare(a)?;
        work.prepare(b)?;
        if a.size.is_zero() || b.size.is_zero() {
            return Ok(Number::ZERO);
        }
        work.admit::<M>(work.digits.min(a.size.len() + b.size.len()))
            .map_err(|cause| operation.fail(cause))?;
        work.multiply("multiply", product, a, b).map_err(|cause| operation.fail(cause))?;
        operation.finish(work, product)
    }
}

impl<O: Observer> Work<'_, O> {
    /// Sets the rounded product of prepared operands, neither zero, traced as a step of this
    /// `kind`.
    #[inline(always)]
    pub(super) fn multiply<M: Storable>(
        &mut self,
        kind: &'static str,
        product: &mut Signed<M>,
        a: &Signed<M>,
        b: &Signed<M>,
    ) -> Result<(), OperationError> {
        let digits = self.digits;
        product.negative = a.negative != b.negative;
        product.size.set_product(&a.size, &b.size, digits, &mut || self.observer.should_halt())?;
        shed_carry(&mut product.size, digits)?;
        self.observer.note(|| explain::multiplied(kind, a, b, product, digits));
        Ok(())
    }
}
