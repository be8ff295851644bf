//! Runs postfix code. The type table says what each operator yields; this says how much.

use std::cmp::Ordering;
use std::ops::{BitAnd, BitOr, BitXor};

use num_bigint::{BigInt, Sign};
use num_traits::{ToPrimitive, Zero};

use super::bitwise;
use super::code::{Binary, Instruction, Unary, WELL_FORMED};
use super::ratio::Ratio;
use super::types::Type;
use super::typing;
use super::value::{MOST_UTZ, Value};
use crate::calculators::common::bounds::{Bounded, Bounds};
use crate::calculators::common::peak::Workload;
use crate::calculators::common::quotient::euclidean;
use crate::calculators::common::room;
use crate::calculators::failure::Failure;

const LONGEST_SHIFT: usize = 256;
const TYPES_CHECKED: &str = "the type table admits no such operands";

pub(super) fn run(code: Vec<Instruction>, bounds: Bounds<'_>) -> Result<Value, Failure> {
    let mut stack = Vec::new();
    // Jumps only go forward, so a jump is a matter of passing steps by.
    let mut resume_at = 0;
    for (position, instruction) in code.into_iter().enumerate() {
        if position < resume_at {
            continue;
        }
        bounds.check_halt()?;
        let mut pop = || stack.pop().expect(WELL_FORMED);
        let result = match instruction {
            Instruction::Push(value) => value,
            Instruction::Unary(operator) => unary(operator, pop(), bounds)?,
            Instruction::Binary(operator) => {
                let right = pop();
                binary(operator, pop(), right, bounds)?
            }
            Instruction::ShortCircuit { settled_by, end } => {
                let left = pop();
                if left == Value::Bool(settled_by) {
                    resume_at = end;
                }
                left
            }
            Instruction::Link { relation, end } => {
                let right = pop();
                if relation.holds(compare(&pop(), &right, bounds)?) {
                    right
                } else {
                    resume_at = end;
                    Value::Bool(false)
                }
            }
        };
        room::push(&mut stack, result)?;
    }
    Ok(stack.pop().expect(WELL_FORMED))
}

fn unary(operator: Unary, operand: Value, bounds: Bounds<'_>) -> Result<Value, Failure> {
    let result = typing::of_unary(operator, operand.type_of())?;
    Ok(match (operator, operand) {
        (Unary::Negate, Value::Quantity(_, amount)) => Value::Quantity(result, amount.negated()),
        (Unary::Not, Value::Quantity(_, amount)) => {
            Value::Quantity(result, amount.add(&Ratio::whole(1), bounds)?.negated())
        }
        (Unary::Not, Value::Bool(truth)) => Value::Bool(!truth),
        (Unary::Not, Value::Bytes(bytes)) => {
            room::claim(bytes.len())?;
            Value::Bytes(bytes.iter().map(|byte| !byte).collect())
        }
        _ => unreachable!("{TYPES_CHECKED}"),
    })
}

fn binary(
    operator: Binary,
    left: Value,
    right: Value,
    bounds: Bounds<'_>,
) -> Result<Value, Failure> {
    let result = typing::of_binary(operator, left.type_of(), right.type_of())?;
    Ok(match (operator, left, right) {
        (Binary::Test(relation), left, right) => {
            Value::Bool(relation.holds(compare(&left, &right, bounds)?))
        }
        (Binary::Compare, left, right) => {
            Value::whole(result, compare(&left, &right, bounds)? as i8)
        }
        (_, Value::Quantity(_, left), Value::Quantity(_, right)) => match result {
            Type::Option(division) => Value::Division(division, euclid(&left, &right, bounds)?),
            _ => Value::Quantity(result, arithmetic(operator, result, left, right, bounds)?),
        },
        (_, Value::Bool(left), Value::Bool(right)) => Value::Bool(logic(operator)(left, right)),
        (_, Value::String(mut left), Value::String(right)) => {
            bounds.check_length((left.len() + right.len()) as u64)?;
            room::reserve_text(&mut left, right.len())?;
            Value::String(left + &right)
        }
        (_, Value::Bytes(left), Value::Bytes(right)) => {
            let length = match operator {
                Binary::And => left.len().min(right.len()),
                _ => left.len().max(right.len()),
            };
            room::claim(length)?;
            Value::Bytes(bitwise::combine(&left, &right, length, logic(operator)))
        }
        (_, Value::Bytes(bytes), Value::Quantity(_, places)) => {
            // The bytes become a number, and the number becomes bytes.
            bounds.prepare(Workload::Pass, 2 * 8 * bytes.len() as u64)?;
            let shifted = match operator {
                Binary::ShiftLeft => bitwise::shift_left(&bytes, shift_count(&places)?),
                _ => bitwise::shift_right(&bytes, shift_count(&places)?),
            };
            bounds.check_length(shifted.len() as u64)?;
            Value::Bytes(shifted)
        }
        _ => unreachable!("{TYPES_CHECKED}"),
    })
}

