//! Numbers that are machine integers.

use super::{Header, Notation, Number, Repr, Style};
use crate::limbs::BASE;
use crate::magnitude::{Long, Magnitude, Short, Word};

impl Number {
    /// The number, if it is a word that prints with neither a point nor an exponent.
    #[inline(always)]
    pub(crate) fn plain_integer(&self) -> Option<i64> {
        let Repr::Word(header, 0, size) = self.0 else { return None };
        let size = (header.style == Style::of(Notation::Plain)).then_some(size as i64)?;
        Some(if header.negative { -size } else { size })
    }

    /// The same number, marked so that it is no `plain_integer`: ooRexx would not hold it as one.
    #[inline]
    pub(crate) fn held_as_decimal(mut self) -> Self {
        let is_integer = self.plain_integer().is_some();
        let header = self.header_mut();
        header.style =
            header.style.with(Style::DECIMAL, is_integer || header.style.has(Style::DECIMAL));
        self
    }

    /// Whether the number is a word with no exponent, and holds just what its text does.
    #[inline(always)]
    pub(crate) fn is_plain_word(&self) -> bool {
        matches!(self.0, Repr::Word(header, i32::MIN..=0, _)
            if header.style.with(Style::DECIMAL, false) == Style::of(Notation::Plain))
    }

    /// Whether both are the same plain word, and so print alike.
    #[cfg(feature = "program")]
    #[inline(always)]
    pub(crate) fn is_same_word(&self, other: &Self) -> bool {
        let (Repr::Word(ours, a, x), Repr::Word(theirs, b, y)) = (&self.0, &other.0) else {
            return false;
        };
        (ours.negative, a, x) == (theirs.negative, b, y)
            && self.is_plain_word()
            && other.is_plain_word()
    }

    /// A copy, if the number `is_plain_word`.
    #[inline(always)]
    pub(crate) fn plain_word(&self) -> Option<Self> {
        let Repr::Word(header, exponent, size) = self.0 else { return None };
        // Made anew, or the compiler would turn this into a move of sixteen bytes at a time.
        let style =
            Style::of(Notation::Plain).with(Style::DECIMAL, header.style.has(Style::DECIMAL));
        self.is_plain_word().then(|| Self(Repr::Word(Header { style, ..header }, exponent, size)))
    }

    /// The digits and the exponent of a word that is plain, unmarked and not negative.
    #[inline(always)]
    pub(crate) fn unsigned(&self) -> Option<(u64, i32)> {
        let Repr::Word(header, exponent, size) = self.0 else { return None };
        (!header.negative && header.style == Style::of(Notation::Plain)).then_some((size, exponent))
    }

    /// The truth of an unmarked word that prints as 0 or 1.
    #[inline(always)]
    pub(crate) fn bit(&self) -> Option<bool> {
        let (bit @ (0 | 1), 0) = self.unsigned()? else { return None };
        Some(bit == 1)
    }

    /// The number, if it prints as an integer of at most nine digits and no sign.
    #[inline(always)]
    pub(crate) fn small_natural(&self) -> Option<u32> {
        let Repr::Word(header, 0, size) = self.0 else { return None };
        (self.is_plain_word() && !header.negative && header.len <= 9).then_some(size as u32)
    }

    /// Calls `place` with a copy, if the number is a word; says whether it did.
    #[inline(always)]
    pub(crate) fn copy_word(&self, place: impl FnOnce(Self)) -> bool {
        let Repr::Word(header, exponent, size) = self.0 else { return false };
        place(Self(Repr::Word(header, exponent, size)));
        true
    }

    #[inline(always)]
    pub(crate) fn from_truth(truth: bool) -> Self {
        Self::from_word(Short { coefficient: truth.into(), exponent: 0, len: truth.into() })
    }

    #[inline(always)]
    pub(crate) fn from_integer(negative: bool, size: u128) -> Self {
        if size < u128::from(u64::ten_to(u64::DIGITS)) {
            return Self::from_signed_word(negative && size > 0, Short::new(size as u64, 0));
        }
        Self::from_long_integer(negative, size)
    }

    #[inline]
    fn from_long_integer(negative: bool, size: u128) -> Self {
        if size < u128::ten_to(u128::PRODUCT_DIGITS) {
            return Self::short(negative, &Short::new(size, 0));
        }
        let base = u128::from(BASE);
        let limbs = [size % base, size / base % base, size / base / base].map(|limb| limb as u64);
        Self::short(negative, &Long::from_short(limbs, 0))
    }

    /// The absolute value, if it is an integer that fits.
    #[inline]
    pub(crate) fn integer_size(&self) -> Option<u128> {
        if let Some(Short { coefficient, exponent: 0, .. }) = self.word() {
            return Some(coefficient.into());
        }
        let mut value = self.long();
        value.strip();
        if value.exponent() < 0 || value.top() > u128::PRODUCT_DIGITS + 1 {
            return None;
        }
        let append =
            |size: u128, &limb: &u64| size.checked_mul(BASE.into())?.checked_add(limb.into());
        // So few limbs take no memory.
        value.padded(0).ok()?.limbs().iter().rev().try_fold(0, append)
    }

    /// The absolute value of a whole number, or `usize::MAX` if it is larger.
    pub(crate) fn saturating_count(&self) -> usize {
        self.integer_size().and_then(|size| size.try_into().ok()).unwrap_or(usize::MAX)
    }
}

/// Calls a macro with every integer type.
macro_rules! for_integers {
    ($each:ident) => {
        $each!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
    };
}
pub(crate) use for_integers;

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Number {
            #[inline]
            fn from(integer: $integer) -> Self {
                Self::from_integer(integer.cmp(&0).is_lt(), integer.abs_diff(0) as u128)
            }
        }
    )*};
}

for_integers!(from_integers);
