//! A decimal that is within the limits and has no zeros at the end of its fraction.

use std::borrow::Cow;
use std::fmt;

use bigdecimal::BigDecimal;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::calculators::common::bounds::{Bounded, Bounds};
use crate::calculators::common::digits::{digit_count, divide_out};

/// The value is `coefficient / 10^scale`. A negative scale spares `1e9999999` its zeros.
#[derive(Clone, Debug)]
pub(super) struct Number(BigDecimal);

impl Number {
    pub(super) fn new(mut coefficient: BigInt, scale: i64, bounds: Bounds) -> Bounded<Self> {
        if coefficient.is_zero() {
            return Ok(Self(BigDecimal::zero()));
        }
        // `BigDecimal::normalized` would go through decimal digits, and back in quadratic time.
        let scale = scale - divide_out(&mut coefficient, 10, scale.max(0).unsigned_abs()) as i64;
        let unstored_zeros = scale.min(0).unsigned_abs();
        bounds.check_length(scale.unsigned_abs())?;
        bounds.check_length(digit_count(coefficient.magnitude()) + unstored_zeros)?;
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
    pub(super) fn coefficient_at(&self, scale: i64, bounds: Bounds) -> Bounded<BigInt> {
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

    pub(super) fn negated(&self) -> Self {
        Self(-&self.0)
    }

    pub(super) fn signum(&self) -> Self {
        Self(self.0.signum())
    }
}

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `BigDecimal`'s own `Display` turns to exponents for large and small values.
        self.0.write_plain_string(formatter)
    }
}
