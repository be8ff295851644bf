//! A magnitude of any length, in limbs that are aligned on the decimal point.
//!
//! ```text
//!   |0000000000000012|3400000000000000|     12.340
//!         limb 0           limb -1
//! ```
//!
//! Two values always line up limb for limb, so no operation shifts digits, and cutting or
//! rounding touches one limb.

use super::{HaltCheck, Magnitude};
use crate::limbs::powers::{count_digits, shed, ten_to};
use crate::limbs::{self, BASE, Halted, LIMB_DIGITS, Limbs, Worker, text};

const STEP: i64 = LIMB_DIGITS as i64;

/// The limb that holds the digit at `10^exponent`.
#[inline(always)]
fn limb_of(exponent: i64) -> i64 {
    exponent.div_euclid(STEP)
}

/// How many digits of that limb stand below it.
#[inline(always)]
fn place_of(exponent: i64) -> usize {
    exponent.rem_euclid(STEP) as usize
}

/// `limb` with zeros for its lowest `places` digits.
#[inline(always)]
fn cleared(limb: u64, places: usize) -> u64 {
    shed(limb, places) * ten_to(places)
}

#[derive(Clone, Debug)]
pub(crate) struct Long<'a> {
    /// Trimmed. The first is `limb_of(exponent)`, and has zeros below the last digit.
    limbs: Limbs<'a>,
    exponent: i64,
    len: i64,
}

impl<'a> Long<'a> {
    /// Needs limbs that are aligned for `exponent`.
    #[inline(always)]
    pub(crate) fn new(limbs: Limbs<'a>, exponent: i64) -> Self {
        let mut value = Self { limbs, exponent, len: 0 };
        value.measure();
        value
    }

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
                    let (rest, full) = digits.as_rchunks();
                    out.iter_mut()
                        .zip(full.iter().rev())
                        .for_each(|(limb, digits)| *limb = text::read_limb(digits));
                    rest
                } else {
                    let (rest, part) =
                        digits.split_at(digits.len().saturating_sub(LIMB_DIGITS - place));
                    out[0] += text::append_digits(0, part) * ten_to(place);
                    rest
                };
                position += digits.len() - rest.len();
                digits = rest;
            }
        }
        Self::new(limbs, exponent)
    }

    #[inline(always)]
    pub(crate) fn limbs(&self) -> &[u64] {
        &self.limbs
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

    /// The same value, with zeros added down to `10^exponent` if it ends above that.
    pub(crate) fn padded(&self, exponent: i64) -> Long<'static> {
        let exponent = exponent.min(self.exponent);
        Long::new(self.limbs_from(limb_of(exponent)), exponent)
    }

    #[inline(always)]
    fn measure(&mut self) {
        self.limbs.trim();
        self.len = self.limbs.split_last().map_or(0, |(&highest, others)| {
            (others.len() * LIMB_DIGITS + count_digits(highest) - place_of(self.exponent)) as i64
        });
    }

    /// A copy of the limbs that starts at `first`, which is not above ours.
    fn limbs_from(&self, first: i64) -> Limbs<'static> {
        Limbs::padded((limb_of(self.exponent) - first) as usize, &self.limbs, 0)
    }

    /// The limbs from `first` up, and how many lie between `first` and the lowest of them.
    #[inline(always)]
    fn limbs_above(&self, first: i64) -> (&[u64], usize) {
        match limb_of(self.exponent) - first {
            gap @ 0.. => (&self.limbs, gap as usize),
            hidden => (self.limbs.get(-hidden as usize..).unwrap_or_default(), 0),
        }
    }

    /// `self ± other` from `10^exponent` up; `None` for a difference below zero.
    #[inline(always)]
    fn try_sum(&self, other: &Self, subtract: bool, exponent: i64) -> Option<Self> {
        let (first, place) = (limb_of(exponent), place_of(exponent));
        let mut total = Limbs::zeros((limb_of(self.top().max(other.top())) - first + 1) as usize);
        let out = &mut *total;
        let (ours, gap) = self.limbs_above(first);
        out[gap..gap + ours.len()].copy_from_slice(ours);

        // The digits of `other` below the cut are put there first, to cancel, or to be cleared.
        let (theirs, gap) = other.limbs_above(first);
        let below = theirs
            .first()
            .filter(|_| gap == 0)
            .map_or(0, |&lowest| lowest - cleared(lowest, place));
        out[0] = cleared(out[0], place);
        if subtract {
            out[0] += below;
            if limbs::subtract_from(&mut out[gap..], theirs) {
                return None;
            }
        } else {
            limbs::add_into(&mut out[gap..], theirs);
            out[0] -= below;
        }
        Some(Self::new(total, exponent))
    }
}

