//! Short cuts past the grammar for the commonest tokens, with at most one blank before them.
//! One that does not apply leaves the lexer where it was.

use std::ops::Range;

use nom::Parser;

use super::alphabet::{is_symbol_byte_to_all, starts_constant};
use super::lexer::{Lexer, Token};
use super::tokens::{TokenKind, punctuation};
use crate::limbs::text::first_eight;
use crate::magnitude::Short;
use crate::number::short_cut::leading_canonical;
use crate::operator::Operator;

impl Lexer<'_> {
    /// Takes any token that has a short cut.
    #[inline(always)]
    pub(super) fn common_token(&mut self) -> Option<Token> {
        let start = self.after_one_blank(self.position);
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
    pub(super) fn short_number(&mut self) -> Option<(Short<u64>, Range<usize>)> {
        let start = self.after_one_blank(self.position);
        let size;
        (size, self.position) = self.number_at(start)?;
        Some((size, start..self.position))
    }

    /// Takes an operator of one character.
    #[inline(always)]
    pub(super) fn lone_operator(&mut self) -> Option<(Operator, Range<usize>)> {
        let start = self.after_one_blank(self.position);
        let operator;
        (operator, self.position) = self.lone_operator_at(start)?;
        Some((operator, start..self.position))
    }

    /// Where the space before a term ends, and whether it makes a blank.
    #[inline(always)]
    pub(super) fn plain_space(&self) -> Option<(usize, bool)> {
        let end = self.after_one_blank(self.position);
        self.starts_term(end).then_some((end, end > self.position))
    }

    #[inline(always)]
    fn number_at(&self, start: usize) -> Option<(Short<u64>, usize)> {
        let (size, len) = leading_canonical(&self.eight_at(start)?.to_le_bytes())?;
        let end = start + len;
        (is_symbol_byte_to_all(self.byte_at(end)) == Some(false)).then_some((size, end))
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
        let next = self.after_one_blank(offset + 1);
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
    fn after_one_blank(&self, offset: usize) -> usize {
        if self.byte_at(offset) == b' ' { offset + 1 } else { offset }
    }

    /// Zero past the end.
    #[inline(always)]
    fn byte_at(&self, offset: usize) -> u8 {
        self.source.get(offset).copied().unwrap_or(0)
    }

    /// Eight bytes, with zeros past the end. Near the end they are shifted out of the last eight:
    /// a branch on how many are left would often be guessed wrong.
    #[inline(always)]
    fn eight_at(&self, offset: usize) -> Option<u64> {
        let Some(last) = self.source.len().checked_sub(8) else {
            return Some(first_eight(&self.source[offset..]));
        };
        let from = offset.min(last);
        let eight = u64::from_le_bytes(*self.source[from..].first_chunk()?);
        eight.checked_shr(8 * (offset - from) as u32)
    }
}
