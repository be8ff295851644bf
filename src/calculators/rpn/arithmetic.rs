//! Sums, products, quotients and remainders. Only a quotient is ever rounded.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Euclid;

use super::number::Number;
use crate::calculators::Failure;
use crate::calculators::common::bounds::Bounds;

const QUOTIENT_PLACES: i64 = 16;

type Outcome = Result<Number, Failure>;

pub(super) fn add(left: &Number, right: &Number, bounds: Bounds) -> Outcome {
    on_aligned(left, right, bounds, |left, right| left + right)
}

pub(super) fn subtract(left: &Number, right: &Number, bounds: Bounds) -> Outcome {
    on_aligned(left, right, bounds, |left, right| left - right)
}

/// Never negative.
pub(super) fn modulus(dividend: &Number, divisor: &Number, bounds: Bounds) -> Outcome {
    on_aligned(dividend, nonzero(divisor)?, bounds, Euclid::rem_euclid)
}

/// Has the sign of the dividend.
pub(super) fn remainder(dividend: &Number, divisor: &Number, bounds: Bounds) -> Outcome {
    on_aligned(dividend, nonzero(divisor)?, bounds, |left, right| left % right)
}

pub(super) fn multiply(left: &Number, right: &Number, bounds: Bounds) -> Outcome {
    let scale = left.scale() + right.scale();
    let product = bounds.signed_product(&left.coefficient(), &right.coefficient())?;
    Ok(Number::new(product, scale, bounds)?)
}

/// Rounds half away from zero.
pub(super) fn divide(dividend: &Number, divisor: &Number, bounds: Bounds) -> Outcome {
    let scale = dividend.scale().max(nonzero(divisor)?.scale() + QUOTIENT_PLACES);
    let dividend = dividend.coefficient_at(scale, bounds)?;
    let divisor = divisor.coefficient_at(scale - QUOTIENT_PLACES, bounds)?;
    let (mut magnitude, remainder) = dividend.magnitude().div_rem(divisor.magnitude());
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

fn on_aligned(
    left: &Number,
    right: &Number,
    bounds: Bounds,
    combine: fn(&BigInt, &BigInt) -> BigInt,
) -> Outcome {
    let scale = left.scale().max(right.scale());
    let left = left.coefficient_at(scale, bounds)?;
    let right = right.coefficient_at(scale, bounds)?;
    Ok(Number::new(combine(&left, &right), scale, bounds)?)
}
