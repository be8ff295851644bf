//! The last step of every operation: the notation, the range, and the zeros that printing adds.

use super::fault::Fault;
use super::{Operation, Signed, Work, explain};
use crate::number::{MAX_EXPONENT, Notation, Width};
use crate::trace::Observer;
use crate::{Error, Number};

impl Operation<'_> {
    /// Makes a rounded value into the number that its text would be.
    #[inline(always)]
    pub(super) fn finish<M: Width, O: Observer>(
        self,
        work: &mut Work<'_, O>,
        value: &Signed<M>,
    ) -> Result<Number, Error> {
        let size = &value.size;
        if size.is_zero() {
            return Ok(Number::ZERO);
        }
        let (top, last, digits) = (size.top(), size.exponent(), work.digits);
        let is_plain = top <= digits && !work.rules.is_tiny(top, last, digits);
        work.observer.note(|| explain::notation(self.context, top, last, is_plain));
        let (notation, exponent) = if is_plain {
            (Notation::Plain, 0)
        } else {
            let notation = self.context.form().notation();
            let exponent = notation.exponent(top);
            let in_range = if work.rules.range_covers_every_digit {
                every_digit_is_in_range(top, last)
            } else {
                exponent.abs() <= MAX_EXPONENT
            };
            if !in_range {
                return Err(self.fail(if exponent > 0 {
                    Fault::Overflow
                } else {
                    Fault::Underflow
                }));
            }
            (notation, exponent)
        };
        if top.max(exponent) - last.min(exponent) > work.max_length {
            return Err(self.fail(Fault::TooLong));
        }
        if last > exponent {
            // A copy, so that a short value need not live in memory for this rarer path's sake.
            return Ok(size.clone().store_padded(exponent, value.negative, notation));
        }
        Ok(size.store(value.negative, notation))
    }
}

#[inline(always)]
pub(super) fn every_digit_is_in_range(top: i64, last: i64) -> bool {
    top - 1 <= MAX_EXPONENT && last >= -MAX_EXPONENT
}
