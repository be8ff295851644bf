//! Eight integers at once: what the transform asks of a processor, and the portable answer.

use std::array::from_fn;

pub(super) const LANES: usize = 8;
/// A vector as it lies in memory.
pub(super) type Row = [f64; LANES];

/// Adding this to a value below 2^51 in size rounds it to an integer, found in the sum's low bits.
pub(super) const ROUNDER: f64 = (3_u64 << 51) as f64;

/// Vector operations. A value of the type proves that the processor has them.
pub(in crate::limbs) trait Lanes: Copy {
    type Vector: Copy;

    /// Runs `work`, which must be inlined, compiled for these instructions.
    fn run<T>(self, work: impl FnOnce() -> T) -> T;
    fn load(self, row: &Row) -> Self::Vector;
    fn store(self, vector: Self::Vector) -> Row;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn subtract(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Exactly `a * b - q * prime`, for the integer `q` nearest to `a * b * inverse`.
    fn multiply_modulo(
        self,
        a: Self::Vector,
        b: Self::Vector,
        prime: f64,
        inverse: f64,
    ) -> Self::Vector;
    /// Exactly `a - q * prime`, for the integer `q` nearest to `a * inverse`.
    fn reduce(self, a: Self::Vector, prime: f64, inverse: f64) -> Self::Vector;
    fn transpose(self, square: [Self::Vector; LANES]) -> [Self::Vector; LANES];

    #[inline(always)]
    fn splat(self, value: f64) -> Self::Vector {
        self.load(&[value; LANES])
    }
}

/// The integer nearest to `value`, which is below 2^51 in size.
#[inline(always)]
pub(super) fn nearest(value: f64) -> i64 {
    (value + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64
}

/// Plain Rust for any processor. It needs no fused multiply-add: a remainder is small, so the
/// low 64 bits of the integer products decide it.
#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Lanes for Portable {
    type Vector = Row;

    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(always)]
    fn load(self, row: &Row) -> Row {
        *row
    }

    #[inline(always)]
    fn store(self, vector: Row) -> Row {
        vector
    }

    #[inline(always)]
    fn add(self, a: Row, b: Row) -> Row {
        from_fn(|lane| a[lane] + b[lane])
    }

    #[inline(always)]
    fn subtract(self, a: Row, b: Row) -> Row {
        from_fn(|lane| a[lane] - b[lane])
    }

    #[inline]
    fn multiply_modulo(self, a: Row, b: Row, prime: f64, inverse: f64) -> Row {
        from_fn(|lane| {
            let multiple = nearest(a[lane] * b[lane] * inverse).wrapping_mul(nearest(prime));
            nearest(a[lane]).wrapping_mul(nearest(b[lane])).wrapping_sub(multiple) as f64
        })
    }

    #[inline]
    fn reduce(self, a: Row, prime: f64, inverse: f64) -> Row {
        from_fn(|lane| (a[lane] as i64 - nearest(a[lane] * inverse) * nearest(prime)) as f64)
    }

    #[inline]
    fn transpose(self, square: [Row; LANES]) -> [Row; LANES] {
        from_fn(|row| from_fn(|lane| square[lane][row]))
    }
}
