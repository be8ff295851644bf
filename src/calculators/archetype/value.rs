//! Values, and how they print.

use num_bigint::BigInt;

use super::date;
use super::ratio::Ratio;
use super::types::{Division, Type};
use crate::calculators::common::bounds::Bounded;
use crate::calculators::common::hex::Hex;
use crate::calculators::common::printout::Printout;

/// The most utz that the chain can hold in one amount.
pub(super) const MOST_UTZ: i64 = i64::MAX;

/// The characters that a string writes after a backslash, and what they stand for.
pub(super) const ESCAPES: [(char, char); 5] =
    [('"', '"'), ('\\', '\\'), ('n', '\n'), ('r', '\r'), ('t', '\t')];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Value {
    /// A number; or utz, seconds, or seconds since 1970. Only a rational may have a fraction.
    Quantity(Type, Ratio),
    Bool(bool),
    String(String),
    Bytes(Vec<u8>),
    /// A quotient and a remainder, unless the divisor was zero.
    Division(Division, Option<(BigInt, BigInt)>),
}

impl Value {
    pub(super) fn whole(of_type: Type, amount: impl Into<BigInt>) -> Self {
        Self::Quantity(of_type, Ratio::whole(amount))
    }

    pub(super) fn type_of(&self) -> Type {
        match self {
            Self::Quantity(of_type, _) => *of_type,
            Self::Bool(_) => Type::Bool,
            Self::String(_) => Type::String,
            Self::Bytes(_) => Type::Bytes,
            Self::Division(division, _) => Type::Option(*division),
        }
    }

    pub(super) fn write(&self, out: &mut Printout<'_>) -> Bounded<()> {
        match self {
            Self::Quantity(Type::Date, seconds) => date::write(seconds.numerator(), out),
            Self::Quantity(of_type, amount) => {
                amount.write(out)?;
                out.push(unit(*of_type))
            }
            Self::Bool(truth) => out.display(truth),
            Self::String(text) => write_quoted(text, out),
            Self::Bytes(bytes) => out.display(Hex(bytes)),
            Self::Division(_, None) => out.push("none"),
            Self::Division(division, Some((quotient, remainder))) => {
                let [first, second] = division.part_types().map(unit);
                out.push("some(")?;
                out.integer(quotient)?;
                out.display(format_args!("{first}, "))?;
                out.integer(remainder)?;
                out.display(format_args!("{second})"))
            }
        }
    }
}

fn unit(of_type: Type) -> &'static str {
    match of_type {
        Type::Tez => "utz",
        Type::Duration => "s",
        _ => "",
    }
}

fn write_quoted(text: &str, out: &mut Printout<'_>) -> Bounded<()> {
    out.push("\"")?;
    for character in text.chars() {
        match ESCAPES.iter().find(|(_, meaning)| *meaning == character) {
            Some((letter, _)) => out.display(format_args!("\\{letter}"))?,
            None => out.push(character.encode_utf8(&mut [0; 4]))?,
        }
    }
    out.push("\"")
}
