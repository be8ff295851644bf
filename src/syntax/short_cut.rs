//! A short cut past the grammar for the commonest input: sums of short numbers.

use std::ops::Range;

use super::lexer::Lexer;
use crate::magnitude::Short;
use crate::number::short_cut::leading_canonical;
use crate::operator::Operator;

impl Lexer<'_> {
    /// Takes a short `TokenKind::Number` if one is next.
    #[inline(always)]
    pub(super) fn short_number(&mut self) -> Option<(Short<u64>, Range<usize>)> {
        let text = after_one_blank(self.rest);
        let (size, len) = leading_canonical(text)?;
        self.rest = text.get(len..).filter(|rest| !self.alphabet().starts_symbol(rest))?;
        Some((size, self.position() - len..self.position()))
    }

    /// Takes an operator of one character if a symbol follows it.
    #[inline]
    pub(super) fn lone_operator(&mut self) -> Option<(Operator, Range<usize>)> {
        let (&first, rest) = after_one_blank(self.rest).split_first()?;
        let operator = Operator::from_byte(first)
            .filter(|_| self.alphabet().starts_symbol(after_one_blank(rest)))?;
        self.rest = rest;
        Some((operator, self.position() - 1..self.position()))
    }
}

#[inline]
fn after_one_blank(text: &[u8]) -> &[u8] {
    if let [b' ', rest @ ..] = text { rest } else { text }
}
