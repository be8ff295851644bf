//! A magnitude of any length, in limbs that are aligned on the decimal point.
//!
//! ```text
//!   |0000000000000012|3400000000000000|     12.340
//!         limb 0           limb -1
//! ```
//!
//! Two values always line up limb for limb, so no operation shifts digits, and cutting or
//! rounding touches one limb.

mod convert;

use super::{HaltCheck, Magnitude};
use crate::limbs::powers::{count_digits, shed, ten_to};
use crate::limbs::{self, BASE, LIMB_DIGITS, LimbArithmetic, LimbError, Limbs, Term, text};
use crate::memory::MemoryError;

const STEP: i64 = LIMB_DIGITS as i64;

/// The limb that holds the digit at `10^exponent`.
#[inline]
fn limb_of(exponent: i64) -> i64 {
    exponent >> STEP.ilog2()
}

/// How many digits of that limb stand below it.
#[inline]
fn place_of(exponent: i64) -> usize {
    (exponent & (STEP - 1)) as usize
}

/// `limb` with zeros for its lowest `places` digits.
#[inline]
fn cleared(limb: u64, places: usize) -> u64 {
    shed(limb, places) * ten_to(places)
}

/// How many limbs are left after trimming, and how many digits they hold from `10^exponent` up.
#[inline(always)]
fn measured(limbs: &[u64], exponent: i64) -> (usize, i64) {
    limbs.iter().rposition(|&limb| limb != 0).map_or((0, 0), |top| {
        (top + 1, (top * LIMB_DIGITS + count_digits(limbs[top]) - place_of(exponent)) as i64)
    })
}

#[derive(Debug)]
pub(crate) struct Long<'a> {
    /// Trimmed. The first is `limb_of(exponent)`, and has zeros below the last digit.
    limbs: Limbs<'a>,
    exponent: i64,
    len: i64,
}

impl<'a> Long<'a> {
    /// Needs limbs that are aligned for `exponent`.
    pub(crate) fn new(limbs: Limbs<'a>, exponent: i64) -> Self {
        let mut value = Self { limbs, exponent, len: 0 };
        value.measure();
        value
    }

    /// Needs limbs that are trimmed, aligned for `exponent`, and hold `len` digits.
    #[inline(always)]
    pub(crate) fn borrowed(limbs: &'a [u64], exponent: i64, len: i64) -> Self {
        Self { limbs: Limbs::borrowed(limbs), exponent, len }
    }

    #[inline]
    pub(crate) fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    /// The same value, with zeros added down to `10^exponent` if it ends above that.
    pub(crate) fn padded(&self, exponent: i64) -> Result<Long<'static>, MemoryError> {
        let exponent = exponent.min(self.exponent);
        Ok(Long::new(self.limbs_from(limb_of(exponent))?, exponent))
    }

    /// The value without its limbs that lie wholly at `10^exponent` or above.
    pub(crate) fn below(&self, exponent: i64) -> Long<'_> {
        let kept = (limb_of(exponent - 1) - limb_of(self.exponent) + 1).max(0) as usize;
        let kept =
            Long::new(Limbs::borrowed(&self.limbs[..kept.min(self.limbs.len())]), self.exponent);
        if kept.is_zero() { Long::zero() } else { kept }
    }

    #[inline]
    fn measure(&mut self) {
        let count;
        (count, self.len) = measured(&self.limbs, self.exponent);
        self.limbs.truncate(count);
    }

    /// Drops `dropped` limbs, and puts `lowest`, which may be `BASE`, in place of the next.
    fn carry_from(&mut self, dropped: usize, lowest: u64) -> Result<(), MemoryError> {
        let mut limbs = Limbs::padded(1, self.limbs.get(dropped + 1..).unwrap_or_default(), 1)?;
        limbs::add_into(limbs.writable()?, &[lowest % BASE, lowest / BASE]);
        self.limbs = limbs;
        self.measure();
        Ok(())
    }

    /// A copy of the limbs that starts at `first`, which is not above ours.
    fn limbs_from(&self, first: i64) -> Result<Limbs<'static>, MemoryError> {
        Limbs::padded((limb_of(self.exponent) - first) as usize, &self.limbs, 0)
    }

    /// The value as a term of a sum that ends at `10^exponent`.
    #[inline(always)]
    fn term(&self, exponent: i64) -> Term<'_> {
        let gap = limb_of(self.exponent) - limb_of(exponent);
        if self.exponent >= exponent {
            return Term { limbs: &self.limbs, gap: gap as usize, excess: 0 };
        }
        let limbs = self.limbs.get(-gap as usize..).unwrap_or_default();
        Term {
            limbs,
            gap: 0,
            excess: limbs.first().map_or(0, |&lowest| lowest - cleared(lowest, place_of(exponent))),
        }
    }
}

