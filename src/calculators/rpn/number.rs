//! A decimal that is within the limits and has no zeros at the end of its fraction.

use std::borrow::Cow;

use bigdecimal::BigDecimal;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::calculators::common::bounds::{Bounded, Bounds, copy};
use crate::calculators::common::digits::{digit_count, divide_out};
use crate::calculators::common::printout::Printout;

/// The value is `coefficient / 10^scale`. A negative scale spares `1e9999999` its zeros.
#[derive(Clone, Debug)]
pub(super) struct Number(BigDecimal);

impl Number {
    pub(super) fn new(mut coefficient: BigInt, scale: i64, bounds: Bounds<'_>) -> Bounded<Self> {
        if coefficient.is_zero() {
            return Ok(Self(BigDecimal::zero()));
        }
        // `BigDecimal::normalized` would go through decimal digits, and back in quadratic time.
        let zeros = divide_out(&mut coefficient, 10, scale.max(0).unsigned_abs(), bounds)?;
        let scale = scale - zeros as i64;
        let unstored_zeros = scale.min(0).unsigned_abs();
        bounds.check_length(scale.unsigned_abs())?;
        bounds.check_length(digit_count(coefficient.magnitude(), bounds)? + unstored_zeros)?;
        Ok(Self(BigDecimal::new(coefficient, scale)))
    }

    pub(super) fn one() -> Self {
        Self(1.into())
    }

    pub(super) fn coefficient(&self) -> Cow<'_, BigInt> {
        self.0.as_bigint_and_scale().0
    }

    pub(super) fn scale(&self) -> i64 {
        self.0.fractional_digit_count()
    }

    /// The coefficient that the value has at `scale`, which is at least its own.
    pub(super) fn coefficient_at(&self, scale: i64, bounds: Bounds<'_>) -> Bounded<BigInt> {
        let zeros = scale.abs_diff(self.scale());
        let magnitude = bounds.append_zeros(self.coefficient().magnitude(), zeros)?;
        Ok(BigInt::from_biguint(self.0.sign(), magnitude))
    }

    pub(super) fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    pub(super) fn is_negative(&self) -> bool {
        self.0.is_negative()
    }

    pub(super) fn negated(&self) -> Bounded<Self> {
        let magnitude = copy(self.coefficient().magnitude())?;
        Ok(Self(BigDecimal::new(BigInt::from_biguint(-self.0.sign(), magnitude), self.scale())))
    }

    pub(super) fn signum(&self) -> Self {
        Self(self.0.signum())
    }

    /// Without an exponent, however large or small the value is.
    pub(super) fn write(&self, out: &mut Printout<'_>) -> Bounded<()> {
        let places = self.scale().max(0).unsigned_abs();
        out.push(if self.is_negative() { "-" } else { "" })?;
        out.digits(self.coefficient().magnitude(), places + 1)?;
        out.zeros(self.scale().min(0).unsigned_abs())?;
        out.point(places)
    }
}
