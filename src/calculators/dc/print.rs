//! Numbers as text in any radix.

use num_bigint::BigUint;

use super::number::Number;
use crate::calculators::common::bounds::{Bounded, Bounds};
use crate::calculators::common::digits::{log10, power_of_ten};
use crate::calculators::common::printout::{Printout, digit_width};
use crate::calculators::common::product::{power, product};
use crate::calculators::common::quotient::div_rem;

pub(super) fn in_radix(number: &Number, radix: u32, bounds: Bounds<'_>) -> Bounded<String> {
    Printout::of(bounds, |out| {
        out.push(if number.negative { "-" } else { "" })?;
        if number.is_zero() {
            return out.push("0");
        }
        let decimal_places = log10(&number.digits).max(number.scale as f64);
        bounds.check_length(places_for(decimal_places, radix) * digit_width(radix) as u64)?;
        if radix == 10 || number.scale == 0 {
            out.digits(&number.digits, radix, number.scale)?;
            return out.point(radix, number.scale);
        }
        let unit = power_of_ten(number.scale, bounds)?;
        let (whole, fraction) = div_rem(&number.digits, &unit, bounds)?;
        out.digits(&whole, radix, 0)?;
        let (places, finer_unit) = as_fine_as(&unit, number.scale, radix, bounds)?;
        let (fraction, _) = div_rem(&product(&fraction, &finer_unit, bounds)?, &unit, bounds)?;
        out.digits(&fraction, radix, places)?;
        out.point(radix, places)
    })
}

/// About as many places as `decimal_places` need, and never more.
fn places_for(decimal_places: f64, radix: u32) -> u64 {
    (decimal_places / f64::from(radix).log10()) as u64
}

/// The least exponent and power of the radix that reach `unit`, which is ten to the `scale`.
fn as_fine_as(
    unit: &BigUint,
    scale: u64,
    radix: u32,
    bounds: Bounds<'_>,
) -> Bounded<(u64, BigUint)> {
    let mut places = places_for(scale as f64, radix);
    let mut reached = power(&radix.into(), places, bounds)?;
    while reached < *unit {
        reached = product(&reached, &radix.into(), bounds)?;
        places += 1;
    }
    Ok((places, reached))
}
