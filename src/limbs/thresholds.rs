//! The lengths from which the transform pays, as measured on each kernel.

use super::columns::MOST_TERMS;
use super::divide::DIVISOR_GUARD;
use super::newton::FEWEST_LIMBS;
use super::transform::Kernel;

/// The shorter operand's limbs from which the transform beats working by columns.
pub(super) struct Thresholds {
    pub(super) full_product: usize,
    pub(super) short_product: usize,
    pub(super) division: usize,
}

impl Thresholds {
    /// Called in `const` blocks, so that a threshold which an algorithm cannot meet does not build.
    const fn new(full_product: usize, short_product: usize, division: usize) -> Self {
        assert!(full_product <= MOST_TERMS && short_product <= MOST_TERMS);
        // Below the threshold, the divisor may still be longer than the quotient by its guard.
        assert!(division + DIVISOR_GUARD <= MOST_TERMS);
        assert!(division >= FEWEST_LIMBS);
        Self { full_product, short_product, division }
    }
}

impl Kernel {
    #[inline]
    pub(super) fn thresholds(self) -> Thresholds {
        match self {
            Self::Portable => const { Thresholds::new(170, 380, 630) },
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => const { Thresholds::new(176, 290, 600) },
            // Not measured: two thirds of AVX2's, as the columns are the same and the transform
            // takes two thirds of the time.
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => const { Thresholds::new(116, 192, 400) },
        }
    }
}
