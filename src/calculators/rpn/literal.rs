//! Numbers as they are typed. Commas, underscores and currency symbols count for nothing.
//!
//! ```text
//! number  = [sign] (integer | decimal)
//! integer = "0x" hex+ | "0b" binary+ | "0o" octal+ | "0" octal+
//! decimal = (digit+ ["." digit*] | "." digit+) ["e" [sign] digit+] ["d"]
//! ```

use nom::branch::alt;
use nom::bytes::complete::tag_no_case;
use nom::character::complete::{bin_digit1, char, digit0, digit1, hex_digit1, oct_digit1, one_of};
use nom::combinator::{all_consuming, opt, recognize, success, verify};
use nom::sequence::preceded;
use nom::{IResult, Parser};
use num_bigint::{BigInt, Sign};
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

use super::number::Number;
use crate::calculators::common::bounds::Bounds;
use crate::calculators::common::room;
use crate::calculators::failure::{Failure, excerpt};

struct Unsigned<'a> {
    radix: u32,
    whole: &'a str,
    fraction: &'a str,
    exponent: &'a str,
}

/// Whether a word is meant as a number, rather than as an operation.
pub(super) fn starts_number(word: &str) -> bool {
    let unsigned = word.strip_prefix(['+', '-']).unwrap_or(word);
    unsigned.starts_with(|first: char| first.is_ascii_digit() || first == '.' || is_currency(first))
}

pub(super) fn parse(word: &str, bounds: Bounds<'_>) -> Result<Number, Failure> {
    // The word is copied twice: without its marks, and then without its point.
    room::claim(2 * word.len())?;
    let mut bare = word.to_owned();
    bare.retain(|mark| !matches!(mark, ',' | '_') && !is_currency(mark));
    let (_, (sign, unsigned)) = (sign, alt((integer, decimal))).parse(&bare).map_err(|_| {
        let message = format!("not an integer or a decimal: {}", excerpt(word));
        Failure::new("invalid_number", message)
    })?;
    let digits = [unsigned.whole, unsigned.fraction].concat();
    let magnitude = bounds.parse(digits.as_bytes(), unsigned.radix)?;
    let exponent: i32 = unsigned.exponent.parse().map_err(|_| bounds.too_long())?;
    let scale = unsigned.fraction.len() as i64 - i64::from(exponent);
    let coefficient = BigInt::from_biguint(sign, magnitude);
    Ok(Number::new(coefficient, scale, bounds)?)
}

fn is_currency(symbol: char) -> bool {
    // The test of ASCII keeps digits away from the table.
    symbol == '$'
        || !symbol.is_ascii() && symbol.general_category() == GeneralCategory::CurrencySymbol
}

fn sign(input: &str) -> IResult<&str, Sign> {
    let minus = char('-').map(|_| Sign::Minus);
    alt((minus, opt(char('+')).map(|_| Sign::Plus))).parse(input)
}

fn integer(input: &str) -> IResult<&str, Unsigned<'_>> {
    let digits = alt((
        (success(16), preceded(tag_no_case("x"), hex_digit1)),
        (success(2), preceded(tag_no_case("b"), bin_digit1)),
        (success(8), preceded(opt(tag_no_case("o")), oct_digit1)),
    ));
    all_consuming(preceded(char('0'), digits))
        .map(|(radix, whole)| Unsigned { radix, whole, fraction: "", exponent: "0" })
        .parse(input)
}

fn decimal(input: &str) -> IResult<&str, Unsigned<'_>> {
    let fraction = alt((preceded(char('.'), digit0), success("")));
    let digits = verify((digit0, fraction), |&parts| parts != ("", ""));
    let exponent = preceded(one_of("eE"), recognize((sign, digit1)));
    all_consuming((digits, opt(exponent), opt(one_of("dD"))))
        .map(|((whole, fraction), exponent, _)| Unsigned {
            radix: 10,
            whole,
            fraction,
            exponent: exponent.unwrap_or("0"),
        })
        .parse(input)
}
