//! The names of variables.

use std::fmt;

use super::alphabet::starts_constant;
use super::tokens::is_symbol;
use crate::error::{Error, ErrorCode};
use crate::memory::{self, MemoryError};
use crate::settings::Dialect;

/// A variable as a program spells it: simple (`I`), a stem (`A.`) or compound (`A.I.J`).
///
/// # Examples
///
/// ```
/// let symbol: rexx_decimal::Symbol = "total.i".parse()?;
/// assert_eq!(symbol.to_string(), "TOTAL.I");
/// assert_eq!(*symbol.derived_name(&Default::default(), &mut ())?, *b"TOTAL.I");
/// assert!("3rd".parse::<rexx_decimal::Symbol>().is_err());
/// # Ok::<(), rexx_decimal::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Symbol {
    name: Box<[u8]>,
    /// Where the tail starts; the end, if there is none.
    tail: usize,
}

impl Symbol {
    /// Needs a symbol that is not a constant.
    pub(super) fn new(text: &[u8]) -> Result<Self, MemoryError> {
        let tail = text.iter().position(|&byte| byte == b'.').map_or(text.len(), |point| point + 1);
        Ok(Self { name: memory::in_capitals(text)?.into(), tail })
    }

    pub(super) fn into_bytes(self) -> Vec<u8> {
        self.name.into()
    }

    /// The symbol in capitals.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!("a.i".parse::<rexx_decimal::Symbol>()?.as_bytes(), b"A.I");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[must_use]
    pub fn as_bytes(&self) -> &[u8] {
        &self.name
    }

    /// The stem with its point, or a simple name; then the tail, which may be empty.
    #[inline]
    pub(crate) fn parts(&self) -> (&[u8], &[u8]) {
        self.name.split_at(self.tail)
    }

    /// Whether one part of a tail stands for itself.
    pub(crate) fn is_constant(part: &[u8]) -> bool {
        part.first().is_none_or(|&first| starts_constant(first))
    }
}

/// # Errors
///
/// 20 unless the text is one symbol in some dialect, and not a constant.
impl std::str::FromStr for Symbol {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let is_symbol = Dialect::ALL.iter().any(|&dialect| is_symbol(text.as_bytes(), dialect));
        if is_symbol && !Self::is_constant(text.as_bytes()) {
            return Ok(Self::new(text.as_bytes())?);
        }
        Err(Error::about_text(
            ErrorCode::INVALID_NAME,
            "{} cannot be the name of a variable",
            text.as_bytes(),
        ))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&String::from_utf8_lossy(&self.name))
    }
}