/// The amount of a result that is a quantity of type `result`.
fn arithmetic(
    operator: Binary,
    result: Type,
    left: Ratio,
    right: Ratio,
    bounds: Bounds<'_>,
) -> Result<Ratio, Failure> {
    let by_zero = || fail_with("DIV_BY_ZERO");
    let amount = match operator {
        Binary::Add => left.add(&right, bounds)?,
        Binary::Subtract => left.add(&right.negated(), bounds)?,
        Binary::Multiply => left.multiply(&right, bounds)?,
        Binary::Divide => left.multiply(&right.reciprocal().ok_or_else(by_zero)?, bounds)?,
        Binary::Quotient => Ratio::whole(euclid(&left, &right, bounds)?.ok_or_else(by_zero)?.0),
        Binary::Remainder => Ratio::whole(euclid(&left, &right, bounds)?.ok_or_else(by_zero)?.1),
        _ => Ratio::whole(on_bits(operator, &left, &right, bounds)?),
    };
    bounds.check_number(amount.numerator().magnitude())?;
    match (result, operator) {
        (Type::Tez, Binary::Add) if *amount.numerator() > MOST_UTZ.into() => {
            Err(fail_with("proto.alpha.tez.addition_overflow"))
        }
        (Type::Tez, Binary::Subtract) if amount.sign() == Sign::Minus => {
            Err(fail_with("INVALID_NEGATIVE_TEZ"))
        }
        (Type::Tez, Binary::Multiply) => Ok(amount.abs().floor(bounds)?),
        (Type::Duration, Binary::Multiply) => Ok(amount.floor(bounds)?),
        _ => Ok(amount),
    }
}

/// A shift, `and`, `or` or `xor` of whole amounts.
fn on_bits(
    operator: Binary,
    left: &Ratio,
    right: &Ratio,
    bounds: Bounds<'_>,
) -> Result<BigInt, Failure> {
    bounds.prepare(Workload::Pass, left.numerator().bits().max(right.numerator().bits()))?;
    Ok(match operator {
        Binary::ShiftLeft => left.numerator() << shift_count(right)?,
        Binary::ShiftRight => left.numerator() >> shift_count(right)?,
        _ => logic(operator)(left.numerator(), right.numerator()),
    })
}

/// The quotient and the remainder, never negative, of whole amounts; `None` for a zero divisor.
fn euclid(
    dividend: &Ratio,
    divisor: &Ratio,
    bounds: Bounds<'_>,
) -> Bounded<Option<(BigInt, BigInt)>> {
    let (dividend, divisor) = (dividend.numerator(), divisor.numerator());
    (!divisor.is_zero()).then(|| euclidean(dividend, divisor, bounds)).transpose()
}

/// `and`, `or` or `xor`, for bools, bytes and integers alike.
fn logic<T, Output>(operator: Binary) -> fn(T, T) -> Output
where
    T: BitAnd<Output = Output> + BitOr<Output = Output> + BitXor<Output = Output>,
{
    match operator {
        Binary::And => T::bitand,
        Binary::Or => T::bitor,
        Binary::Xor => T::bitxor,
        _ => unreachable!("{TYPES_CHECKED}"),
    }
}

fn shift_count(places: &Ratio) -> Result<usize, Failure> {
    let count = places.numerator().to_usize();
    count.filter(|&count| count <= LONGEST_SHIFT).ok_or_else(|| fail_with("script_overflow"))
}

fn compare(left: &Value, right: &Value, bounds: Bounds<'_>) -> Result<Ordering, Failure> {
    Ok(match (left, right) {
        (Value::Quantity(_, left), Value::Quantity(_, right)) => left.compare(right, bounds)?,
        (Value::Bool(left), Value::Bool(right)) => left.cmp(right),
        (Value::String(left), Value::String(right)) => left.cmp(right),
        (Value::Bytes(left), Value::Bytes(right)) => left.cmp(right),
        _ => unreachable!("{TYPES_CHECKED}"),
    })
}

/// A contract fails with a string, which is both its code and its message.
fn fail_with(string: &'static str) -> Failure {
    Failure::new(string, string)
}
