//! `Number`: a sign, digits, an exponent, and the notation that it prints in.

mod convert;
mod parse;
pub(crate) mod print;

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use crate::limbs::Limbs;
use crate::magnitude::{Long, Magnitude, Short, Word};
pub(crate) use parse::Spelling;
pub(crate) use print::Notation;

/// The largest exponent that REXX writes.
pub(crate) const MAX_EXPONENT: i64 = 999_999_999;

/// A REXX number. Trailing zeros are significant, and the notation is fixed when it is made.
///
/// Up to 38 digits it holds no heap memory; longer digits are shared between clones. Two numbers
/// are equal when they print alike: use [`Context::compare`](crate::Context::compare) for their values.
///
/// # Examples
///
/// ```
/// use rexx_decimal::Number;
///
/// let price: Number = " + 2.50 ".parse()?;
/// assert_eq!(price.to_string(), "2.50");
/// assert_eq!("1e3".parse::<Number>()?.to_string(), "1E+3");
/// assert_eq!(i32::try_from(&Number::from(42_u64))?, 42);
/// assert_eq!(Number::try_from(0.1)?.to_string(), "0.1");
/// # Ok::<(), rexx_decimal::Error>(())
/// ```
#[derive(Clone)]
pub struct Number(Repr);

/// The narrowest form that holds the digits, after the exponent of the last one. With `repr(u8)`
/// the shared fields lie at the same offsets, so that reading them takes no branch.
#[derive(Clone)]
#[repr(u8)]
enum Repr {
    Word(Head, i32, u64),
    /// The halves of a `u128`, which would double the alignment.
    Double(Head, i32, [u64; 2]),
    /// Limbs as `Long` aligns them.
    Long(Head, i32, Arc<[u64]>),
}

#[derive(Clone, Copy)]
struct Head {
    negative: bool,
    notation: Notation,
    /// The number of digits; unused by `Repr::Long`.
    len: u8,
}

impl Number {
    /// The number 0.
    pub const ZERO: Self =
        Self(Repr::Word(Head { negative: false, notation: Notation::Plain, len: 0 }, 0, 0));

    /// Whether the number is zero.
    #[inline(always)]
    #[must_use]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Word(_, _, 0))
    }

    /// Whether the number is below zero.
    #[inline(always)]
    #[must_use]
    pub fn is_negative(&self) -> bool {
        self.head().0.negative
    }

    /// Needs an exponent that fits an `i32`, and none above zero in plain notation.
    #[inline(always)]
    pub(crate) fn new(negative: bool, magnitude: &impl Width, notation: Notation) -> Self {
        if magnitude.is_zero() { Self::ZERO } else { magnitude.store(negative, notation) }
    }

    #[inline(always)]
    fn head(&self) -> (Head, i32) {
        let (Repr::Word(head, exponent, _)
        | Repr::Double(head, exponent, _)
        | Repr::Long(head, exponent, _)) = self.0;
        (head, exponent)
    }

    /// See [`Magnitude::exponent`].
    #[inline(always)]
    pub(crate) fn exponent(&self) -> i64 {
        self.head().1.into()
    }

    /// The number of digits; zero has none.
    #[inline(always)]
    pub(crate) fn len(&self) -> i64 {
        match self.0 {
            Repr::Word(head, ..) | Repr::Double(head, ..) => head.len.into(),
            Repr::Long(..) => self.long_len(),
        }
    }

    fn long_len(&self) -> i64 {
        self.long().len()
    }

    /// See [`Magnitude::top`].
    #[inline(always)]
    pub(crate) fn top(&self) -> i64 {
        self.exponent() + self.len()
    }

    /// The magnitude, if it has at most `u64::DIGITS` digits.
    #[inline(always)]
    pub(crate) fn word(&self) -> Option<Short<u64>> {
        let Repr::Word(head, exponent, coefficient) = self.0 else { return None };
        Some(Short { coefficient, exponent: exponent.into(), len: head.len.into() })
    }

    /// The magnitude, if it has at most `u128::PRODUCT_DIGITS` digits.
    #[inline(always)]
    pub(crate) fn double(&self) -> Option<Short<u128>> {
        let (head, exponent) = self.head();
        let coefficient = match self.0 {
            Repr::Word(_, _, coefficient) => coefficient.into(),
            Repr::Double(_, _, [low, high]) => u128::from(high) << 64 | u128::from(low),
            Repr::Long(..) => return None,
        };
        Some(Short { coefficient, exponent: exponent.into(), len: head.len.into() })
    }

    /// The magnitude, of any length.
    #[inline(always)]
    pub(crate) fn long(&self) -> Long<'_> {
        match &self.0 {
            Repr::Long(_, exponent, limbs) => Long::new(Limbs::borrowed(limbs), (*exponent).into()),
            Repr::Word(_, exponent, coefficient) => {
                Long::from_integer(&coefficient.to_limbs()[..2], (*exponent).into())
            }
            Repr::Double(_, exponent, [low, high]) => Long::from_integer(
                &(u128::from(*high) << 64 | u128::from(*low)).to_limbs(),
                (*exponent).into(),
            ),
        }
    }

    pub(crate) fn abs(mut self) -> Self {
        let (Repr::Word(head, ..) | Repr::Double(head, ..) | Repr::Long(head, ..)) = &mut self.0;
        head.negative = false;
        self
    }
}

/// A magnitude that a `Number` can store.
pub(crate) trait Width: Magnitude {
    /// Needs a value that is not zero; see `Number::new`.
    fn store(&self, negative: bool, notation: Notation) -> Number;

    /// Like `store`, with zeros added down to `10^exponent`, which is below the last digit.
    fn store_padded(&self, exponent: i64, negative: bool, notation: Notation) -> Number;
}

impl<W: Word> Width for Short<W> {
    /// Needs at most `W::PRODUCT_DIGITS` digits.
    #[inline(always)]
    fn store(&self, negative: bool, notation: Notation) -> Number {
        let head = Head { negative, notation, len: self.len as u8 };
        let (exponent, coefficient) = (self.exponent as i32, self.coefficient.into());
        Number(if W::DIGITS == u64::DIGITS || self.len <= u64::DIGITS {
            Repr::Word(head, exponent, coefficient as u64)
        } else {
            Repr::Double(head, exponent, [coefficient as u64, (coefficient >> 64) as u64])
        })
    }

    #[inline]
    fn store_padded(&self, exponent: i64, negative: bool, notation: Notation) -> Number {
        let len = self.top() - exponent;
        if len > W::DIGITS {
            return self.to_long().store_padded(exponent, negative, notation);
        }
        Self { coefficient: self.coefficient * W::ten_to(len - self.len), exponent, len }
            .store(negative, notation)
    }
}

impl Width for Long<'_> {
    #[inline]
    fn store(&self, negative: bool, notation: Notation) -> Number {
        if self.len() <= u128::PRODUCT_DIGITS {
            return Short::new(self.coefficient(), self.exponent()).store(negative, notation);
        }
        Number(Repr::Long(
            Head { negative, notation, len: 0 },
            self.exponent() as i32,
            self.limbs().into(),
        ))
    }

    fn store_padded(&self, exponent: i64, negative: bool, notation: Notation) -> Number {
        self.padded(exponent).store(negative, notation)
    }
}

impl Default for Number {
    fn default() -> Self {
        Self::ZERO
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.with_text(|ours| other.with_text(|theirs| ours == theirs))
    }
}

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.with_text(|text| text.hash(state));
    }
}
