//! What `Short` needs of a machine integer, and the `u64` answers.

use std::ops::{Add, Div, Mul, Sub};

use crate::limbs::powers::{self, high_product};
use crate::limbs::{BASE, text};

pub(crate) trait Word:
    Copy
    + Ord
    + From<u64>
    + Into<u128>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
{
    /// The most digits in an operand. Sums and quotients have room for a guard digit more.
    const DIGITS: i64;
    /// The most digits in a factor or a rounded product, which need no guard digit.
    const PRODUCT_DIGITS: i64;

    /// Needs `0 <= k <= DIGITS + 1`.
    fn ten_to(k: i64) -> Self;
    /// `self / 10^k`. Needs `1 <= k <= DIGITS + 2`.
    fn shed(self, k: i64) -> Self;
    fn count_digits(self) -> i64;
    /// Whether `self * other`, of `most` or `most - 1` digits, has the fewer.
    fn product_is_short(self, other: Self, most: i64) -> bool;
    /// `self * other / 10^k`, rounded half up, for `1 <= k <= DIGITS + 1` and a result of at
    /// most `10^PRODUCT_DIGITS`.
    fn rounded_product(self, other: Self, k: i64) -> Self;
    /// `self * factor / divisor`, for a divisor of `DIGITS` digits and a result that fits.
    fn scaled_quotient(self, factor: Self, divisor: Self) -> Self;
    fn to_limbs(self) -> [u64; 3];
    /// Writes the `len` digits at the end of `out`, with up to `SPILL` zeros before them.
    fn write_digits(self, out: &mut [u8], len: i64);
}

static WIDE_POWERS: [u128; 64] = {
    let mut table = [u128::MAX; 64];
    let mut k = 0;
    while k <= 38 {
        table[k] = 10_u128.pow(k as u32);
        k += 1;
    }
    table
};

/// `10^k`, or more than any value in use when `k` is from 39 to 63.
#[inline]
pub(super) fn wide_ten_to(k: i64) -> u128 {
    WIDE_POWERS[k as usize % WIDE_POWERS.len()]
}

/// For `s = floor(log2 10^k) - 2`, the pair `floor(2^(64+s) / 10^k)` and `s`.
static RECIPROCALS: [(u64, u32); 32] = {
    let mut table = [(0, 0); 32];
    let mut k = 1;
    while k <= powers::HIGHEST {
        let shift = WIDE_POWERS[k].ilog2() - 2;
        table[k] = (((1 << (64 + shift)) / WIDE_POWERS[k]) as u64, shift);
        k += 1;
    }
    table
};

impl Word for u64 {
    const DIGITS: i64 = 18;
    const PRODUCT_DIGITS: i64 = 18;

    #[inline]
    fn ten_to(k: i64) -> Self {
        powers::ten_to(k as usize)
    }

    #[inline(always)]
    fn shed(self, k: i64) -> Self {
        powers::shed(self, k as usize)
    }

    #[inline]
    fn count_digits(self) -> i64 {
        powers::count_digits(self) as i64
    }

    #[inline]
    fn product_is_short(self, other: Self, most: i64) -> bool {
        u128::from(self) * u128::from(other) < wide_ten_to(most - 1)
    }

    #[inline(always)]
    fn rounded_product(self, other: Self, k: i64) -> Self {
        let unit = Self::ten_to(k);
        let (reciprocal, shift) = RECIPROCALS[k as usize % RECIPROCALS.len()];
        let product = u128::from(self) * u128::from(other) + u128::from(unit / 2);
        // Less than 1.7 below the true ratio, so the rest fits and one correction is enough.
        let estimate = high_product((product >> (shift % 64)) as u64, reciprocal);
        let rest = (product as u64).wrapping_sub(estimate.wrapping_mul(unit));
        estimate + u64::from(rest >= unit)
    }

    #[inline(always)]
    fn scaled_quotient(self, factor: Self, divisor: Self) -> Self {
        (u128::from(self) * u128::from(factor) / u128::from(divisor)) as u64
    }

    #[inline]
    fn to_limbs(self) -> [u64; 3] {
        [self % BASE, self / BASE, 0]
    }

    #[inline(always)]
    fn write_digits(self, out: &mut [u8], len: i64) {
        text::write_word(out, self, len as usize);
    }
}
