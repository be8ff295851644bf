//! The bounds that keep any input from exhausting memory or the stack.

use crate::magnitude::Word;
use crate::number::MAX_EXPONENT;

/// No number has more digits than the largest exponent.
const CEILING: u32 = MAX_EXPONENT as u32;

/// Bounds on the work that an input can ask for, checked before memory is taken.
///
/// # Examples
///
/// ```
/// use rexx_decimal::Limits;
///
/// let limits = Limits::new().with_max_length(10_000);
/// assert_eq!(limits.max_length(), 10_000);
/// assert_eq!(limits.max_nesting(), 1_000);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Limits {
    digits: u32,
    length: u32,
    nesting: u32,
}

// Only work on limbs is checked against the length.
const _: () = assert!(Limits::LOWEST_MAX_LENGTH as i64 >= u128::PRODUCT_DIGITS);

impl Limits {
    /// This floor spares everyday precisions every check of length.
    pub(crate) const LOWEST_MAX_LENGTH: usize = 100;

    /// The default limits.
    #[must_use]
    pub const fn new() -> Self {
        Self { digits: CEILING, length: 100_000_000, nesting: 1_000 }
    }

    /// The highest NUMERIC DIGITS; 999,999,999 by default.
    #[must_use]
    pub const fn max_digits(&self) -> u32 {
        self.digits
    }

    /// The most digits in a number, or bytes in a string; 100,000,000 by default.
    #[must_use]
    pub const fn max_length(&self) -> usize {
        self.length as usize
    }

    /// The deepest nesting of parentheses and calls; 1,000 by default.
    #[must_use]
    pub const fn max_nesting(&self) -> usize {
        self.nesting as usize
    }

    /// Sets the highest NUMERIC DIGITS, held within 9 (the default DIGITS) to 999,999,999.
    #[must_use]
    pub fn with_max_digits(mut self, digits: u32) -> Self {
        self.digits = digits.clamp(9, CEILING);
        self
    }

    /// Sets the longest number or string, held within 100 to 999,999,999.
    #[must_use]
    pub fn with_max_length(mut self, length: usize) -> Self {
        self.length = length.clamp(Self::LOWEST_MAX_LENGTH, CEILING as usize) as u32;
        self
    }

    /// Sets the deepest nesting, held to at most 999,999,999.
    #[must_use]
    pub fn with_max_nesting(mut self, levels: usize) -> Self {
        self.nesting = levels.min(CEILING as usize) as u32;
        self
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}
