//! The vector operations in AVX2 and AVX-512: the only unsafe code in the library.
#![expect(unsafe_code, reason = "vector instructions are chosen at run time")]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::lanes::{Form, LANES, Lanes, Modulus, ROUNDER, Row};

/// Proof that the processor has AVX2 and FMA.
#[derive(Clone, Copy, Debug)]
pub(in crate::limbs) struct Avx2(());

/// Proof that the processor has AVX-512 F and DQ, and the AVX2, FMA and F16C that they imply.
#[derive(Clone, Copy, Debug)]
pub(in crate::limbs) struct Avx512(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")).then_some(Self(()))
    }

    /// Transposes a 4 by 4 quarter of the square.
    #[inline(always)]
    fn quarter(self, square: &[[__m256d; 2]; LANES], row: usize, half: usize) -> [__m256d; 4] {
        let (a, b, c, d) = (
            square[row][half],
            square[row + 1][half],
            square[row + 2][half],
            square[row + 3][half],
        );
        // SAFETY: `self` proves AVX2.
        unsafe {
            let (even_ab, odd_ab) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
            let (even_cd, odd_cd) = (_mm256_unpacklo_pd(c, d), _mm256_unpackhi_pd(c, d));
            [
                _mm256_permute2f128_pd::<0x20>(even_ab, even_cd),
                _mm256_permute2f128_pd::<0x20>(odd_ab, odd_cd),
                _mm256_permute2f128_pd::<0x31>(even_ab, even_cd),
                _mm256_permute2f128_pd::<0x31>(odd_ab, odd_cd),
            ]
        }
    }

    #[inline(always)]
    fn reduce_half(self, a: __m256d, prime: f64, inverse: f64) -> __m256d {
        // SAFETY: `self` proves AVX2 and FMA.
        unsafe {
            let rounder = _mm256_set1_pd(ROUNDER);
            let quotient =
                _mm256_sub_pd(_mm256_fmadd_pd(a, _mm256_set1_pd(inverse), rounder), rounder);
            _mm256_fnmadd_pd(quotient, _mm256_set1_pd(prime), a)
        }
    }

    #[inline(always)]
    fn multiply_half(self, a: __m256d, b: __m256d, prime: f64, inverse: f64) -> __m256d {
        // SAFETY: `self` proves AVX2 and FMA.
        unsafe {
            let high = _mm256_mul_pd(a, b);
            _mm256_add_pd(self.reduce_half(high, prime, inverse), _mm256_fmsub_pd(a, b, high))
        }
    }
}

impl Lanes for Avx2 {
    type Vector = [__m256d; 2];
    const FORM: Form = Form::Float;
    const PIECES: usize = 1;

    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,fma")]
        fn enabled<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: `self` proves AVX2 and FMA.
        unsafe { enabled(work) }
    }

    #[inline(always)]
    fn load(self, row: &Row, _: usize) -> Self::Vector {
        // SAFETY: both types are eight words, and any bits are valid in either.
        unsafe { transmute::<Row, Self::Vector>(*row) }
    }

    #[inline(always)]
    fn store(self, row: &mut Row, _: usize, vector: Self::Vector) {
        // SAFETY: as in `load`.
        *row = unsafe { transmute::<Self::Vector, Row>(vector) };
    }

    #[inline(always)]
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        // SAFETY: `self` proves AVX2.
        unsafe { [_mm256_add_pd(a[0], b[0]), _mm256_add_pd(a[1], b[1])] }
    }

    #[inline(always)]
    fn subtract(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        // SAFETY: `self` proves AVX2.
        unsafe { [_mm256_sub_pd(a[0], b[0]), _mm256_sub_pd(a[1], b[1])] }
    }

    #[inline(always)]
    fn multiply_modulo(self, a: Self::Vector, b: Self::Vector, modulus: Modulus) -> Self::Vector {
        let (prime, inverse) = (modulus.value, modulus.inverse);
        [
            self.multiply_half(a[0], b[0], prime, inverse),
            self.multiply_half(a[1], b[1], prime, inverse),
        ]
    }

    #[inline(always)]
    fn reduce(self, a: Self::Vector, modulus: Modulus) -> Self::Vector {
        let (prime, inverse) = (modulus.value, modulus.inverse);
        [self.reduce_half(a[0], prime, inverse), self.reduce_half(a[1], prime, inverse)]
    }

    #[inline(always)]
    fn transpose(self, rows: &mut [Row; LANES]) {
        // SAFETY: as in `load`.
        let square = unsafe { transmute::<[Row; LANES], [Self::Vector; LANES]>(*rows) };
        let (a, b) = (self.quarter(&square, 0, 0), self.quarter(&square, 4, 0));
        let (c, d) = (self.quarter(&square, 0, 1), self.quarter(&square, 4, 1));
        let square = [
            [a[0], b[0]],
            [a[1], b[1]],
            [a[2], b[2]],
            [a[3], b[3]],
            [c[0], d[0]],
            [c[1], d[1]],
            [c[2], d[2]],
            [c[3], d[3]],
        ];
        // SAFETY: as in `load`.
        *rows = unsafe { transmute::<[Self::Vector; LANES], [Row; LANES]>(square) };
    }
}

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        let implied = Avx2::detect().is_some() && is_x86_feature_detected!("f16c");
        (implied && is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512dq"))
            .then_some(Self(()))
    }

    /// The even 128-bit quarters of `a` and `b`, and their odd ones.
    #[inline(always)]
    fn deal(self, a: __m512d, b: __m512d) -> (__m512d, __m512d) {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { (_mm512_shuffle_f64x2::<0x88>(a, b), _mm512_shuffle_f64x2::<0xDD>(a, b)) }
    }
}

