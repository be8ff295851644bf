//! Numbers as text in any radix.

use std::iter;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;

use super::number::Number;
use crate::calculators::common::bounds::{Bounded, Bounds};
use crate::calculators::common::digits::{log10, power_of_ten};
use crate::calculators::common::product::power;

/// Up to this radix a digit is one character; above it, a blank and a decimal number.
const LARGEST_LETTERED_RADIX: u32 = 16;

pub(super) fn in_radix(number: &Number, radix: u32, bounds: Bounds) -> Bounded<String> {
    let mut text = String::from(if number.negative { "-" } else { "" });
    if number.is_zero() {
        text.push('0');
        return Ok(text);
    }
    let radix = Radix(radix);
    let decimal_places = log10(&number.digits).max(number.scale as f64);
    bounds.check_length(radix.places_for(decimal_places) * radix.digit_width() as u64)?;

    if radix.0 == 10 {
        radix.write(&number.digits, number.scale, &mut text);
        if number.scale > 0 {
            text.insert(text.len() - number.scale as usize, '.');
        }
        return Ok(text);
    }
    let unit = power_of_ten(number.scale);
    let (whole, fraction) = number.digits.div_rem(&unit);
    radix.write(&whole, 0, &mut text);
    if number.scale > 0 {
        let (places, fraction) = radix.convert_fraction(fraction, number.scale, &unit);
        let point = text.len();
        radix.write(&fraction, places, &mut text);
        // The point takes the place of the blank before the first digit, if there is one.
        let blanks = usize::from(radix.0 > LARGEST_LETTERED_RADIX);
        text.replace_range(point..point + blanks, ".");
    }
    Ok(text)
}

#[derive(Clone, Copy)]
struct Radix(u32);

impl Radix {
    fn power(self, exponent: u64) -> BigUint {
        power(&self.0.into(), exponent)
    }

    /// About as many places as `decimal_places` need, and never more.
    fn places_for(self, decimal_places: f64) -> u64 {
        (decimal_places / f64::from(self.0).log10()) as u64
    }

    fn digit_width(self) -> usize {
        match self.0 {
            ..=LARGEST_LETTERED_RADIX => 1,
            radix => (radix - 1).ilog10() as usize + 2,
        }
    }

    /// Cuts `fraction / unit` to the fewest places that are as fine as its `scale` decimal ones.
    fn convert_fraction(self, fraction: BigUint, scale: u64, unit: &BigUint) -> (u64, BigUint) {
        let mut places = self.places_for(scale as f64);
        let mut power = self.power(places);
        while power < *unit {
            power *= self.0;
            places += 1;
        }
        (places, fraction * power / unit)
    }

    /// Writes an integer in at least `places` digits. Zero itself needs none.
    fn write(self, integer: &BigUint, places: u64, text: &mut String) {
        if self.0 > LARGEST_LETTERED_RADIX {
            return self.write_groups(integer, places, text);
        }
        let mut digits = integer.to_str_radix(self.0);
        digits.make_ascii_uppercase();
        let digits = digits.trim_start_matches('0');
        let zeros = (places as usize).saturating_sub(digits.len());
        text.extend(iter::repeat_n('0', zeros));
        text.push_str(digits);
    }

    /// Halves the digits, since `num-bigint` converts to no radix above 256.
    fn write_groups(self, integer: &BigUint, places: u64, text: &mut String) {
        if *integer < BigUint::from(self.0) && places <= 1 {
            if places == 1 || !integer.is_zero() {
                let width = self.digit_width() - 1;
                text.push_str(&format!(" {integer:0width$}"));
            }
            return;
        }
        let low_places = (self.places_for(log10(integer)).max(places) / 2).max(1);
        let (high, low) = integer.div_rem(&self.power(low_places));
        self.write_groups(&high, places.saturating_sub(low_places), text);
        self.write_groups(&low, low_places, text);
    }
}
