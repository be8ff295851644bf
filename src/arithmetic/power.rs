//! `**`: left-to-right binary reduction at DIGITS + L + 1 digits.
//!
//! The result is defined by these very multiplications, so no other order may stand in.

use super::error::OperationError;
use super::{Operation, Signed, Work, explain};
use crate::error::Error;
use crate::limbs::{LimbArithmetic, LimbError};
use crate::number::{MAX_EXPONENT, Number, Storable};
use crate::trace::Observer;

/// A value this far out cannot come back into range, and stopping here keeps exponents in an `i64`.
pub(super) const HOPELESS_EXPONENT: i64 = 4 * MAX_EXPONENT;

/// A whole power that is not zero.
#[derive(Clone, Copy)]
pub(super) struct Power<'a> {
    pub(super) number: &'a Number,
    /// The absolute value, or `u128::MAX` if it is larger.
    pub(super) size: u128,
}

impl Power<'_> {
    /// DIGITS + L + 1.
    #[inline]
    pub(super) fn working_digits(self, digits: i64) -> i64 {
        digits + self.number.top() + 1
    }

    /// The fault of a power that leaves the range, from whether its base is above 1.
    pub(super) fn out_of_range(self, base_above_one: bool) -> OperationError {
        if base_above_one == self.number.is_negative() {
            OperationError::Underflow
        } else {
            OperationError::Overflow
        }
    }
}

impl Operation<'_> {
    #[inline]
    pub(super) fn raise(self, observer: &mut impl Observer) -> Result<Number, Error> {
        self.check_range()?;
        let digits = self.context.precision();
        let number = self
            .context
            .whole_operand(self.right)?
            .ok_or_else(|| self.fail(OperationError::PowerNotWhole))?;
        if self.right.len() > digits && !self.context.habits().whole_is_exact {
            observer.note(|| explain::power_rounded(self.right, &number, digits));
        }
        if number.is_zero() {
            observer.note(explain::power_zero);
            return Ok(Number::from(1));
        }
        let power = Power { number: &number, size: number.integer_size().unwrap_or(u128::MAX) };
        self.raise_at_any_width(power, observer)
    }

    #[inline(never)]
    pub(super) fn raise_on<M: Storable>(
        self,
        base: M,
        power: Power<'_>,
        observer: &mut impl Observer,
    ) -> Result<Number, Error> {
        let mut work = Work::new(self.context, observer);
        let (mut result, last) = work
            .power(Signed { negative: self.left.is_negative(), size: base }, power)
            .map_err(|cause| self.fail(cause))?;
        if self.context.habits().strips_only_fraction && !result.size.is_zero() {
            return self.finish_keeping_zeros(&mut work, &mut result, last);
        }
        work.round(&mut result)?;
        work.strip(&mut result)?;
        self.finish(&mut work, &result)
    }
}

impl<O: Observer> Work<'_, O> {
    /// The power before its last rounding, and the place at which its zeros end.
    #[inline]
    fn power<M: Storable>(
        &mut self,
        mut base: Signed<M>,
        power: Power<'_>,
    ) -> Result<(Signed<M>, i64), OperationError> {
        let habits = self.context.habits();
        self.prepare(&mut base)?;
        if base.size.is_zero() {
            return if power.number.is_negative() {
                Err(OperationError::ZeroToNegativePower)
            } else {
                Ok((base, 0))
            };
        }
        if habits.predicts_power_overflow
            && power.size.saturating_mul((base.size.top() - 1).unsigned_abs().into())
                > MAX_EXPONENT as u128
        {
            return Err(OperationError::PredictedOverflow);
        }
        if M::UNBOUNDED
            && let Some(result) = self.foresee_power(&mut base, power)?
        {
            return Ok((result, 0));
        }

        let (digits, mut wide) = (self.digits, self.digits);
        if habits.rounds_short_product_twice {
            self.observer.note(|| explain::power_by_products(digits));
        } else {
            wide = power.working_digits(digits);
            self.observer.note(|| explain::power_precision(power.number, digits, wide));
        }
        let (short, long);
        let bytes: &[u8] = if power.size < u128::MAX {
            short = power.size.to_be_bytes();
            &short[power.size.leading_zeros() as usize / 8..]
        } else {
            long = LimbArithmetic::new(&mut || self.observer.should_halt())
                .write_bytes(power.number.long().padded(0)?.limbs())?;
            &long
        };
        let mut result = if habits.rounds_short_product_twice {
            self.at(wide).reduce::<M, true>(&base, bytes, power)?
        } else {
            self.at(wide).reduce::<M, false>(&base, bytes, power)?
        };
        if power.number.is_negative() {
            let divisor = std::mem::replace(&mut result, Signed::zero());
            if habits.strips_only_fraction {
                let last =
                    self.at(wide).divide_keeping_zeros(&mut result, &Signed::one(), &divisor)?;
                return Ok((result, last));
            }
            self.at(wide).divide(&mut result, &Signed::one(), &divisor)?;
            if habits.rounds_reciprocal_twice {
                self.at(wide).round(&mut result)?;
            }
        }
        let last = result.size.exponent();
        Ok((result, last))
    }

    /// Squares for each bit after the first, and multiplies by the base for each 1.
    #[inline]
    fn reduce<M: Storable, const KEEPS_GUARD: bool>(
        &mut self,
        base: &Signed<M>,
        bytes: &[u8],
        power: Power<'_>,
    ) -> Result<Signed<M>, OperationError> {
        self.observer.note(|| explain::power_bits(power.number, bytes, base));
        let (mut result, mut square) = (base.try_clone()?, Signed::zero());
        for bit in bytes[0].leading_zeros() as usize + 1..8 * bytes.len() {
            if M::UNBOUNDED && self.observer.should_halt() {
                return Err(LimbError::Halted.into());
            }
            self.step::<M, KEEPS_GUARD>("square", &mut square, &result, &result)?;
            if bytes[bit / 8] << (bit % 8) >= 0x80 {
                self.step::<M, KEEPS_GUARD>("multiply", &mut result, &square, base)?;
            } else {
                std::mem::swap(&mut result, &mut square);
            }
            if result.size.exponent().abs() > HOPELESS_EXPONENT {
                return Err(power.out_of_range(result.size.exponent() > 0));
            }
        }
        Ok(result)
    }

    #[inline(always)]
    fn step<M: Storable, const KEEPS_GUARD: bool>(
        &mut self,
        kind: &'static str,
        product: &mut Signed<M>,
        a: &Signed<M>,
        b: &Signed<M>,
    ) -> Result<(), OperationError> {
        if KEEPS_GUARD {
            self.multiply_keeping_guard(kind, product, a, b)
        } else {
            self.multiply(kind, product, a, b)
        }
    }
}
