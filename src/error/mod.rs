//! Errors as values: a REXX number, a message, the values involved and a span.

mod code;

use std::collections::TryReserveError;
use std::fmt::Display;
use std::ops::Range;

use crate::limbs::LimbError;
use crate::memory::MemoryError;
use crate::value::Value;
pub use code::ErrorCode;

/// A REXX error. It is the size of a pointer.
///
/// # Examples
///
/// ```
/// let error = rexx_decimal::Context::default().eval("2 + 7 / 0").unwrap_err();
/// assert_eq!(error.code().to_string(), "42.3");
/// assert_eq!(error.message(), "7 / 0 divides by zero");
/// assert_eq!(error.values(), ["7", "0"]);
/// assert_eq!(error.span(), Some(6..7));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("error {}: {}", .0.code, .0.message)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    code: ErrorCode,
    message: String,
    values: Vec<Value>,
    span: Option<Range<usize>>,
}

impl Error {
    /// The REXX error number.
    #[must_use]
    pub fn code(&self) -> ErrorCode {
        self.0.code
    }

    /// The cause in one line, with long values shortened and control characters escaped.
    /// The wording may change between releases.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The values involved, whole, in the order that `docs/errors.md` lists for each code.
    #[must_use]
    pub fn values(&self) -> &[Value] {
        &self.0.values
    }

    /// The bytes of the source that are at fault, if the error came from source text.
    #[must_use]
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.span.clone()
    }

    /// An error of a host's own, with no values and no span. The message is taken as it is, so use
    /// [`about`](Self::about) for one that quotes a user's text.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::{Error, ErrorCode};
    ///
    /// let error = Error::new(ErrorCode::new(10, 1), "this END has no DO");
    /// assert_eq!(error.to_string(), "error 10.1: this END has no DO");
    /// ```
    #[cold]
    #[must_use]
    pub fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        Self(Box::new(Details { code, message: message.into(), values: Vec::new(), span: None }))
    }

    /// An error whose message is `template` with each `{}` replaced by the next of `values`,
    /// shortened and escaped, and in quotes unless it is a number. A `{}` that has no value stays.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::{Error, ErrorCode};
    ///
    /// let error = Error::about(ErrorCode::new(16, 1), "there is no label {}", ["DONE".into()]);
    /// assert_eq!(error.message(), "there is no label 'DONE'");
    /// assert_eq!(error.values(), ["DONE"]);
    /// ```
    #[cold]
    #[must_use]
    pub fn about(code: ErrorCode, template: &str, values: impl Into<Vec<Value>>) -> Self {
        let values = values.into();
        let mut pieces = template.split("{}");
        let mut message = pieces.next().unwrap_or_default().to_owned();
        let mut excerpts = values.iter().map(Value::excerpt);
        for piece in pieces {
            message += excerpts.next().as_deref().unwrap_or("{}");
            message += piece;
        }
        Self::new(code, message).with_values(values)
    }

    /// Like `about`, for one text of any length.
    #[cold]
    pub(crate) fn about_text(code: ErrorCode, template: &str, text: &[u8]) -> Self {
        Value::copy_of(text).map_or_else(Self::from, |value| Self::about(code, template, [value]))
    }

    /// Like `with_values`, for one text of any length.
    pub(crate) fn with_text(self, text: &[u8]) -> Self {
        Value::copy_of(text).map_or_else(Self::from, |value| self.with_values([value]))
    }

    /// The error with these as its [`values`](Self::values). The message does not change.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::{Error, ErrorCode};
    ///
    /// let error = Error::new(ErrorCode::new(11, 1), "too many calls").with_values([250.into()]);
    /// assert_eq!(error.values(), ["250"]);
    /// ```
    #[must_use]
    pub fn with_values(mut self, values: impl Into<Vec<Value>>) -> Self {
        self.0.values = values.into();
        self
    }

    #[cold]
    pub(crate) fn too_long(what: impl Display, max_length: usize) -> Self {
        let template = format!("{what} would pass the limit of {{}} digits or bytes");
        Self::about(ErrorCode::RESOURCES_EXHAUSTED, &template, [max_length.into()])
    }

    /// The error with this as its [`span`](Self::span), in place of any that it had.
    ///
    /// # Examples
    ///
    /// ```
    /// let error = rexx_decimal::Context::default().eval("1/0").unwrap_err();
    /// assert_eq!(error.at(40..43).span(), Some(40..43));
    /// ```
    #[cold]
    #[must_use]
    pub fn at(mut self, span: Range<usize>) -> Self {
        self.0.span = Some(span);
        self
    }

    /// Places the error, unless it has a place already.
    #[cold]
    pub(crate) fn or_at(mut self, span: impl Into<Option<Range<usize>>>) -> Self {
        self.0.span = self.0.span.take().or(span.into());
        self
    }
}

#[doc(hidden)]
impl From<LimbError> for Error {
    #[cold]
    fn from(cause: LimbError) -> Self {
        match cause {
            LimbError::Halted => Self::new(ErrorCode::HALTED, "the calculation was interrupted"),
            LimbError::OutOfMemory => {
                Self::new(ErrorCode::RESOURCES_EXHAUSTED, "there is not enough memory left")
            }
        }
    }
}

#[doc(hidden)]
impl From<MemoryError> for Error {
    #[cold]
    fn from(cause: MemoryError) -> Self {
        LimbError::from(cause).into()
    }
}

/// Error 5, so that a host can take its own buffers fallibly with `?`.
impl From<TryReserveError> for Error {
    #[cold]
    fn from(_: TryReserveError) -> Self {
        MemoryError.into()
    }
}
