//! Reading the arguments of a call, with error 40 for each way to get one wrong.

use std::borrow::Cow;

use crate::arithmetic::whole;
use crate::error::{Error, ErrorCode};
use crate::memory;
use crate::number::{MAX_EXPONENT, Number, Spelling};
use crate::settings::{ArgumentRange, Context};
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
        let habits = self.habits();
        let as_written = || match value.as_computed() {
            Some(_) => Ok(false),
            None => value.try_with_bytes(|text| Spelling::has_long_exponent(text, habits.blanks)),
        };
        let Some(top) = value.number(habits.blanks)?.map(Number::top) else { return as_written() };
        Ok(match habits.argument_range {
            ArgumentRange::WrittenAndScientific => (top - 1).abs() > MAX_EXPONENT || as_written()?,
            ArgumentRange::WrittenAndNotTooLarge => top - 1 > MAX_EXPONENT || as_written()?,
            ArgumentRange::NotTooLargeInForm => self.form().notation().exponent(top) > MAX_EXPONENT,
        })
    }

    /// The whole number that a function takes `number` for, if it has at most `digits` digits.
    pub(super) fn whole_argument<'a>(
        &self,
        number: &'a Number,
        digits: i64,
    ) -> Result<Option<Cow<'a, Number>>, Error> {
        let kept = if self.habits().exact_arguments { digits.max(number.len()) } else { digits };
        Ok(whole(number, kept)?.filter(|integer| integer.top() <= digits))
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
                self.context.habits().omitted_argument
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
        let refuse = |code, wanted: &str| {
            Err(bad_argument(code, self.function, position, wanted, value.clone()))
        };
        let is_exact = self.context.habits().whole_is_exact;
        let digits = self.context.digits().max(Context::DEFAULT_DIGITS);
        let count = match self.context.number(value)? {
            Some(number) if is_exact => self.context.whole_operand(number)?,
            Some(number) => whole(number, digits.into())?,
            None => None,
        };
        match count {
            None => {
                let bound =
                    if is_exact { i32::MAX.to_string() } else { format!("{digits} digits") };
                refuse(ErrorCode::ARGUMENT_NOT_WHOLE, &format!("a whole number of at most {bound}"))
            }
            Some(count) if count.is_negative() => {
                refuse(ErrorCode::ARGUMENT_NEGATIVE, "zero or more")
            }
            Some(count) => Ok(Some(count.saturating_count())),
        }
    }

    /// The first argument and the counts after it; of two faults, the one that is checked first.
    pub(super) fn with_counts<First, Counts>(
        &self,
        first: Result<First, Error>,
        counts: Result<Counts, Error>,
    ) -> Result<(First, Counts), Error> {
        match (first, counts) {
            (Err(_), Err(error)) if self.context.habits().checks_counts_first => Err(error),
            (first, counts) => Ok((first?, counts?)),
        }
    }
}
