//! The dialects and their names.

use std::fmt;

use super::habits::{ANSI, CLASSIC, Habits, OOREXX, REGINA};
use crate::error::{Error, ErrorCode};

/// A family of REXX interpreters whose digits we reproduce.
///
/// # Examples
///
/// ```
/// use rexx_decimal::{Context, Dialect};
///
/// assert_eq!(Context::new(Dialect::Classic).eval("1 + 1E-20")?.to_string(), "1.00000000");
/// assert_eq!(Context::new(Dialect::OoRexx).eval("1 + 1E-20")?.to_string(), "1");
/// assert_eq!("ANSI".parse::<Dialect>()?, Dialect::Ansi);
/// # Ok::<(), rexx_decimal::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// IBM's TSO/E and z/VM REXX, as their manuals define them.
    #[default]
    Classic,
    /// ANSI X3.274-1996.
    Ansi,
    /// Open Object Rexx 5.3.
    OoRexx,
    /// Regina 3.6 to 3.9, as it behaves.
    Regina,
}

impl Dialect {
    /// Every dialect, the default first.
    pub const ALL: &'static [Self] = &[Self::Classic, Self::Ansi, Self::OoRexx, Self::Regina];

    /// By value, so that each flag compiles to a comparison of `self`.
    #[inline]
    pub(crate) fn habits(self) -> Habits {
        match self {
            Self::Classic => CLASSIC,
            Self::Ansi => ANSI,
            Self::OoRexx => OOREXX,
            Self::Regina => REGINA,
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.habits().name)
    }
}

impl std::str::FromStr for Dialect {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let found =
            Self::ALL.iter().find(|dialect| dialect.habits().name.eq_ignore_ascii_case(name));
        found.copied().ok_or_else(|| {
            Error::about_text(
                ErrorCode::INVALID_KEYWORD,
                "the dialect must be classic, ansi, oorexx or regina, not {}",
                name.as_bytes(),
            )
        })
    }
}
