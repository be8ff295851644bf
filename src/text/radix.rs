//! Hexadecimal and binary text, as string literals and the conversion functions read it.

use super::blanks::Blanks;
use crate::memory::{self, MemoryError, Scratch};

/// How digits are written, and where blanks may stand between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Radix {
    /// Blanks between bytes, counted from the right.
    Hexadecimal,
    /// Blanks between groups of four, counted from the right.
    Binary,
}

impl Radix {
    pub(crate) fn bits(self) -> usize {
        match self {
            Self::Hexadecimal => 4,
            Self::Binary => 1,
        }
    }

    /// What is wanted, for messages.
    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::Hexadecimal => "hexadecimal digits, with blanks only between bytes",
            Self::Binary => "binary digits, with blanks only between groups of four",
        }
    }

    /// Whether `text` is well formed.
    pub(crate) fn accepts(self, text: &[u8], blanks: Blanks) -> bool {
        let group = self.group();
        let is_blank = |byte: &u8| blanks.has(*byte);
        !text.first().is_some_and(is_blank)
            && !text.last().is_some_and(is_blank)
            && text.split(is_blank).skip(1).all(|digits| digits.len() % group == 0)
            && text.iter().all(|byte| is_blank(byte) || self.digit(byte).is_some())
    }

    /// The value of each digit, if `text` is well formed.
    pub(crate) fn digits(self, text: &[u8]) -> Result<Option<Vec<u8>>, MemoryError> {
        self.accepts(text, Blanks::SpaceAndTab).then(|| self.values(text)).transpose()
    }

    /// The value of each digit, whatever else `text` holds.
    pub(crate) fn values(self, text: &[u8]) -> Result<Vec<u8>, MemoryError> {
        memory::collected(text.len(), text.iter().filter_map(|byte| self.digit(byte)))
    }

    /// How many digits end `text` after its last whole group, if they are its only fault.
    pub(crate) fn stray_digits(self, text: &[u8], blanks: Blanks) -> Option<usize> {
        let last_group = text.iter().rev().position(|&byte| blanks.has(byte))?;
        let (rest, stray) = text.split_at(text.len() - last_group % self.group());
        let rest = &rest[..=rest.iter().rposition(|&byte| !blanks.has(byte))?];
        (!stray.is_empty() && self.accepts(rest, blanks) && self.accepts(stray, blanks))
            .then_some(stray.len())
    }

    fn group(self) -> usize {
        if self == Self::Binary { 4 } else { 2 }
    }

    fn digit(self, byte: &u8) -> Option<u8> {
        char::from(*byte).to_digit(1 << self.bits()).map(|digit| digit as u8)
    }
}

/// Joins digits of `bits` bits into units of `unit_bits`, padding with zeros on the left.
pub(crate) fn pack(digits: &[u8], bits: usize, unit_bits: usize) -> Result<Vec<u8>, MemoryError> {
    let join = |digits: &[u8]| digits.iter().fold(0, |unit, digit| unit << bits | digit);
    let units = digits.rchunks(unit_bits / bits).rev();
    memory::collected(units.len(), units.map(join))
}

/// Writes each unit of `unit_bits` as digits of `bits` bits, in capitals.
#[inline(always)]
pub(crate) fn spell(units: &[u8], unit_bits: usize, bits: usize) -> Result<Scratch, MemoryError> {
    let mut text = memory::scratch(units.len() * (unit_bits / bits))?;
    for (unit, digits) in units.iter().zip(text.chunks_exact_mut(unit_bits / bits)) {
        for (place, digit) in digits.iter_mut().rev().enumerate() {
            *digit = b"0123456789ABCDEF"[usize::from(unit >> (place * bits)) % (1 << bits)];
        }
    }
    Ok(text)
}
