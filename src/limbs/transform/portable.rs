//! The kernel for any processor: plain Rust, on one 64-bit integer at a time.

use super::lanes::{Form, LANES, Lanes, Modulus, Row};
use super::primes::PRIME_BITS;

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Lanes for Portable {
    type Vector = i64;
    const FORM: Form = Form::Montgomery;
    const PIECES: usize = LANES;

    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(always)]
    fn load(self, row: &Row, piece: usize) -> i64 {
        row[piece] as i64
    }

    #[inline(always)]
    fn store(self, row: &mut Row, piece: usize, vector: i64) {
        row[piece] = vector as u64;
    }

    #[inline(always)]
    fn add(self, a: i64, b: i64) -> i64 {
        a + b
    }

    #[inline(always)]
    fn subtract(self, a: i64, b: i64) -> i64 {
        a - b
    }

    /// Subtracts the multiple of the prime that has the product's low 64 bits, and drops those.
    /// What is left is at most `|a * b| / 2^64 + p / 2`, and the first term is below 2^33.
    #[inline(always)]
    fn multiply_modulo(self, a: i64, b: i64, modulus: Modulus) -> i64 {
        let product = i128::from(a) * i128::from(b);
        let times = (product as i64).wrapping_mul(modulus.word_inverse);
        (product >> 64) as i64 - ((i128::from(times) * i128::from(modulus.integer)) >> 64) as i64
    }

    /// Each prime is within 0.03% of `2^PRIME_BITS`, so a shift is near enough to the quotient:
    /// `64p` leaves `0.52p` at most, and a limb `0.59p`.
    #[inline(always)]
    fn reduce(self, a: i64, modulus: Modulus) -> i64 {
        a - ((a + (1 << (PRIME_BITS - 1))) >> PRIME_BITS) * modulus.integer
    }

    #[inline(always)]
    fn transpose(self, square: &mut [Row; LANES]) {
        for index in 1..LANES {
            let (above, below) = square.split_at_mut(index);
            for (row, lane) in above.iter_mut().zip(&mut below[0]) {
                std::mem::swap(&mut row[index], lane);
            }
        }
    }
}
