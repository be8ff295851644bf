//! The characters that tokens are made of. Whatever a dialect changes in them is asked for here.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::satisfy;
use nom::combinator::{recognize, value, verify};
use nom::multi::many1_count;
use nom::number::complete::u8 as byte;
use nom::sequence::preceded;

use crate::operator::Operator;
use crate::settings::Dialect;
use crate::text::parsed::Reads;

/// The characters of one dialect.
#[derive(Clone, Copy, Default)]
pub(super) struct Alphabet {
    pub(super) dialect: Dialect,
    /// Whether a string may hold a line's end.
    pub(super) strings_cross_lines: bool,
}

impl Alphabet {
    /// One or more of the characters of symbols.
    pub(super) fn symbol_characters<'a>(self) -> impl Reads<'a, &'a [u8]> {
        let bytes = take_while1(move |byte| self.is_symbol_byte(byte));
        let cent =
            verify(latin_character(), move |&sign| sign == '¢' && self.dialect.habits().cent_sign);
        recognize(many1_count(alt((bytes, recognize(cent)))))
    }

    /// Whether `symbol_characters` would take anything from `offset` on.
    #[inline(always)]
    pub(super) fn has_symbol_at(self, text: &[u8], offset: usize) -> bool {
        text.get(offset).is_some_and(|&first| {
            is_symbol_byte_to_all(first).unwrap_or_else(|| self.starts_symbol(&text[offset..]))
        })
    }

    #[cold]
    #[inline(never)]
    fn starts_symbol(self, text: &[u8]) -> bool {
        self.symbol_characters().parse_complete(text).is_ok()
    }

    #[inline]
    fn is_symbol_byte(self, byte: u8) -> bool {
        is_symbol_byte_to_all(byte)
            .unwrap_or_else(|| byte.is_ascii() && self.dialect.habits().national_characters)
    }

    /// One character of an operator, with `\` for every "not" sign.
    pub(super) fn operator_character<'a>(self) -> impl Reads<'a, u8> {
        let is_sign =
            |sign| matches!(sign, '+' | '-' | '*' | '/' | '%' | '=' | '<' | '>' | '&' | '|');
        alt((satisfy(is_sign).map(|sign| sign as u8), value(b'\\', self.not_sign())))
    }

    fn not_sign<'a>(self) -> impl Reads<'a, char> {
        verify(latin_character(), move |sign| {
            *sign == '\\' || self.dialect.habits().not_signs.contains(sign)
        })
    }

    /// The operator that these characters spell, with `\` for "not".
    pub(super) fn operator(self, spelling: &[u8]) -> Option<Operator> {
        let is_foreign = spelling.starts_with(b"/=") && !self.dialect.habits().slash_negates;
        Operator::from_ascii(spelling).filter(|_| !is_foreign)
    }

    pub(super) fn has_line_comments(self) -> bool {
        self.dialect.habits().line_comments
    }
}

/// A character up to U+00BF, in UTF-8 or in Latin-1.
fn latin_character<'a>() -> impl Reads<'a, char> {
    let in_utf8 = preceded(tag(&[0xC2][..]), verify(byte, |second| (0x80..0xC0).contains(second)));
    alt((in_utf8, byte)).map(char::from)
}

pub(super) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r' | 0x0B | 0x0C)
}

/// Whether a symbol that starts with `byte` stands for itself.
#[inline]
pub(super) fn starts_constant(byte: u8) -> bool {
    byte.is_ascii_digit() || byte == b'.'
}

/// Whether `byte` belongs to symbols, if all dialects agree. They differ on the national
/// characters, and beyond ASCII.
#[inline]
pub(crate) fn is_symbol_byte_to_all(byte: u8) -> Option<bool> {
    static TABLE: [Option<bool>; 256] = {
        let mut table = [None; 256];
        let mut byte = 0_u8;
        while byte.is_ascii() {
            table[byte as usize] = match byte {
                b'@' | b'#' | b'$' => None,
                b'.' | b'!' | b'?' | b'_' => Some(true),
                _ => Some(byte.is_ascii_alphanumeric()),
            };
            byte += 1;
        }
        table
    };
    TABLE[usize::from(byte)]
}
