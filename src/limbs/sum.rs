//! The sum or difference of two runs of limbs, written to a third in one pass.
//!
//! A limb's carry is taken from its own two terms alone, so that no limb waits for the one below.
//! That is wrong only where a carry would pass right through a limb, which a second pass mends.
//! Short runs take a plain chain of carries instead.

use super::{BASE, settle};

/// `limbs * BASE^gap - excess`.
#[derive(Clone, Copy)]
pub(crate) struct Term<'a> {
    pub(crate) limbs: &'a [u64],
    pub(crate) gap: usize,
    /// The digits of the lowest limb that are cut off. Needs no gap.
    pub(crate) excess: u64,
}

impl<'a> Term<'a> {
    /// Writes the size of `self ± other` to `out`, which has room for it, and says whether the
    /// terms were reversed for that.
    #[inline(always)]
    pub(crate) fn combine_sizes(self, out: &mut [u64], other: Self, subtract: bool) -> bool {
        // A wrong guess costs a second try.
        let mut reversed = subtract && self.seems_below(other);
        let (mut first, mut second) = if reversed { (other, self) } else { (self, other) };
        while first.combine(out, second, subtract) {
            (first, second, reversed) = (second, first, !reversed);
        }
        reversed
    }

    /// Like `combine_sizes` for an `out` of zeros, but by a chain of carries. For a few limbs, that
    /// is over before the vector loop has repaid its start. It is quickest if `self` is the larger.
    #[inline(always)]
    pub(crate) fn ripple_sizes(self, out: &mut [u64], other: Self, subtract: bool) -> bool {
        out[self.gap..][..self.limbs.len()].copy_from_slice(self.limbs);
        out[0] -= self.excess;
        let negation = -i64::from(subtract);
        // A carry includes the bias of `Pass`. It is `passed`, or one less after a limb below zero.
        let passed = if subtract { 1 } else { 1 - BASE as i64 };
        let no_carry = passed + !negation;
        let mut carry = passed + !(other.excess as i64 ^ negation);
        let (shared, above) = out[other.gap..].split_at_mut(other.limbs.len());
        let next = |limb: &mut u64, other: u64, carry: i64| {
            let biased = *limb as i64 + (other as i64 ^ negation) + carry;
            let below = biased >> 63;
            *limb = (biased + (below & BASE as i64)) as u64;
            passed + below
        };
        for (limb, &other) in shared.iter_mut().zip(other.limbs) {
            carry = next(limb, other, carry);
        }
        for limb in above {
            carry = next(limb, 0, carry);
        }
        if carry != no_carry {
            negate(out);
        }
        carry != no_carry
    }

    /// Whether the top limbs put `self` below `other`. They nearly always tell.
    #[inline]
    pub(super) fn seems_below(self, other: Self) -> bool {
        (self.end(), self.limbs.last()) < (other.end(), other.limbs.last())
    }

    /// Writes `self ± other` to `out`, which has room for it, and says whether it is below zero.
    #[inline(always)]
    pub(super) fn combine(self, out: &mut [u64], other: Self, subtract: bool) -> bool {
        let mut pass = Pass::new(subtract);
        out[0] = pass.next(self.at(0) - self.excess, other.at(0) - other.excess);
        let start = self.gap.max(other.gap).max(1);
        let end = self.end().min(other.end()).max(start);
        let (low, rest) = out.split_at_mut(start.min(out.len()));
        let (shared, high) = rest.split_at_mut(end - start);
        for (index, limb) in low.iter_mut().enumerate().skip(1) {
            *limb = pass.next(self.at(index), other.at(index));
        }
        for (limb, (&a, &b)) in
            shared.iter_mut().zip(self.from(start).iter().zip(other.from(start)))
        {
            *limb = pass.next(a, b);
        }
        for (index, limb) in (end..).zip(high) {
            *limb = pass.next(self.at(index), other.at(index));
        }
        let rippled = if pass.strays < 0 { settle(out) } else { 0 };
        pass.carry + rippled < 0
    }

    #[inline]
    fn end(self) -> usize {
        self.gap + self.limbs.len()
    }

    #[inline]
    fn at(self, index: usize) -> u64 {
        self.limbs.get(index.wrapping_sub(self.gap)).copied().unwrap_or(0)
    }

    /// Needs `index` not below the gap.
    #[inline(always)]
    fn from(self, index: usize) -> &'a [u64] {
        self.limbs.get(index - self.gap..).unwrap_or_default()
    }
}

/// Masks stand in for branches, so that one loop adds and subtracts.
struct Pass {
    /// All ones to subtract.
    negation: i64,
    /// Completes the negation; or, in a sum, makes a limb that does not carry negative.
    bias: i64,
    /// -1, 0 or 1.
    carry: i64,
    /// Negative once a limb has come out as -1 or `BASE`.
    strays: i64,
}

impl Pass {
    #[inline]
    fn new(subtract: bool) -> Self {
        let bias = if subtract { 1 } else { -(BASE as i64) };
        Self { negation: -i64::from(subtract), bias, carry: 0, strays: 0 }
    }

    #[inline]
    fn next(&mut self, a: u64, b: u64) -> u64 {
        let biased = a as i64 + (b as i64 ^ self.negation) + self.bias;
        let below = biased >> 63;
        let limb = biased + (below & BASE as i64) + self.carry;
        self.carry = below + 1 + self.negation;
        self.strays |= limb | (BASE as i64 - 1 - limb);
        limb as u64
    }
}

/// Turns a difference that came out below zero, and so borrowed from above, into its size.
#[cold]
fn negate(limbs: &mut [u64]) {
    limbs.iter_mut().for_each(|limb| *limb = BASE - 1 - *limb);
    super::add_into(limbs, &[1]);
}
