//! The operators. Each cuts its exact result toward zero, at a scale of its own.

use num_integer::Integer;
use num_traits::{One, Zero};

use super::number::{Number, drop_digits};
use crate::calculators::common::bounds::{Bounded, Bounds};
use crate::calculators::common::peak::Workload;
use crate::calculators::common::quotient::{div_rem, square_root};

#[derive(Clone, Copy)]
pub(super) struct Arithmetic<'a> {
    pub(super) precision: u64,
    pub(super) bounds: Bounds<'a>,
}

impl Arithmetic<'_> {
    pub(super) fn add(self, left: &Number, right: &Number) -> Bounded<Number> {
        self.sum(left, right, right.negative)
    }

    pub(super) fn subtract(self, left: &Number, right: &Number) -> Bounded<Number> {
        self.sum(left, right, !right.negative)
    }

    /// Adds the magnitude of `right`, with the sign given, at the larger scale.
    fn sum(self, left: &Number, right: &Number, right_negative: bool) -> Bounded<Number> {
        let (negative, scale) = (left.negative, left.scale.max(right.scale));
        let left = &*left.digits_at(scale, self.bounds)?;
        let right = &*right.digits_at(scale, self.bounds)?;
        self.bounds.prepare(Workload::Pass, left.bits().max(right.bits()))?;
        if negative == right_negative {
            let digits = left + right;
            self.bounds.check_number(&digits)?;
            // Like signs are kept even on a zero.
            Ok(Number { negative, digits, scale })
        } else if left >= right {
            Ok(Number::new(negative, left - right, scale))
        } else {
            Ok(Number::new(right_negative, right - left, scale))
        }
    }

    pub(super) fn multiply(self, left: &Number, right: &Number) -> Bounded<Number> {
        let exact_scale = left.scale + right.scale;
        let scale = exact_scale.min(self.precision.max(left.scale).max(right.scale));
        self.bounds.check_length(scale)?;
        let mut digits = self.bounds.multiply(&left.digits, &right.digits)?;
        if scale < exact_scale {
            digits = drop_digits(&digits, exact_scale - scale, self.bounds)?;
        }
        Ok(Number::new(left.negative != right.negative, digits, scale))
    }

    /// The divisor is not zero.
    pub(super) fn divide(self, dividend: &Number, divisor: &Number) -> Bounded<Number> {
        self.bounds.check_length(self.precision)?;
        let scaled = dividend.digits_at(divisor.scale + self.precision, self.bounds)?;
        let negative = dividend.negative != divisor.negative;
        let (digits, _) = div_rem(&scaled, &divisor.digits, self.bounds)?;
        Ok(Number::new(negative, digits, self.precision))
    }

    /// The quotient, and exactly what it leaves over. The divisor is not zero.
    pub(super) fn divide_with_remainder(
        self,
        dividend: &Number,
        divisor: &Number,
    ) -> Bounded<[Number; 2]> {
        let quotient = self.divide(dividend, divisor)?;
        let exact = Self { precision: u64::MAX, ..self };
        let remainder = self.subtract(dividend, &exact.multiply(&quotient, divisor)?)?;
        Ok([quotient, remainder])
    }

    /// The divisor is not zero.
    pub(super) fn remainder(self, dividend: &Number, divisor: &Number) -> Bounded<Number> {
        let [_, remainder] = self.divide_with_remainder(dividend, divisor)?;
        Ok(remainder)
    }

    /// The exponent has at most 32 bits. A negative power of zero is zero.
    pub(super) fn power(self, base: &Number, exponent: i64) -> Bounded<Number> {
        let count = exponent.unsigned_abs();
        let exact = match count {
            1 => base.try_clone()?,
            _ => Number::new(
                base.negative && count.is_odd(),
                self.bounds.power(&base.digits, count)?,
                base.scale * count,
            ),
        };
        if exponent < 0 && exact.is_zero() {
            return Ok(Number::ZERO);
        }
        if exponent < 0 {
            return self.divide(&Number::from(1), &exact);
        }
        let scale = exact.scale.min(self.precision.max(base.scale));
        self.bounds.check_length(scale)?;
        // The sign outlives the cut, which is where negative zero comes from.
        Ok(Number {
            negative: exact.negative,
            digits: drop_digits(&exact.digits, exact.scale - scale, self.bounds)?,
            scale,
        })
    }

    /// Squares and multiplies with dc's own `*` and `%`, so the precision shapes every step.
    ///
    /// The modulus is not zero; the exponent's sign and fraction are ignored.
    pub(super) fn modular_power(
        self,
        base: &Number,
        exponent: &Number,
        modulus: &Number,
    ) -> Bounded<Number> {
        let reduced_product =
            |left: &Number, right: &Number| self.remainder(&self.multiply(left, right)?, modulus);
        let exponent = exponent.whole_part(self.bounds)?;
        let (mut result, mut square) = (Number::from(1), base.try_clone()?);
        for bit in 0..exponent.bits() {
            self.bounds.check_halt()?;
            if bit > 0 {
                square = reduced_product(&square, &square)?;
            }
            if exponent.bit(bit) {
                result = reduced_product(&result, &square)?;
            }
        }
        Ok(result)
    }

    /// The radicand is not negative. The roots of zero and one have no fraction.
    pub(super) fn square_root(self, radicand: &Number) -> Bounded<Number> {
        if radicand.digits.is_zero() {
            return Ok(Number::ZERO);
        }
        let one = Number::from(1);
        if radicand.whole_part(self.bounds)?.is_one()
            && radicand.compare(&one, self.bounds)?.is_eq()
        {
            return Ok(one);
        }
        let scale = self.precision.max(radicand.scale);
        let digits = square_root(&*radicand.digits_at(2 * scale, self.bounds)?, self.bounds)?;
        Ok(Number::new(false, digits, scale))
    }
}
