//! Sums, products, quotients and remainders. Only a quotient is ever rounded.

use num_bigint::BigInt;
use num_integer::Integer;

use super::number::Number;
use crate::calculators::common::bounds::{Bounded, Bounds};
use crate::calculators::common::peak::Workload;
use crate::calculators::common::quotient::{div_rem, euclidean, truncating};
use crate::calculators::failure::Failure;

const QUOTIENT_PLACES: i64 = 16;

type Computed = Result<Number, Failure>;

pub(super) fn add(left: &Number, right: &Number, bounds: Bounds<'_>) -> Computed {
    on_aligned(left, right, bounds, |left, right| sum(left, right, bounds))
}

pub(super) fn subtract(left: &Number, right: &Number, bounds: Bounds<'_>) -> Computed {
    on_aligned(left, right, bounds, |left, right| sum(left, -right, bounds))
}

/// Never negative.
pub(super) fn modulus(dividend: &Number, divisor: &Number, bounds: Bounds<'_>) -> Computed {
    on_aligned(dividend, nonzero(divisor)?, bounds, |left, right| {
        Ok(euclidean(&left, &right, bounds)?.1)
    })
}

/// Has the sign of the dividend.
pub(super) fn remainder(dividend: &Number, divisor: &Number, bounds: Bounds<'_>) -> Computed {
    on_aligned(dividend, nonzero(divisor)?, bounds, |left, right| {
        Ok(truncating(&left, &right, bounds)?.1)
    })
}

pub(super) fn multiply(left: &Number, right: &Number, bounds: Bounds<'_>) -> Computed {
    let scale = left.scale() + right.scale();
    let product = bounds.signed_product(&left.coefficient(), &right.coefficient())?;
    Ok(Number::new(product, scale, bounds)?)
}

/// Rounds half away from zero.
pub(super) fn divide(dividend: &Number, divisor: &Number, bounds: Bounds<'_>) -> Computed {
    let scale = dividend.scale().max(nonzero(divisor)?.scale() + QUOTIENT_PLACES);
    let dividend = dividend.coefficient_at(scale, bounds)?;
    let divisor = divisor.coefficient_at(scale - QUOTIENT_PLACES, bounds)?;
    let (mut magnitude, remainder) = div_rem(dividend.magnitude(), divisor.magnitude(), bounds)?;
    bounds.prepare(Workload::Pass, magnitude.bits() + remainder.bits())?;
    if remainder * 2_u8 >= *divisor.magnitude() {
        magnitude.inc();
    }
    let quotient = BigInt::from_biguint(dividend.sign() * divisor.sign(), magnitude);
    Ok(Number::new(quotient, QUOTIENT_PLACES, bounds)?)
}

pub(super) fn nonzero(divisor: &Number) -> Result<&Number, Failure> {
    if divisor.is_zero() {
        return Err(Failure::new("division_by_zero", "division by zero"));
    }
    Ok(divisor)
}

fn sum(left: BigInt, right: BigInt, bounds: Bounds<'_>) -> Bounded<BigInt> {
    bounds.prepare(Workload::Pass, left.bits().max(right.bits()))?;
    Ok(left + right)
}

fn on_aligned(
    left: &Number,
    right: &Number,
    bounds: Bounds<'_>,
    combine: impl FnOnce(BigInt, BigInt) -> Bounded<BigInt>,
) -> Computed {
    let scale = left.scale().max(right.scale());
    let left = left.coefficient_at(scale, bounds)?;
    let right = right.coefficient_at(scale, bounds)?;
    Ok(Number::new(combine(left, right)?, scale, bounds)?)
}
