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
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};
use num_bigint::{BigInt, BigUint};

use super::date;
use super::ratio::Ratio;
use super::types::Type;
use super::value::{ESCAPES, MOST_UTZ, Value};
use crate::calculators::common::bounds::{Bounded, Bounds};
use crate::calculators::common::peak::Workload;
use crate::calculators::common::{hex, room};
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
    /// What stands between the quotes.
    String(&'a str),
    /// The digits.
    Bytes(&'a str),
}

/// The literal at the start of the input, if there is one, and what follows it.
pub(super) fn read<'a>(
    input: &'a str,
    bounds: Bounds<'_>,
) -> Result<Option<(&'a str, Value)>, Failure> {
    let mut literal = alt((
        date::literal.map(Literal::Date),
        hex::literal.map(Literal::Bytes),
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
        Literal::String(written) => Value::String(unescaped(written, bounds)?),
        Literal::Bytes(digits) => Value::Bytes(hex::bytes(digits, bounds)?),
    };
    Ok(Some((rest, value)))
}

fn amount(whole: &str, fraction: &str, suffix: &str, bounds: Bounds<'_>) -> Bounded<(Type, Ratio)> {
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
    let numerator = bounds.append_zeros(&integer(&[whole, fraction], bounds)?, zeros)?;
    Ok((of_type, Ratio::decimal(numerator.into(), places, bounds)?))
}

fn seconds(parts: &[(&str, u32)], bounds: Bounds<'_>) -> Bounded<BigInt> {
    let mut total = BigUint::ZERO;
    for &(digits, unit) in parts {
        let count = integer(&[digits], bounds)?;
        bounds.prepare(Workload::Pass, total.bits() + count.bits())?;
        total += count * unit;
    }
    bounds.check_number(&total)?;
    Ok(total.into())
}

/// The digits of all the parts, as one number.
fn integer(parts: &[&str], bounds: Bounds<'_>) -> Bounded<BigUint> {
    room::claim(parts.iter().map(|part| part.len()).sum())?;
    let mut digits = parts.concat();
    digits.retain(|digit| digit != '_');
    bounds.parse(digits.as_bytes(), 10)
}

fn unescaped(written: &str, bounds: Bounds<'_>) -> Bounded<String> {
    room::claim(written.len())?;
    let (mut text, mut characters) = (String::with_capacity(written.len()), written.chars());
    while let Some(character) = characters.next() {
        text.extend(if character == '\\' {
            characters.next().and_then(meaning)
        } else {
            Some(character)
        });
    }
    bounds.check_length(text.len() as u64)?;
    Ok(text)
}

/// What a letter stands for after a backslash.
fn meaning(letter: char) -> Option<char> {
    ESCAPES.iter().find(|escape| escape.0 == letter).map(|escape| escape.1)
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

fn string(input: &str) -> IResult<&str, &str> {
    let escape = recognize((char('\\'), anychar.map_opt(meaning)));
    let contents = recognize(many0_count(alt((is_not("\"\\"), escape))));
    delimited(char('"'), contents, char('"')).parse(input)
}
