//! Numeric comparison: the sign of a subtraction at DIGITS - FUZZ digits.

use std::cmp::Ordering;

use super::rule::Rule;
use super::{Operation, Signed, Work, explain};
use crate::error::Error;
use crate::magnitude::Magnitude;
use crate::number::Storable;
use crate::trace::Observer;

#[derive(Clone, Copy)]
pub(super) struct Compare;

impl<M: Magnitude> Signed<M> {
    #[inline]
    pub(super) fn sign(&self) -> Ordering {
        match (self.size.is_zero(), self.negative) {
            (true, _) => Ordering::Equal,
            (_, true) => Ordering::Less,
            _ => Ordering::Greater,
        }
    }
}

impl Rule for Compare {
    type Output = Ordering;

    #[inline(always)]
    fn apply<M: Storable, O: Observer>(
        self,
        operation: Operation<'_>,
        work: &mut Work<'_, O>,
        _: &mut Signed<M>,
        a: &mut Signed<M>,
        b: &mut Signed<M>,
    ) -> Result<Ordering, Error> {
        // No rounding can bring these differences to zero, and they may be too long to work out.
        let gap = a.size.top() - b.size.top();
        if a.sign() != b.sign() || gap.abs() >= 2 {
            work.observer.note(explain::compared_at_sight);
            return Ok(a.sign().cmp(&b.sign()).then(if gap.is_positive() {
                a.sign()
            } else {
                a.sign().reverse()
            }));
        }
        let digits = work.digits - i64::from(operation.context.fuzz());
        work.observer.note(|| explain::compared_at(digits));
        b.negative = !b.negative;
        let mut difference = Signed::zero();
        work.at(digits).add(&mut difference, a, b).map_err(|cause| operation.fail(cause))?;
        Ok(difference.sign())
    }
}
