//! The operators that have typed methods, which are quicker than `Context::apply`.

use rexx_decimal::{Context, Error, Number, Operator, Value};

pub(crate) type Method = fn(&Context, &Number, &Number) -> Result<Number, Error>;

/// These keep no watch, so they need a DIGITS below `LONG_DIGITS`.
#[inline(always)]
pub(crate) fn method(operator: Operator) -> Option<Method> {
    Some(match operator {
        Operator::Add => Context::add,
        Operator::Subtract => Context::subtract,
        Operator::Multiply => Context::multiply,
        Operator::Divide => Context::divide,
        Operator::IntegerDivide => Context::integer_divide,
        Operator::Remainder => Context::remainder,
        _ => return None,
    })
}

/// `None` for a value that is not a number in every dialect.
#[inline(always)]
pub(crate) fn operand(value: &Value) -> Option<&Number> {
    value.try_as_number().ok()?
}
