//! Why an operation fails, and the error that says so.

use super::Operation;
use crate::error::{Error, ErrorCode};
use crate::limbs::LimbError;
use crate::memory::MemoryError;
use crate::number::Number;
use crate::operator::Operator;
use crate::settings::{Context, Side};
use crate::value::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OperationError {
    DivisionByZero,
    ZeroToNegativePower,
    PowerNotWhole,
    QuotientTooLong,
    Overflow,
    PredictedOverflow,
    Underflow,
    TooLong,
    Stopped(LimbError),
}

impl From<LimbError> for OperationError {
    fn from(cause: LimbError) -> Self {
        Self::Stopped(cause)
    }
}

impl From<MemoryError> for OperationError {
    fn from(cause: MemoryError) -> Self {
        Self::Stopped(cause.into())
    }
}

impl Operation<'_> {
    /// Takes the operation apart, so that the hot path need not keep it in memory.
    #[inline]
    pub(super) fn fail(self, cause: OperationError) -> Error {
        describe(self.context, self.operator, self.left, self.right, cause)
    }
}

#[cold]
#[inline(never)]
fn describe(
    context: &Context,
    operator: Operator,
    left: &Number,
    right: &Number,
    cause: OperationError,
) -> Error {
    let habits = context.habits();
    let mut values = vec![Value::from(left.clone()), right.clone().into()];
    let (code, cause) = match cause {
        OperationError::Stopped(cause) => return Error::from(cause),
        OperationError::DivisionByZero => (ErrorCode::DIVISION_BY_ZERO, "divides by zero"),
        OperationError::ZeroToNegativePower => (habits.zero_to_negative_power, "divides by zero"),
        OperationError::Overflow => context.out_of_range(true),
        OperationError::Underflow => context.out_of_range(false),
        OperationError::PredictedOverflow => {
            (ErrorCode::OVERFLOW, "needs an exponent of more than nine digits")
        }
        OperationError::PowerNotWhole if habits.whole_is_exact => (
            habits.power_not_whole,
            "needs a power that is a whole number, at most 2147483647 in size",
        ),
        OperationError::PowerNotWhole => {
            values.push(context.digits().into());
            (habits.power_not_whole, "needs a power that is a whole number of at most {} digits")
        }
        OperationError::QuotientTooLong => {
            match (Operation { context, operator, left, right }).digits_for_quotient() {
                Ok(enough) => values.extend([context.digits().into(), enough.into()]),
                Err(cause) => return Error::from(cause),
            }
            let code = if operator == Operator::Remainder {
                ErrorCode::REMAINDER_QUOTIENT_TOO_LONG
            } else {
                ErrorCode::QUOTIENT_TOO_LONG
            };
            (code, "needs a whole quotient of more than {} digits")
        }
        OperationError::TooLong => {
            let limit = context.limits().max_length().into();
            values.insert(0, limit);
            let template = format!("the limit of {{}} digits is too low for {{}} {operator} {{}}");
            return Error::about(ErrorCode::RESOURCES_EXHAUSTED, &template, values);
        }
    };
    Error::about(code, &format!("{{}} {operator} {{}} {cause}"), values)
}

impl Context {
    /// The code and the words for a result that is too large, or else too small.
    pub(crate) fn out_of_range(&self, is_large: bool) -> (ErrorCode, &'static str) {
        if is_large {
            (self.habits().overflow, "overflows: its exponent is above 999999999")
        } else {
            (self.habits().underflow, "underflows: its exponent is below -999999999")
        }
    }

    /// Error 41 for a value at `side`.
    #[cold]
    pub(crate) fn not_a_number(
        &self,
        value: &Value,
        side: Side,
        operator: &dyn std::fmt::Display,
    ) -> Error {
        let habits = self.habits();
        let code = habits.exponent_error.filter(|_| value.is_out_of_range());
        let is_out_of_range = value.is_number() || value.is_out_of_range();
        let cause =
            if is_out_of_range { "is outside the exponent range" } else { "is not a number" };
        Error::about(
            code.unwrap_or(habits.not_a_number(side)),
            &format!("{{}} {} {operator} {cause}", side.preposition()),
            [value.clone()],
        )
    }
}
