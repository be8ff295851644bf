//! The grammar of numbers.
//!
//! ```text
//! number   = blanks [sign] blanks unsigned blanks
//! unsigned = mantissa [exponent]
//! mantissa = digits ["." [digits]] | "." digits
//! exponent = ("E" | "e") [sign] digits
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::take_while;
use nom::character::complete::char;
use nom::combinator::{all_consuming, opt, success, value, verify};
use nom::sequence::{delimited, preceded, terminated};

use crate::limbs::text::leading_digits;
use crate::text::blanks::Blanks;
use crate::text::parsed::{Parsed, Reads};

/// Far outside the range of exponents, and far inside that of an `i64`.
const HUGE_EXPONENT: i64 = 1 << 48;

/// A number as it is written, less its sign.
#[derive(Clone, Copy)]
pub(crate) struct Spelling<'a> {
    pub(super) whole: &'a [u8],
    /// `None` if there is no point.
    pub(super) fraction: Option<&'a [u8]>,
    /// Saturates at `HUGE_EXPONENT`.
    pub(super) exponent: Option<i64>,
}

/// All of the input as a number, and whether it is negative.
pub(super) fn number<'a>(set: Blanks) -> impl Reads<'a, (bool, Spelling<'a>)> {
    let blanks = move || take_while(move |byte| set.has(byte));
    all_consuming(delimited(blanks(), (terminated(sign(), blanks()), unsigned()), blanks()))
}

/// The longest number with no sign and no blanks.
pub(crate) fn unsigned<'a>() -> impl Reads<'a, Spelling<'a>> {
    (mantissa(), opt(exponent())).map(|((whole, fraction), exponent)| Spelling {
        whole,
        fraction,
        exponent,
    })
}

fn mantissa<'a>() -> impl Reads<'a, (&'a [u8], Option<&'a [u8]>)> {
    alt((
        (digits(), opt(preceded(char('.'), optional_digits))),
        (success(&[][..]), preceded(char('.'), digits()).map(Some)),
    ))
}

fn exponent<'a>() -> impl Reads<'a, i64> {
    let append = |size: i64, digit: &u8| (size * 10 + i64::from(digit - b'0')).min(HUGE_EXPONENT);
    let size = digits().map(move |digits| digits.iter().fold(0, append));
    preceded(alt((char('E'), char('e'))), (sign(), size))
        .map(|(negative, size)| if negative { -size } else { size })
}

/// Whether there is a minus.
fn sign<'a>() -> impl Reads<'a, bool> {
    alt((value(true, char('-')), value(false, opt(char('+')))))
}

fn digits<'a>() -> impl Reads<'a, &'a [u8]> {
    verify(optional_digits, |digits: &[u8]| !digits.is_empty())
}

/// As nom's `digit0`, but many bytes at a time: a number may have millions of digits.
fn optional_digits(input: &[u8]) -> Parsed<'_, &[u8]> {
    let (digits, rest) = input.split_at(leading_digits(input));
    Ok((rest, digits))
}
