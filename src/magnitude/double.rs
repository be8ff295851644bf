//! `Word` for `u128`, on 256-bit intermediate values.

use super::word::{Word, wide_ten_to};
use crate::limbs::powers::fewest_digits;
use crate::limbs::{BASE, LIMB_DIGITS, text};

const LOW: u128 = u64::MAX as u128;

/// 256 bits: the high half, then the low half.
type Quad = (u128, u128);

#[inline]
const fn full_product(a: u128, b: u128) -> Quad {
    let low = (a & LOW) * (b & LOW);
    let left = (a >> 64) * (b & LOW) + (low >> 64);
    let right = (a & LOW) * (b >> 64) + (left & LOW);
    ((a >> 64) * (b >> 64) + (left >> 64) + (right >> 64), right << 64 | low & LOW)
}

/// `10^k` for `k <= 76`.
static QUAD_POWERS: [Quad; 77] = {
    let mut table = [(0, 0); 77];
    let mut k = 0;
    while k < 77 {
        table[k as usize] = full_product(10_u128.pow(k / 2), 10_u128.pow(k - k / 2));
        k += 1;
    }
    table
};

/// For `s = floor(log2 10^k)`, the pair `floor(2^(128+s) / 10^k)` and `s`. One more than that
/// reciprocal is exact for 127-bit dividends (Granlund and Montgomery).
static RECIPROCALS: [(u128, u32); 64] = {
    let mut table = [(0, 0); 64];
    let mut k = 1;
    while k <= 38 {
        let divisor = 10_u128.pow(k);
        let (mut quotient, mut rest) = (0, 1 << divisor.ilog2());
        let mut bit = 0;
        while bit < 128 {
            quotient = 2 * quotient + 2 * rest / divisor;
            rest = 2 * rest % divisor;
            bit += 1;
        }
        table[k as usize] = (quotient, divisor.ilog2());
        k += 1;
    }
    table
};

/// One step of long division in base 2^64: `(rest, next) / divisor` and what is left.
/// Needs the divisor's top bit set, and `rest < divisor`.
#[inline]
fn divide_step(rest: u128, next: u64, divisor: u128) -> (u64, u128) {
    let (high, low) = (divisor >> 64, divisor & LOW);
    let mut digit = (rest / high).min(LOW);
    let mut left = rest - digit * high;
    // At most twice (Knuth, algorithm D), and exact since the divisor has no third word.
    while left <= LOW && digit * low > (left << 64 | u128::from(next)) {
        digit -= 1;
        left += high;
    }
    (digit as u64, (left << 64 | u128::from(next)).wrapping_sub(digit * low))
}

impl Word for u128 {
    const DIGITS: i64 = 37;
    const PRODUCT_DIGITS: i64 = 38;

    #[inline]
    fn ten_to(k: i64) -> Self {
        wide_ten_to(k)
    }

    #[inline(always)]
    fn shed(self, k: i64) -> Self {
        let (reciprocal, shift) = RECIPROCALS[k as usize % RECIPROCALS.len()];
        let high = full_product(self, reciprocal + 1).0;
        // A shift within one word is much the cheaper, and nearly all are.
        if shift < 64 {
            high >> (shift % 64)
        } else {
            u128::from((high >> 64) as u64 >> (shift % 64))
        }
    }

    #[inline]
    fn count_digits(self) -> i64 {
        let fewest = fewest_digits((self | 1).ilog2() + 1) as i64;
        fewest + i64::from(self >= wide_ten_to(fewest))
    }

    #[inline]
    fn product_is_short(self, other: Self, most: i64) -> bool {
        let ((high, low), (bound_high, bound_low)) =
            (full_product(self, other), QUAD_POWERS[most as usize - 1]);
        high < bound_high + u128::from(low < bound_low)
    }

    #[inline(always)]
    fn rounded_product(self, other: Self, k: i64) -> Self {
        let unit = wide_ten_to(k);
        let (reciprocal, shift) = RECIPROCALS[k as usize % RECIPROCALS.len()];
        let (high, low) = full_product(self, other);
        let (low, carry) = low.overflowing_add(unit / 2);
        let leading =
            (high + u128::from(carry)).wrapping_shl(128 - shift) | low.wrapping_shr(shift);
        // Less than 2.7 below the true ratio, so the rest fits and two corrections are enough.
        let estimate = full_product(leading, reciprocal).0;
        let rest = low.wrapping_sub(estimate.wrapping_mul(unit));
        estimate + u128::from(rest >= unit) + u128::from(rest >= 2 * unit)
    }

    #[inline(always)]
    fn scaled_quotient(self, factor: Self, divisor: Self) -> Self {
        // The dividend has no more bits than 10^37, which is at most four more than the divisor.
        let shift = ((divisor >> 64) as u64).leading_zeros() % 64;
        let (high, low) = full_product(self << (shift - 4), factor);
        let (high, low) = (high << 4 | low >> 124, low << 4);
        let (upper, rest) = divide_step(high, (low >> 64) as u64, divisor << shift);
        let (lower, _) = divide_step(rest, low as u64, divisor << shift);
        u128::from(upper) << 64 | u128::from(lower)
    }

    #[inline]
    fn to_limbs(self) -> [u64; 3] {
        let (upper, top) =
            (self.shed(LIMB_DIGITS as i64) as u64, self.shed(2 * LIMB_DIGITS as i64) as u64);
        [
            (self as u64).wrapping_sub(upper.wrapping_mul(BASE)),
            upper.wrapping_sub(top.wrapping_mul(BASE)),
            top,
        ]
    }

    #[inline(always)]
    fn write_digits(self, out: &mut [u8], len: i64) {
        text::write_limbs(out, &self.to_limbs()[..(len as usize).div_ceil(LIMB_DIGITS)]);
    }
}
