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
use crate::limbs::{
    self, BASE, Buffer, LIMB_DIGITS, Lent, LimbArithmetic, LimbError, Limbs, ROOM, Term, text,
};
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
    let Some(top) = limbs.iter().rposition(|&limb| limb != 0) else { return (0, 0) };
    (top + 1, (top * LIMB_DIGITS + count_digits(limbs[top]) - place_of(exponent)) as i64)
}

/// `upper` above `lowest`, which may be `BASE`.
#[cold]
fn carried_into(upper: &[u64], lowest: u64) -> Result<Limbs<'static>, MemoryError> {
    let mut limbs = Limbs::padded(1, upper, 1)?;
    limbs::add_into(limbs.writable()?, &[lowest % BASE, lowest / BASE]);
    Ok(limbs)
}

/// Of any length.
pub(crate) type Long<'a> = Aligned<Limbs<'a>>;

/// An operand that is only read, or one result of at most `Medium::DIGITS` digits.
pub(crate) type Medium<'a> = Aligned<Lent<'a>>;

#[derive(Debug)]
pub(crate) struct Aligned<B> {
    /// Trimmed. The first is `limb_of(exponent)`, and has zeros below the last digit.
    limbs: B,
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
}

impl<'a> Medium<'a> {
    /// The highest DIGITS at which a result of uncut operands fits its room. A product needs the
    /// most besides: two guard limbs, a limb for its carry, and a part of one at each end.
    pub(crate) const DIGITS: i64 = (ROOM as i64 - 5) * STEP;

    /// See `Long::borrowed`.
    #[inline(always)]
    pub(crate) fn operand(limbs: &'a [u64], exponent: i64, len: i64) -> Self {
        Self { limbs: Lent::Operand(limbs), exponent, len }
    }

    /// Zero, with room to become a result.
    #[inline(always)]
    pub(crate) fn result(room: &'a mut [u64; ROOM]) -> Self {
        Self { limbs: Lent::Result(room, 0..0), exponent: 0, len: 0 }
    }
}

impl<B: Buffer> Aligned<B> {
    #[inline(always)]
    pub(crate) fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    #[inline(always)]
    fn measure(&mut self) {
        let count;
        (count, self.len) = measured(&self.limbs, self.exponent);
        self.limbs.truncate(count);
    }

    /// Like `measure`, for a value whose top is `most` or one less. This needs no search.
    #[inline(always)]
    fn measure_within(&mut self, most: i64) {
        let first = limb_of(self.exponent);
        let limb = self.limbs.get((limb_of(most - 1) - first) as usize).copied().unwrap_or(0);
        let top = most - i64::from(limb < ten_to(place_of(most - 1)));
        self.limbs.truncate((limb_of(top - 1) - first + 1) as usize);
        self.len = top - self.exponent;
    }

    /// Drops the digits below `10^exponent`, and rounds half up if it `rounds`.
    #[inline(always)]
    fn shorten(&mut self, exponent: i64, rounds: bool) -> Result<(), MemoryError> {
        if exponent <= self.exponent {
            return Ok(());
        }
        let (dropped, place) =
            ((limb_of(exponent) - limb_of(self.exponent)) as usize, place_of(exponent));
        let top = self.top();
        let limbs = &*self.limbs;
        let limb = |index: usize| limbs.get(index).copied().unwrap_or(0);
        let half = match place {
            _ if !rounds => 0,
            0 => u64::from(limb(dropped - 1) >= BASE / 2),
            _ => ten_to(place) / 2,
        };
        let lowest = cleared(limb(dropped) + half, place);
        self.exponent = exponent;
        if lowest < BASE && dropped < limbs.len() {
            let keeps_top = dropped + 1 < limbs.len();
            self.limbs.drop_low(dropped);
            self.limbs.writable()?[0] = lowest;
            if keeps_top {
                self.len = top - exponent;
                return Ok(());
            }
        } else {
            let carried = carried_into(limbs.get(dropped + 1..).unwrap_or_default(), lowest)?;
            self.limbs.set(carried)?;
        }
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
        let lowest = limbs.first().copied().unwrap_or(0);
        Term { limbs, gap: 0, excess: lowest - cleared(lowest, place_of(exponent)) }
    }
}

