//! Why an operation fails, and the error that says so.

use super::Operation;
use crate::error::{Error, ErrorCode};
use crate::limbs::Stop;
use crate::memory::OutOfMemory;
use crate::number::Number;
use crate::operator::Operator;
use crate::settings::{Context, Side};
use crate::value::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    DivisionByZero,
    ZeroToNegativePower,
    PowerNotWhole,
    QuotientTooLong,
    Overflow,
    PredictedOverflow,
    Underflow,
    TooLong,
    Stopped(Stop),
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

impl From<OutOfMemory> for Fault {
    fn from(lack: OutOfMemory) -> Self {
        Self::Stopped(lack.into())
    }
}

impl Operation<'_> {
    /// Takes the operation apart, so that the hot path need not keep it in memory.
    #[inline(always)]
    pub(super) fn fail(self, fault: Fault) -> Error {
        describe(self.context, self.operator, self.left, self.right, fault)
    }
}

#[cold]
#[inline(never)]
fn describe(
    context: &Context,
    operator: Operator,
    left: &Number,
    right: &Number,
    fault: Fault,
) -> Error {
    let rules = context.rules();
    let mut values = vec![Value::from(left.clone()), right.clone().into()];
    let (code, cause) = match fault {
        Fault::Stopped(stop) => return Error::stopped(stop),
        Fault::DivisionByZero => (ErrorCode::DIVISION_BY_ZERO, "divides by zero"),
        Fault::ZeroToNegativePower => (rules.zero_to_negative_power, "divides by zero"),
        Fault::Overflow => (rules.overflow, "overflows: its exponent is above 999999999"),
        Fault::Underflow => (rules.underflow, "underflows: its exponent is below -999999999"),
        Fault::PredictedOverflow => {
            (ErrorCode::OVERFLOW, "needs an exponent of more than nine digits")
        }
        Fault::PowerNotWhole => {
            values.push(context.digits().into());
            (
                ErrorCode::POWER_NOT_WHOLE,
                "needs a power that is a whole number of at most {} digits",
            )
        }
        Fault::QuotientTooLong => {
            match (Operation { context, operator, left, right }).digits_for_quotient() {
                Ok(enough) => values.extend([context.digits().into(), enough.into()]),
                Err(stop) => return Error::stopped(stop),
            }
            let code = if operator == Operator::Remainder {
                ErrorCode::REMAINDER_TOO_LONG
            } else {
                ErrorCode::QUOTIENT_TOO_LONG
            };
            (code, "needs a whole quotient of more than {} digits")
        }
        Fault::TooLong => {
            let limit = context.limits().max_length().into();
            values.insert(0, limit);
            let template = format!("the limit of {{}} digits is too low for {{}} {operator} {{}}");
            return Error::about(ErrorCode::LIMIT, &template, values);
        }
    };
    Error::about(code, &format!("{{}} {operator} {{}} {cause}"), values)
}

impl Context {
    /// Error 41 for a value at `side`.
    #[cold]
    pub(crate) fn not_a_number(
        &self,
        value: &Value,
        side: Side,
        operator: &dyn std::fmt::Display,
    ) -> Error {
        let is_out_of_range = value.is_number();
        let cause =
            if is_out_of_range { "is outside the exponent range" } else { "is not a number" };
        Error::about(
            self.rules().not_a_number(side),
            &format!("{{}} {} {operator} {cause}", side.preposition()),
            [value.clone()],
        )
    }
}
