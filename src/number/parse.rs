//! From the spelling of a number to its value.

use nom::Parser;

use super::grammar::{self, Spelling};
use super::short_cut;
use super::{MAX_EXPONENT, Notation, Number};
use crate::limbs::text::read_digits;
use crate::magnitude::{Long, Short, Word};
use crate::memory::MemoryError;
use crate::text::blanks::Blanks;

/// No limit lets a number's text be longer, so every exponent fits an `i32`.
const LONGEST_TEXT: usize = MAX_EXPONENT as usize + 20;

fn without_leading_zeros(digits: &[u8]) -> &[u8] {
    &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..]
}

impl<'a> Spelling<'a> {
    /// The number, if it fits a word and prints exactly as it is spelled here.
    pub(crate) fn canonical(&self) -> Option<Short<u64>> {
        match (self.whole, self.fraction) {
            ([], _) | ([b'0', _, ..], _) | (_, Some([])) => None,
            (_, Some(_)) => self.word().filter(|word| word.coefficient != 0),
            (_, None) => self.word(),
        }
    }

    fn word(&self) -> Option<Short<u64>> {
        let fraction = self.fraction.unwrap_or_default();
        let fits = self.whole.len() + fraction.len() <= u64::DIGITS as usize;
        (fits && self.exponent.is_none()).then(|| {
            let append = |value: u64, digit: &u8| value * 10 + u64::from(digit - b'0');
            let coefficient = self.whole.iter().chain(fraction).fold(0, append);
            Short::new(coefficient, -(fraction.len() as i64))
        })
    }

    /// The number that all of `text` spells, if it does, and whether it is negative.
    pub(crate) fn of(text: &'a [u8], blanks: Blanks) -> Option<(bool, Self)> {
        let (_, (negative, spelling)) = grammar::number(blanks).parse_complete(text).ok()?;
        (text.len() <= LONGEST_TEXT && spelling.is_in_range()).then_some((negative, spelling))
    }

    /// Whether `text` would be a number, but for its exponent.
    pub(crate) fn is_out_of_range(text: &[u8]) -> bool {
        let spelled = grammar::number(Blanks::Space).parse_complete(text);
        spelled.is_ok_and(|(_, (_, spelling))| !spelling.is_in_range())
    }

    /// The digits on each side of the point, without leading zeros, and the exponent of the last.
    fn significant(&self) -> (&'a [u8], &'a [u8], i64) {
        let (whole, fraction) =
            (without_leading_zeros(self.whole), self.fraction.unwrap_or_default());
        let exponent = self.exponent.unwrap_or(0) - fraction.len() as i64;
        (whole, if whole.is_empty() { without_leading_zeros(fraction) } else { fraction }, exponent)
    }

    /// Whether the exponent is in range as written, or as it would be printed.
    fn is_in_range(&self) -> bool {
        self.exponent.is_none_or(|written| written.abs() <= MAX_EXPONENT) || {
            let (whole, fraction, exponent) = self.significant();
            let len = (whole.len() + fraction.len()) as i64;
            len == 0 || (exponent + len - 1).abs() <= MAX_EXPONENT
        }
    }

    /// Whether `text` has the form of a number, with an exponent that is out of range as written.
    pub(crate) fn has_long_exponent(text: &[u8], blanks: Blanks) -> bool {
        text.len() >= "1E1000000000".len()
            && grammar::number(blanks).parse_complete(text).is_ok_and(|(_, (_, spelling))| {
                spelling.exponent.is_some_and(|written| written.abs() > MAX_EXPONENT)
            })
    }

    /// Needs what `of` gave.
    fn to_number(self, negative: bool) -> Result<Number, MemoryError> {
        if let Some(word) = self.word() {
            return Number::new(negative, &word, Notation::Plain);
        }
        let (whole, fraction, exponent) = self.significant();
        let len = (whole.len() + fraction.len()) as i64;
        let notation = match self.exponent {
            None => Notation::Plain,
            Some(written) if written == Notation::Engineering.exponent(exponent + len) => {
                Notation::Engineering
            }
            Some(_) => Notation::Scientific,
        };
        if len > u128::PRODUCT_DIGITS {
            return Number::new(negative, &Long::from_digits(whole, fraction, exponent)?, notation);
        }
        let append = |value: u128, digits: &[u8]| {
            value * u128::ten_to(digits.len() as i64) + u128::from(read_digits(digits))
        };
        let coefficient = fraction.chunks(16).fold(whole.chunks(16).fold(0, append), append);
        Number::new(negative, &Short { coefficient, exponent, len }, notation)
    }
}

impl Number {
    /// The number that all of `text` spells to any dialect, and the blanks that it needs for that.
    pub(crate) fn read(text: &[u8]) -> Result<Option<(Self, Blanks)>, MemoryError> {
        let by_grammar = |text: &[u8]| {
            let number = Self::read_by_grammar(text, Blanks::Whitespace)?;
            Ok(number.map(|number| (number, Blanks::of(text))))
        };
        short_cut::read_or(text, |number| Ok(Some((number, Blanks::Space))), by_grammar)
    }

    /// The number that all of `text` spells, if it does.
    pub(crate) fn read_by_grammar(
        text: &[u8],
        blanks: Blanks,
    ) -> Result<Option<Self>, MemoryError> {
        Spelling::of(text, blanks)
            .map(|(negative, spelling)| spelling.to_number(negative))
            .transpose()
    }
}
