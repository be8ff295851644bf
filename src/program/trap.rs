//! The conditions that a program can trap, and what it has set for each.

use super::errors;
use crate::error::{Error, ErrorCode};
use crate::value::Value;

/// A condition that a program can trap.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Trap {
    Syntax,
    NoValue,
    LostDigits,
    Halt,
    NotReady,
    Error,
    Failure,
}

impl Trap {
    pub(super) const NAMED: [(Self, &str); 7] = [
        (Self::Syntax, "SYNTAX"),
        (Self::NoValue, "NOVALUE"),
        (Self::LostDigits, "LOSTDIGITS"),
        (Self::Halt, "HALT"),
        (Self::NotReady, "NOTREADY"),
        (Self::Error, "ERROR"),
        (Self::Failure, "FAILURE"),
    ];

    pub(super) fn name(self) -> &'static str {
        Self::NAMED[self as usize].1
    }

    /// That of the error which carries it. SYNTAX has every code that no other has.
    pub(super) fn code(self) -> Option<ErrorCode> {
        Some(match self {
            Self::Syntax => return None,
            Self::NoValue => errors::NO_VALUE,
            Self::LostDigits => ErrorCode::LOST_DIGITS,
            Self::Halt => ErrorCode::HALTED,
            Self::NotReady => errors::NOT_READY,
            Self::Error => errors::COMMAND_ERROR,
            Self::Failure => errors::COMMAND_FAILURE,
        })
    }

    pub(super) fn of(error: &Error) -> Self {
        let mut traps = Self::NAMED.iter().map(|&(trap, _)| trap);
        traps.find(|trap| trap.code() == Some(error.code())).unwrap_or(Self::Syntax)
    }
}

/// A trap that is on.
#[derive(Clone)]
pub(super) struct Handler {
    pub(super) label: Value,
    pub(super) reaction: Reaction,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reaction {
    Signal,
    Call,
    /// None, since its call is under way.
    Delay,
}
