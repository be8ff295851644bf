//! Hands the tokens of one expression to the parser, up to what ends it.

use std::ops::Range;

use super::lexer::Lexer;
use super::precedence::Parser;
use super::tokens::TokenKind;
use crate::error::Error;

impl Parser {
    /// Appends the code of one expression, which may be empty, and gives the span of what ended it.
    #[inline(always)]
    pub(super) fn expression(
        &mut self,
        lexer: &mut Lexer<'_>,
        keywords: &[&str],
    ) -> Result<Range<usize>, Error> {
        self.start();
        let mut local = *lexer;
        loop {
            // Sums of short numbers, the commonest input, never get past these two steps.
            if !self.follows_term()
                && let Some((size, span)) = local.short_number()
            {
                self.number(size, span)?;
            }
            if self.follows_term()
                && let Some((operator, span)) = local.lone_operator()
            {
                self.infix(operator, false, span)?;
                continue;
            }
            let token = local.next()?;
            let is_keyword = || {
                !self.is_in_group()
                    && keywords.iter().any(|keyword| local.is_keyword(&token, keyword))
            };
            if matches!(token.kind, TokenKind::End) || is_keyword() {
                self.finish()?;
                *lexer = local;
                return Ok(token.span());
            }
            self.take(local, token)?;
        }
    }
}
