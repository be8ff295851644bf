//! The characters that tokens are made of. Whatever a dialect changes in them is asked for here.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::satisfy;
use nom::combinator::value;

use crate::settings::Dialect;
use crate::text::parsed::Reads;

/// The characters of one dialect.
#[derive(Clone, Copy, Default)]
pub(super) struct Alphabet(pub(super) Dialect);

impl Alphabet {
    /// One or more of the characters of symbols.
    pub(super) fn symbol_characters<'a>(self) -> impl Reads<'a, &'a [u8]> {
        take_while1(is_symbol_byte)
    }

    /// Whether `symbol_characters` would take anything.
    #[inline]
    pub(super) fn starts_symbol(self, text: &[u8]) -> bool {
        text.first().is_some_and(|&first| is_symbol_byte(first))
    }

    /// One character of an operator, with `\` for every "not" sign.
    pub(super) fn operator_character<'a>(self) -> impl Reads<'a, u8> {
        let is_sign =
            |sign| matches!(sign, '+' | '-' | '*' | '/' | '%' | '=' | '<' | '>' | '&' | '|');
        alt((satisfy(is_sign).map(|sign| sign as u8), value(b'\\', self.not_sign())))
    }

    /// `\`, or `¬` in UTF-8 or in Latin-1.
    fn not_sign<'a>(self) -> impl Reads<'a, &'a [u8]> {
        alt((tag("\\"), tag("¬"), tag(&b"\xAC"[..])))
    }

    pub(super) fn has_line_comments(self) -> bool {
        self.0.habits().line_comments
    }
}

pub(super) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r' | 0x0B | 0x0C)
}

/// Whether a symbol that starts with `byte` stands for itself.
#[inline]
pub(super) fn starts_constant(byte: u8) -> bool {
    byte.is_ascii_digit() || byte == b'.'
}

#[inline]
fn is_symbol_byte(byte: u8) -> bool {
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
