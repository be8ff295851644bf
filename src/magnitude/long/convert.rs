//! Between a `Long` and integers or digits, which are not aligned on the point.

use super::{Long, limb_of, place_of};
use crate::limbs::powers::{shed, ten_to};
use crate::limbs::{self, BASE, LIMB_DIGITS, Limbs, text};
use crate::memory::MemoryError;

impl Long<'_> {
    /// `integer * 10^exponent`.
    pub(crate) fn from_integer(integer: &[u64], exponent: i64) -> Result<Self, MemoryError> {
        let mut limbs = Limbs::empty();
        limbs::shift_up(limbs.reset(integer.len() + 1)?, integer, place_of(exponent));
        Ok(Self::new(limbs, exponent))
    }

    /// `integer * 10^exponent`, for the limbs of a machine integer.
    pub(crate) fn from_short(integer: [u64; 3], exponent: i64) -> Self {
        let mut limbs = [0; 4];
        limbs::shift_up(&mut limbs, &integer, place_of(exponent));
        Self::new(Limbs::inline(limbs), exponent)
    }

    /// The ASCII digits of `whole` and then `fraction`, of which the last stands at `10^exponent`.
    pub(crate) fn from_digits(
        whole: &[u8],
        fraction: &[u8],
        exponent: i64,
    ) -> Result<Self, MemoryError> {
        let mut position = place_of(exponent);
        let mut store = Limbs::empty();
        let limbs = store.reset((position + whole.len() + fraction.len()).div_ceil(LIMB_DIGITS))?;
        for mut digits in [fraction, whole] {
            while !digits.is_empty() {
                let (out, place) = (&mut limbs[position / LIMB_DIGITS..], position % LIMB_DIGITS);
                let rest = if place == 0 && digits.len() >= LIMB_DIGITS {
                    let (rest, full) = digits.as_rchunks::<LIMB_DIGITS>();
                    text::read_limbs(&mut out[..full.len()], full);
                    rest
                } else {
                    let (rest, part) =
                        digits.split_at(digits.len().saturating_sub(LIMB_DIGITS - place));
                    out[0] += text::read_digits(part) * ten_to(place);
                    rest
                };
                position += digits.len() - rest.len();
                digits = rest;
            }
        }
        Ok(Self::new(store, exponent))
    }

    /// The digit at `10^exponent`, which is 0 outside the value.
    pub(crate) fn digit(&self, exponent: i64) -> u8 {
        let index = usize::try_from(limb_of(exponent) - limb_of(self.exponent));
        let limb = index.ok().and_then(|index| self.limbs.get(index));
        limb.map_or(0, |&limb| (shed(limb, place_of(exponent)) % 10) as u8)
    }

    /// The digits as one integer. Needs at most 38 of them.
    pub(crate) fn coefficient(&self) -> u128 {
        let Some((&lowest, others)) = self.limbs.split_first() else { return 0 };
        let place = place_of(self.exponent);
        let upper =
            others.iter().rev().fold(0, |sum, &limb| sum * u128::from(BASE) + u128::from(limb));
        upper * u128::from(ten_to(LIMB_DIGITS - place)) + u128::from(shed(lowest, place))
    }

    /// The logarithm of the digits taken as one integer. Needs a value that is not zero.
    pub(crate) fn log10_of_coefficient(&self) -> f64 {
        let skipped = self.limbs.len().saturating_sub(2);
        let leading = self.limbs[skipped..]
            .iter()
            .rev()
            .fold(0.0, |sum, &limb| sum * BASE as f64 + limb as f64);
        (leading / ten_to(place_of(self.exponent)) as f64).log10() + (skipped * LIMB_DIGITS) as f64
    }
}
