//! The dialects, and every difference between them as one table.

use std::fmt;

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
}

impl Dialect {
    /// Every dialect, the default first.
    pub const ALL: &'static [Self] = &[Self::Classic, Self::Ansi, Self::OoRexx];

    /// By value, so that each flag compiles to a comparison of `self`.
    #[inline]
    pub(crate) fn habits(self) -> Habits {
        match self {
            Self::Classic => CLASSIC,
            Self::Ansi => ANSI,
            Self::OoRexx => OOREXX,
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
                ErrorCode::DIALECT,
                "the dialect must be classic, ansi or oorexx, not {}",
                name.as_bytes(),
            )
        })
    }
}

pub(crate) struct Habits {
    name: &'static str,
    /// A long operand is rounded to DIGITS, not cut to DIGITS + 1.
    pub(crate) rounds_operands: bool,
    /// A small value takes an exponent below 1E-6, not past twice DIGITS places.
    pub(crate) exponent_below_millionth: bool,
    /// A term wholly below the other's guard digit adds no trailing zeros.
    pub(crate) ignores_distant_term: bool,
    /// The reciprocal of a negative power is rounded at the working precision first.
    pub(crate) rounds_reciprocal_twice: bool,
    /// The exponent range covers every digit, not just the exponent as printed.
    pub(crate) range_covers_every_digit: bool,
    /// A power is refused beforehand if the base's exponent times the power is out of range.
    pub(crate) predicts_power_overflow: bool,
    /// `--` starts a comment.
    pub(crate) line_comments: bool,
    /// LOOP, USE and their like are instructions, and `::` starts a directive.
    pub(crate) object_keywords: bool,
    /// FORMAT counts places after the point only for values below 1.
    pub(crate) format_small_only_below_one: bool,
    /// FORMAT counts the integer places again after rounding.
    pub(crate) format_recounts_after_rounding: bool,
    /// Trailing zeros past DIGITS raise LOSTDIGITS too.
    pub(crate) zeros_are_lost_digits: bool,
    pub(crate) overflow: ErrorCode,
    pub(crate) underflow: ErrorCode,
    pub(crate) zero_to_negative_power: ErrorCode,
    /// Errors 41 and 34 say which operand is at fault.
    names_the_side: bool,
}

const CLASSIC: Habits = Habits {
    name: "classic",
    rounds_operands: false,
    exponent_below_millionth: false,
    ignores_distant_term: false,
    rounds_reciprocal_twice: true,
    range_covers_every_digit: false,
    predicts_power_overflow: false,
    line_comments: false,
    object_keywords: false,
    format_small_only_below_one: false,
    format_recounts_after_rounding: false,
    zeros_are_lost_digits: false,
    overflow: ErrorCode::OVERFLOW,
    underflow: ErrorCode::UNDERFLOW,
    zero_to_negative_power: ErrorCode::DIVISION_BY_ZERO,
    names_the_side: true,
};

const ANSI: Habits =
    Habits { name: "ansi", rounds_operands: true, exponent_below_millionth: true, ..CLASSIC };

const OOREXX: Habits = Habits {
    name: "oorexx",
    ignores_distant_term: true,
    rounds_reciprocal_twice: false,
    range_covers_every_digit: true,
    predicts_power_overflow: true,
    line_comments: true,
    object_keywords: true,
    format_small_only_below_one: true,
    format_recounts_after_rounding: true,
    zeros_are_lost_digits: true,
    overflow: ErrorCode::new(42, 901),
    underflow: ErrorCode::new(42, 902),
    zero_to_negative_power: ErrorCode::new(42, 903),
    names_the_side: false,
    ..CLASSIC
};

/// Where a value is used. The numbers are the sub-codes of error 41.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left = 1,
    Right = 2,
    Prefix = 3,
    LoopLimit = 4,
    LoopStep = 5,
    LoopStart = 6,
}

impl Habits {
    pub(crate) fn not_a_number(&self, side: Side) -> ErrorCode {
        ErrorCode::new(41, if self.names_the_side { side as u16 } else { 1 })
    }

    pub(crate) fn not_logical(&self, side: Side) -> ErrorCode {
        let sub_code = match side {
            _ if !self.names_the_side => 901,
            Side::Left => 5,
            _ => 6,
        };
        ErrorCode::new(34, sub_code)
    }

    /// Whether a value is small enough to take an exponent, when `places` is the measure of plain
    /// notation.
    #[inline]
    pub(crate) fn is_tiny(&self, top: i64, exponent: i64, places: i64) -> bool {
        if self.exponent_below_millionth { top < -5 } else { -exponent > 2 * places }
    }
}

impl Side {
    /// How a message leads from the value to its operator or keyword.
    pub(crate) fn preposition(self) -> &'static str {
        match self {
            Self::Left => "to the left of",
            Self::Right => "to the right of",
            _ => "after",
        }
    }
}
