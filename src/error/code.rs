//! REXX error numbers.

use std::fmt;

/// A REXX error number, with its sub-code if it has one.
///
/// # Examples
///
/// ```
/// let code = rexx_decimal::Context::default().eval("1/0").unwrap_err().code();
/// assert_eq!((code.number(), code.sub_code()), (42, Some(3)));
/// assert_eq!(code.to_string(), "42.3");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ErrorCode {
    number: u16,
    sub_code: u16,
}

impl ErrorCode {
    pub(crate) const HALTED: Self = Self::new(4, 1);
    pub(crate) const LIMIT: Self = Self::new(5, 0);
    pub(crate) const OPEN_COMMENT: Self = Self::new(6, 1);
    pub(crate) const OPEN_SINGLE_QUOTE: Self = Self::new(6, 2);
    pub(crate) const OPEN_DOUBLE_QUOTE: Self = Self::new(6, 3);
    pub(crate) const CHARACTER: Self = Self::new(13, 1);
    pub(crate) const RADIX_STRING: Self = Self::new(15, 0);
    pub(crate) const NAME: Self = Self::new(20, 0);
    pub(crate) const STRING_NOT_IN_PAGE: Self = Self::new(22, 1);
    pub(crate) const DATA_NOT_IN_PAGE: Self = Self::new(23, 1);
    pub(crate) const NOT_UTF8: Self = Self::new(23, 1);
    pub(crate) const CODE_PAGE: Self = Self::new(25, 0);
    pub(crate) const DIALECT: Self = Self::new(25, 0);
    pub(crate) const FORM_KEYWORD: Self = Self::new(25, 11);
    pub(crate) const NUMERIC_KEYWORD: Self = Self::new(25, 15);
    pub(crate) const NOT_WHOLE: Self = Self::new(26, 0);
    pub(crate) const REPETITIONS: Self = Self::new(26, 2);
    pub(crate) const LOOP_COUNT: Self = Self::new(26, 3);
    pub(crate) const PARSE_POSITION: Self = Self::new(26, 4);
    pub(crate) const DIGITS_NOT_WHOLE: Self = Self::new(26, 5);
    pub(crate) const FUZZ_NOT_WHOLE: Self = Self::new(26, 6);
    pub(crate) const POWER_NOT_WHOLE: Self = Self::new(26, 8);
    pub(crate) const QUOTIENT_TOO_LONG: Self = Self::new(26, 11);
    pub(crate) const REMAINDER_TOO_LONG: Self = Self::new(26, 12);
    pub(crate) const DIGITS_NOT_ABOVE_FUZZ: Self = Self::new(33, 1);
    pub(crate) const NOT_LOGICAL: Self = Self::new(34, 0);
    pub(crate) const EXPRESSION: Self = Self::new(35, 1);
    pub(crate) const OPEN_PARENTHESIS: Self = Self::new(36, 0);
    pub(crate) const STRAY_COMMA: Self = Self::new(37, 1);
    pub(crate) const STRAY_PARENTHESIS: Self = Self::new(37, 2);
    pub(crate) const NESTING: Self = Self::new(39, 0);
    pub(crate) const BAD_CALL: Self = Self::new(40, 0);
    pub(crate) const TOO_FEW_ARGUMENTS: Self = Self::new(40, 3);
    pub(crate) const TOO_MANY_ARGUMENTS: Self = Self::new(40, 4);
    pub(crate) const MISSING_ARGUMENT: Self = Self::new(40, 5);
    pub(crate) const ARGUMENT_NOT_A_NUMBER: Self = Self::new(40, 11);
    pub(crate) const ARGUMENT_NOT_WHOLE: Self = Self::new(40, 12);
    pub(crate) const ARGUMENT_NEGATIVE: Self = Self::new(40, 13);
    pub(crate) const ARGUMENT_NOT_POSITIVE: Self = Self::new(40, 14);
    pub(crate) const ARGUMENT_NOT_A_CHARACTER: Self = Self::new(40, 23);
    pub(crate) const ARGUMENT_NOT_BINARY: Self = Self::new(40, 24);
    pub(crate) const ARGUMENT_NOT_HEX: Self = Self::new(40, 25);
    pub(crate) const ARGUMENT_OPTION: Self = Self::new(40, 28);
    pub(crate) const RESULT_NOT_WHOLE: Self = Self::new(40, 35);
    pub(crate) const ARGUMENT_TOO_SMALL: Self = Self::new(40, 38);
    pub(crate) const NOT_A_NUMBER: Self = Self::new(41, 0);
    pub(crate) const OVERFLOW: Self = Self::new(42, 1);
    pub(crate) const UNDERFLOW: Self = Self::new(42, 2);
    pub(crate) const DIVISION_BY_ZERO: Self = Self::new(42, 3);
    pub(crate) const UNKNOWN_FUNCTION: Self = Self::new(43, 1);
    pub(crate) const LOST_DIGITS: Self = Self::new(98, 972);

    /// The code `number.sub_code`, where a `sub_code` of 0 stands for none.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::ErrorCode;
    ///
    /// assert_eq!(ErrorCode::new(16, 1).to_string(), "16.1");
    /// assert_eq!(ErrorCode::new(11, 0).sub_code(), None);
    /// ```
    #[must_use]
    pub const fn new(number: u16, sub_code: u16) -> Self {
        Self { number, sub_code }
    }

    /// The major number, which REXX puts in `RC`.
    #[must_use]
    pub const fn number(self) -> u16 {
        self.number
    }

    /// The number after the point.
    #[must_use]
    pub const fn sub_code(self) -> Option<u16> {
        if self.sub_code == 0 { None } else { Some(self.sub_code) }
    }
}

impl fmt::Display for ErrorCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.sub_code() {
            Some(sub_code) => write!(f, "{}.{sub_code}", self.number),
            None => write!(f, "{}", self.number),
        }
    }
}
