//! A call of a math function: its arguments and their domain, its result, and its errors.

use super::arguments::{Arguments, bad_argument};
use super::explain;
use crate::arithmetic::OperationError;
use crate::error::{Error, ErrorCode};
use crate::magnitude::{Long, Magnitude, Short};
use crate::math::{Ball, Math, MathError, Outcome, short_cut};
use crate::number::Number;
use crate::settings::Context;
use crate::trace::{AnyObserver, Observer};
use crate::value::Value;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum MathFunction {
    Acos,
    Asin,
    Atan,
    Cos,
    Exp,
    Ln,
    Log10,
    Pi,
    Power,
    Sin,
    Sqrt,
    Tan,
}

impl MathFunction {
    pub(super) const fn name(self) -> &'static str {
        match self {
            Self::Acos => "ACOS",
            Self::Asin => "ASIN",
            Self::Atan => "ATAN",
            Self::Cos => "COS",
            Self::Exp => "EXP",
            Self::Ln => "LN",
            Self::Log10 => "LOG10",
            Self::Pi => "PI",
            Self::Power => "POWER",
            Self::Sin => "SIN",
            Self::Sqrt => "SQRT",
            Self::Tan => "TAN",
        }
    }

    pub(super) const fn arguments(self) -> usize {
        match self {
            Self::Pi => 0,
            Self::Power => 2,
            _ => 1,
        }
    }

    pub(super) fn call(
        self,
        call: &Arguments<'_>,
        observer: &mut AnyObserver<'_>,
    ) -> Result<Value, Error> {
        let mut numbers = [&Number::ZERO; 2];
        for (position, number) in (1..=self.arguments()).zip(&mut numbers) {
            *number = call.number(position)?;
        }
        Ok(self.of(call.context, &numbers[..self.arguments()], observer)?.into())
    }

    /// Needs as many `arguments` as the function takes.
    pub(super) fn of(
        self,
        context: &Context,
        arguments: &[&Number],
        observer: &mut dyn Observer,
    ) -> Result<Number, Error> {
        let mut taken = [Number::ZERO; 2];
        for (taken, argument) in taken.iter_mut().zip(arguments) {
            *taken = context.add(argument, &Number::ZERO)?;
        }
        if let Some((code, index, wanted)) = self.fault(&taken) {
            let value = arguments[index].clone().into();
            return Err(bad_argument(code, self.name(), index + 1, wanted, value));
        }
        let fail = |cause| self.describe(context, arguments, cause);
        let digits = context.precision();
        if !observer.wants_steps()
            && let Some(size) = self.by_short_cut(&taken[0], digits)
        {
            return context.finish_as_quotient(false, size, &mut (), fail);
        }
        let (mut x, mut y, mut size) = (Ball::zero(), Ball::zero(), Long::zero());
        for (ball, number) in [&mut x, &mut y].into_iter().zip(&taken[..arguments.len()]) {
            number.load(&mut size);
            ball.set(number.is_negative(), &size)?;
        }
        let value = self.value(&mut Math::new(digits, context.max_length(), observer), &x, &y);
        let value = value.map_err(|cause| match cause {
            MathError::Overflow => fail(OperationError::Overflow),
            MathError::Underflow => fail(OperationError::Underflow),
            MathError::Vague | MathError::TooLong => fail(OperationError::TooLong),
            MathError::Stopped(cause) => cause.into(),
        })?;
        let is_exact = value.is_exact();
        let (negative, mut size) = value.into_parts();
        if is_exact {
            size.strip();
        } else if observer.wants_steps() {
            // Later digits may be wrong.
            size.cut(size.top() - digits - 1)?;
            observer.record(explain::estimated(negative, &size));
        }
        context.finish_as_quotient(negative, size, &mut AnyObserver(observer), fail)
    }

    fn by_short_cut(self, x: &Number, digits: i64) -> Option<Short<u128>> {
        let size = x.double().filter(|size| (1..=digits).contains(&size.len))?;
        match self {
            Self::Sqrt => short_cut::sqrt(size, digits),
            Self::Exp => short_cut::exp(x.is_negative(), size, digits),
            _ => None,
        }
    }

    fn value(self, math: &mut Math<'_>, x: &Ball, y: &Ball) -> Outcome {
        match self {
            Self::Acos => math.acos(x),
            Self::Asin => math.asin(x),
            Self::Atan => math.atan(x),
            Self::Cos => math.cos(x),
            Self::Exp => math.exp(x),
            Self::Ln => math.ln(x),
            Self::Log10 => math.log10(x),
            Self::Pi => math.pi(),
            Self::Power => math.pow(x, y),
            Self::Sin => math.sin(x),
            Self::Sqrt => math.sqrt(x),
            Self::Tan => math.tan(x),
        }
    }

    /// For an argument outside the domain: the code, its index, and what it must be.
    fn fault(self, [x, y]: &[Number; 2]) -> Option<(ErrorCode, usize, &'static str)> {
        Some(match self {
            Self::Sqrt if x.is_negative() => (ErrorCode::ARGUMENT_NEGATIVE, 0, "zero or more"),
            Self::Ln | Self::Log10 if x.is_negative() || x.is_zero() => {
                (ErrorCode::ARGUMENT_NOT_POSITIVE, 0, "above zero")
            }
            Self::Asin | Self::Acos if is_beyond_one(x) => {
                (ErrorCode::INVALID_CALL, 0, "from -1 to 1")
            }
            Self::Power if x.is_negative() && has_fraction(y) => {
                (ErrorCode::INVALID_CALL, 1, "whole when argument 1 is negative")
            }
            Self::Power if x.is_zero() && y.is_negative() => {
                (ErrorCode::INVALID_CALL, 1, "zero or more when argument 1 is zero")
            }
            _ => return None,
        })
    }

    #[cold]
    fn describe(self, context: &Context, arguments: &[&Number], cause: OperationError) -> Error {
        let call = format!("{}({})", self.name(), ["{}"; 2][..arguments.len()].join(", "));
        let values = arguments.iter().map(|&number| Value::from(number.clone()));
        if cause == OperationError::TooLong {
            let limit = context.limits().max_length().into();
            let template = format!("the limit of {{}} digits is too low for {call}");
            let values: Vec<_> = std::iter::once(limit).chain(values).collect();
            return Error::about(ErrorCode::RESOURCES_EXHAUSTED, &template, values);
        }
        let (code, cause) = context.out_of_range(cause == OperationError::Overflow);
        Error::about(code, &format!("{call} {cause}"), values.collect::<Vec<_>>())
    }
}

fn stripped(number: &Number) -> Long<'_> {
    let mut size = number.long();
    size.strip();
    size
}

fn has_fraction(number: &Number) -> bool {
    !number.is_zero() && stripped(number).exponent() < 0
}

fn is_beyond_one(number: &Number) -> bool {
    let size = stripped(number);
    !size.is_zero() && size.top() > 0 && (size.top(), size.len(), size.digit(0)) != (1, 1, 1)
}
