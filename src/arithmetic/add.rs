//! `+` and `-`.
//!
//! ```text
//!    1234.5              DIGITS 5: one guard digit below the larger term's five,
//!  +    0.06|78          the rest cut off,
//!    1234.5|6            and the sum rounded where the larger term's five digits end.
//! ```

use std::mem::swap;

use super::error::OperationError;
use super::rule::Rule;
use super::{Operation, Signed, Work, explain};
use crate::error::Error;
use crate::number::{Number, Storable};
use crate::operator::Operator;
use crate::trace::Observer;

#[derive(Clone, Copy)]
pub(super) struct Add;

impl Rule for Add {
    type Output = Number;

    #[inline(always)]
    fn apply<M: Storable, O: Observer>(
        self,
        operation: Operation<'_>,
        work: &mut Work<'_, O>,
        sum: &mut Signed<M>,
        a: &mut Signed<M>,
        b: &mut Signed<M>,
    ) -> Result<Number, Error> {
        b.negative ^= operation.operator == Operator::Subtract;
        work.add(sum, a, b).map_err(|cause| operation.fail(cause))?;
        operation.finish(work, sum)
    }
}

impl<O: Observer> Work<'_, O> {
    #[inline(always)]
    pub(super) fn add<M: Storable>(
        &mut self,
        sum: &mut Signed<M>,
        a: &mut Signed<M>,
        b: &mut Signed<M>,
    ) -> Result<(), OperationError> {
        self.prepare(a)?;
        self.prepare(b)?;
        let mut top = a.size.top().max(b.size.top());
        let has_zero = a.size.is_zero() || b.size.is_zero();
        if has_zero
            || (self.context.habits().ignores_distant_term
                && (a.size.top() - b.size.top()).abs() > self.digits)
        {
            let keeps_a = if has_zero { b.size.is_zero() } else { a.size.top() == top };
            if keeps_a {
                swap(sum, a)
            } else {
                swap(sum, b)
            }
            self.observer.note(|| explain::lone_term(has_zero));
            self.round(sum)?;
        } else {
            let exponent = a.size.exponent().min(b.size.exponent()).max(top - self.digits - 1);
            self.admit::<M>(top - exponent)?;
            let reversed =
                sum.size.set_sum(&a.size, &b.size, a.negative != b.negative, exponent)?;
            sum.negative = a.negative != reversed;
            self.observer.note(|| explain::aligned(a, b, sum, exponent));
            // Leading digits that cancelled still count, so a difference gains no precision.
            if sum.size.top() > top {
                // As a branch, this lets rounding start before the sum is measured.
                std::hint::cold_path();
                top = sum.size.top();
            }
            self.round_below(sum, top)?;
        }
        Ok(())
    }
}
