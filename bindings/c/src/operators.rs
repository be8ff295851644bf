//! The numbers of the operators. Binary and prefix ones differ, so that a mix-up is an error.

use rexx_decimal::{Operator, Prefix};

use crate::failure::Failure;

/// `+`
pub const RXD_ADD: u32 = 1;
/// `-`
pub const RXD_SUBTRACT: u32 = 2;
/// `*`
pub const RXD_MULTIPLY: u32 = 3;
/// `/`
pub const RXD_DIVIDE: u32 = 4;
/// `%`
pub const RXD_INTEGER_DIVIDE: u32 = 5;
/// `//`
pub const RXD_REMAINDER: u32 = 6;
/// `**`
pub const RXD_POWER: u32 = 7;
/// `||`
pub const RXD_CONCATENATE: u32 = 8;
/// Two terms with a blank between them.
pub const RXD_CONCATENATE_WITH_BLANK: u32 = 9;
/// `=`
pub const RXD_EQUAL: u32 = 10;
/// `\=`
pub const RXD_NOT_EQUAL: u32 = 11;
/// `<`
pub const RXD_LESS: u32 = 12;
/// `<=`
pub const RXD_LESS_OR_EQUAL: u32 = 13;
/// `>`
pub const RXD_GREATER: u32 = 14;
/// `>=`
pub const RXD_GREATER_OR_EQUAL: u32 = 15;
/// `==`
pub const RXD_STRICT_EQUAL: u32 = 16;
/// `\==`
pub const RXD_STRICT_NOT_EQUAL: u32 = 17;
/// `<<`
pub const RXD_STRICT_LESS: u32 = 18;
/// `<<=`
pub const RXD_STRICT_LESS_OR_EQUAL: u32 = 19;
/// `>>`
pub const RXD_STRICT_GREATER: u32 = 20;
/// `>>=`
pub const RXD_STRICT_GREATER_OR_EQUAL: u32 = 21;
/// `&`
pub const RXD_AND: u32 = 22;
/// `|`
pub const RXD_OR: u32 = 23;
/// `&&`
pub const RXD_EXCLUSIVE_OR: u32 = 24;

/// `+x`
pub const RXD_PREFIX_PLUS: u32 = 101;
/// `-x`
pub const RXD_PREFIX_MINUS: u32 = 102;
/// `\x`
pub const RXD_PREFIX_NOT: u32 = 103;

#[inline]
pub(crate) fn binary(number: u32) -> Result<Operator, Failure> {
    Ok(match number {
        RXD_ADD => Operator::Add,
        RXD_SUBTRACT => Operator::Subtract,
        RXD_MULTIPLY => Operator::Multiply,
        RXD_DIVIDE => Operator::Divide,
        RXD_INTEGER_DIVIDE => Operator::IntegerDivide,
        RXD_REMAINDER => Operator::Remainder,
        RXD_POWER => Operator::Power,
        RXD_CONCATENATE => Operator::Concatenate,
        RXD_CONCATENATE_WITH_BLANK => Operator::ConcatenateWithBlank,
        RXD_EQUAL => Operator::Equal,
        RXD_NOT_EQUAL => Operator::NotEqual,
        RXD_LESS => Operator::Less,
        RXD_LESS_OR_EQUAL => Operator::LessOrEqual,
        RXD_GREATER => Operator::Greater,
        RXD_GREATER_OR_EQUAL => Operator::GreaterOrEqual,
        RXD_STRICT_EQUAL => Operator::StrictEqual,
        RXD_STRICT_NOT_EQUAL => Operator::StrictNotEqual,
        RXD_STRICT_LESS => Operator::StrictLess,
        RXD_STRICT_LESS_OR_EQUAL => Operator::StrictLessOrEqual,
        RXD_STRICT_GREATER => Operator::StrictGreater,
        RXD_STRICT_GREATER_OR_EQUAL => Operator::StrictGreaterOrEqual,
        RXD_AND => Operator::And,
        RXD_OR => Operator::Or,
        RXD_EXCLUSIVE_OR => Operator::ExclusiveOr,
        other => return Err(Failure::bad("a binary operator", other)),
    })
}

#[inline]
pub(crate) fn prefix(number: u32) -> Result<Prefix, Failure> {
    Ok(match number {
        RXD_PREFIX_PLUS => Prefix::Plus,
        RXD_PREFIX_MINUS => Prefix::Minus,
        RXD_PREFIX_NOT => Prefix::Not,
        other => return Err(Failure::bad("a prefix operator", other)),
    })
}
