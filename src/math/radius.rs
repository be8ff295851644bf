//! Upper bounds on errors, held in floats.

use crate::limbs::BASE;

/// Covers the rounding of a few float operations, and the second-order terms that `CLEAR` allows.
pub(super) const SLACK: f64 = 1.0 + 1.0 / (1 << 16) as f64;
/// A ball is clear of zero if its radius is below this part of its midpoint.
pub(super) const CLEAR: f64 = 1.0 / (1 << 20) as f64;

const REACH: usize = 8;
static POWERS_OF_BASE: [f64; 2 * REACH + 1] = {
    let mut table = [1.0; 2 * REACH + 1];
    let mut k = 1;
    while k <= REACH {
        table[REACH + k] = table[REACH + k - 1] * BASE as f64;
        table[REACH - k] = 1.0 / table[REACH + k];
        k += 1;
    }
    table
};

/// `value * BASE^limbs`, or more. Only zero gives zero.
#[inline]
pub(super) fn scaled(value: f64, limbs: i64) -> f64 {
    match POWERS_OF_BASE.get((limbs + REACH as i64).max(0) as usize) {
        Some(power) => value * power,
        None if value == 0.0 => 0.0,
        None => f64::INFINITY,
    }
}

/// An integer in units of its top limb, as nearly as a float can tell.
#[inline]
pub(super) fn leading(limbs: &[u64]) -> f64 {
    // A limb fits an `i64`, which converts in one instruction.
    match *limbs {
        [] => 0.0,
        [top] => top as i64 as f64,
        [.., next, top] => top as i64 as f64 + scaled(next as i64 as f64, -1),
    }
}

/// A power of ten that is above `value`, which is from 0 to below 10^38.
#[inline]
pub(super) fn top_of(value: f64) -> i64 {
    use crate::limbs::powers::count_digits;
    if value < BASE as f64 {
        count_digits(value as i64 as u64) as i64
    } else {
        crate::limbs::LIMB_DIGITS as i64 + top_of(scaled(value, -1) * SLACK)
    }
}
