//! The error of the rpn, script and Archetype calculators.

use super::common::bounds::LimitError;
use crate::memory::MemoryError;
use crate::text::wording::escaped;

/// Why a line or an expression has no result. `Display` gives the cause.
///
/// # Examples
///
/// ```
/// use rexx_decimal::calculators::Rpn;
///
/// let failure = Rpn::new().enter("7 0 div").unwrap_err();
/// assert_eq!(failure.to_string(), "division by zero");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Failure {
    code: &'static str,
    message: String,
}

impl Failure {
    pub(super) fn new(code: &'static str, message: impl Into<String>) -> Self {
        Self { code, message: message.into() }
    }

    /// A short, stable name for the kind of failure, without blanks.
    ///
    /// It is the original system's name where that has one. Work past the
    /// [`Limits`](crate::Limits) is `limit_passed` in every calculator.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::calculators::Script;
    ///
    /// let failure = Script::new().run("7 0 OP_MOD").unwrap_err();
    /// assert_eq!(failure.code(), "MOD_BY_ZERO");
    /// ```
    #[must_use]
    pub fn code(&self) -> &str {
        self.code
    }
}

impl From<LimitError> for Failure {
    fn from(cause: LimitError) -> Self {
        let code = if cause == LimitError::Interrupted { "interrupted" } else { "limit_passed" };
        Self::new(code, cause.to_string())
    }
}

impl From<MemoryError> for Failure {
    fn from(cause: MemoryError) -> Self {
        LimitError::from(cause).into()
    }
}

/// The most characters that an [`excerpt`] shows.
pub(super) const EXCERPT_LENGTH: usize = 40;

/// The start of a user's text, short and free of control characters, for a message.
pub(super) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(EXCERPT_LENGTH) {
        Some((end, _)) => escaped(&text.as_bytes()[..end]) + "...",
        None => escaped(text.as_bytes()),
    }
}
