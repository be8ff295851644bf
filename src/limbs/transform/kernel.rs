//! Which vector instructions this processor has.

#[cfg(target_arch = "x86_64")]
use super::x86::{Avx2, Avx512};

/// A way to run the transform.
#[derive(Clone, Copy, Debug)]
pub(in crate::limbs) enum Kernel {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
}

/// Evaluates an expression with a name for the kernel's `Lanes`, whose type differs for each.
macro_rules! with_lanes {
    ($kernel:expr, |$lanes:ident| $work:expr) => {
        match $kernel {
            $crate::limbs::Kernel::Portable => {
                let $lanes = $crate::limbs::transform::portable::Portable;
                $work
            }
            #[cfg(target_arch = "x86_64")]
            $crate::limbs::Kernel::Avx2($lanes) => $work,
            #[cfg(target_arch = "x86_64")]
            $crate::limbs::Kernel::Avx512($lanes) => $work,
        }
    };
}
pub(super) use with_lanes;

impl Kernel {
    /// The kernels that can run here, fastest first.
    #[inline]
    pub(in crate::limbs) fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let vector =
            Avx512::detect().map(Self::Avx512).into_iter().chain(Avx2::detect().map(Self::Avx2));
        #[cfg(not(target_arch = "x86_64"))]
        let vector = std::iter::empty();
        vector.chain([Self::Portable])
    }

    #[inline]
    pub(in crate::limbs) fn fastest() -> Self {
        static FASTEST: std::sync::OnceLock<Kernel> = std::sync::OnceLock::new();
        *FASTEST.get_or_init(|| Self::available().next().unwrap_or(Self::Portable))
    }
}