impl Lanes for Avx512 {
    type Vector = __m512d;
    const FORM: Form = Form::Float;
    const PIECES: usize = 1;

    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx512f,avx512dq")]
        fn enabled<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: `self` proves AVX-512 F and DQ.
        unsafe { enabled(work) }
    }

    #[inline(always)]
    fn load(self, row: &Row, _: usize) -> __m512d {
        // SAFETY: both types are eight words, and any bits are valid in either.
        unsafe { transmute::<Row, __m512d>(*row) }
    }

    #[inline(always)]
    fn store(self, row: &mut Row, _: usize, vector: __m512d) {
        // SAFETY: as in `load`.
        *row = unsafe { transmute::<__m512d, Row>(vector) };
    }

    #[inline(always)]
    fn add(self, a: __m512d, b: __m512d) -> __m512d {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_add_pd(a, b) }
    }

    #[inline(always)]
    fn subtract(self, a: __m512d, b: __m512d) -> __m512d {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_sub_pd(a, b) }
    }

    #[inline(always)]
    fn multiply_modulo(self, a: __m512d, b: __m512d, modulus: Modulus) -> __m512d {
        // SAFETY: `self` proves AVX-512 F.
        unsafe {
            let high = _mm512_mul_pd(a, b);
            _mm512_add_pd(self.reduce(high, modulus), _mm512_fmsub_pd(a, b, high))
        }
    }

    #[inline(always)]
    fn reduce(self, a: __m512d, modulus: Modulus) -> __m512d {
        let (prime, inverse) = (modulus.value, modulus.inverse);
        // SAFETY: `self` proves AVX-512 F.
        unsafe {
            let rounder = _mm512_set1_pd(ROUNDER);
            let quotient =
                _mm512_sub_pd(_mm512_fmadd_pd(a, _mm512_set1_pd(inverse), rounder), rounder);
            _mm512_fnmadd_pd(quotient, _mm512_set1_pd(prime), a)
        }
    }

    #[inline(always)]
    fn transpose(self, square: &mut [Row; LANES]) {
        // SAFETY: as in `load`.
        let mut rows = unsafe { transmute::<[Row; LANES], [__m512d; LANES]>(*square) };
        for row in [0, 2, 4, 6] {
            let (a, b) = (rows[row], rows[row + 1]);
            // SAFETY: `self` proves AVX-512 F.
            (rows[row], rows[row + 1]) =
                unsafe { (_mm512_unpacklo_pd(a, b), _mm512_unpackhi_pd(a, b)) };
        }
        for row in [0, 1, 4, 5] {
            (rows[row], rows[row + 2]) = self.deal(rows[row], rows[row + 2]);
        }
        for row in 0..4 {
            (rows[row], rows[row + 4]) = self.deal(rows[row], rows[row + 4]);
        }
        // SAFETY: as in `load`.
        *square = unsafe { transmute::<[__m512d; LANES], [Row; LANES]>(rows) };
    }
}
