//! To and from digits in any radix. `limbs/` converts them in groups, as many as fit a limb.

use super::Natural;
use crate::calculators::common::bounds::{Bounded, Bounds};
use crate::calculators::common::digits::{WORD_DIGITS, read_word};
use crate::limbs::{BASE, LIMB_DIGITS, text};
use crate::memory;

impl Natural {
    /// The value of ASCII hexadecimal digits in a radix up to 16. No digits make zero.
    ///
    /// A digit may exceed the radix.
    #[inline]
    pub(super) fn from_digits(digits: &[u8], radix: u32, bounds: Bounds<'_>) -> Bounded<Self> {
        if digits.len() <= WORD_DIGITS {
            return Ok(read_word(digits, radix).into());
        }
        Self::from_many_digits(digits, radix, bounds)
    }

    #[inline(never)]
    fn from_many_digits(digits: &[u8], radix: u32, bounds: Bounds<'_>) -> Bounded<Self> {
        if radix == 10 && text::leading_digits(digits) == digits.len() {
            return Self::changed(&[], digits.len().div_ceil(LIMB_DIGITS), |limbs| {
                for (limb, digits) in limbs.iter_mut().zip(digits.rchunks(LIMB_DIGITS)) {
                    *limb = text::read_digits(digits);
                }
            });
        }
        // Digits that exceed the radix make a group up to fifteen times too large.
        let group_len = (BASE / 15).ilog(radix.into());
        let group_radix = u64::from(radix).pow(group_len);
        let groups = digits.rchunks(group_len as usize).map(|group| read_word(group, radix));
        let groups = memory::collected(groups.len(), groups)?;
        Self::from_limbs(&bounds.on_limbs(|it| it.read_places(&groups, group_radix))?)
    }

    /// The digits in a radix, least significant first. Zero has none.
    pub(crate) fn digits_in(&self, radix: u32, bounds: Bounds<'_>) -> Bounded<Digits> {
        let group_len = (BASE - 1).ilog(radix.into());
        let group_radix = u64::from(radix).pow(group_len);
        let groups = match self.to_limb() {
            Some(limb) if limb < group_radix => memory::collected(1, self.iter().copied())?,
            _ => bounds.on_limbs(|it| it.write_places(self, group_radix))?,
        };
        let len = groups.split_last().map_or(0, |(top, lower)| {
            lower.len() * group_len as usize + top.ilog(radix.into()) as usize + 1
        });
        Ok(Digits { groups: groups.into_iter(), group_len, radix, group: 0, in_group: 0, len })
    }

    /// The bytes, most significant first. Zero has one.
    pub(crate) fn to_bytes(&self, bounds: Bounds<'_>) -> Bounded<Vec<u8>> {
        if self.is_zero() { Ok(vec![0]) } else { bounds.on_limbs(|it| it.write_bytes(self)) }
    }
}

pub(crate) struct Digits {
    groups: std::vec::IntoIter<u64>,
    group_len: u32,
    radix: u32,
    /// What is left of the current group, and how many digits that is.
    group: u64,
    in_group: u32,
    len: usize,
}

impl Iterator for Digits {
    type Item = u32;

    #[inline]
    fn next(&mut self) -> Option<u32> {
        self.len = self.len.checked_sub(1)?;
        if self.in_group == 0 {
            (self.group, self.in_group) = (self.groups.next()?, self.group_len);
        }
        let radix = u64::from(self.radix);
        let digit = self.group % radix;
        (self.group, self.in_group) = (self.group / radix, self.in_group - 1);
        Some(digit as u32)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl ExactSizeIterator for Digits {}
