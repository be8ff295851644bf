//! `*`, where a short product is rounded twice. A product is short if it has fewer digits than its
//! operands together.
//!
//! ```text
//!   1.15 * 1.43 = 1.6445     DIGITS 3: five digits from six, so it is short;
//!                 1.645      rounded to DIGITS + 1,
//!                 1.65       and then to DIGITS.
//! ```

use super::error::OperationError;
use super::round::shed_carry;
use super::rule::Rule;
use super::{Operation, Signed, Work, explain};
use crate::error::Error;
use crate::number::{Number, Storable};
use crate::trace::Observer;

#[derive(Clone, Copy)]
pub(super) struct MultiplyTwice;

impl Rule for MultiplyTwice {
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
        work.multiply_keeping_guard("multiply", product, a, b)
            .map_err(|cause| operation.fail(cause))?;
        work.round(product)?;
        operation.finish(work, product)
    }
}

impl<O: Observer> Work<'_, O> {
    /// Like `multiply`, but a short product keeps one digit more.
    #[inline(always)]
    pub(super) fn multiply_keeping_guard<M: Storable>(
        &mut self,
        kind: &'static str,
        product: &mut Signed<M>,
        a: &Signed<M>,
        b: &Signed<M>,
    ) -> Result<(), OperationError> {
        let (size, mut kept) = (&mut product.size, self.digits + 1);
        size.set_product(&a.size, &b.size, kept, &mut || self.observer.should_halt())?;
        shed_carry(size, kept)?;
        if size.len() == kept && size.top() == a.size.top() + b.size.top() {
            kept -= 1;
            // Only after a 5 can a second rounding differ from a single one.
            if size.digit_at(size.exponent()) == 5 {
                size.set_product(&a.size, &b.size, kept, &mut || self.observer.should_halt())?;
            } else {
                size.round(size.exponent() + 1)?;
            }
            shed_carry(size, kept)?;
        }
        product.negative = a.negative != b.negative;
        if product.size.len() > self.digits {
            self.observer.note(explain::short_product);
        }
        self.observer.note(|| explain::multiplied(kind, a, b, product, kept));
        Ok(())
    }
}
