//! Short cuts past the grammar for the commonest tokens, with only plain blanks before them.
//! One that does not apply leaves the lexer where it was.

use std::ops::Range;

use nom::Parser;

use super::alphabet::{is_symbol_byte_to_all, starts_constant};
use super::lexer::{Lexer, Token};
use super::tokens::{TokenKind, punctuation};
use crate::magnitude::{Short, Word};
use crate::operator::Operator;

impl Lexer<'_> {
    /// Takes any token that has a short cut.
    #[inline(always)]
    pub(super) fn common_token(&mut self) -> Option<Token> {
        let start = self.after_blanks(self.position);
        let first = self.byte_at(start);
        let (kind, end) = if starts_constant(first) {
            self.number_at(start).map(|(size, end)| (TokenKind::Number(size), end))?
        } else if is_symbol_byte_to_all(first)? {
            (TokenKind::Name, self.end_of_name(start)?)
        } else if let Some(found) = self.punctuation_at(start) {
            found
        } else {
            let (operator, end) = self.lone_operator_at(start).or_else(|| self.pair_at(start))?;
            (TokenKind::Operator(operator), end)
        };
        let after_blank = start > self.position;
        self.position = end;
        Some(Token { kind, start, end, after_blank })
    }

    /// Takes a short `TokenKind::Number`.
    #[inline(always)]
    pub(crate) fn short_number(&mut self) -> Option<(Short<u64>, Range<usize>)> {
        let start = self.after_blanks(self.position);
        let size;
        (size, self.position) = self.number_at(start)?;
        Some((size, start..self.position))
    }

    /// Takes an operator of one character.
    #[inline(always)]
    pub(crate) fn lone_operator(&mut self) -> Option<(Operator, Range<usize>)> {
        let start = self.after_blanks(self.position);
        let operator;
        (operator, self.position) = self.lone_operator_at(start)?;
        Some((operator, start..self.position))
    }

    /// Where the space before a term ends, and whether it makes a blank.
    #[inline(always)]
    pub(super) fn plain_space(&self) -> Option<(usize, bool)> {
        let end = self.after_blanks(self.position);
        self.starts_term(end).then_some((end, end > self.position))
    }

    /// A byte at a time: the processor guesses where so few digits end, and reads on, sooner than
    /// it could work that out from a word of them.
    #[inline(always)]
    fn number_at(&self, start: usize) -> Option<(Short<u64>, usize)> {
        // With room for a point and one digit too many, which shows that the number is not short.
        let text = &self.source[..self.source.len().min(start + u64::DIGITS as usize + 2)];
        let first = *text.get(start).filter(|first| first.is_ascii_digit())?;
        let (mut coefficient, point) = append_digits((first - b'0').into(), text, start + 1);
        let (mut end, mut places) = (point, 0);
        if text.get(point) == Some(&b'.') {
            (coefficient, end) = append_digits(coefficient, text, point + 1);
            places = end - (point + 1);
            if places == 0 || coefficient == 0 {
                return None;
            }
        }
        let (len, exponent) = ((point - start + places) as i64, -(places as i64));
        if len > u64::DIGITS || is_symbol_byte_to_all(self.byte_at(end)) != Some(false) {
            return None;
        }
        if first == b'0' {
            return (point == start + 1).then(|| (Short::new(coefficient, exponent), end));
        }
        Some((Short { coefficient, exponent, len }, end))
    }

    #[inline(always)]
    fn end_of_name(&self, start: usize) -> Option<usize> {
        let mut end = start + 1;
        while is_symbol_byte_to_all(self.byte_at(end))? {
            end += 1;
        }
        Some(end)
    }

    #[inline(always)]
    fn punctuation_at(&self, start: usize) -> Option<(TokenKind, usize)> {
        let (rest, kind) = punctuation().parse_complete(&self.source[start..]).ok()?;
        let end = self.source.len() - rest.len();
        // Any other comma may continue a line.
        (!matches!(kind, TokenKind::Comma) || self.precedes_operand(start)).then_some((kind, end))
    }

    #[inline(always)]
    fn lone_operator_at(&self, start: usize) -> Option<(Operator, usize)> {
        let operator = Operator::from_byte(self.byte_at(start))?;
        self.precedes_operand(start).then_some((operator, start + 1))
    }

    /// An operator of two characters.
    fn pair_at(&self, start: usize) -> Option<(Operator, usize)> {
        let operator = self.alphabet().operator(self.source.get(start..start + 2)?)?;
        self.precedes_operand(start + 1).then_some((operator, start + 2))
    }

    /// Whether a term follows the byte at `offset`, perhaps with a sign; and so no comment, and no
    /// more of an operator.
    #[inline(always)]
    fn precedes_operand(&self, offset: usize) -> bool {
        let next = self.after_blanks(offset + 1);
        self.starts_term(next)
            || self.byte_at(next) == b'-'
                && self.byte_at(offset) != b'-'
                && self.starts_term(next + 1)
    }

    #[inline(always)]
    fn starts_term(&self, offset: usize) -> bool {
        let first = self.byte_at(offset);
        is_symbol_byte_to_all(first) == Some(true) || matches!(first, b'(' | b'\'' | b'"')
    }

    #[inline(always)]
    fn after_blanks(&self, mut offset: usize) -> usize {
        while self.byte_at(offset) == b' ' {
            offset += 1;
        }
        offset
    }

    /// Zero past the end.
    #[inline(always)]
    fn byte_at(&self, offset: usize) -> u8 {
        self.source.get(offset).copied().unwrap_or(0)
    }
}

/// `value` with the digits from `offset` on, wrapped if they are too many, and where they end.
#[inline(always)]
fn append_digits(mut value: u64, text: &[u8], mut offset: usize) -> (u64, usize) {
    while let Some(digit @ ..10) = text.get(offset).map(|&byte| u64::from(byte) ^ u64::from(b'0')) {
        value = value.wrapping_mul(10).wrapping_add(digit);
        offset += 1;
    }
    (value, offset)
}
