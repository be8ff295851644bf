//! Errors as values: a REXX number, a message, the values involved and a span.

mod code;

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

    #[cold]
    pub(crate) fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        Self(Box::new(Details { code, message: message.into(), values: Vec::new(), span: None }))
    }

    /// An error whose message is `template` with each `{}` replaced by the next of `values`.
    #[cold]
    pub(crate) fn about(code: ErrorCode, template: &str, values: impl Into<Vec<Value>>) -> Self {
        let values = values.into();
        let mut pieces = template.split("{}");
        let mut message = pieces.next().unwrap_or_default().to_owned();
        for (piece, value) in pieces.zip(&values) {
            message += &value.excerpt();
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

    pub(crate) fn with_values(mut self, values: impl Into<Vec<Value>>) -> Self {
        self.0.values = values.into();
        self
    }

    #[cold]
    pub(crate) fn too_long(what: impl Display, max_length: usize) -> Self {
        let template = format!("{what} would pass the limit of {{}} digits or bytes");
        Self::about(ErrorCode::LIMIT, &template, [max_length.into()])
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
                Self::new(ErrorCode::LIMIT, "there is not enough memory left")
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
