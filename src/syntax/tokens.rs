//! The shapes of tokens, as nom parsers on complete input.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_till1, take_while, take_while1};
use nom::character::complete::{char, one_of};
use nom::combinator::{not, opt, recognize};
use nom::multi::many0_count;
use nom::sequence::{delimited, terminated};
use nom::{IResult, Parser};

use crate::number::Spelling;
use crate::text::radix::Radix;

pub(super) type Parsed<'a, T> = IResult<&'a [u8], T, ()>;

#[inline(always)]
pub(super) fn is_symbol_byte(byte: u8) -> bool {
    static TABLE: [bool; 256] = {
        let mut table = [false; 256];
        let mut byte = 0_u8;
        while byte.is_ascii() {
            table[byte as usize] =
                byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'!' | b'?' | b'_');
            byte += 1;
        }
        table
    };
    TABLE[usize::from(byte)]
}

#[inline(always)]
pub(super) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r' | 0x0B | 0x0C)
}

#[inline(always)]
pub(super) fn starts_constant(byte: u8) -> bool {
    byte.is_ascii_digit() || byte == b'.'
}

/// A symbol, and its spelling as a number if it is one. Only a number can hold a sign: `1E+3`.
#[inline(always)]
pub(super) fn symbol(input: &[u8]) -> Parsed<'_, Option<Spelling<'_>>> {
    match Spelling::parse(input) {
        Ok((rest, spelling)) if !rest.first().is_some_and(|&byte| is_symbol_byte(byte)) => {
            Ok((rest, Some(spelling)))
        }
        _ => Ok((after_symbol(input), None)),
    }
}

#[inline(never)]
fn after_symbol(input: &[u8]) -> &[u8] {
    let parsed: Parsed<'_, _> = take_while(is_symbol_byte).parse_complete(input);
    parsed.unwrap_or_default().0
}

/// Whether all of `text` is one symbol.
pub(crate) fn is_symbol(text: &[u8]) -> bool {
    !text.is_empty() && matches!(symbol(text), Ok(([], _)))
}

/// What stands between a pair of `quote`s on one line, with inner ones still doubled, and the
/// radix if an `x` or a `b` follows.
pub(super) fn string(quote: u8, input: &[u8]) -> Parsed<'_, (&[u8], Option<Radix>)> {
    let (plain, doubled) = (take_till1(|byte| byte == quote || byte == b'\n'), [quote, quote]);
    let inside = recognize(many0_count(alt((plain, tag(&doubled[..])))));
    (delimited(char(quote.into()), inside, char(quote.into())), radix_suffix).parse_complete(input)
}

/// A letter that starts a longer symbol is no suffix.
fn radix_suffix(input: &[u8]) -> Parsed<'_, Option<Radix>> {
    let radix =
        alt((one_of("xX").map(|_| Radix::Hexadecimal), one_of("bB").map(|_| Radix::Binary)));
    opt(terminated(radix, not(take_while1(is_symbol_byte)))).parse_complete(input)
}

/// One character of an operator, with `\` for `¬` in UTF-8 or in Latin-1.
#[inline(always)]
pub(super) fn operator_character(input: &[u8]) -> Parsed<'_, u8> {
    match input {
        [
            byte @ (b'+' | b'-' | b'*' | b'/' | b'%' | b'\\' | b'=' | b'<' | b'>' | b'&' | b'|'),
            rest @ ..,
        ] => Ok((rest, *byte)),
        [0xC2, 0xAC, rest @ ..] | [0xAC, rest @ ..] => Ok((rest, b'\\')),
        _ => Err(nom::Err::Error(())),
    }
}

pub(super) fn rest_of_line(input: &[u8]) -> Parsed<'_, &[u8]> {
    take_till(|byte| byte == b'\n').parse_complete(input)
}

/// Reads on inside `depth` nested comments; gives the depth that is left when the input ends first.
pub(super) fn comment_body(mut depth: usize, mut input: &[u8]) -> (&[u8], usize) {
    while depth > 0 {
        (input, depth) = match input {
            [b'/', b'*', rest @ ..] => (rest, depth + 1),
            [b'*', b'/', rest @ ..] => (rest, depth - 1),
            [_, rest @ ..] => (rest, depth),
            [] => break,
        };
    }
    (input, depth)
}
