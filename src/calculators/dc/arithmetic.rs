//! The operators. Each cuts its exact result toward zero, at a scale of its own.

use super::natural::Natural;
use super::number::Number;
use crate::calculators::common::bounds::{Bounded, Bounds};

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
        if negative == right_negative {
            let digits = left.checked_plus(right, self.bounds)?;
            // Like signs are kept even on a zero.
            Ok(Number { negative, digits, scale })
        } else if left >= right {
            Ok(Number::new(negative, left.minus(right)?, scale))
        } else {
            Ok(Number::new(right_negative, right.minus(left)?, scale))
        }
    }

    pub(super) fn multiply(self, left: &Number, right: &Number) -> Bounded<Number> {
        let exact_scale = left.scale + right.scale;
        let scale = exact_scale.min(self.precision.max(left.scale).max(right.scale));
        self.bounds.check_length(scale)?;
        let mut digits = left.digits.checked_times(&right.digits, self.bounds)?;
        if scale < exact_scale {
            digits = digits.without_digits(exact_scale - scale)?;
        }
        Ok(Number::new(left.negative != right.negative, digits, scale))
    }

    /// The divisor is not zero.
    pub(super) fn divide(self, dividend: &Number, divisor: &Number) -> Bounded<Number> {
        self.bounds.check_length(self.precision)?;
        let scaled = dividend.digits_at(divisor.scale + self.precision, self.bounds)?;
        let negative = dividend.negative != divisor.negative;
        Ok(Number::new(negative, scaled.over(&divisor.digits, self.bounds)?, self.precision))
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
                base.negative && count % 2 == 1,
                base.digits.checked_raised_to(count, self.bounds)?,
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
            digits: exact.digits.without_digits(exact.scale - scale)?,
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
        let exponent = exponent.whole_part()?.digits_in(2, self.bounds)?;
        let (mut result, mut square) = (Number::from(1), base.try_clone()?);
        for (place, bit) in exponent.enumerate() {
            self.bounds.check_halt()?;
            if place > 0 {
                square = reduced_product(&square, &square)?;
            }
            if bit == 1 {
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
        if radicand.whole_part()? == Natural::ONE && radicand.compare(&one, self.bounds)?.is_eq() {
            return Ok(one);
        }
        let scale = self.precision.max(radicand.scale);
        let digits = radicand.digits_at(2 * scale, self.bounds)?.root(self.bounds)?;
        Ok(Number::new(false, digits, scale))
    }
}
