//! DATATYPE.

use crate::error::Error;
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

/// # DATATYPE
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
        let letters = self.habits().datatype_letters;
        let datatype = match self.option_argument("DATATYPE", 2, letters, option)? {
            b'A' => Datatype::Alphanumeric,
            b'B' => Datatype::Binary,
            b'L' => Datatype::Lower,
            b'M' => Datatype::Mixed,
            b'N' => Datatype::Number,
            b'S' => Datatype::Symbol,
            b'U' => Datatype::Upper,
            b'W' => Datatype::Whole,
            b'X' => Datatype::Hexadecimal,
            b'9' => return self.is_whole(value, Self::DEFAULT_DIGITS.into()),
            // C and D ask for double-byte text, and no value is that.
            _ => return Ok(false),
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
