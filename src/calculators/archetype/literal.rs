//! Literals. Where two could start at the same place, the longer one is read.
//!
//! ```text
//! digits   = digit+ ("_" digit+)*
//! decimal  = digits ["." digits]
//! quantity = decimal ["%" | "tz" | "mtz" | "utz"] | digits "i"
//! duration = [digits "w"] [digits "d"] [digits "h"] [digits "m"] [digits "s"]    (not empty)
//! string   = '"' (any character but '"' and "\" | "\" escape)* '"'
//! ```

use nom::branch::alt;
use nom::bytes::complete::{is_not, tag};
use nom::character::complete::{anychar, char, digit1};
use nom::combinator::{fail, not, opt, recognize, success};
use nom::multi::{fold_many0, many0_count};
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};
use num_bigint::{BigInt, BigUint};

use super::date;
use super::ratio::Ratio;
use super::types::Type;
use super::value::{ESCAPES, MOST_UTZ, Value};
use crate::calculators::common::bounds::{Bounded, Bounds};
use crate::calculators::common::hex;
use crate::calculators::failure::{Failure, excerpt};

const SECONDS_IN: [(char, u32); 5] =
    [('w', 604_800), ('d', 86_400), ('h', 3_600), ('m', 60), ('s', 1)];

/// A literal that has the right form, and may still have no value.
enum Literal<'a> {
    Date(Option<i64>),
    /// The digits of each part, and the seconds in its unit.
    Duration(Vec<(&'a str, u32)>),
    Quantity {
        whole: &'a str,
        fraction: &'a str,
        suffix: &'a str,
    },
    String(String),
    Bytes(Vec<u8>),
}

/// The literal at the start of the input, if there is one, and what follows it.
pub(super) fn read(input: &str, bounds: Bounds) -> Result<Option<(&str, Value)>, Failure> {
    let mut literal = alt((
        date::literal.map(Literal::Date),
        hex::bytes.map(Literal::Bytes),
        duration,
        quantity,
        string.map(Literal::String),
    ));
    let Ok((rest, literal)) = literal.parse(input) else {
        return Ok(None);
    };
    let invalid = |cause| {
        let text = excerpt(&input[..input.len() - rest.len()]);
        Failure::new("invalid_literal", format!("invalid literal: {text} {cause}"))
    };
    let value = match literal {
        Literal::Date(None) => return Err(invalid("is not in the calendar")),
        Literal::Date(Some(seconds)) => Value::whole(Type::Date, seconds),
        Literal::Duration(parts) => Value::whole(Type::Duration, seconds(&parts, bounds)?),
        Literal::Quantity { whole, fraction, suffix } => {
            let (of_type, amount) = amount(whole, fraction, suffix, bounds)?;
            match of_type {
                Type::Int if !fraction.is_empty() => return Err(invalid("has a fraction")),
                Type::Tez if !amount.is_whole() => return Err(invalid("is not whole utz")),
                Type::Tez if *amount.numerator() > MOST_UTZ.into() => {
                    return Err(invalid("is more tez than an amount can hold"));
                }
                _ => Value::Quantity(of_type, amount),
            }
        }
        Literal::String(text) => {
            bounds.check_length(text.len() as u64)?;
            Value::String(text)
        }
        Literal::Bytes(bytes) => {
            bounds.check_length(bytes.len() as u64)?;
            Value::Bytes(bytes)
        }
    };
    Ok(Some((rest, value)))
}

fn amount(whole: &str, fraction: &str, suffix: &str, bounds: Bounds) -> Bounded<(Type, Ratio)> {
    let (of_type, zeros, extra_places) = match suffix {
        "tz" => (Type::Tez, 6, 0),
        "mtz" => (Type::Tez, 3, 0),
        "utz" => (Type::Tez, 0, 0),
        "i" => (Type::Int, 0, 0),
        "%" => (Type::Rational, 0, 2),
        _ if fraction.is_empty() => (Type::Nat, 0, 0),
        _ => (Type::Rational, 0, 0),
    };
    let places = fraction.bytes().filter(u8::is_ascii_digit).count() as u64 + extra_places;
    let numerator = bounds.append_zeros(&integer(&[whole, fraction].concat(), bounds)?, zeros)?;
    Ok((of_type, Ratio::decimal(numerator.into(), places, bounds)?))
}

fn seconds(parts: &[(&str, u32)], bounds: Bounds) -> Bounded<BigInt> {
    let mut total = BigUint::ZERO;
    for &(digits, unit) in parts {
        total += integer(digits, bounds)? * unit;
    }
    bounds.check_number(&total)?;
    Ok(total.into())
}

fn integer(digits: &str, bounds: Bounds) -> Bounded<BigUint> {
    bounds.parse(digits.replace('_', "").as_bytes(), 10)
}

fn digits(input: &str) -> IResult<&str, &str> {
    recognize((digit1, many0_count((char('_'), digit1)))).parse(input)
}

fn quantity(input: &str) -> IResult<&str, Literal<'_>> {
    let fraction = alt((preceded(char('.'), digits), success("")));
    let suffix = alt((tag("%"), tag("tz"), tag("mtz"), tag("utz"), tag("i"), success("")));
    (digits, fraction, suffix)
        .map(|(whole, fraction, suffix)| Literal::Quantity { whole, fraction, suffix })
        .parse(input)
}

fn duration(input: &str) -> IResult<&str, Literal<'_>> {
    let (mut rest, mut parts) = (input, Vec::new());
    for (letter, unit) in SECONDS_IN {
        // `1mtz` is money, not a minute.
        let part;
        (rest, part) = opt(terminated(digits, (char(letter), not(tag("tz"))))).parse(rest)?;
        parts.extend(part.map(|digits| (digits, unit)));
    }
    if parts.is_empty() {
        return fail().parse(input);
    }
    Ok((rest, Literal::Duration(parts)))
}

fn string(input: &str) -> IResult<&str, String> {
    let meaning = |letter| ESCAPES.iter().find(|escape| escape.0 == letter);
    let escape = preceded(char('\\'), anychar.map_opt(meaning)).map(|escape| escape.1.to_string());
    let piece = alt((is_not("\"\\").map(str::to_owned), escape));
    let contents = fold_many0(piece, String::new, |text, piece| text + &piece);
    delimited(char('"'), contents, char('"')).parse(input)
}
