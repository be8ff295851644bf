//! Between a `Long` and integers or digits, which are not aligned on the point.

use super::{Long, place_of};
use crate::limbs::powers::{shed, ten_to};
use crate::limbs::{self, BASE, LIMB_DIGITS, Limbs, text};

impl Long<'_> {
    /// `integer * 10^exponent`.
    pub(crate) fn from_integer(integer: &[u64], exponent: i64) -> Self {
        let mut limbs = Limbs::zeros(integer.len() + 1);
        limbs::shift_up(&mut limbs, integer, place_of(exponent));
        Self::new(limbs, exponent)
    }

    /// The ASCII digits of `whole` and then `fraction`, of which the last stands at `10^exponent`.
    pub(crate) fn from_digits(whole: &[u8], fraction: &[u8], exponent: i64) -> Self {
        let mut limbs =
            Limbs::zeros((place_of(exponent) + whole.len() + fraction.len()).div_ceil(LIMB_DIGITS));
        let mut position = place_of(exponent);
        for mut digits in [fraction, whole] {
            while !digits.is_empty() {
                let (out, place) = (&mut limbs[position / LIMB_DIGITS..], position % LIMB_DIGITS);
                let rest = if place == 0 && digits.len() >= LIMB_DIGITS {
                    let (rest, full) = digits.as_rchunks::<LIMB_DIGITS>();
                    out.iter_mut()
                        .zip(full.iter().rev())
                        .for_each(|(limb, digits)| *limb = text::read_digits(digits));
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
        Self::new(limbs, exponent)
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
