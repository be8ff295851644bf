//! Why a call failed: a REXX error, or one of the interface's own.

use std::fmt::Display;

use rexx_decimal::Error;

/// The code of a call that succeeded. A REXX error has its own number, which is above this.
pub const RXD_OK: i32 = 0;
/// A pointer that is needed is null.
pub const RXD_NULL_POINTER: i32 = -1;
/// The result does not fit. The buffer's `length` is the capacity that would do.
pub const RXD_SHORT_BUFFER: i32 = -2;
/// A setting, an operator or a length has a value that means nothing.
pub const RXD_BAD_ARGUMENT: i32 = -3;
/// The callback for variables ended the evaluation.
pub const RXD_STOPPED: i32 = -4;
/// A bug in the library. It can still be used.
pub const RXD_INTERNAL_ERROR: i32 = -5;

pub(crate) enum Failure {
    Rexx(Error),
    /// Boxed, so that a `Result` is returned in registers.
    Interface(Box<(i32, String)>),
}

impl Failure {
    #[cold]
    pub(crate) fn new(code: i32, message: String) -> Self {
        Self::Interface(Box::new((code, message)))
    }

    #[cold]
    pub(crate) fn null(name: &str) -> Self {
        Self::new(RXD_NULL_POINTER, format!("{name} is a null pointer"))
    }

    #[cold]
    pub(crate) fn bad(name: &str, value: impl Display) -> Self {
        Self::new(RXD_BAD_ARGUMENT, format!("{name} cannot be {value}"))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Rexx(error)
    }
}
