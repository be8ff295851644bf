//! `Number`: a sign, digits, an exponent, and the notation that it prints in.

pub(crate) mod grammar;
mod integer;
mod lazy_text;
mod parse;
pub(crate) mod print;
pub(crate) mod short_cut;
mod short_text;
mod store;
mod style;

use std::hash::{Hash, Hasher};

use triomphe::Arc;

use crate::limbs::LIMB_DIGITS;
use crate::magnitude::{Long, Magnitude, Short, Word};
use crate::memory::{MemoryError, or_abort};
pub(crate) use grammar::Spelling;
pub(crate) use integer::for_integers;
pub(crate) use lazy_text::{LazyText, digits_below};
pub(crate) use print::Notation;
pub(crate) use short_text::ShortText;
pub(crate) use store::Storable;
use style::Style;

/// The largest exponent that REXX writes.
pub(crate) const MAX_EXPONENT: i64 = 999_999_999;

/// A REXX number. Trailing zeros are significant, and the notation is fixed when it is made.
///
/// Up to 38 digits it holds no heap memory; longer digits are shared between clones. Two numbers
/// are equal when they print alike: use [`Context::compare`](crate::Context::compare) for their
/// values.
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
    Word(Header, i32, u64),
    /// The halves of a `u128`, which would double the alignment.
    Double(Header, i32, [u64; 2]),
    /// Limbs as `Long` aligns them.
    Long(Header, i32, Arc<[u64]>),
}

#[derive(Clone, Copy)]
struct Header {
    negative: bool,
    style: Style,
    /// The number of digits; with limbs, how many fewer there are than the limbs have room for.
    len: u8,
}