impl Magnitude for Long<'_> {
    const UNBOUNDED: bool = true;

    fn digit(digit: u8) -> Self {
        Self::new(Limbs::padded(0, &[u64::from(digit)], 0), 0)
    }

    #[inline(always)]
    fn exponent(&self) -> i64 {
        self.exponent
    }

    #[inline(always)]
    fn top(&self) -> i64 {
        self.exponent + self.len
    }

    #[inline(always)]
    fn len(&self) -> i64 {
        self.len
    }

    #[inline]
    fn cut(&mut self, exponent: i64) {
        if exponent <= self.exponent {
            return;
        }
        self.limbs.drop_low((limb_of(exponent) - limb_of(self.exponent)) as usize);
        if let Some(lowest) = self.limbs.first_mut() {
            *lowest = cleared(*lowest, place_of(exponent));
        }
        self.exponent = exponent;
        self.measure();
    }

    #[inline]
    fn round(&mut self, exponent: i64) {
        if exponent <= self.exponent {
            return;
        }
        let (guard, _) = self.limbs_above(limb_of(exponent - 1));
        let up = guard.first().is_some_and(|&limb| shed(limb, place_of(exponent - 1)) % 10 >= 5);
        self.cut(exponent);
        let unit = u64::from(up) * ten_to(place_of(exponent));
        match self.limbs.first_mut() {
            Some(lowest) if *lowest + unit < BASE => *lowest += unit,
            _ => {
                self.limbs = Limbs::padded(0, &self.limbs, 1);
                limbs::add_into(&mut self.limbs, &[unit]);
            }
        }
        self.measure();
    }

    #[inline]
    fn strip(&mut self) {
        let skipped = limbs::low_zeros(&self.limbs);
        let Some(&lowest) = self.limbs.get(skipped) else { return };
        let mut zeros = if skipped == 0 { place_of(self.exponent) } else { 0 };
        while cleared(lowest, zeros + 1) == lowest {
            zeros += 1;
        }
        self.limbs.drop_low(skipped);
        self.exponent = (limb_of(self.exponent) + skipped as i64) * STEP + zeros as i64;
        self.measure();
    }

    #[inline(always)]
    fn sum(&self, other: &Self, subtract: bool, exponent: i64) -> (Self, bool) {
        // The top limbs nearly always tell which is larger; a wrong guess costs a second try.
        let mut reversed =
            subtract && (self.top(), self.limbs.last()) < (other.top(), other.limbs.last());
        loop {
            let (first, second) = if reversed { (other, self) } else { (self, other) };
            if let Some(total) = first.try_sum(second, subtract, exponent) {
                return (total, reversed);
            }
            reversed = !reversed;
        }
    }

    #[inline]
    fn product(&self, other: &Self, digits: i64, halt: HaltCheck<'_>) -> Result<Self, Halted> {
        // The product's top is at least the sum of the tops less one, so this keeps a guard digit.
        let exponent = (self.top() + other.top() - digits - 2).max(self.exponent + other.exponent);
        let dropped = limb_of(exponent) - limb_of(self.exponent) - limb_of(other.exponent);
        let mut limbs =
            Worker::new(halt).multiply_high(&self.limbs, &other.limbs, dropped as usize)?;
        limbs[0] = cleared(limbs[0], place_of(exponent));
        let mut product = Self::new(limbs, exponent);
        product.round(product.top() - digits);
        Ok(product)
    }

    #[inline]
    fn quotient(&self, other: &Self, digits: i64, halt: HaltCheck<'_>) -> Result<Self, Halted> {
        let natural = limb_of(self.exponent) - limb_of(other.exponent);
        let first = limb_of(self.top() - other.top() - digits - 1).min(natural);
        let limbs =
            Worker::new(halt).divide(&self.limbs, (natural - first) as usize, &other.limbs)?;
        Ok(Self::new(limbs, first * STEP))
    }

    fn div_rem(&self, other: &Self, halt: HaltCheck<'_>) -> Result<(Self, Self), Halted> {
        let exponent = self.exponent.min(other.exponent);
        let (a, b) = (self.limbs_from(limb_of(exponent)), other.limbs_from(limb_of(exponent)));
        let (quotient, rest) = Worker::new(halt).div_rem(&a, &b)?;
        Ok((Self::new(quotient, 0), Self::new(rest, exponent)))
    }

    #[inline]
    fn write_digits(&self, out: &mut [u8], end: usize) {
        text::write_limbs(&mut out[..end + place_of(self.exponent)], &self.limbs);
    }

    #[inline(always)]
    fn to_long(&self) -> Long<'_> {
        Long { limbs: Limbs::borrowed(&self.limbs), exponent: self.exponent, len: self.len }
    }
}