impl<B: Buffer> Magnitude for Aligned<B> {
    const UNBOUNDED: bool = B::GROWS;

    #[inline(always)]
    fn zero() -> Self {
        Self { limbs: B::constant(&[]), exponent: 0, len: 0 }
    }

    fn one() -> Self {
        Self { limbs: B::constant(&[1]), exponent: 0, len: 1 }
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
        self.to_long().digit(place)
    }

    #[inline(always)]
    fn cut(&mut self, exponent: i64) -> Result<(), MemoryError> {
        self.shorten(exponent, false)
    }

    #[inline(always)]
    fn round(&mut self, exponent: i64) -> Result<(), MemoryError> {
        self.shorten(exponent, true)
    }

    #[inline(always)]
    fn strip(&mut self) {
        let limbs = &*self.limbs;
        let skipped = limbs::low_zeros(limbs);
        let Some(&lowest) = limbs.get(skipped) else { return };
        let mut zeros = if skipped == 0 { place_of(self.exponent) } else { 0 };
        while cleared(lowest, zeros + 1) == lowest {
            zeros += 1;
        }
        let top = self.top();
        self.limbs.drop_low(skipped);
        self.exponent = (limb_of(self.exponent) + skipped as i64) * STEP + zeros as i64;
        self.len = top - self.exponent;
    }

    #[inline(always)]
    fn set_sum(
        &mut self,
        a: &Self,
        b: &Self,
        subtract: bool,
        exponent: i64,
    ) -> Result<bool, MemoryError> {
        let top = a.top().max(b.top());
        let most = (limb_of(top) - limb_of(exponent) + 1) as usize;
        let out = self.limbs.reset(most)?;
        let reversed = if out.len() > ROOM {
            a.term(exponent).combine_sizes(out, b.term(exponent), subtract)
        } else {
            let swaps = a.top() < b.top() || a.top() == b.top() && a.limbs.last() < b.limbs.last();
            let (larger, smaller) = if swaps {
                (b.term(exponent), a.term(exponent))
            } else {
                (a.term(exponent), b.term(exponent))
            };
            larger.ripple_sizes(out, smaller, subtract) != (swaps & subtract)
        };
        // The top seldom moves. A branch on that lets rounding start before the carries end.
        let (index, place) = ((limb_of(top - 1) - limb_of(exponent)) as usize, place_of(top - 1));
        let (count, len) = match out.get(index..) {
            Some(&[limb] | &[limb, 0]) if (ten_to(place)..ten_to(place + 1)).contains(&limb) => {
                (index + 1, top - exponent)
            }
            _ => measured(out, exponent),
        };
        self.limbs.truncate(count);
        (self.exponent, self.len) = (exponent, len);
        Ok(reversed)
    }

    #[inline(always)]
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
        self.measure_within(a.top() + b.top());
        Ok(self.round(self.top() - digits)?)
    }

    #[inline(always)]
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
        self.measure_within(a.top() - b.top() + 1);
        Ok(self.cut(self.top() - digits - 1)?)
    }

    fn div_rem(&self, other: &Self, halt: HaltCheck<'_>) -> Result<(Self, Self), LimbError> {
        let exponent = self.exponent.min(other.exponent);
        let (a, b) = (self.limbs_from(limb_of(exponent))?, other.limbs_from(limb_of(exponent))?);
        let (quotient, rest) = LimbArithmetic::new(halt).div_rem(&a, &b)?;
        let mut results = (Self::zero(), Self { exponent, ..Self::zero() });
        results.0.limbs.set(quotient)?;
        results.1.limbs.set(rest)?;
        results.0.measure();
        results.1.measure();
        Ok(results)
    }

    #[inline]
    fn write_digits(&self, out: &mut [u8], end: usize) {
        text::write_limbs(&mut out[..end + place_of(self.exponent)], &self.limbs);
    }

    #[inline(always)]
    fn to_long(&self) -> Long<'_> {
        Long::borrowed(&self.limbs, self.exponent, self.len)
    }
}
