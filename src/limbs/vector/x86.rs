//! The integer operations in AVX2.
#![expect(unsafe_code, reason = "vector instructions are chosen at run time")]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::BLOCK;
use crate::limbs::Kernel;

/// Proof that the processor has AVX2.
#[derive(Clone, Copy)]
pub(in crate::limbs) struct Vector(());

impl Vector {
    #[inline(always)]
    pub(in crate::limbs) fn of(kernel: Kernel) -> Option<Self> {
        matches!(kernel, Kernel::Avx2(_) | Kernel::Avx512(_)).then_some(Self(()))
    }

    /// Runs `work`, which must be inlined, compiled for these instructions.
    #[inline(always)]
    pub(in crate::limbs) fn run<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2")]
        fn enabled<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: `self` proves AVX2.
        unsafe { enabled(work) }
    }

    /// The low halves, their sums with the high halves, and the high halves, in 32 bits each.
    #[inline(always)]
    fn parts(self, halves: [u64; 4]) -> [__m256i; 3] {
        // SAFETY: `self` proves AVX2. Both types have 256 bits, and any bits are valid in either.
        unsafe {
            let low = transmute::<[u64; 4], __m256i>(halves);
            let high = _mm256_srli_epi64::<32>(low);
            [low, _mm256_add_epi32(low, high), high]
        }
    }

    /// For each of the three `parts` and each column, the wrapping sum of the products of `a`,
    /// backwards, with `b[column..]`. Needs `b` longer than `a` by `BLOCK - 1`.
    #[inline(always)]
    pub(in crate::limbs) fn cross_halves(self, a: &[u64], b: &[u64]) -> [[i64; BLOCK]; 3] {
        // SAFETY: `self` proves AVX2. Two vectors are `BLOCK` integers, whatever their bits.
        unsafe {
            let mut sums = [[_mm256_setzero_si256(); 2]; 3];
            for (&x, row) in a.iter().rev().zip(b.windows(BLOCK)) {
                let x = self.parts([x; 4]);
                for (side, &y) in row.as_chunks().0.iter().enumerate() {
                    let y = self.parts(y);
                    for part in 0..3 {
                        let product = _mm256_mul_epi32(x[part], y[part]);
                        sums[part][side] = _mm256_add_epi64(sums[part][side], product);
                    }
                }
            }
            transmute::<[[__m256i; 2]; 3], [[i64; BLOCK]; 3]>(sums)
        }
    }
}
