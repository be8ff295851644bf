//! `/`.

use super::error::OperationError;
use super::rule::Rule;
use super::{Operation, Signed, Work, explain};
use crate::error::Error;
use crate::number::{Number, Storable};
use crate::trace::Observer;

#[derive(Clone, Copy)]
pub(super) struct Divide;

impl Rule for Divide {
    type Output = Number;

    #[inline(always)]
    fn apply<M: Storable, O: Observer>(
        self,
        operation: Operation<'_>,
        work: &mut Work<'_, O>,
        quotient: &mut Signed<M>,
        a: &mut Signed<M>,
        b: &mut Signed<M>,
    ) -> Result<Number, Error> {
        work.prepare(a)?;
        work.prepare(b)?;
        if b.size.is_zero() {
            return Err(operation.fail(OperationError::DivisionByZero));
        }
        if a.size.is_zero() {
            return Ok(Number::ZERO);
        }
        work.divide(quotient, a, b).map_err(|cause| operation.fail(cause))?;
        work.round(quotient)?;
        work.strip(quotient)?;
        operation.finish(work, quotient)
    }
}

impl<O: Observer> Work<'_, O> {
    /// Sets the quotient of prepared operands, neither zero: exact, or cut after a guard digit.
    #[inline(always)]
    pub(super) fn divide<M: Storable>(
        &mut self,
        quotient: &mut Signed<M>,
        a: &Signed<M>,
        b: &Signed<M>,
    ) -> Result<(), OperationError> {
        quotient.negative = a.negative != b.negative;
        if !(M::UNBOUNDED && self.divide_briefly(&mut quotient.size, &a.size, &b.size)?) {
            quotient
                .size
                .set_quotient(&a.size, &b.size, self.digits, &mut || self.observer.should_halt())?;
        }
        self.observer.note(|| explain::divided(a, b, quotient));
        Ok(())
    }

    /// Sets a quotient that ends well before the precision does, so that unused digits cost
    /// nothing, and says whether it did. Any other must be within the limit of length.
    #[inline]
    pub(super) fn divide_briefly<M: Storable>(
        &mut self,
        quotient: &mut M,
        a: &M,
        b: &M,
    ) -> Result<bool, OperationError> {
        // To divide by 2^k is to multiply by 5^k, which has less than 7/3 of its digits.
        let longest = (a.len() + b.len() * 7 / 3 + 1).min(self.context.max_length());
        if self.digits > 4 * longest || self.is_too_long(self.digits) {
            self.admit::<M>(longest)?;
            let halt = &mut || self.observer.should_halt();
            quotient.set_quotient(a, b, longest, halt)?;
            quotient.strip();
            if quotient.len() <= longest && quotient.times(b, halt)?.distance(a)?.0.is_zero() {
                return Ok(true);
            }
        }
        self.admit::<M>(self.digits).map(|()| false)
    }
}
