//! The type of each operator's result, and the check of a whole expression.

use super::code::{Binary, Instruction, Unary, WELL_FORMED};
use super::types::{Division, Type};
use crate::calculators::common::room;
use crate::calculators::failure::Failure;

/// Checks every operator, also those that a short circuit would skip.
pub(super) fn check(code: &[Instruction]) -> Result<(), Failure> {
    let mut stack = Vec::new();
    for instruction in code {
        let mut pop = || stack.pop().expect(WELL_FORMED);
        let result = match *instruction {
            Instruction::Push(ref value) => value.type_of(),
            Instruction::Unary(operator) => of_unary(operator, pop())?,
            Instruction::Binary(operator) => {
                let right = pop();
                of_binary(operator, pop(), right)?
            }
            Instruction::Link { relation, .. } => {
                let right = pop();
                of_binary(Binary::Test(relation), pop(), right)?;
                right
            }
            Instruction::ShortCircuit { .. } => continue,
        };
        room::push(&mut stack, result)?;
    }
    Ok(())
}

pub(super) fn of_unary(operator: Unary, operand: Type) -> Result<Type, Failure> {
    match (operator, operand) {
        (_, Type::Nat | Type::Int) => Ok(Type::Int),
        (Unary::Negate, Type::Rational | Type::Duration)
        | (Unary::Not, Type::Bool | Type::Bytes) => Ok(operand),
        _ => Err(mismatch(operator.symbol(), &[operand])),
    }
}

pub(super) fn of_binary(operator: Binary, left: Type, right: Type) -> Result<Type, Failure> {
    signature(operator, left, right).ok_or_else(|| mismatch(operator.symbol(), &[left, right]))
}

fn signature(operator: Binary, left: Type, right: Type) -> Option<Type> {
    use Binary::{Add, And, Compare, Divide, Multiply, Or, Quotient, Remainder, Subtract, Xor};
    use Type::{Bool, Bytes, Date, Duration, Int, Nat, Rational, String, Tez};

    let wider = left.max(right);
    let numbers = wider <= Rational;
    let comparable = numbers || left == right && !matches!(left, Type::Option(_));
    Some(match (operator, left, right) {
        (Add | Multiply, ..) if numbers => wider,
        (Subtract, ..) if numbers => wider.max(Int),
        (Divide, ..) if numbers => Rational,

        (Add | Subtract, Tez, Tez)
        | (Add | Subtract, Duration, Duration | Nat | Int)
        | (Add | Subtract, Date, Duration)
        | (Add, String, String) => left,
        (Add, Duration, Date) => Date,
        (Subtract, Date, Date) => Duration,

        (Multiply, Nat | Int | Rational, Tez | Duration) => right,
        (Multiply, Tez, Nat) | (Multiply, Duration, Nat | Int | Rational) => left,
        (Divide, Tez, Tez) | (Divide, Duration, Duration) => Rational,

        (Quotient, Duration, Duration) => Int,
        (Quotient, Duration, Nat | Int) => Duration,
        (Quotient, ..) => Division::of(left, right)?.part_types()[0],
        (Remainder, Nat | Int, Nat | Int) | (Remainder, Duration, Duration) => Nat,
        (Remainder, Tez, Tez) => Tez,
        (Binary::QuotientAndRemainder, ..) => Type::Option(Division::of(left, right)?),

        (Binary::ShiftLeft | Binary::ShiftRight, Nat | Bytes, Nat) => left,
        (And | Or | Xor, Bool | Nat | Bytes, _) if left == right => left,
        (And, Int, Nat) => Nat,

        (Binary::Test(_), ..) if comparable => Bool,
        (Compare, ..) if comparable => Int,
        _ => return None,
    })
}

fn mismatch(symbol: &str, operands: &[Type]) -> Failure {
    let names: Vec<_> = operands.iter().map(|operand| operand.name()).collect();
    let message = format!("type error: `{symbol}` does not take {}", names.join(" and "));
    Failure::new("type_error", message)
}
