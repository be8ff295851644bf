//! What goes to standard error, in GNU dc's words.

use std::fmt;

use crate::calculators::common::bounds::LimitError;
use crate::memory::MemoryError;

/// Only `Limit` ends a run; after any other the next command follows.
#[derive(Clone, Copy, Debug, thiserror::Error)]
pub(super) enum DcError {
    #[error("dc: stack empty")]
    StackEmpty,
    #[error("dc: non-numeric value")]
    NonNumeric,
    #[error("dc: divide by zero")]
    DivideByZero,
    #[error("dc: remainder by zero")]
    RemainderByZero,
    #[error("dc: square root of negative number")]
    RootOfNegative,
    #[error("dc: square root of nonnumeric attempted")]
    RootOfString,
    #[error("dc: scale must be a nonnegative number")]
    BadPrecision,
    #[error("dc: input base must be a number between 2 and 16 (inclusive)")]
    BadInputRadix,
    #[error("dc: output base must be a number greater than 1")]
    BadOutputRadix,
    #[error("dc: array index must be a nonnegative integer")]
    BadIndex,
    #[error("dc: value overflows simple integer; punting...")]
    NotAnInteger,
    #[error("dc: Q command requires a number >= 1")]
    BadLevelCount,
    #[error("dc: Q command argument exceeded string execution depth")]
    TooManyLevels,
    #[error("dc: stack register {} is empty", Name(*.0))]
    RegisterEmpty(u8),
    #[error("dc: BUG: register {} exists but is uninitialized?", Name(*.0))]
    RegisterUnset(u8),
    #[error("dc: {} unimplemented", Name(*.0))]
    Unimplemented(u8),
    #[error("dc: unexpected EOS")]
    EndOfMacro,
    #[error("dc: unexpected EOF")]
    EndOfFile,
    #[error("dc: the shell escape '!' is not supported")]
    ShellEscape,
    #[error("Runtime warning: non-zero scale in {0}")]
    Fractional(&'static str),
    #[error("Runtime error: exponent too large in raise")]
    ExponentTooLarge,
    #[error("\nInterrupt!")]
    Interrupt,
    #[error("dc: {0}")]
    Limit(LimitError),
}

impl From<LimitError> for DcError {
    fn from(cause: LimitError) -> Self {
        if cause == LimitError::Interrupted { Self::Interrupt } else { Self::Limit(cause) }
    }
}

impl From<MemoryError> for DcError {
    fn from(cause: MemoryError) -> Self {
        Self::Limit(cause.into())
    }
}

/// A command or a register: the character if it is visible, and its code as C writes octal.
pub(super) struct Name(pub(super) u8);

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            0 => formatter.write_str("0"),
            code @ b'!'..=b'~' => write!(formatter, "'{}' (0{code:o})", char::from(code)),
            code => write!(formatter, "0{code:o}"),
        }
    }
}
