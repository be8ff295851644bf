//! DATATYPE.

use super::arguments::bad_argument;
use crate::error::{Error, ErrorCode};
use crate::memory::or_abort;
use crate::settings::Context;
use crate::syntax::is_symbol;
use crate::text::radix::Radix;
use crate::value::Value;

/// What [`Context::datatype`] can test for. The empty string is at most binary and hexadecimal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Datatype {
    /// `A`: ASCII letters and digits.
    Alphanumeric,
    /// `B`: what B2X takes; in `classic`, only if it has digits and no blanks.
    Binary,
    /// `L`: `a` to `z`.
    Lower,
    /// `M`: ASCII letters.
    Mixed,
    /// `N`: a number.
    Number,
    /// `S`: one REXX symbol.
    Symbol,
    /// `U`: `A` to `Z`.
    Upper,
    /// `W`: a whole number under DIGITS.
    Whole,
    /// `X`: what X2B takes.
    Hexadecimal,
}

impl Context {
    /// DATATYPE with two arguments: whether `value` is of this type. It aborts if memory is short,
    /// where [`call`](Self::call) gives an error.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::{Context, Datatype};
    ///
    /// assert!(Context::default().datatype(&" 12.0 ".into(), Datatype::Whole));
    /// assert!(!Context::default().datatype(&".".into(), Datatype::Number));
    /// ```
    #[must_use]
    pub fn datatype(&self, value: &Value, datatype: Datatype) -> bool {
        or_abort(self.try_datatype(value, datatype), || value.len())
    }

    /// DATATYPE with the type as REXX gives it: by the first letter of `option`.
    pub(super) fn datatype_by_option(&self, value: &Value, option: &Value) -> Result<bool, Error> {
        let habits = self.habits();
        let letter = option.try_with_bytes(|text| text.first().map(u8::to_ascii_uppercase))?;
        let is_known = |letter: &u8| habits.datatype_letters.as_bytes().contains(letter);
        let datatype = match letter.filter(is_known) {
            Some(b'A') => Datatype::Alphanumeric,
            Some(b'B') => Datatype::Binary,
            Some(b'L') => Datatype::Lower,
            Some(b'M') => Datatype::Mixed,
            Some(b'N') => Datatype::Number,
            Some(b'S') => Datatype::Symbol,
            Some(b'U') => Datatype::Upper,
            Some(b'W') => Datatype::Whole,
            Some(b'X') => Datatype::Hexadecimal,
            // These ask for double-byte text, and no value is that.
            Some(b'C' | b'D') => return Ok(false),
            Some(b'9') => return self.is_whole(value, Self::DEFAULT_DIGITS.into()),
            _ => {
                let code = letter.map_or(habits.empty_option, |_| ErrorCode::ARGUMENT_OPTION);
                let wanted = format!("a word that starts with one of {}", habits.datatype_letters);
                return Err(bad_argument(code, "DATATYPE", 2, &wanted, option.clone()));
            }
        };
        self.try_datatype(value, datatype)
    }

    fn is_whole(&self, value: &Value, digits: i64) -> Result<bool, Error> {
        let Some(number) = self.number(value)? else { return Ok(false) };
        Ok(self.whole_argument(number, digits)?.is_some() && !self.is_out_of_range(value)?)
    }

    pub(super) fn try_datatype(&self, value: &Value, datatype: Datatype) -> Result<bool, Error> {
        let all = |belongs: fn(&u8) -> bool| {
            value.try_with_bytes(|text| !text.is_empty() && text.iter().all(belongs))
        };
        match datatype {
            Datatype::Alphanumeric => all(u8::is_ascii_alphanumeric),
            Datatype::Lower => all(u8::is_ascii_lowercase),
            Datatype::Mixed => all(u8::is_ascii_alphabetic),
            Datatype::Upper => all(u8::is_ascii_uppercase),
            Datatype::Binary if self.habits().binary_is_digits_only => {
                all(|byte| matches!(byte, b'0' | b'1'))
            }
            Datatype::Binary => {
                value.try_with_bytes(|text| Radix::Binary.accepts(text, self.radix_blanks()))
            }
            Datatype::Hexadecimal => {
                value.try_with_bytes(|text| Radix::Hexadecimal.accepts(text, self.radix_blanks()))
            }
            Datatype::Symbol => value.try_with_bytes(|text| is_symbol(text, self.dialect())),
            Datatype::Number => Ok(self.number(value)?.is_some() && !self.is_out_of_range(value)?),
            Datatype::Whole => self.is_whole(value, self.precision()),
        }
    }
}
