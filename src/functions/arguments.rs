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

/// A computed integer that every dialect takes as a count at any DIGITS.
#[inline(always)]
fn small_count(value: &Value) -> Option<usize> {
    Some(value.as_computed()?.small_natural()? as usize)
}

/// # Arguments of your own functions
impl Context {
    /// Reads a length or a count, zero or more, as the built-in functions do. It may have nine
    /// digits even if DIGITS is lower, and one too large for a `usize` gives `usize::MAX`.
    /// `function` and the argument's `position`, from 1, are for the error.
    ///
    /// # Errors
    ///
    /// 40.12 unless `value` is a whole number, and 40.13 if it is negative.
    ///
    /// # Examples
    ///
    /// ```
    /// let context = rexx_decimal::Context::default().with_digits(3)?;
    /// assert_eq!(context.count_argument("PAD", 2, &"1000".into())?, 1000);
    /// let error = context.count_argument("PAD", 2, &"-1".into()).unwrap_err();
    /// assert_eq!(error.code().to_string(), "40.13");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[inline(always)]
    pub fn count_argument(
        &self,
        function: &str,
        position: usize,
        value: &Value,
    ) -> Result<usize, Error> {
        small_count(value).map_or_else(|| self.count_from(0, function, position, value), Ok)
    }

    /// Like [`count_argument`](Self::count_argument), for a place in a string: one or more.
    ///
    /// # Errors
    ///
    /// 40.12 unless `value` is a whole number, and 40.14 if it is zero or negative.
    ///
    /// # Examples
    ///
    /// ```
    /// let context = rexx_decimal::Context::default();
    /// assert_eq!(context.position_argument("CHARAT", 2, &" 3.0".into())?, 3);
    /// let error = context.position_argument("CHARAT", 2, &0.into()).unwrap_err();
    /// assert_eq!(error.code().to_string(), "40.14");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[inline(always)]
    pub fn position_argument(
        &self,
        function: &str,
        position: usize,
        value: &Value,
    ) -> Result<usize, Error> {
        let small = small_count(value).filter(|&count| count > 0);
        small.map_or_else(|| self.count_from(1, function, position, value), Ok)
    }

    /// A whole number from `least` up, which is 0 or 1.
    #[inline(never)]
    fn count_from(
        &self,
        least: usize,
        function: &str,
        position: usize,
        value: &Value,
    ) -> Result<usize, Error> {
        let refuse =
            |code, wanted: &str| Err(bad_argument(code, function, position, wanted, value.clone()));
        let is_exact = self.habits().whole_is_exact;
        let digits = self.digits().max(Self::DEFAULT_DIGITS);
        let count = match self.number(value)? {
            Some(number) if is_exact => self.whole_operand(number)?,
            Some(number) => whole(number, digits.into())?,
            None => None,
        };
        let Some(count) = count else {
            let bound = if is_exact { i32::MAX.to_string() } else { format!("{digits} digits") };
            let wanted = format!("a whole number of at most {bound}");
            return refuse(ErrorCode::ARGUMENT_NOT_WHOLE, &wanted);
        };
        match count.saturating_count() {
            size if size >= least && !count.is_negative() => Ok(size),
            _ if least == 0 => refuse(ErrorCode::ARGUMENT_NEGATIVE, "zero or more"),
            _ => refuse(ErrorCode::ARGUMENT_NOT_POSITIVE, "one or more"),
        }
    }

    /// The first letter of an option, in capitals, which must be one of `letters`.
    pub(super) fn option_argument(
        &self,
        function: &str,
        position: usize,
        letters: &str,
        option: &Value,
    ) -> Result<u8, Error> {
        let letter = option.try_with_bytes(|text| text.first().map(u8::to_ascii_uppercase))?;
        letter.filter(|letter| letters.as_bytes().contains(letter)).ok_or_else(|| {
            let code = letter.map_or(self.habits().empty_option, |_| ErrorCode::INVALID_OPTION);
            let wanted = format!("a word that starts with one of {letters}");
            bad_argument(code, function, position, &wanted, option.clone())
        })
    }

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

#[derive(Clone, Copy)]
pub(crate) struct Arguments<'a> {
    pub(super) context: &'a Context,
    pub(super) function: &'static str,
    pub(super) values: &'a [Option<&'a Value>],
}

impl<'a> Arguments<'a> {
    /// Refuses more than `most` arguments. Those left out at the end do not count.
    #[cfg(feature = "program")]
    pub(crate) fn at_most(
        context: &'a Context,
        function: &'static str,
        values: &'a [Option<&'a Value>],
        most: usize,
    ) -> Result<Self, Error> {
        let count = values.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        let arguments = Self { context, function, values: &values[..count] };
        if count > most { Err(arguments.too_many(most)) } else { Ok(arguments) }
    }

    /// Positions count from 1.
    #[inline(always)]
    pub(crate) fn optional(&self, position: usize) -> Option<&'a Value> {
        *self.values.get(position - 1)?
    }

    #[inline(always)]
    pub(crate) fn required(&self, position: usize) -> Result<&'a Value, Error> {
        self.optional(position).ok_or_else(|| self.missing(position))
    }

    #[cold]
    fn missing(&self, position: usize) -> Error {
        let code = if position > self.values.len() {
            ErrorCode::TOO_FEW_ARGUMENTS
        } else {
            self.context.habits().omitted_argument
        };
        Error::new(code, format!("argument {position} of {} is missing", self.function))
            .with_values([self.function.into(), position.into()])
    }

    #[cold]
    pub(crate) fn too_many(&self, most: usize) -> Error {
        let (name, given) = (self.function, self.values.len());
        let message = format!("too many arguments for {name}: it takes {most}, not {given}");
        Error::new(ErrorCode::TOO_MANY_ARGUMENTS, message).with_values([name.into(), most.into()])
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

    /// A length or a count of places.
    #[inline(always)]
    pub(crate) fn count(&self, position: usize) -> Result<Option<usize>, Error> {
        let Some(value) = self.optional(position) else { return Ok(None) };
        self.context.count_argument(self.function, position, value).map(Some)
    }

    /// A place, counted from 1.
    #[inline(always)]
    pub(crate) fn position(&self, position: usize) -> Result<Option<usize>, Error> {
        let read = |value| self.context.position_argument(self.function, position, value);
        self.optional(position).map(read).transpose()
    }

    /// The first letter of an option, in capitals, which must be one of `letters`.
    #[inline]
    pub(crate) fn option(&self, position: usize, letters: &str) -> Result<Option<u8>, Error> {
        let read = |value| self.context.option_argument(self.function, position, letters, value);
        self.optional(position).map(read).transpose()
    }

    /// The error of an argument that is not what is `wanted`.
    #[cold]
    pub(crate) fn refuse(&self, code: ErrorCode, position: usize, wanted: &str) -> Error {
        let value = self.optional(position).cloned().unwrap_or_default();
        bad_argument(code, self.function, position, wanted, value)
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
