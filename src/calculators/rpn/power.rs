//! Powers: exact for a whole exponent, and by way of `f64` for a fractional one.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::number::Number;
use super::{arithmetic, literal};
use crate::calculators::common::bounds::{Bounded, Bounds};
use crate::calculators::common::printout::Printout;
use crate::calculators::failure::{Failure, excerpt};

pub(super) fn power(
    base: &Number,
    exponent: &Number,
    bounds: Bounds<'_>,
) -> Result<Number, Failure> {
    if exponent.is_negative() {
        arithmetic::nonzero(base)?;
    }
    if exponent.scale() > 0 {
        return fractional_power(base, exponent, bounds);
    }
    let power = whole_power(base, repetitions(exponent), bounds)?;
    if exponent.is_negative() {
        return arithmetic::divide(&Number::one(), &power, bounds);
    }
    Ok(power)
}

/// The magnitude of a whole exponent or, if that is huge, a huge number of the same parity.
///
/// Only 0, 1 and −1 survive such an exponent, and parity is all that they notice of it.
fn repetitions(exponent: &Number) -> u64 {
    let coefficient = exponent.coefficient();
    let exact = || {
        let zeros = 10_u64.checked_pow(exponent.scale().unsigned_abs().try_into().ok()?)?;
        coefficient.magnitude().to_u64()?.checked_mul(zeros)
    };
    let is_even = exponent.scale() < 0 || coefficient.is_even();
    exact().unwrap_or(u64::MAX - u64::from(is_even))
}

fn whole_power(base: &Number, exponent: u64, bounds: Bounds<'_>) -> Bounded<Number> {
    let scale = i64::try_from(i128::from(base.scale()) * i128::from(exponent))
        .map_err(|_| bounds.too_long())?;
    bounds.check_length(scale.unsigned_abs())?;
    let magnitude = bounds.power(base.coefficient().magnitude(), exponent)?;
    let sign = if base.is_negative() && exponent.is_odd() { Sign::Minus } else { Sign::Plus };
    Number::new(BigInt::from_biguint(sign, magnitude), scale, bounds)
}

fn fractional_power(
    base: &Number,
    exponent: &Number,
    bounds: Bounds<'_>,
) -> Result<Number, Failure> {
    let refuse = |code, cause| {
        let shown = |number: &Number| Printout::of(bounds, |out| number.write(out));
        let (base, exponent) = (excerpt(&shown(base)?), excerpt(&shown(exponent)?));
        Err(Failure::new(code, format!("{cause}: {base} {exponent} pow")))
    };
    if base.is_negative() {
        return refuse("not_a_number", "not a number");
    }
    if base.is_zero() {
        return Ok(base.clone());
    }
    let power = to_float(base, bounds)?
        .zip(to_float(exponent, bounds)?)
        .map(|(base, exponent)| base.powf(exponent));
    match power.filter(|power| power.is_normal()) {
        Some(power) => literal::parse(&format!("{power:e}"), bounds),
        None => refuse("out_of_range", "out of range for a fractional power"),
    }
}

/// The nearest `f64`, unless that has lost precision to overflow or underflow.
fn to_float(number: &Number, bounds: Bounds<'_>) -> Bounded<Option<f64>> {
    let text = Printout::of(bounds, |out| {
        out.integer(&number.coefficient())?;
        out.display(format_args!("e{}", -number.scale()))
    })?;
    Ok(text.parse().ok().filter(|float: &f64| float.is_normal()))
}
