//! Binary integers as digits.

use std::f64::consts::LOG10_2;

use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

use super::bounds::{Bounded, Bounds};
use super::peak::Workload;
use super::product::{power, product};
use super::quotient::truncating;

/// Above the error of [`log10`] for a number of a billion digits.
pub(crate) const LOG10_ERROR: f64 = 1e-5;

/// This many digits, each at most 15, fit a `u64` in any radix up to 16.
pub(crate) const WORD_DIGITS: usize = 16;

pub(crate) fn power_of_ten(exponent: u64, bounds: Bounds<'_>) -> Bounded<BigUint> {
    power(&10_u8.into(), exponent, bounds)
}

/// The common logarithm, to the precision of an `f64`; minus infinity for zero.
pub(crate) fn log10(number: &BigUint) -> f64 {
    if let Some(word) = number.to_u64() {
        return (word as f64).log10();
    }
    let dropped_bits = number.bits() - u64::from(u64::BITS);
    log10(&(number >> dropped_bits)) + dropped_bits as f64 * LOG10_2
}

/// The number of decimal digits; zero has one.
pub(crate) fn digit_count(number: &BigUint, bounds: Bounds<'_>) -> Bounded<u64> {
    let logarithm = log10(number).max(0.5);
    let nearest = logarithm.round();
    if (logarithm - nearest).abs() > LOG10_ERROR {
        return Ok(logarithm as u64 + 1);
    }
    Ok(nearest as u64 + u64::from(*number >= power_of_ten(nearest as u64, bounds)?))
}

/// Divides by `factor` as often as it goes evenly, up to `most` times, and says how often.
///
/// The runs double, so that many factors cost few divisions.
pub(crate) fn divide_out(
    number: &mut BigInt,
    factor: u8,
    most: u64,
    bounds: Bounds<'_>,
) -> Bounded<u64> {
    let (mut count, mut run) = (0, 1);
    while count < most && run > 0 {
        run = run.min(most - count);
        let divisor = power(&factor.into(), run, bounds)?.into();
        let (quotient, remainder) = truncating(number, &divisor, bounds)?;
        if remainder.is_zero() {
            (*number, count, run) = (quotient, count + run, run * 2);
        } else {
            run /= 2;
        }
    }
    Ok(count)
}

/// The value of ASCII hexadecimal digits in a radix up to 16. No digits make zero.
///
/// Halving keeps the time below quadratic, which `num-bigint`'s own parser does not.
pub(crate) fn from_digits(digits: &[u8], radix: u32, bounds: Bounds<'_>) -> Bounded<BigUint> {
    if digits.len() <= WORD_DIGITS {
        return Ok(read_word(digits, radix).into());
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    let unit = power(&radix.into(), low.len() as u64, bounds)?;
    let high = product(&from_digits(high, radix, bounds)?, &unit, bounds)?;
    let low = from_digits(low, radix, bounds)?;
    bounds.prepare(Workload::Pass, high.bits().max(low.bits()))?;
    Ok(high + low)
}

/// The value of up to `WORD_DIGITS` ASCII hexadecimal digits.
#[inline]
pub(crate) fn read_word(digits: &[u8], radix: u32) -> u64 {
    digits.iter().fold(0, |word, &digit| word * u64::from(radix) + u64::from(digit_value(digit)))
}

/// The value of an ASCII hexadecimal digit of either case.
pub(crate) fn digit_value(digit: u8) -> u8 {
    match digit {
        b'0'..=b'9' => digit - b'0',
        _ => digit.to_ascii_lowercase() - b'a' + 10,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_counted_on_both_sides_of_a_power_of_ten() {
        let digit_count = |number: &BigUint| digit_count(number, Bounds::default()).unwrap();
        assert_eq!(digit_count(&BigUint::ZERO), 1);
        for exponent in (1..400).chain([5_000]) {
            let power = power_of_ten(exponent, Bounds::default()).unwrap();
            assert_eq!(digit_count(&(&power - 1_u8)), exponent);
            assert_eq!(digit_count(&power), exponent + 1);
            assert_eq!(digit_count(&(power * 5_u8)), exponent + 1);
        }
    }

    #[test]
    fn halving_reads_what_the_plain_parser_reads() {
        for (pattern, radix) in [("10", 2), ("9081726354", 10), ("Ff", 16)] {
            for repeats in 1..70 {
                let text = pattern.repeat(repeats).into_bytes();
                let expected = BigUint::parse_bytes(&text, radix);
                assert_eq!(from_digits(&text, radix, Bounds::default()).ok(), expected);
            }
        }
    }
}
