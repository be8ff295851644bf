//! Byte strings written as `0x` and two digits a byte.

use std::fmt;

use nom::bytes::complete::tag_no_case;
use nom::character::complete::hex_digit0;
use nom::combinator::verify;
use nom::sequence::preceded;
use nom::{IResult, Parser};

use super::bounds::{Bounded, Bounds};
use super::digits::digit_value;
use super::room;

/// The digits of a byte string.
pub(crate) fn literal(input: &str) -> IResult<&str, &str> {
    let whole_bytes = verify(hex_digit0, |digits: &str| digits.len().is_multiple_of(2));
    preceded(tag_no_case("0x"), whole_bytes).parse(input)
}

/// What the digits of a [`literal`] stand for.
pub(crate) fn bytes(digits: &str, bounds: Bounds<'_>) -> Bounded<Vec<u8>> {
    let pairs = digits.as_bytes().chunks_exact(2);
    bounds.check_length(pairs.len() as u64)?;
    room::claim(pairs.len())?;
    Ok(pairs.map(|pair| digit_value(pair[0]) << 4 | digit_value(pair[1])).collect())
}

pub(crate) struct Hex<'a>(pub(crate) &'a [u8]);

impl fmt::Display for Hex<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("0x")?;
        self.0.iter().try_for_each(|byte| write!(formatter, "{byte:02x}"))
    }
}
