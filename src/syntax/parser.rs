//! Hands the tokens of one expression to the parser, up to what ends it.

use std::ops::Range;

use super::lexer::Lexer;
use super::precedence::{CodeBuffer, Parser};
use super::tokens::TokenKind;
use crate::error::Error;
use crate::settings::Context;

/// Appends the code of one expression, which may be empty, and gives the span of what ended it.
#[inline(always)]
pub(super) fn parse_expression(
    context: &Context,
    lexer: &mut Lexer<'_>,
    keywords: &[&str],
    buffer: &mut CodeBuffer,
) -> Result<Range<usize>, Error> {
    let mut parser = Parser::new(buffer, context.limits());
    let mut local = *lexer;
    loop {
        // Sums of short numbers, the commonest input, never get past these two steps.
        if !parser.follows_term()
            && let Some((size, span)) = local.short_number()
        {
            parser.number(size, span)?;
        }
        if parser.follows_term()
            && let Some((operator, span)) = local.lone_operator()
        {
            parser.infix(operator, false, span)?;
            continue;
        }
        let token = local.next()?;
        let is_keyword = || {
            !parser.is_in_group()
                && keywords.iter().any(|keyword| local.is_keyword(&token, keyword))
        };
        if matches!(token.kind, TokenKind::End) || is_keyword() {
            parser.finish()?;
            *lexer = local;
            return Ok(token.span());
        }
        parser.take(local, token)?;
    }
}
