//! The words of a script, in either case.
//!
//! ```text
//! token = "0x" (hex hex)* | ["+" | "-"] digit+ | ["OP_"] name
//! name  = "DIV" | "MOD" | "MULPOW2" | "1NEGATE" | "0" … "16"
//! ```

use nom::branch::alt;
use nom::bytes::complete::tag_no_case;
use nom::character::complete::{digit1, one_of, u8 as small_number};
use nom::combinator::{all_consuming, not, opt, value, verify};
use nom::sequence::preceded;
use nom::{IResult, Parser};
use num_bigint::BigInt;

use super::item::Item;
use super::opcode::Opcode;
use crate::calculators::common::bounds::Bounds;
use crate::calculators::common::hex;
use crate::calculators::common::peak::Workload;
use crate::calculators::failure::{Failure, excerpt};

#[derive(Clone, Debug)]
pub(super) enum Token {
    Push(Item),
    Apply(Opcode),
}

impl Token {
    pub(super) fn parse(word: &str, bounds: Bounds<'_>) -> Result<Self, Failure> {
        if let Ok((_, (sign, digits))) = integer(word) {
            let magnitude = BigInt::from(bounds.parse(digits.as_bytes(), 10)?);
            bounds.prepare(Workload::Pass, magnitude.bits())?;
            return Ok(push(if sign == Some('-') { -magnitude } else { magnitude }));
        }
        if let Ok(("", digits)) = hex::literal(word) {
            return Ok(Self::Push(Item::from_bytes(hex::bytes(digits, bounds)?)));
        }
        opcode(word).map(|(_, token)| token).map_err(|_| {
            let expected = "not an integer, whole bytes in hexadecimal or a known opcode";
            Failure::new("BAD_OPCODE", format!("{expected}: {}", excerpt(word)))
        })
    }
}

fn push(number: impl Into<BigInt>) -> Token {
    Token::Push(Item::from_number(number))
}

fn integer(word: &str) -> IResult<&str, (Option<char>, &str)> {
    all_consuming((opt(one_of("+-")), digit1)).parse(word)
}

fn opcode(word: &str) -> IResult<&str, Token> {
    let leading_zero = (one_of("0"), digit1);
    let constant = preceded(not(leading_zero), verify(small_number, |&n| n <= 16));
    let name = alt((
        value(Token::Apply(Opcode::Div), tag_no_case("DIV")),
        value(Token::Apply(Opcode::Mod), tag_no_case("MOD")),
        value(Token::Apply(Opcode::MulPow2), tag_no_case("MULPOW2")),
        tag_no_case("1NEGATE").map(|_| push(-1)),
        constant.map(push),
    ));
    all_consuming(preceded(opt(tag_no_case("OP_")), name)).parse(word)
}
