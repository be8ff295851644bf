//! The integer operations in AVX2.
#![expect(unsafe_code, reason = "vector instructions are chosen at run time")]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::BLOCK;
use crate::limbs::{HALF_BASE, Kernel, LIMB_DIGITS};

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

    /// The limbs that ASCII digits spell, the last first.
    #[inline(always)]
    pub(in crate::limbs) fn read_four(self, digits: &[[u8; LIMB_DIGITS]; 4]) -> [u64; 4] {
        // SAFETY: `self` proves AVX2. The types of each pair have one size, and take any bits.
        unsafe {
            let mut fours = transmute::<[[u8; LIMB_DIGITS]; 4], [__m256i; 2]>(*digits);
            for text in &mut fours {
                let ones = _mm256_and_si256(*text, _mm256_set1_epi8(0xF));
                let twos = _mm256_maddubs_epi16(ones, _mm256_set1_epi16(1 << 8 | 10));
                *text = _mm256_madd_epi16(twos, _mm256_set1_epi32(1 << 16 | 100));
            }
            let fours = _mm256_packus_epi32(fours[0], fours[1]);
            let eights = _mm256_madd_epi16(fours, _mm256_set1_epi32(1 << 16 | 10_000));
            let high = _mm256_mul_epu32(eights, _mm256_set1_epi64x(HALF_BASE as i64));
            let limbs = _mm256_add_epi64(high, _mm256_srli_epi64::<32>(eights));
            // Packing left them in the order 0, 2, 1, 3.
            transmute::<__m256i, [u64; 4]>(_mm256_permute4x64_epi64::<0b00_10_01_11>(limbs))
        }
    }

    /// The ASCII digits of two limbs, the last first. Each step divides by a reciprocal.
    #[inline(always)]
    pub(in crate::limbs) fn write_two(self, [low, high]: [u64; 2]) -> [[u8; LIMB_DIGITS]; 2] {
        let eights = [high / HALF_BASE, high % HALF_BASE, low / HALF_BASE, low % HALF_BASE];
        // SAFETY: `self` proves AVX2. The types of each pair have one size, and take any bits.
        unsafe {
            let eights = transmute::<[u64; 4], __m256i>(eights);
            let scaled = _mm256_mul_epu32(eights, _mm256_set1_epi64x((1 << 45) / 10_000 + 1));
            let first = _mm256_srli_epi64::<45>(scaled);
            let rest =
                _mm256_sub_epi64(eights, _mm256_mul_epu32(first, _mm256_set1_epi64x(10_000)));
            let fours = _mm256_or_si256(first, _mm256_slli_epi64::<32>(rest));

            let scaled = _mm256_mulhi_epu16(fours, _mm256_set1_epi32((1 << 19) / 100 + 1));
            let first = _mm256_srli_epi16::<3>(scaled);
            let rest = _mm256_sub_epi16(fours, _mm256_mullo_epi16(first, _mm256_set1_epi16(100)));
            let twos = _mm256_or_si256(first, _mm256_slli_epi32::<16>(rest));

            let first = _mm256_mulhi_epu16(twos, _mm256_set1_epi16(((1 << 16) / 10 + 1) as i16));
            let rest = _mm256_sub_epi16(twos, _mm256_mullo_epi16(first, _mm256_set1_epi16(10)));
            let ones = _mm256_or_si256(first, _mm256_slli_epi16::<8>(rest));
            let text = _mm256_or_si256(ones, _mm256_set1_epi8(b'0' as i8));
            transmute::<__m256i, [[u8; LIMB_DIGITS]; 2]>(text)
        }
    }
}
