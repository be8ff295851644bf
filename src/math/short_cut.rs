//! SQRT and EXP in machine integers, for a few dozen digits.
//!
//! Each gives `digits + 1` digits that round as the true value does.

use crate::magnitude::{Magnitude, Short, Word};

/// The digits of a root whose square fits a `u128`.
const FIRST_ROOT_DIGITS: i64 = 19;
/// With this many, EXP is in doubt about once in a hundred calls.
const MOST_EXP_DIGITS: i64 = 23;
/// Ten to this power leaves room for `STEP` bits in a `u128`.
const MOST_PLACES: i64 = 28;
const STEP: u32 = 32;

/// Bits after the point. Errors below are in units of the last.
const POINT: u32 = 96;
/// Within half a unit.
pub(super) const LN_10: u128 = 0x2_4d76_3776_aaa2_b05b_a95b_58ae;
const HALVINGS: u32 = 8;
/// 1/k!, each within a unit. For z below ln(10) / 2^8, the later terms come to less than one.
const COEFFICIENTS: [u128; 11] = {
    let mut table = [1 << POINT; 11];
    let mut k = 1;
    while k < table.len() {
        table[k] = table[k - 1] / k as u128;
        k += 1;
    }
    table
};
/// With |x| < 1000, z is within 2, and the series within 6. Each square doubles the relative error
/// and adds 1, which makes less than 7 * 2^8, of a value below 10.
const EXP_ERROR: u128 = 1 << 15;

/// The root, cut. Needs an `x` that is not zero, and has at most `digits` digits.
pub(crate) fn sqrt(x: Short<u128>, digits: i64) -> Option<Short<u128>> {
    let first = FIRST_ROOT_DIGITS.min(digits + 1);
    let more = Some(digits + 1 - first).filter(|&more| more < first)?;
    let least_shift = 2 * first - 1 - x.len;
    let shift = least_shift + ((x.exponent - least_shift) & 1);
    let radicand = x.coefficient * u128::ten_to(shift);
    let mut root = radicand.isqrt();
    if more > 0 {
        // Newton's step, which is too large by at most 1 while it is shorter than its start.
        let unit = u128::ten_to(more);
        let rest = (radicand - root * root) * unit;
        let (step, left) = (rest / (2 * root), rest % (2 * root));
        root = root * unit + step - u128::from(left * unit < step * step);
    }
    Some(Short { coefficient: root, exponent: (x.exponent - shift) / 2 - more, len: digits + 1 })
}

/// `exp(±x)` as `10^n * exp(z)^256`, unless x is far from 1 in size, or the rounding in doubt.
pub(crate) fn exp(negative: bool, x: Short<u128>, digits: i64) -> Option<Short<u128>> {
    if digits > MOST_EXP_DIGITS || x.top() > 3 || x.exponent < -MOST_PLACES {
        return None;
    }
    let size = to_fixed(x);
    let (tens, rest) = ((size / LN_10) as i64, size % LN_10);
    let (tens, rest) = if negative { (-tens - 1, LN_10 - rest) } else { (tens, rest) };
    let z = rest >> HALVINGS;
    let sum = COEFFICIENTS.into_iter().rev().reduce(|sum, next| product(sum, z) + next)?;
    let value = (0..HALVINGS).fold(sum, |value, _| product(value, value));

    let one = u128::ten_to(digits);
    let [low, high] = [value - EXP_ERROR, value + EXP_ERROR].map(|end| product(end, one));
    let is_certain = low >= one && high < 10 * one && (low + 5) / 10 == (high + 5) / 10;
    is_certain.then(|| Short { coefficient: low, exponent: tens - digits, len: digits + 1 })
}

/// Within a unit. Needs a value below 2^32, with at most `MOST_PLACES`.
fn to_fixed(x: Short<u128>) -> u128 {
    let divisor = u128::ten_to((-x.exponent).max(0));
    let dividend = x.coefficient * u128::ten_to(x.exponent.max(0));
    let (mut fixed, mut rest) = (dividend / divisor, dividend % divisor);
    for _ in 0..POINT / STEP {
        (fixed, rest) = ((fixed << STEP) + (rest << STEP) / divisor, (rest << STEP) % divisor);
    }
    fixed
}

/// Within a unit.
fn product(a: u128, b: u128) -> u128 {
    let (low, high) = a.carrying_mul(b, 0);
    high << (u128::BITS - POINT) | low >> POINT
}
