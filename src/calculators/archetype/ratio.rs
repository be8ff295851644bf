//! Fractions in lowest terms, which also carry every whole quantity.
//!
//! `num-rational` takes quadratic time to reduce a long numerator even over a short denominator,
//! and would multiply without regard to the limits.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_traits::{One, Zero};

use crate::calculators::common::bounds::{Bounded, Bounds};
use crate::calculators::common::digits::divide_out;
use crate::calculators::common::peak::Workload;
use crate::calculators::common::printout::Printout;
use crate::calculators::common::quotient::{euclidean, gcd, truncating};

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
    pub(super) fn decimal(mut numerator: BigInt, places: u64, bounds: Bounds<'_>) -> Bounded<Self> {
        if places == 0 {
            return Ok(Self::whole(numerator));
        }
        bounds.check_length(places)?;
        let twos = places - divide_out(&mut numerator, 2, places, bounds)?;
        let fives = places - divide_out(&mut numerator, 5, places, bounds)?;
        let odd = bounds.power(&5_u8.into(), fives)?;
        bounds.prepare(Workload::Pass, odd.bits() + twos)?;
        let denominator = odd << twos;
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
        Self { numerator: self.numerator.into_parts().1.into(), ..self }
    }

    pub(super) fn floor(self, bounds: Bounds<'_>) -> Bounded<Self> {
        Ok(Self::whole(euclidean(&self.numerator, &self.denominator, bounds)?.0))
    }

    /// Only a factor that the denominators share can be left to cancel.
    pub(super) fn add(&self, other: &Self, bounds: Bounds<'_>) -> Bounded<Self> {
        let shared = gcd(&self.denominator, &other.denominator, bounds)?;
        let own_part = divided(&self.denominator, &shared, bounds)?;
        let other_part = divided(&other.denominator, &shared, bounds)?;
        let left = bounds.signed_product(&self.numerator, &other_part)?;
        let right = bounds.signed_product(&other.numerator, &own_part)?;
        bounds.prepare(Workload::Pass, left.bits().max(right.bits()))?;
        let sum = left + right;
        bounds.check_number(sum.magnitude())?;
        let common = gcd(&sum, &shared, bounds)?;
        let uncancelled = divided(&other.denominator, &common, bounds)?;
        Ok(Self {
            denominator: bounds.signed_product(&own_part, &uncancelled)?,
            numerator: divided(&sum, &common, bounds)?,
        })
    }

    /// Each numerator can cancel only against the other's denominator.
    pub(super) fn multiply(&self, other: &Self, bounds: Bounds<'_>) -> Bounded<Self> {
        let cancel = |numerator, denominator| -> Bounded<_> {
            let common = gcd(numerator, denominator, bounds)?;
            Ok((divided(numerator, &common, bounds)?, divided(denominator, &common, bounds)?))
        };
        let first = cancel(&self.numerator, &other.denominator)?;
        let second = cancel(&other.numerator, &self.denominator)?;
        Ok(Self {
            numerator: bounds.signed_product(&first.0, &second.0)?,
            denominator: bounds.signed_product(&first.1, &second.1)?,
        })
    }

    /// `None` for zero.
    pub(super) fn reciprocal(self) -> Option<Self> {
        let (sign, magnitude) = self.numerator.into_parts();
        (!magnitude.is_zero()).then(|| Self {
            numerator: BigInt::from_biguint(sign, self.denominator.into_parts().1),
            denominator: magnitude.into(),
        })
    }

    pub(super) fn compare(&self, other: &Self, bounds: Bounds<'_>) -> Bounded<Ordering> {
        let left = bounds.signed_product(&self.numerator, &other.denominator)?;
        Ok(left.cmp(&bounds.signed_product(&other.numerator, &self.denominator)?))
    }

    pub(super) fn write(&self, out: &mut Printout<'_>) -> Bounded<()> {
        out.integer(&self.numerator)?;
        if !self.is_whole() {
            out.push("/")?;
            out.integer(&self.denominator)?;
        }
        Ok(())
    }
}

fn divided(multiple: &BigInt, factor: &BigInt, bounds: Bounds<'_>) -> Bounded<BigInt> {
    Ok(truncating(multiple, factor, bounds)?.0)
}
