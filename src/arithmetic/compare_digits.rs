//! Numeric comparison without a subtraction: by sign, by size, then digit by digit.

use std::cmp::Ordering;

use super::rule::Rule;
use super::{Operation, Signed, Work, explain};
use crate::error::Error;
use crate::number::Storable;
use crate::trace::Observer;

#[derive(Clone, Copy)]
pub(super) struct CompareDigits;

impl Rule for CompareDigits {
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
        let (sign, top) = (a.sign(), a.size.top());
        let signed = |by_size: Ordering| if sign.is_lt() { by_size.reverse() } else { by_size };
        if sign != b.sign() || sign.is_eq() || top != b.size.top() {
            work.observer.note(explain::compared_at_sight);
            return Ok(sign.cmp(&b.sign()).then(signed(top.cmp(&b.size.top()))));
        }
        let digits = work.digits - i64::from(operation.context.fuzz());
        work.observer.note(|| explain::compared_by_digits(digits));
        let last = top - digits;
        let (next_of_a, next_of_b) = (a.size.digit_at(last - 1), b.size.digit_at(last - 1));
        a.size.cut(last)?;
        b.size.cut(last)?;
        let (distance, is_below) = a.size.distance(&b.size)?;
        if !distance.is_zero() {
            return Ok(signed(if is_below { Ordering::Less } else { Ordering::Greater }));
        }
        work.observer.note(|| explain::compared_next_digits(next_of_a, next_of_b));
        Ok(signed(match next_of_a {
            _ if (next_of_a < 5) == (next_of_b < 5) => Ordering::Equal,
            // So a 5 counts as less than a 4.
            ..=5 => Ordering::Less,
            _ => Ordering::Greater,
        }))
    }
}
