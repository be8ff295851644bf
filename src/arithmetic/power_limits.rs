//! What can be told of a long power before the work, so that a hopeless one fails at once.

use super::error::OperationError;
use super::power::Power;
use super::{Signed, Work, explain};
use crate::magnitude::{Long, Magnitude};
use crate::memory::MemoryError;
use crate::number::Storable;
use crate::trace::Observer;

impl<O: Observer> Work<'_, O> {
    /// The result or the fault, if either is certain. Needs a prepared base that is not zero.
    pub(super) fn foresee_power<M: Storable>(
        &mut self,
        base: &mut Signed<M>,
        power: Power<'_>,
    ) -> Result<Option<Signed<M>>, OperationError> {
        // Trailing zeros change no value on the way, so they go if the result loses them anyhow.
        if !self.context.habits().strips_only_fraction {
            base.size.strip();
        }
        if power.size == u128::MAX {
            let distance = distance_from_one(&base.size)?;
            if distance.is_zero() {
                self.observer.note(explain::power_of_one);
                let is_odd =
                    power.number.exponent() == 0 && power.number.long().limbs()[0] % 2 == 1;
                return Ok(Some(Signed { negative: base.negative && is_odd, size: M::one() }));
            }
            // The result's exponent is at least 0.2 * 10^(the sum - 2): past `HOPELESS_EXPONENT`.
            if distance.top() + power.number.top() >= 13 {
                return Err(power.out_of_range(base.size.top() > 0));
            }
        }
        if self.is_too_long(self.digits) {
            self.admit_exact_power(&base.size, power)?;
            if power.number.is_negative() {
                // At this precision a reciprocal is either brief or refused.
                let mut reciprocal = M::zero();
                self.divide_briefly(&mut reciprocal, &M::one(), &base.size)?;
                self.admit_exact_power(&reciprocal, power)?;
            }
        }
        Ok(None)
    }

    fn admit_exact_power<M: Storable>(
        &self,
        base: &M,
        power: Power<'_>,
    ) -> Result<(), OperationError> {
        self.admit::<M>((base.to_long().log10_of_coefficient() * power.size as f64) as i64)
    }
}

/// `|size - 1|` if `size` is from 0.1 to below 10, and otherwise 1, which is about that or less.
fn distance_from_one<M: Magnitude>(size: &M) -> Result<Long<'_>, MemoryError> {
    let size = size.to_long();
    if !(0..=1).contains(&size.top()) {
        return Ok(Long::one());
    }
    Ok(size.distance(&Long::one())?.0)
}
