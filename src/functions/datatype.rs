//! DATATYPE.

use super::arguments::bad_argument;
use crate::error::{Error, ErrorCode};
use crate::memory::or_abort;
use crate::settings::Context;
use crate::syntax::is_symbol;
use crate::text::radix::Radix;
use crate::value::Value;

/// What [`Context::datatype`] can test for. The empty string is only binary and hexadecimal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Datatype {
    /// `A`: ASCII letters and digits.
    Alphanumeric,
    /// `B`: what B2X takes.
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

impl Datatype {
    pub(super) fn from_option(option: &Value) -> Result<Self, Error> {
        Ok(match option.try_with_bytes(|text| text.first().map(u8::to_ascii_uppercase))? {
            Some(b'A') => Self::Alphanumeric,
            Some(b'B') => Self::Binary,
            Some(b'L') => Self::Lower,
            Some(b'M') => Self::Mixed,
            Some(b'N') => Self::Number,
            Some(b'S') => Self::Symbol,
            Some(b'U') => Self::Upper,
            Some(b'W') => Self::Whole,
            Some(b'X') => Self::Hexadecimal,
            _ => {
                return Err(bad_argument(
                    ErrorCode::ARGUMENT_OPTION,
                    "DATATYPE",
                    2,
                    "a word that starts with one of ABLMNSUWX",
                    option.clone(),
                ));
            }
        })
    }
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

    pub(super) fn try_datatype(&self, value: &Value, datatype: Datatype) -> Result<bool, Error> {
        let all = |belongs: fn(&u8) -> bool| {
            value.try_with_bytes(|text| !text.is_empty() && text.iter().all(belongs))
        };
        match datatype {
            Datatype::Alphanumeric => all(u8::is_ascii_alphanumeric),
            Datatype::Lower => all(u8::is_ascii_lowercase),
            Datatype::Mixed => all(u8::is_ascii_alphabetic),
            Datatype::Upper => all(u8::is_ascii_uppercase),
            Datatype::Binary => value.try_with_bytes(|text| Radix::Binary.accepts(text)),
            Datatype::Hexadecimal => value.try_with_bytes(|text| Radix::Hexadecimal.accepts(text)),
            Datatype::Symbol => value.try_with_bytes(|text| is_symbol(text, self.dialect())),
            Datatype::Number => Ok(self.number(value)?.is_some()),
            Datatype::Whole => Ok(self.whole_at(value, self.precision())?.is_some()),
        }
    }
}
