//! Fractions in lowest terms, which also carry every whole quantity.
//!
//! `num-rational` takes quadratic time to reduce a long numerator even over a short denominator,
//! and would multiply without regard to the limits.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::calculators::common::bounds::{Bounded, Bounds};
use crate::calculators::common::digits::divide_out;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Ratio {
    numerator: BigInt,
    /// Positive.
    denominator: BigInt,
}

impl Ratio {
    pub(super) fn whole(integer: impl Into<BigInt>) -> Self {
        Self { numerator: integer.into(), denominator: BigInt::one() }
    }

    /// `numerator / 10^places`, whose terms can share no prime but two and five.
    pub(super) fn decimal(mut numerator: BigInt, places: u64, bounds: Bounds) -> Bounded<Self> {
        if places == 0 {
            return Ok(Self::whole(numerator));
        }
        bounds.check_length(places)?;
        let twos = places - divide_out(&mut numerator, 2, places);
        let fives = places - divide_out(&mut numerator, 5, places);
        let denominator = bounds.power(&5_u8.into(), fives)? << twos;
        bounds.check_number(&denominator)?;
        Ok(Self { numerator, denominator: denominator.into() })
    }

    /// The value itself, for a quantity of any type but rational.
    pub(super) fn numerator(&self) -> &BigInt {
        &self.numerator
    }

    pub(super) fn is_whole(&self) -> bool {
        self.denominator.is_one()
    }

    pub(super) fn sign(&self) -> Sign {
        self.numerator.sign()
    }

    pub(super) fn negated(self) -> Self {
        Self { numerator: -self.numerator, ..self }
    }

    pub(super) fn abs(self) -> Self {
        Self { numerator: self.numerator.abs(), ..self }
    }

    pub(super) fn floor(self) -> Self {
        Self::whole(self.numerator.div_floor(&self.denominator))
    }

    /// Only a factor that the denominators share can be left to cancel.
    pub(super) fn add(&self, other: &Self, bounds: Bounds) -> Bounded<Self> {
        let shared = gcd(&self.denominator, &other.denominator);
        let own_part = &self.denominator / &shared;
        let sum = bounds.signed_product(&self.numerator, &(&other.denominator / &shared))?
            + bounds.signed_product(&other.numerator, &own_part)?;
        bounds.check_number(sum.magnitude())?;
        let common = gcd(&sum, &shared);
        Ok(Self {
            denominator: bounds.signed_product(&own_part, &(&other.denominator / &common))?,
            numerator: sum / common,
        })
    }

    /// Each numerator can cancel only against the other's denominator.
    pub(super) fn multiply(&self, other: &Self, bounds: Bounds) -> Bounded<Self> {
        let cancel = |numerator: &BigInt, denominator: &BigInt| {
            let common = gcd(numerator, denominator);
            (numerator / &common, denominator / common)
        };
        let first = cancel(&self.numerator, &other.denominator);
        let second = cancel(&other.numerator, &self.denominator);
        Ok(Self {
            numerator: bounds.signed_product(&first.0, &second.0)?,
            denominator: bounds.signed_product(&first.1, &second.1)?,
        })
    }

    /// `None` for zero.
    pub(super) fn reciprocal(self) -> Option<Self> {
        (!self.numerator.is_zero()).then(|| Self {
            numerator: self.denominator * self.numerator.signum(),
            denominator: self.numerator.abs(),
        })
    }

    pub(super) fn compare(&self, other: &Self, bounds: Bounds) -> Bounded<Ordering> {
        let left = bounds.signed_product(&self.numerator, &other.denominator)?;
        Ok(left.cmp(&bounds.signed_product(&other.numerator, &self.denominator)?))
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", self.numerator)?;
        if !self.is_whole() {
            write!(formatter, "/{}", self.denominator)?;
        }
        Ok(())
    }
}

/// One division first cuts the longer number to the length of the shorter, so that the binary
/// algorithm, which is quadratic, is cheap whenever either is short.
fn gcd(left: &BigInt, right: &BigInt) -> BigInt {
    let (shorter, longer) = if left.bits() < right.bits() { (left, right) } else { (right, left) };
    if shorter.is_zero() {
        return longer.abs();
    }
    shorter.gcd(&(longer % shorter))
}
