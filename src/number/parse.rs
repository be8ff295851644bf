//! From text to a number.
//!
//! ```text
//! number   = blanks [sign blanks] unsigned blanks
//! unsigned = (digits ["." [digits]] | "." digits) [("E" | "e") [sign] digits]
//! ```

use std::str::FromStr;

use nom::combinator::{opt, verify};
use nom::sequence::preceded;
use nom::{IResult, Parser};

use super::{MAX_EXPONENT, Notation, Number};
use crate::error::ErrorCode;
use crate::limbs::text::{append_digits, leading_digits};
use crate::magnitude::{Long, Short, Word};
use crate::{Error, Limits};

type Parsed<'a, T> = IResult<&'a [u8], T, ()>;

/// A number as it is written, less its sign.
#[derive(Clone, Copy)]
pub(crate) struct Spelling<'a> {
    whole: &'a [u8],
    fraction: Option<&'a [u8]>,
    /// Saturates far outside the range.
    exponent: Option<i64>,
}

#[inline(always)]
fn byte<'a>(wanted: impl Fn(u8) -> bool) -> impl Fn(&'a [u8]) -> Parsed<'a, u8> {
    #[inline(always)]
    move |input| match input {
        [first, rest @ ..] if wanted(*first) => Ok((rest, *first)),
        _ => Err(nom::Err::Error(())),
    }
}

#[inline(always)]
fn without_leading(unwanted: u8, input: &[u8]) -> &[u8] {
    &input[input.iter().take_while(|&&byte| byte == unwanted).count()..]
}

/// Any number of digits, found eight at a time.
#[inline(always)]
fn digits(input: &[u8]) -> Parsed<'_, &[u8]> {
    let (digits, rest) = input.split_at(leading_digits(input));
    Ok((rest, digits))
}

/// Whether an optional sign is a minus.
#[inline(always)]
fn sign(input: &[u8]) -> Parsed<'_, bool> {
    opt(byte(|byte| byte == b'+' || byte == b'-'))
        .map(|sign| sign == Some(b'-'))
        .parse_complete(input)
}

fn exponent(input: &[u8]) -> Parsed<'_, i64> {
    let value = |(negative, digits): (bool, &[u8])| {
        let size = digits
            .iter()
            .fold(0, |size: i64, digit| (size * 10 + i64::from(digit - b'0')).min(1 << 48));
        if negative { -size } else { size }
    };
    (sign, verify(digits, |digits: &[u8]| !digits.is_empty())).map(value).parse_complete(input)
}

impl<'a> Spelling<'a> {
    /// Reads the longest unsigned number at the start of `input`.
    #[inline(always)]
    pub(crate) fn parse(input: &'a [u8]) -> Parsed<'a, Self> {
        let (input, whole) = digits(input)?;
        let (input, fraction) =
            opt(preceded(byte(|byte| byte == b'.'), digits)).parse_complete(input)?;
        if whole.is_empty() && fraction.is_none_or(<[u8]>::is_empty) {
            return Err(nom::Err::Error(()));
        }
        let (input, exponent) =
            opt(preceded(byte(|byte| byte | 0x20 == b'e'), exponent)).parse_complete(input)?;
        Ok((input, Self { whole, fraction, exponent }))
    }

    /// Whether the number prints exactly as it is spelled here.
    #[inline(always)]
    pub(crate) fn is_canonical(&self) -> bool {
        self.exponent.is_none()
            && match (self.whole, self.fraction) {
                ([], _) | ([b'0', _, ..], _) | (_, Some([])) => false,
                ([b'0'], Some(fraction)) => !without_leading(b'0', fraction).is_empty(),
                _ => true,
            }
    }

    /// `None` if the exponent is out of range both as written and as it would be printed.
    /// Needs no more digits than a limit can allow.
    #[inline(always)]
    pub(crate) fn to_number(self, negative: bool) -> Option<Number> {
        let fraction = self.fraction.unwrap_or_default();
        if self.exponent.is_none() && self.whole.len() + fraction.len() <= u64::DIGITS as usize {
            let coefficient = append_digits(append_digits(0, self.whole), fraction);
            return Some(Number::new(
                negative,
                &Short::new(coefficient, -(fraction.len() as i64)),
                Notation::Plain,
            ));
        }
        self.to_wide_number(negative)
    }

    fn to_wide_number(self, negative: bool) -> Option<Number> {
        let (whole, fraction) =
            (without_leading(b'0', self.whole), self.fraction.unwrap_or_default());
        let written = self.exponent.unwrap_or(0);
        let exponent = written - fraction.len() as i64;
        let fraction = if whole.is_empty() { without_leading(b'0', fraction) } else { fraction };
        let len = (whole.len() + fraction.len()) as i64;
        if len > 0 && written.abs().min((exponent + len - 1).abs()) > MAX_EXPONENT {
            return None;
        }
        let notation = match self.exponent {
            None => Notation::Plain,
            Some(_) if written == Notation::Engineering.exponent(exponent + len) => {
                Notation::Engineering
            }
            Some(_) => Notation::Scientific,
        };
        if len > u128::PRODUCT_DIGITS {
            return Some(Number::new(
                negative,
                &Long::from_digits(whole, fraction, exponent),
                notation,
            ));
        }
        let append = |value: u128, digits: &[u8]| {
            value * u128::ten_to(digits.len() as i64) + u128::from(append_digits(0, digits))
        };
        let coefficient = fraction.chunks(16).fold(whole.chunks(16).fold(0, append), append);
        Some(Number::new(negative, &Short { coefficient, exponent, len }, notation))
    }
}

impl Number {
    /// The number that all of `text` spells, if it does.
    #[inline(always)]
    pub(crate) fn read(text: &[u8]) -> Option<Self> {
        let (rest, negative) = sign(without_leading(b' ', text)).ok()?;
        let (rest, spelling) = Spelling::parse(without_leading(b' ', rest)).ok()?;
        if !without_leading(b' ', rest).is_empty() || text.len() > Limits::LONGEST_TEXT {
            return None;
        }
        spelling.to_number(negative)
    }

    #[cold]
    fn read_long(text: &str) -> Result<Self, Error> {
        let significand = text
            .split(['e', 'E'])
            .next()
            .unwrap_or_default()
            .trim_start_matches([' ', '+', '-', '0']);
        if significand.bytes().filter(u8::is_ascii_digit).count() > Limits::new().max_length() {
            return Err(Error::too_long("the number", Limits::new().max_length()));
        }
        Self::read(text.as_bytes()).ok_or_else(|| not_a_number(text))
    }
}

#[cold]
fn not_a_number(text: &str) -> Error {
    Error::about(ErrorCode::NOT_A_NUMBER, "{} is not a number", [text.into()])
}

/// Reads a REXX number, exactly: nothing is rounded.
///
/// # Errors
///
/// 41 if the text is not a number, and 5 if it has more digits than the default [`Limits`] allow.
impl FromStr for Number {
    type Err = Error;

    #[inline]
    fn from_str(text: &str) -> Result<Self, Error> {
        if text.len() > Limits::new().max_length() {
            return Self::read_long(text);
        }
        Self::read(text.as_bytes()).ok_or_else(|| not_a_number(text))
    }
}
