//! The steps that make numbers grow, each refused before it takes too much memory.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::bounds::{Bounded, Bounds, copy};
use super::digits::{LOG10_ERROR, digit_count, from_digits, log10, power_of_ten};
use super::product::{power, product};

impl Bounds<'_> {
    pub(crate) fn check_number(self, number: &BigUint) -> Bounded<()> {
        if self.surely_fits(number.bits()) {
            return Ok(());
        }
        self.check_length(digit_count(number, self)?)
    }

    /// Checks a number that is yet to be made, whose common logarithm is about `estimate`.
    ///
    /// Where rounding leaves in doubt whether it fits, a short number passes, to be made and
    /// counted. A long one is refused, since making it could take minutes.
    pub(crate) fn check_estimate(self, estimate: f64) -> Bounded<()> {
        const QUICKLY_MADE_DIGITS: f64 = 1e6;

        let logarithm = if estimate < QUICKLY_MADE_DIGITS {
            estimate - LOG10_ERROR
        } else {
            estimate + LOG10_ERROR
        };
        self.check_length((logarithm as u64).saturating_add(1))
    }

    /// Makes a number whose common logarithm is about `estimate`.
    fn make(self, estimate: f64, compute: impl FnOnce() -> Bounded<BigUint>) -> Bounded<BigUint> {
        self.check_estimate(estimate)?;
        let number = compute()?;
        self.check_number(&number)?;
        Ok(number)
    }

    /// Reads ASCII digits, as [`from_digits`] does.
    pub(crate) fn parse(self, digits: &[u8], radix: u32) -> Bounded<BigUint> {
        // The largest digit has four bits.
        if self.surely_fits(4 * digits.len() as u64) {
            return from_digits(digits, radix, self);
        }
        let digits = &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..];
        let estimate = digits.len().saturating_sub(1) as f64 * f64::from(radix).log10();
        self.make(estimate, || from_digits(digits, radix, self))
    }

    pub(crate) fn multiply(self, left: &BigUint, right: &BigUint) -> Bounded<BigUint> {
        if self.surely_fits(left.bits() + right.bits()) {
            return product(left, right, self);
        }
        self.make(log10(left) + log10(right), || product(left, right, self))
    }

    pub(crate) fn signed_product(self, left: &BigInt, right: &BigInt) -> Bounded<BigInt> {
        let magnitude = self.multiply(left.magnitude(), right.magnitude())?;
        Ok(BigInt::from_biguint(left.sign() * right.sign(), magnitude))
    }

    /// Zero to the power of zero is one.
    pub(crate) fn power(self, base: &BigUint, exponent: u64) -> Bounded<BigUint> {
        if exponent == 0 {
            return Ok(BigUint::one());
        }
        self.make(log10(base) * exponent as f64, || power(base, exponent, self))
    }

    /// Multiplies by a power of ten.
    pub(crate) fn append_zeros(self, number: &BigUint, count: u64) -> Bounded<BigUint> {
        if count == 0 || number.is_zero() {
            return copy(number);
        }
        self.make(log10(number) + count as f64, || {
            product(number, &power_of_ten(count, self)?, self)
        })
    }
}
