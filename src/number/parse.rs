//! From text to a number.
//!
//! ```text
//! number   = blanks [sign blanks] unsigned blanks
//! unsigned = (digits ["." [digits]] | "." digits) [("E" | "e") [sign] digits]
//! ```

use nom::character::complete::{digit1, one_of};
use nom::combinator::opt;

use nom::{IResult, Parser};

use super::{MAX_EXPONENT, Notation, Number};
use crate::limbs::text::{leading_digits, read_digits};
use crate::magnitude::{Long, Short, Word};
use crate::memory::MemoryError;

/// No limit lets a number's text be longer, so every exponent fits an `i32`.
const LONGEST_TEXT: usize = MAX_EXPONENT as usize + 20;

type Parsed<'a, T> = IResult<&'a [u8], T, ()>;

/// A number as it is written, less its sign.
#[derive(Clone, Copy)]
pub(crate) struct Spelling<'a> {
    whole: &'a [u8],
    fraction: Option<&'a [u8]>,
    /// The digits as one integer, if they fit.
    coefficient: u64,
    /// Saturates far outside the range.
    exponent: Option<i64>,
}

#[inline(always)]
fn without_leading(unwanted: u8, input: &[u8]) -> &[u8] {
    &input[input.iter().take_while(|&&byte| byte == unwanted).count()..]
}

/// Any number of digits, and `value` with them written after it if that fits.
#[inline(always)]
fn digits<'a>(value: u64) -> impl Fn(&'a [u8]) -> Parsed<'a, (&'a [u8], u64)> {
    #[inline(always)]
    move |input| {
        let (count, value) = leading_digits(value, input);
        let (digits, rest) = input.split_at(count);
        Ok((rest, (digits, value)))
    }
}

/// Whether an optional sign is a minus.
#[inline(always)]
fn sign(input: &[u8]) -> Parsed<'_, bool> {
    opt(one_of("+-")).map(|sign| sign == Some('-')).parse_complete(input)
}

fn exponent(input: &[u8]) -> Parsed<'_, i64> {
    let value = |(negative, digits): (bool, &[u8])| {
        let size = digits
            .iter()
            .fold(0, |size: i64, digit| (size * 10 + i64::from(digit - b'0')).min(1 << 48));
        if negative { -size } else { size }
    };
    (sign, digit1).map(value).parse_complete(input)
}

impl<'a> Spelling<'a> {
    /// Reads the longest unsigned number at the start of `input`.
    #[inline(always)]
    pub(crate) fn parse(input: &'a [u8]) -> Parsed<'a, Self> {
        let (input, (whole, value)) = digits(0)(input)?;
        // Looking at one byte is cheaper than letting an optional parser fail.
        let (input, (fraction, coefficient)) = match input {
            [b'.', rest @ ..] => {
                digits(value)(rest).map(|(rest, (digits, value))| (rest, (Some(digits), value)))?
            }
            _ => (input, (None, value)),
        };
        if whole.is_empty() && fraction.is_none_or(<[u8]>::is_empty) {
            return Err(nom::Err::Error(()));
        }
        let (input, exponent) = match input {
            [b'e' | b'E', rest @ ..] if let Ok((rest, exponent)) = exponent(rest) => {
                (rest, Some(exponent))
            }
            _ => (input, None),
        };
        Ok((input, Self { whole, fraction, coefficient, exponent }))
    }

    /// The number, if it fits a word and prints exactly as it is spelled here.
    #[inline(always)]
    pub(crate) fn canonical(&self) -> Option<Short<u64>> {
        let is_canonical = match (self.whole, self.fraction) {
            ([], _) | ([b'0', _, ..], _) | (_, Some([])) => false,
            (_, Some(_)) => self.coefficient != 0,
            _ => true,
        };
        self.word().filter(|_| is_canonical)
    }

    #[inline(always)]
    fn word(&self) -> Option<Short<u64>> {
        let places = self.fraction.unwrap_or_default().len();
        (self.exponent.is_none() && self.whole.len() + places <= u64::DIGITS as usize)
            .then(|| Short::new(self.coefficient, -(places as i64)))
    }

    /// The number that all of `text` spells, if it does, and whether it is negative.
    pub(crate) fn of(text: &'a [u8]) -> Option<(bool, Self)> {
        let (rest, negative) = sign(without_leading(b' ', text)).ok()?;
        let (rest, spelling) = Self::parse(without_leading(b' ', rest)).ok()?;
        let is_whole_text = without_leading(b' ', rest).is_empty();
        (is_whole_text && text.len() <= LONGEST_TEXT && spelling.is_in_range())
            .then_some((negative, spelling))
    }

    /// The digits on each side of the point, without leading zeros, and the exponent of the last.
    fn significant(&self) -> (&'a [u8], &'a [u8], i64) {
        let (whole, fraction) =
            (without_leading(b'0', self.whole), self.fraction.unwrap_or_default());
        let exponent = self.exponent.unwrap_or(0) - fraction.len() as i64;
        (whole, if whole.is_empty() { without_leading(b'0', fraction) } else { fraction }, exponent)
    }

    /// Whether the exponent is in range as written, or as it would be printed.
    fn is_in_range(&self) -> bool {
        self.exponent.is_none_or(|written| written.abs() <= MAX_EXPONENT) || {
            let (whole, fraction, exponent) = self.significant();
            let len = (whole.len() + fraction.len()) as i64;
            len == 0 || (exponent + len - 1).abs() <= MAX_EXPONENT
        }
    }

    /// Needs what `of` gave.
    fn to_number(self, negative: bool) -> Result<Number, MemoryError> {
        if let Some(word) = self.word() {
            return Number::new(negative, &word, Notation::Plain);
        }
        let (whole, fraction, exponent) = self.significant();
        let len = (whole.len() + fraction.len()) as i64;
        let notation = match self.exponent {
            None => Notation::Plain,
            Some(written) if written == Notation::Engineering.exponent(exponent + len) => {
                Notation::Engineering
            }
            Some(_) => Notation::Scientific,
        };
        if len > u128::PRODUCT_DIGITS {
            return Number::new(negative, &Long::from_digits(whole, fraction, exponent)?, notation);
        }
        let append = |value: u128, digits: &[u8]| {
            value * u128::ten_to(digits.len() as i64) + u128::from(read_digits(digits))
        };
        let coefficient = fraction.chunks(16).fold(whole.chunks(16).fold(0, append), append);
        Number::new(negative, &Short { coefficient, exponent, len }, notation)
    }
}

impl Number {
    /// The number that all of `text` spells, if it does.
    pub(crate) fn read(text: &[u8]) -> Result<Option<Self>, MemoryError> {
        Spelling::of(text).map(|(negative, spelling)| spelling.to_number(negative)).transpose()
    }
}