impl Number {
    /// The number 0.
    pub const ZERO: Self = Self(Repr::Word(
        Header { negative: false, style: Style::of(Notation::Plain), len: 0 },
        0,
        0,
    ));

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
        self.header().0.negative
    }

    /// Needs an exponent that fits an `i32`.
    #[inline]
    pub(crate) fn new(
        negative: bool,
        magnitude: &impl Storable,
        notation: Notation,
    ) -> Result<Self, MemoryError> {
        if magnitude.is_zero() {
            Ok(Self::ZERO)
        } else {
            magnitude.store(magnitude.exponent(), negative, notation)
        }
    }

    /// Like `new`, in plain notation, for a value so short that it takes a few bytes at most.
    #[inline]
    pub(crate) fn short(negative: bool, magnitude: &impl Storable) -> Self {
        or_abort(Self::new(negative, magnitude, Notation::Plain), size_of::<[u64; 4]>)
    }

    /// Needs a plain, positive value or `0`, of at most `u64::DIGITS` digits and places.
    #[inline]
    pub(crate) fn from_word(size: Short<u64>) -> Self {
        Self::from_signed_word(false, size)
    }

    /// Like `from_word`. Zero must not be negative.
    #[inline]
    pub(crate) fn from_signed_word(negative: bool, size: Short<u64>) -> Self {
        Self(Repr::Word(
            Header { negative, style: Style::of(Notation::Plain), len: size.len as u8 },
            size.exponent as i32,
            size.coefficient,
        ))
    }

    #[inline]
    fn header(&self) -> (Header, i32) {
        let (Repr::Word(header, exponent, _)
        | Repr::Double(header, exponent, _)
        | Repr::Long(header, exponent, _)) = self.0;
        (header, exponent)
    }

    /// The power of ten of the last digit of the [`coefficient`](Self::coefficient). That of zero
    /// is 0.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!("1.50E+7".parse::<rexx_decimal::Number>()?.exponent(), 5);
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[inline]
    #[must_use]
    pub fn exponent(&self) -> i64 {
        self.header().1.into()
    }

    /// The number of digits; zero has none.
    #[inline(always)]
    pub(crate) fn len(&self) -> i64 {
        match &self.0 {
            Repr::Word(header, ..) | Repr::Double(header, ..) => header.len.into(),
            Repr::Long(header, _, limbs) => {
                (limbs.len() * LIMB_DIGITS) as i64 - i64::from(header.len)
            }
        }
    }

    /// See [`Magnitude::top`].
    #[inline]
    pub(crate) fn top(&self) -> i64 {
        self.exponent() + self.len()
    }

    /// The magnitude, if it has at most `u64::DIGITS` digits.
    #[inline]
    pub(crate) fn word(&self) -> Option<Short<u64>> {
        let Repr::Word(header, exponent, coefficient) = self.0 else { return None };
        Some(Short { coefficient, exponent: exponent.into(), len: header.len.into() })
    }

    /// The magnitude, if it has at most `u128::PRODUCT_DIGITS` digits.
    #[inline]
    pub(crate) fn double(&self) -> Option<Short<u128>> {
        let (header, exponent) = self.header();
        let coefficient = match self.0 {
            Repr::Word(_, _, coefficient) => coefficient.into(),
            Repr::Double(_, _, [low, high]) => u128::from(high) << 64 | u128::from(low),
            Repr::Long(..) => return None,
        };
        Some(Short { coefficient, exponent: exponent.into(), len: header.len.into() })
    }

    /// The magnitude, if it is held in limbs.
    #[inline(always)]
    pub(crate) fn borrowed(&self) -> Option<Long<'_>> {
        let Repr::Long(_, exponent, limbs) = &self.0 else { return None };
        Some(Long::borrowed(limbs, (*exponent).into(), self.len()))
    }

    /// The magnitude, of any length.
    pub(crate) fn long(&self) -> Long<'_> {
        let mut long = Long::zero();
        self.load(&mut long);
        long
    }

    /// Like `long`, without a move, which would add 5% to a sum of 100 digits.
    #[inline(always)]
    pub(crate) fn load<'a>(&'a self, long: &mut Long<'a>) {
        if let Some(borrowed) = self.borrowed() {
            *long = borrowed;
        } else {
            self.widen(long);
        }
    }

    #[inline(never)]
    fn widen(&self, long: &mut Long<'_>) {
        if let Some(double) = self.double() {
            *long = Long::from_short(double.coefficient.to_limbs(), double.exponent);
        }
    }

    /// Whether the number prints as `text`. It tells even if memory is short.
    pub(crate) fn is_spelled(&self, text: &[u8]) -> bool {
        self.with_text(|ours| ours == text)
            .unwrap_or_else(|_| self.lazy_text().bytes().eq(text.iter().copied()))
    }

    /// Whether the two are equal to the last digit, however they print.
    #[cfg(feature = "program")]
    pub(crate) fn has_value_of(&self, other: &Self) -> bool {
        fn is_level<M: Magnitude>(one: &M, other: &M) -> bool {
            one.distance(other).is_ok_and(|(gap, _)| gap.is_zero())
        }
        if (self.is_negative(), self.top()) != (other.is_negative(), other.top()) {
            return self.is_zero() && other.is_zero();
        }
        match (self.word(), other.word()) {
            (Some(ours), Some(theirs)) => is_level(&ours, &theirs),
            _ => is_level(&self.long(), &other.long()),
        }
    }

    pub(crate) fn abs(mut self) -> Self {
        self.header_mut().negative = false;
        self
    }

    pub(crate) fn negated(mut self) -> Self {
        self.header_mut().negative = !self.is_negative() && !self.is_zero();
        self
    }

    /// Whether zeros were dropped from the result after it was rounded. Regina remembers that,
    /// and prints a power of such a number with no more digits than the number has.
    #[inline]
    pub(crate) fn is_shortened(&self) -> bool {
        self.header().0.style.has(Style::SHORTENED)
    }

    #[inline]
    pub(crate) fn shortened_if(mut self, is_shortened: bool) -> Self {
        let header = self.header_mut();
        header.style = header.style.with(Style::SHORTENED, is_shortened);
        self
    }

    #[inline]
    fn header_mut(&mut self) -> &mut Header {
        let (Repr::Word(header, ..) | Repr::Double(header, ..) | Repr::Long(header, ..)) =
            &mut self.0;
        header
    }
}

impl Default for Number {
    fn default() -> Self {
        Self::ZERO
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.with_text(|ours| other.is_spelled(ours))
            .unwrap_or_else(|_| self.lazy_text().bytes().eq(other.lazy_text().bytes()))
    }
}

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        or_abort(self.with_text(|text| text.hash(state)), || self.lazy_text().len());
    }
}
