//! Fractions in lowest terms, which also carry every whole quantity.
//!
//! `num-rational` would reduce them with the binary GCD, whose time is quadratic in a long
//! numerator even over a denominator of one, and would multiply without regard to the limits.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::calculators::common::bounds::{Bounded, Bounds};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Ratio {
    numerator: BigInt,
    /// Positive.
    denominator: BigInt,
}

impl Ratio {
    pub(super) fn whole(integer: impl Into<BigInt>) -> Self {
        Self {
            numerator: integer.into(),
            denominator: BigInt::one(),
        }
    }

    /// The denominator is not zero.
    pub(super) fn new(numerator: BigInt, denominator: BigInt) -> Self {
        if denominator.is_one() {
            return Self::whole(numerator);
        }
        let divisor = gcd(numerator.magnitude(), denominator.magnitude());
        let divisor = BigInt::from_biguint(denominator.sign(), divisor);
        Self {
            numerator: numerator / &divisor,
            denominator: denominator / divisor,
        }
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
        Self {
            numerator: -self.numerator,
            ..self
        }
    }

    pub(super) fn abs(self) -> Self {
        Self {
            numerator: self.numerator.abs(),
            ..self
        }
    }

    pub(super) fn floor(self) -> Self {
        Self::whole(self.numerator.div_floor(&self.denominator))
    }

    pub(super) fn add(&self, other: &Self, bounds: Bounds) -> Bounded<Self> {
        let (left, right) = self.cross_products(other, bounds)?;
        let numerator = left + right;
        bounds.check_number(numerator.magnitude())?;
        let denominator = product(&self.denominator, &other.denominator, bounds)?;
        Ok(Self::new(numerator, denominator))
    }

    pub(super) fn multiply(&self, other: &Self, bounds: Bounds) -> Bounded<Self> {
        Ok(Self::new(
            product(&self.numerator, &other.numerator, bounds)?,
            product(&self.denominator, &other.denominator, bounds)?,
        ))
    }

    /// The divisor is not zero.
    pub(super) fn divide(&self, divisor: &Self, bounds: Bounds) -> Bounded<Self> {
        let (numerator, denominator) = self.cross_products(divisor, bounds)?;
        Ok(Self::new(numerator, denominator))
    }

    pub(super) fn compare(&self, other: &Self, bounds: Bounds) -> Bounded<Ordering> {
        let (left, right) = self.cross_products(other, bounds)?;
        Ok(left.cmp(&right))
    }

    /// The two numerators over a common denominator.
    fn cross_products(&self, other: &Self, bounds: Bounds) -> Bounded<(BigInt, BigInt)> {
        Ok((
            product(&self.numerator, &other.denominator, bounds)?,
            product(&other.numerator, &self.denominator, bounds)?,
        ))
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

fn product(left: &BigInt, right: &BigInt, bounds: Bounds) -> Bounded<BigInt> {
    let magnitude = bounds.multiply(left.magnitude(), right.magnitude())?;
    Ok(BigInt::from_biguint(left.sign() * right.sign(), magnitude))
}

fn gcd(left: &BigUint, right: &BigUint) -> BigUint {
    let (mut divisor, mut remainder) = (right.clone(), left % right);
    while !remainder.is_zero() {
        let next = divisor % &remainder;
        (divisor, remainder) = (remainder, next);
    }
    divisor
}
