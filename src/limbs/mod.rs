//! Unsigned integers in base 10^16, least significant limb first. Knows no REXX.
//!
//! Sixteen digits a limb leave room to put carries off, and turn into text eight at a time.

mod add;
mod buffer;
mod columns;
mod divide;
mod fourier;
mod halves;
mod lent;
mod multiples;
mod multiply;
mod newton;
pub(crate) mod powers;
mod radix;
mod root;
mod sum;
#[cfg(test)]
mod tests;
pub(crate) mod text;
mod thresholds;
mod transform;
mod unbalanced;
mod vector;
pub(crate) mod word;

use crate::memory::MemoryError;
use add::settle;
pub(crate) use add::{add_into, compare, subtract_from};
pub(crate) use buffer::Limbs;
pub(crate) use divide::ESTIMATE_ERROR;
pub(crate) use lent::{Buffer, Lent, ROOM};
pub(crate) use multiples::{MOST_WEIGHT, add_multiples};
pub(crate) use sum::Term;
use transform::Kernel;

/// Decimal digits in a limb.
pub(crate) const LIMB_DIGITS: usize = 16;
/// One more than the largest limb.
pub(crate) const BASE: u64 = 10_u64.pow(LIMB_DIGITS as u32);

/// The square root of `BASE`.
const HALF_BASE: u64 = BASE.isqrt();

/// Why a long operation gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LimbError {
    Halted,
    OutOfMemory,
}

impl From<MemoryError> for LimbError {
    fn from(_: MemoryError) -> Self {
        Self::OutOfMemory
    }
}

/// Carries out the operations that can take long, asking now and then whether to stop.
pub(crate) struct LimbArithmetic<'a> {
    kernel: Kernel,
    should_halt: &'a mut dyn FnMut() -> bool,
}

impl<'a> LimbArithmetic<'a> {
    #[inline]
    pub(crate) fn new(should_halt: &'a mut dyn FnMut() -> bool) -> Self {
        Self { kernel: Kernel::fastest(), should_halt }
    }

    fn poll(&mut self) -> Result<(), LimbError> {
        if (self.should_halt)() { Err(LimbError::Halted) } else { Ok(()) }
    }
}

/// `limbs` without the zeros at its most significant end.
#[inline]
pub(crate) fn trimmed(limbs: &[u64]) -> &[u64] {
    &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

/// How many limbs at the least significant end are zero.
#[inline]
pub(crate) fn low_zeros(limbs: &[u64]) -> usize {
    limbs.iter().take_while(|&&limb| limb == 0).count()
}

/// Writes `limbs * 10^digits` to `out`, which is one limb longer. Needs `digits < 16`.
#[inline]
pub(crate) fn shift_up(out: &mut [u64], limbs: &[u64], digits: usize) {
    let (kept, scale) = (LIMB_DIGITS - digits, powers::ten_to(digits));
    let split = powers::ten_to(kept);
    let mut carry = 0;
    for (slot, &limb) in out.iter_mut().zip(limbs) {
        let high = powers::shed(limb, kept);
        *slot = (limb - high * split) * scale + carry;
        carry = high;
    }
    out[limbs.len()] = carry;
}
