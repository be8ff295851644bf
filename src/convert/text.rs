//! Between text and a `Number` or a `Value`.

use std::borrow::Cow;
use std::str::FromStr;

use crate::error::{Error, ErrorCode};
use crate::magnitude::Word;
use crate::number::Number;
use crate::number::short_cut::{self, DOUBLE_BYTES, WORD_BYTES};
use crate::settings::Limits;
use crate::value::Value;

impl Value {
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
        Ok(self.number()?)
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

    /// Reads plain text of `FEWEST` to `MOST` bytes after its sign, and any other by the grammar.
    /// Each range of lengths gets code of its own, with no loop or test that it does not need.
    #[inline(never)]
    fn read_plain<W: Word, const FEWEST: usize, const MOST: usize>(
        text: &str,
        unsigned: &[u8],
    ) -> Result<Self, Error> {
        if (FEWEST..=MOST).contains(&unsigned.len())
            && let Some(size) = short_cut::read::<W>(unsigned)
        {
            return Ok(Self::short(unsigned.len() < text.len(), &size));
        }
        Self::read_any(text)
    }

    #[inline(never)]
    fn read_any(text: &str) -> Result<Self, Error> {
        let max_length = Limits::new().max_length();
        if text.len() > max_length && significant_digits(text) > max_length {
            return Err(Error::too_long("the number", max_length));
        }
        Self::read(text.as_bytes())?.ok_or_else(|| not_a_number(text))
    }
}

fn significant_digits(text: &str) -> usize {
    let mantissa = text.bytes().take_while(|byte| !byte.eq_ignore_ascii_case(&b'e'));
    mantissa.filter(u8::is_ascii_digit).skip_while(|&digit| digit == b'0').count()
}

#[cold]
fn not_a_number(text: &str) -> Error {
    Error::about_text(ErrorCode::NOT_A_NUMBER, "{} is not a number", text.as_bytes())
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
        let unsigned = &text.as_bytes()[usize::from(text.starts_with('-'))..];
        match unsigned.len() {
            ..=8 => Self::read_plain::<u64, 1, 8>(text, unsigned),
            9..=16 => Self::read_plain::<u64, 9, 16>(text, unsigned),
            17..=WORD_BYTES => Self::read_plain::<u64, 17, WORD_BYTES>(text, unsigned),
            _ => Self::read_plain::<u128, WORD_BYTES, DOUBLE_BYTES>(text, unsigned),
        }
    }
}