impl Magnitude for Long<'_> {
    const UNBOUNDED: bool = true;

    #[inline(always)]
    fn zero() -> Self {
        Self::borrowed(&[], 0, 0)
    }

    fn one() -> Self {
        Self::borrowed(&[1], 0, 1)
    }

    fn try_clone(&self) -> Result<Self, MemoryError> {
        Ok(Self { limbs: self.limbs.try_clone()?, ..*self })
    }

    #[inline]
    fn exponent(&self) -> i64 {
        self.exponent
    }

    #[inline]
    fn len(&self) -> i64 {
        self.len
    }

    #[inline]
    fn digit_at(&self, place: i64) -> u8 {
        self.digit(place)
    }

    #[inline]
    fn cut(&mut self, exponent: i64) -> Result<(), MemoryError> {
        if exponent <= self.exponent {
            return Ok(());
        }
        self.limbs.drop_low((limb_of(exponent) - limb_of(self.exponent)) as usize);
        if let Some(lowest) = self.limbs.writable()?.first_mut() {
            *lowest = cleared(*lowest, place_of(exponent));
        }
        self.exponent = exponent;
        self.measure();
        Ok(())
    }

    #[inline(always)]
    fn round(&mut self, exponent: i64) -> Result<(), MemoryError> {
        if exponent <= self.exponent {
            return Ok(());
        }
        let (dropped, place) =
            ((limb_of(exponent) - limb_of(self.exponent)) as usize, place_of(exponent));
        let top = self.top();
        let limbs = &*self.limbs;
        let limb = |index: usize| limbs.get(index).copied().unwrap_or(0);
        let half =
            if place == 0 { u64::from(limb(dropped - 1) >= BASE / 2) } else { ten_to(place) / 2 };
        let lowest = cleared(limb(dropped) + half, place);
        self.exponent = exponent;
        if lowest < BASE && dropped + 1 < limbs.len() {
            self.limbs.drop_low(dropped);
            self.limbs.writable()?[0] = lowest;
            self.len = top - exponent;
            Ok(())
        } else {
            self.carry_from(dropped, lowest)
        }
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
    fn set_sum(
        &mut self,
        a: &Self,
        b: &Self,
        subtract: bool,
        exponent: i64,
    ) -> Result<bool, MemoryError> {
        let out =
            self.limbs.reset((limb_of(a.top().max(b.top())) - limb_of(exponent) + 1) as usize)?;
        let reversed = a.term(exponent).combine_sizes(out, b.term(exponent), subtract);
        let (count, len) = measured(out, exponent);
        self.limbs.truncate(count);
        (self.exponent, self.len) = (exponent, len);
        Ok(reversed)
    }

    #[inline]
    fn set_product(
        &mut self,
        a: &Self,
        b: &Self,
        digits: i64,
        halt: HaltCheck<'_>,
    ) -> Result<(), LimbError> {
        // The product's top is at least the sum of the tops less one, so this keeps a guard digit.
        let exact = a.exponent + b.exponent;
        let first = limb_of((a.top() + b.top() - digits - 2).max(exact));
        let dropped = first - limb_of(a.exponent) - limb_of(b.exponent);
        LimbArithmetic::new(halt).multiply_high(
            &mut self.limbs,
            &a.limbs,
            &b.limbs,
            dropped as usize,
        )?;
        self.exponent = exact.max(first * STEP);
        self.measure();
        Ok(self.round(self.top() - digits)?)
    }

    #[inline]
    fn set_quotient(
        &mut self,
        a: &Self,
        b: &Self,
        digits: i64,
        halt: HaltCheck<'_>,
    ) -> Result<(), LimbError> {
        let natural = limb_of(a.exponent) - limb_of(b.exponent);
        let first = limb_of(a.top() - b.top() - digits - 1).min(natural);
        LimbArithmetic::new(halt).divide(
            &mut self.limbs,
            &a.limbs,
            (natural - first) as usize,
            &b.limbs,
        )?;
        self.exponent = first * STEP;
        self.measure();
        Ok(self.cut(self.top() - digits - 1)?)
    }

    fn div_rem(&self, other: &Self, halt: HaltCheck<'_>) -> Result<(Self, Self), LimbError> {
        let exponent = self.exponent.min(other.exponent);
        let (a, b) = (self.limbs_from(limb_of(exponent))?, other.limbs_from(limb_of(exponent))?);
        let (quotient, rest) = LimbArithmetic::new(halt).div_rem(&a, &b)?;
        Ok((Self::new(quotient, 0), Self::new(rest, exponent)))
    }

    #[inline]
    fn write_digits(&self, out: &mut [u8], end: usize) {
        text::write_limbs(&mut out[..end + place_of(self.exponent)], &self.limbs);
    }

    #[inline]
    fn to_long(&self) -> Long<'_> {
        Long::borrowed(&self.limbs, self.exponent, self.len)
    }
}
