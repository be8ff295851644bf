//! Between text and a `Number` or a `Value`.

use std::borrow::Cow;
use std::str::FromStr;

use crate::error::{Error, ErrorCode};
use crate::number::{Number, short_cut};
use crate::settings::Limits;
use crate::text::blanks::Blanks;
use crate::value::Value;

impl Value {
    /// Like `Value::from` a slice, without the abort.
    ///
    /// # Errors
    ///
    /// 5 if memory is short.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(rexx_decimal::Value::try_from_bytes(b"a b")?, "a b");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[inline(never)]
    pub fn try_from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Self::copy_or(bytes)
    }

    /// Like [`as_number`](Self::as_number), without the abort.
    ///
    /// # Errors
    ///
    /// 5 if memory is short.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(rexx_decimal::Value::from("+7").try_as_number()?, Some(&7.into()));
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[inline]
    pub fn try_as_number(&self) -> Result<Option<&Number>, Error> {
        Ok(self.number(Blanks::Space)?)
    }

    /// Like [`to_bytes`](Self::to_bytes), without the abort.
    ///
    /// # Errors
    ///
    /// 5 if memory is short.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(*rexx_decimal::Value::from(-7).try_to_bytes()?, *b"-7");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn try_to_bytes(&self) -> Result<Cow<'_, [u8]>, Error> {
        Ok(self.bytes()?)
    }

    /// Like [`with_bytes`](Self::with_bytes), without the abort.
    ///
    /// # Errors
    ///
    /// 5 if memory is short.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(rexx_decimal::Value::from(-7).try_with_bytes(<[u8]>::len)?, 2);
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[inline]
    pub fn try_with_bytes<T>(&self, read: impl FnOnce(&[u8]) -> T) -> Result<T, Error> {
        Ok(self.read_bytes(read)?)
    }

    /// The value as a string, exactly, where `to_string` would put U+FFFD for bytes that are not
    /// UTF-8. Text is borrowed; a computed number is printed.
    ///
    /// # Errors
    ///
    /// 23.1 if the value is not UTF-8, and 5 if memory is short.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::Value;
    ///
    /// assert_eq!(Value::from("5 €").to_str()?, "5 €");
    /// assert_eq!(Value::from(vec![0xFF]).to_str().unwrap_err().code().to_string(), "23.1");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn to_str(&self) -> Result<Cow<'_, str>, Error> {
        let text = match self.try_to_bytes()? {
            Cow::Borrowed(bytes) => str::from_utf8(bytes).ok().map(Cow::Borrowed),
            Cow::Owned(bytes) => String::from_utf8(bytes).ok().map(Cow::Owned),
        };
        text.ok_or_else(|| self.not_utf8())
    }

    /// Calls `read` with the value as a string. Unlike [`to_str`](Self::to_str), this prints a
    /// number of up to 38 digits without allocating.
    ///
    /// # Errors
    ///
    /// As for [`to_str`](Self::to_str).
    ///
    /// # Examples
    ///
    /// ```
    /// assert!(rexx_decimal::Value::from(-7).with_str(|text| text.starts_with('-'))?);
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn with_str<T>(&self, read: impl FnOnce(&str) -> T) -> Result<T, Error> {
        self.try_with_bytes(|bytes| str::from_utf8(bytes).ok().map(read))?
            .ok_or_else(|| self.not_utf8())
    }

    #[cold]
    fn not_utf8(&self) -> Error {
        Error::about(ErrorCode::INVALID_ENCODING, "{} is not UTF-8", [self.clone()])
    }
}

impl Number {
    /// The text of the number.
    ///
    /// # Errors
    ///
    /// 5 if memory is short.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(rexx_decimal::Number::from(-7).try_to_string()?, "-7");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[inline]
    pub fn try_to_string(&self) -> Result<String, Error> {
        Ok(String::from_utf8(self.to_bytes()?).unwrap_or_default())
    }

    #[inline(never)]
    fn read_any(text: &[u8]) -> Result<Self, Error> {
        let max_length = Limits::new().max_length();
        if text.len() > max_length && significant_digits(text) > max_length {
            return Err(Error::too_long("the number", max_length));
        }
        Self::read_by_grammar(text, Blanks::Space)?.ok_or_else(|| not_a_number(text))
    }
}

fn significant_digits(text: &[u8]) -> usize {
    let mantissa = text.iter().copied().take_while(|byte| !byte.eq_ignore_ascii_case(&b'e'));
    mantissa.filter(u8::is_ascii_digit).skip_while(|&digit| digit == b'0').count()
}

#[cold]
fn not_a_number(text: &[u8]) -> Error {
    Error::about_text(ErrorCode::NOT_A_NUMBER, "{} is not a number", text)
}

/// Reads a REXX number, exactly: nothing is rounded.
///
/// # Errors
///
/// 41 if the text is not a number, and 5 if it has more digits than the default [`Limits`] allow,
/// or memory is short.
impl FromStr for Number {
    type Err = Error;

    #[inline]
    fn from_str(text: &str) -> Result<Self, Error> {
        short_cut::read_or(text.as_bytes(), Ok, Self::read_any)
    }
}
