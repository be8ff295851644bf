//! Reading the arguments of a call, with error 40 for each way to get one wrong.

use std::borrow::Cow;

use crate::error::{Error, ErrorCode};
use crate::memory;
use crate::number::{MAX_EXPONENT, Number, Spelling};
use crate::settings::Context;
use crate::value::Value;

/// Error 40, with the values: function, position from 1, argument.
#[cold]
pub(super) fn bad_argument(
    code: ErrorCode,
    function: &str,
    position: usize,
    wanted: &str,
    value: Value,
) -> Error {
    let message =
        format!("argument {position} of {function} must be {wanted}, not {}", value.excerpt());
    Error::new(code, message).with_values([function.into(), position.into(), value])
}

impl Context {
    /// Whether `value` would be a number to a function, but for the size of its exponent.
    pub(super) fn is_out_of_range(&self, value: &Value) -> Result<bool, Error> {
        let strains_the_range = || {
            value.try_with_bytes(|text| {
                text.len() >= "10E999999999".len()
                    && Spelling::strains_the_range(text, self.habits().blanks)
            })
        };
        match self.number(value)? {
            Some(number) if !self.habits().range_binds_arguments_twice => {
                Ok(self.form().notation().exponent(number.top()) > MAX_EXPONENT)
            }
            Some(number) if value.as_computed().is_some() => {
                Ok((number.top() - 1).abs() > MAX_EXPONENT)
            }
            _ => strains_the_range(),
        }
    }
}

pub(super) struct Arguments<'a> {
    pub(super) context: &'a Context,
    pub(super) function: &'static str,
    pub(super) values: &'a [Option<Value>],
}

impl<'a> Arguments<'a> {
    /// Positions count from 1.
    pub(super) fn optional(&self, position: usize) -> Option<&'a Value> {
        self.values.get(position - 1)?.as_ref()
    }

    pub(super) fn required(&self, position: usize) -> Result<&'a Value, Error> {
        self.optional(position).ok_or_else(|| {
            let code = if position > self.values.len() {
                ErrorCode::TOO_FEW_ARGUMENTS
            } else {
                ErrorCode::MISSING_ARGUMENT
            };
            Error::new(code, format!("argument {position} of {} is missing", self.function))
                .with_values([self.function.into(), position.into()])
        })
    }

    pub(super) fn number(&self, position: usize) -> Result<&'a Number, Error> {
        let value = self.required(position)?;
        let refuse =
            |code, wanted| bad_argument(code, self.function, position, wanted, value.clone());
        if self.context.is_out_of_range(value)? {
            let code = self.context.habits().argument_out_of_range;
            return Err(refuse(code, "a number with an exponent of at most nine digits"));
        }
        self.context
            .number(value)?
            .ok_or_else(|| refuse(ErrorCode::ARGUMENT_NOT_A_NUMBER, "a number"))
    }

    pub(super) fn numbers(&self) -> Result<Vec<&'a Number>, Error> {
        let mut numbers = memory::with_capacity(self.values.len())?;
        for position in 1..=self.values.len().max(1) {
            numbers.push(self.number(position)?);
        }
        Ok(numbers)
    }

    pub(super) fn text(&self, position: usize) -> Result<Cow<'a, [u8]>, Error> {
        self.required(position)?.try_to_bytes()
    }

    /// A length or a count of places. One too large for a `usize` is past every limit anyhow.
    pub(super) fn count(&self, position: usize) -> Result<Option<usize>, Error> {
        let Some(value) = self.optional(position) else { return Ok(None) };
        let digits = self.context.digits().max(Context::DEFAULT_DIGITS);
        let refuse = |code, wanted: &str| {
            Err(bad_argument(code, self.function, position, wanted, value.clone()))
        };
        match self.context.whole_at(value, digits.into())? {
            None => refuse(
                ErrorCode::ARGUMENT_NOT_WHOLE,
                &format!("a whole number of at most {digits} digits"),
            ),
            Some(count) if count.is_negative() => {
                refuse(ErrorCode::ARGUMENT_NEGATIVE, "zero or more")
            }
            Some(count) => Ok(Some(count.saturating_count())),
        }
    }
}
