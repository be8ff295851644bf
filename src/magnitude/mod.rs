//! Unsigned decimal values at three widths, behind the one trait that the REXX rules are written
//! on. The widest keeps its limbs in either of two ways.

mod double;
mod long;
mod short;
mod word;

use crate::limbs::LimbError;
use crate::memory::MemoryError;
pub(crate) use long::{Aligned, Long, Medium};
pub(crate) use short::Short;
pub(crate) use word::Word;

/// Asked now and then during long work; `true` stops it.
pub(crate) type HaltCheck<'a> = &'a mut dyn FnMut() -> bool;

/// Digits that stand at known powers of ten. Trailing zeros count as digits; zero has none.
///
/// ```text
///   top = 2 ─┐      ┌─ exponent = -3
///             12.340
/// ```
///
/// The caller chooses a width that holds the operands, and the digits that it asks for. Results
/// are set in place, because moving a `Long` costs as much as adding a hundred digits.
pub(crate) trait Magnitude: Sized {
    /// Whether a value can be long enough to meet a limit.
    const UNBOUNDED: bool;

    fn zero() -> Self;

    fn one() -> Self;

    fn try_clone(&self) -> Result<Self, MemoryError>;

    /// The power of ten of the last digit.
    fn exponent(&self) -> i64;

    fn len(&self) -> i64;

    /// The power of ten just above the first digit.
    #[inline]
    fn top(&self) -> i64 {
        self.exponent() + self.len()
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.len() == 0
    }

    /// The digit that stands at `10^place`; 0 if there is none.
    fn digit_at(&self, place: i64) -> u8;

    /// Drops the digits below `10^exponent`.
    fn cut(&mut self, exponent: i64) -> Result<(), MemoryError>;

    /// Drops the digits below `10^exponent`, rounding half up. A carry may add a digit.
    fn round(&mut self, exponent: i64) -> Result<(), MemoryError>;

    /// Drops trailing zeros.
    fn strip(&mut self);

    /// Becomes the sum or difference of two values, each first cut or padded to end at
    /// `10^exponent`. Says whether the difference was below zero.
    fn set_sum(
        &mut self,
        a: &Self,
        b: &Self,
        subtract: bool,
        exponent: i64,
    ) -> Result<bool, MemoryError>;

    /// Becomes the product of two values, neither zero, rounded half up after `digits` digits.
    fn set_product(
        &mut self,
        a: &Self,
        b: &Self,
        digits: i64,
        halt: HaltCheck<'_>,
    ) -> Result<(), LimbError>;

    /// Becomes the quotient of two values, neither zero, cut after `digits + 1` digits.
    fn set_quotient(
        &mut self,
        a: &Self,
        b: &Self,
        digits: i64,
        halt: HaltCheck<'_>,
    ) -> Result<(), LimbError>;

    /// The whole quotient and the rest, which ends where the longer fraction does.
    /// Needs `other` not zero, and `self.top() >= other.top()`.
    fn div_rem(&self, other: &Self, halt: HaltCheck<'_>) -> Result<(Self, Self), LimbError>;

    /// Writes the digits so that they end at `out[end]`. Zeros may spill up to `SPILL` bytes to
    /// either side of them.
    fn write_digits(&self, out: &mut [u8], end: usize);

    /// The same value at the widest width.
    fn to_long(&self) -> Long<'_>;

    /// The exact distance between two values, and whether `self` is the smaller.
    fn distance(&self, other: &Self) -> Result<(Self, bool), MemoryError> {
        let mut distance = Self::zero();
        let is_below =
            distance.set_sum(self, other, true, self.exponent().min(other.exponent()))?;
        let is_below = is_below && !distance.is_zero();
        Ok((distance, is_below))
    }

    /// The exact product of two values, neither zero.
    fn times(&self, other: &Self, halt: HaltCheck<'_>) -> Result<Self, LimbError> {
        let mut product = Self::zero();
        product.set_product(self, other, self.len() + other.len(), halt)?;
        Ok(product)
    }
}

/// See `Magnitude::write_digits`.
pub(crate) const SPILL: usize = 16;
