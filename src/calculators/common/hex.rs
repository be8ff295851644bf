//! Byte strings written as `0x` and two digits a byte.

use std::fmt;

use nom::bytes::complete::tag_no_case;
use nom::character::complete::hex_digit0;
use nom::combinator::verify;
use nom::sequence::preceded;
use nom::{IResult, Parser};

use super::digits::digit_value;

pub(crate) fn bytes(input: &str) -> IResult<&str, Vec<u8>> {
    let whole_bytes = verify(hex_digit0, |digits: &str| digits.len().is_multiple_of(2));
    let byte = |pair: &[u8]| digit_value(pair[0]) << 4 | digit_value(pair[1]);
    preceded(tag_no_case("0x"), whole_bytes)
        .map(|digits: &str| digits.as_bytes().chunks_exact(2).map(byte).collect())
        .parse(input)
}

pub(crate) struct Hex<'a>(pub(crate) &'a [u8]);

impl fmt::Display for Hex<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("0x")?;
        self.0.iter().try_for_each(|byte| write!(formatter, "{byte:02x}"))
    }
}
