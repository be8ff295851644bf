//! The wrapping of long numbers, which `DC_LINE_LENGTH` sets.

use nom::branch::alt;
use nom::bytes::complete::{tag_no_case, take_while};
use nom::character::complete::{char, digit1, hex_digit1, oct_digit1, one_of};
use nom::combinator::{all_consuming, opt, peek, success};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

use super::console::DcConsole;
use super::syntax::is_space;

/// How many characters of a number go on a line, before a backslash continues it.
#[derive(Clone, Copy, Debug)]
pub(super) struct LineLength(usize);

impl LineLength {
    pub(super) const DEFAULT: Self = Self(69);
    const UNLIMITED: Self = Self(usize::MAX);

    /// The setting counts the backslash.
    pub(super) fn from_setting(setting: &str) -> Self {
        match c_integer(setting) {
            Ok((_, 0)) => Self::UNLIMITED,
            Ok((_, length @ 2..)) => Self(length as usize - 1),
            _ => Self::DEFAULT,
        }
    }

    pub(super) fn print_wrapped(self, text: &[u8], console: &mut dyn DcConsole) {
        for (index, line) in text.chunks(self.0).enumerate() {
            if index > 0 {
                console.print(b"\\\n");
            }
            console.print(line);
        }
    }
}

/// An integer as C's `strtol` reads it: decimal, octal or hexadecimal, and zero if it is blank.
fn c_integer(text: &str) -> IResult<&str, i32> {
    let spaces = || take_while(|character| u8::try_from(character).is_ok_and(is_space));
    let digits = alt((
        (success(16), preceded(tag_no_case("0x"), hex_digit1)),
        (success(8), preceded(peek(char('0')), oct_digit1)),
        (success(10), digit1),
    ));
    let integer = (opt(one_of("+-")), digits).map_res(|(sign, (radix, digits))| {
        let sign = if sign == Some('-') { -1 } else { 1 };
        i32::from_str_radix(digits, radix).map(|magnitude| sign * magnitude)
    });
    all_consuming(delimited(spaces(), alt((integer, success(0))), spaces())).parse(text)
}
