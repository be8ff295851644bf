//! The unsigned integers under dc's numbers, on decimal limbs.
//!
//! The operations of `arithmetic.rs` and `radix.rs` heed only the memory left and the caller. Those
//! of `limited.rs`, whose names start with `checked`, heed the limit of length too.

mod arithmetic;
mod limited;
mod radix;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::f64::consts::LOG2_10;
use std::ops::Deref;

use crate::calculators::common::bounds::Bounded;
use crate::calculators::common::room::{self, ITEM_BYTES};
use crate::limbs::powers::count_digits;
use crate::limbs::{self, BASE, LIMB_DIGITS, trimmed};
use crate::memory;

/// So many fit a `u128`, and take no more room than a `Vec`.
const SHORT_LIMBS: usize = 2;

/// It dereferences to its limbs, trimmed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Natural(Store);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Store {
    Short([u64; SHORT_LIMBS]),
    /// Trimmed, and longer than `SHORT_LIMBS`.
    Long(Vec<u64>),
}

impl From<u64> for Natural {
    #[inline]
    fn from(word: u64) -> Self {
        if word < BASE {
            return Self(Store::Short([word, 0]));
        }
        std::hint::cold_path();
        Self(Store::Short([word % BASE, word / BASE]))
    }
}

impl Natural {
    pub(super) const ZERO: Self = Self(Store::Short([0, 0]));
    pub(super) const ONE: Self = Self(Store::Short([1, 0]));

    /// Needs `wide < BASE^2`.
    #[inline]
    fn from_wide(wide: u128) -> Self {
        u64::try_from(wide).map_or_else(
            |_| {
                let high = wide / u128::from(BASE);
                Self(Store::Short([(wide - high * u128::from(BASE)) as u64, high as u64]))
            },
            Self::from,
        )
    }

    fn from_limbs(limbs: &[u64]) -> Bounded<Self> {
        Ok(Self(match *trimmed(limbs) {
            [] => Store::Short([0, 0]),
            [low] => Store::Short([low, 0]),
            [low, high] => Store::Short([low, high]),
            ref long => Store::Long(padded(long, long.len())?),
        }))
    }

    /// The number that `change` makes of `limbs`, with zeros above them up to `len`.
    #[inline]
    fn changed(limbs: &[u64], len: usize, change: impl FnOnce(&mut [u64])) -> Bounded<Self> {
        let mut limbs = padded(limbs, len)?;
        change(&mut limbs);
        let kept = trimmed(&limbs).len();
        // A difference may be far shorter than its room, which its weight would not count.
        if kept <= SHORT_LIMBS || kept + SHORT_LIMBS < len {
            return Self::from_limbs(&limbs);
        }
        limbs.truncate(kept);
        Ok(Self(Store::Long(limbs)))
    }

    #[inline]
    pub(super) fn try_clone(&self) -> Bounded<Self> {
        match &self.0 {
            Store::Short(limbs) => Ok(Self(Store::Short(*limbs))),
            Store::Long(limbs) => Self::from_limbs(limbs),
        }
    }

    #[inline]
    pub(super) fn is_zero(&self) -> bool {
        matches!(self.0, Store::Short([0, 0]))
    }

    /// The value, if it is below `BASE`.
    #[inline]
    pub(super) fn to_limb(&self) -> Option<u64> {
        match self.0 {
            Store::Short([low, 0]) => Some(low),
            _ => None,
        }
    }

    /// The value, if it is short.
    #[inline]
    fn to_wide(&self) -> Option<u128> {
        match self.0 {
            Store::Short([low, high]) => {
                Some(u128::from(high) * u128::from(BASE) + u128::from(low))
            }
            Store::Long(_) => None,
        }
    }

    /// Zero has none.
    #[inline]
    pub(super) fn digit_count(&self) -> u64 {
        let count = |(&top, lower): (_, &[u64])| lower.len() * LIMB_DIGITS + count_digits(top);
        self.split_last().map_or(0, count) as u64
    }

    /// The common logarithm, to the precision of an `f64`; minus infinity for zero.
    pub(super) fn log10(&self) -> f64 {
        let (lower, top) = self.split_at(self.len().saturating_sub(2));
        let top = top.iter().rev().fold(0.0, |sum, &limb| sum * BASE as f64 + limb as f64);
        top.log10() + (lower.len() * LIMB_DIGITS) as f64
    }

    /// The whole bytes that it would take in binary, which is how every calculator weighs a number.
    #[inline]
    pub(super) fn weight(&self) -> usize {
        match self.to_limb() {
            Some(limb) => (u64::BITS - limb.leading_zeros()) as usize / 8,
            None => self.bits() / 8,
        }
    }

    /// A long number's bits are counted from its logarithm.
    #[inline(never)]
    fn bits(&self) -> usize {
        match self.to_wide() {
            Some(wide) => (u128::BITS - wide.leading_zeros()) as usize,
            None => (self.log10() * LOG2_10) as usize + 1,
        }
    }
}

/// A copy of `limbs`, with zeros above them up to `len`.
fn padded(limbs: &[u64], len: usize) -> Bounded<Vec<u64>> {
    // The copy can fail by itself, but must not eat the margin.
    room::claim(len * size_of::<u64>() + ITEM_BYTES)?;
    let mut copy = memory::with_capacity(len)?;
    copy.extend_from_slice(limbs);
    copy.resize(len, 0);
    Ok(copy)
}

impl Deref for Natural {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        match &self.0 {
            Store::Short(limbs) => trimmed(limbs),
            Store::Long(limbs) => limbs,
        }
    }
}

impl Ord for Natural {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.to_limb(), other.to_limb()) {
            (Some(left), Some(right)) => left.cmp(&right),
            _ => limbs::compare(self, other),
        }
    }
}

impl PartialOrd for Natural {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
