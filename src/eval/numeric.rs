//! The NUMERIC instruction, and other uses of whole numbers.

use std::borrow::Cow;
use std::fmt::Display;

use crate::error::{Error, ErrorCode};
use crate::number::Number;
use crate::settings::{Context, Form};
use crate::value::Value;

/// # NUMERIC and whole numbers
impl Context {
    /// A whole number as a machine integer. It must fit DIGITS, which a function's argument need
    /// not, so this is not the way to read a position for SUBSTR.
    ///
    /// # Errors
    ///
    /// 26 unless the value, rounded to DIGITS, is a whole number that fits a `T`. Regina does not
    /// round, and takes any size up to 2147483647.
    ///
    /// # Examples
    ///
    /// ```
    /// let context = rexx_decimal::Context::default();
    /// assert_eq!(context.whole::<usize>(&" .3E1 ".into())?, 3);
    /// assert_eq!(context.whole::<usize>(&"2.5".into()).unwrap_err().code().number(), 26);
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn whole<T>(&self, value: &Value) -> Result<T, Error>
    where
        T: for<'a> TryFrom<&'a Number, Error = Error>,
    {
        let refuse = || {
            let (bound, most) = self.whole_bound();
            Error::about(
                ErrorCode::NOT_WHOLE,
                &format!("{{}} is not a whole number {bound}"),
                [value.clone(), most],
            )
        };
        T::try_from(&*self.whole_value(value)?.ok_or_else(refuse)?)
    }

    /// The number in a positional pattern of PARSE, such as `+(n)` or `=(n)`. One beyond `usize`
    /// gives `usize::MAX`.
    ///
    /// # Errors
    ///
    /// 26.4 unless the value is a whole number, and not negative. Regina itself takes a negative
    /// one, which [`whole`](Self::whole) can read: `+(n)` then moves back, and `=(n)` to the start.
    ///
    /// # Examples
    ///
    /// ```
    /// let context = rexx_decimal::Context::default();
    /// assert_eq!(context.parse_position(&"1E1".into())?, 10);
    /// assert_eq!(context.parse_position(&"x".into()).unwrap_err().code().to_string(), "26.4");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[inline]
    pub fn parse_position(&self, value: &Value) -> Result<usize, Error> {
        let any =
            || self.count(value, ErrorCode::POSITION_NOT_WHOLE, "as a position in a template");
        self.small_whole(value).map_or_else(any, Ok)
    }

    /// An integer of up to nine digits that fits DIGITS, which every dialect takes as whole.
    #[inline(always)]
    pub(crate) fn small_whole(&self, value: &Value) -> Option<usize> {
        let number = value.as_computed().filter(|number| number.len() <= self.precision())?;
        Some(number.small_natural()? as usize)
    }

    /// NUMERIC DIGITS, with its operand or without.
    ///
    /// # Errors
    ///
    /// 26.5 unless the value is a whole number under the present DIGITS and not negative, and
    /// those of [`with_digits`](Self::with_digits).
    ///
    /// # Examples
    ///
    /// ```
    /// let context = rexx_decimal::Context::default().numeric_digits(Some(&"2E1".into()))?;
    /// assert_eq!(context.digits(), 20);
    /// assert_eq!(context.numeric_digits(None)?.digits(), 9);
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn numeric_digits(self, value: Option<&Value>) -> Result<Self, Error> {
        let Some(value) = value else { return self.with_digits(Self::DEFAULT_DIGITS) };
        let digits = self.count(value, ErrorCode::DIGITS_NOT_WHOLE, "after NUMERIC DIGITS")?;
        self.with_digits(digits.try_into().map_err(|_| self.digits_past_limit(value.clone()))?)
    }

    /// NUMERIC FUZZ, with its operand or without.
    ///
    /// # Errors
    ///
    /// 26.6 unless the value is a whole number under DIGITS and not negative, and those of
    /// [`with_fuzz`](Self::with_fuzz).
    ///
    /// # Examples
    ///
    /// ```
    /// let error = rexx_decimal::Context::default().numeric_fuzz(Some(&9.into())).unwrap_err();
    /// assert_eq!(error.code().to_string(), "33.1");
    /// ```
    pub fn numeric_fuzz(self, value: Option<&Value>) -> Result<Self, Error> {
        let Some(value) = value else { return self.with_fuzz(0) };
        let fuzz = self.count(value, ErrorCode::FUZZ_NOT_WHOLE, "after NUMERIC FUZZ")?;
        self.with_fuzz(
            fuzz.try_into()
                .map_err(|_| Self::digits_not_above_fuzz(self.digits().into(), value.clone()))?,
        )
    }

    /// NUMERIC FORM, with its keyword or value or without.
    ///
    /// # Errors
    ///
    /// 25.11 unless the value is the name of a [`Form`], or the start of one. To `ansi` only the
    /// first letter counts, and the error is 33.3. Regina takes that letter or the name, or gives 33.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::{Context, Form};
    ///
    /// assert_eq!(Context::default().numeric_form(Some(&"E".into()))?.form(), Form::Engineering);
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn numeric_form(self, value: Option<&Value>) -> Result<Self, Error> {
        let habits = self.habits();
        let read = |text: &[u8]| Form::read(text, habits.form_value, habits.bad_form);
        Ok(self.with_form(value.map_or(Ok(Form::default()), |value| value.try_with_bytes(read)?)?))
    }

    pub(super) fn whole_value<'a>(
        &self,
        value: &'a Value,
    ) -> Result<Option<Cow<'a, Number>>, Error> {
        let Some(number) = self.number(value)? else { return Ok(None) };
        Ok(self.whole_operand(number)?)
    }

    /// How a message words the bound on whole numbers, and the value for its gap.
    fn whole_bound(&self) -> (&'static str, Value) {
        if self.habits().whole_is_exact {
            ("of at most {} in size", i32::MAX.into())
        } else {
            ("of at most {} digits", self.digits().into())
        }
    }

    /// A whole number that is not negative, which stands at `place`; it saturates.
    pub(super) fn count(
        &self,
        value: &Value,
        code: ErrorCode,
        place: impl Display,
    ) -> Result<usize, Error> {
        match self.whole_value(value)? {
            Some(count) if !count.is_negative() => Ok(count.saturating_count()),
            _ => {
                let (bound, most) = self.whole_bound();
                let template =
                    format!("{{}} {place} must be a whole number {bound}, and not negative");
                Err(Error::about(code, &template, [value.clone(), most]))
            }
        }
    }
}
