//! Powers of ten in a `u64`: counting digits, and dividing without a division instruction.

/// Tables have this many rows, so that a masked index needs no bounds check.
const ROWS: usize = 32;
/// The highest power of ten in a `u64`.
pub(crate) const HIGHEST: usize = 19;

/// `10^k`; the rows past `HIGHEST` exceed every value in use.
static POWERS: [u64; ROWS] = {
    let mut table = [u64::MAX; ROWS];
    let mut k = 0;
    while k <= HIGHEST {
        table[k] = 10_u64.pow(k as u32);
        k += 1;
    }
    table
};

/// For `d = 10^k / 2` and `l = ceil(log2 d)`, the pair `ceil(2^(63+l) / d)` and `l`. The
/// rounded-up reciprocal is exact for 63-bit dividends (Granlund and Montgomery).
static RECIPROCALS: [(u64, u32); ROWS] = {
    let mut table = [(0, 0); ROWS];
    let mut k = 1;
    while k <= HIGHEST {
        let half = POWERS[k] / 2;
        let bits = half.ilog2() + 1;
        table[k] = ((1_u128 << (63 + bits)).div_ceil(half as u128) as u64, bits);
        k += 1;
    }
    table
};

/// `10^k`, for `k <= HIGHEST`.
#[inline]
pub(crate) fn ten_to(k: usize) -> u64 {
    POWERS[k % ROWS]
}

/// The high half of a product.
#[inline]
pub(crate) fn high_product(a: u64, b: u64) -> u64 {
    ((u128::from(a) * u128::from(b)) >> 64) as u64
}

/// `value / 10^k`, for `k < 32`.
#[inline]
pub(crate) fn shed(value: u64, k: usize) -> u64 {
    let (reciprocal, shift) = RECIPROCALS[k % ROWS];
    std::hint::select_unpredictable(k == 0, value, high_product(value & !1, reciprocal) >> shift)
}

/// A number of `bits` bits has this many decimal digits, or one more. Needs `bits <= 128`.
#[inline]
pub(crate) fn fewest_digits(bits: u32) -> usize {
    // 1233 / 4096 is just below log10(2).
    (bits as usize * 1233) >> 12
}

/// The number of digits in `value`; zero has none.
#[inline(always)]
pub(crate) fn count_digits(value: u64) -> usize {
    let fewest = fewest_digits((value | 1).ilog2() + 1);
    fewest + usize::from(value >= ten_to(fewest))
}
