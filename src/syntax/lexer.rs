//! A place in the source, which moves on a token at a time and reports text that is no token.

use std::ops::Range;

use nom::Parser;

use super::alphabet::{Alphabet, starts_constant};
use super::space::{rest_of_line, space};
use super::tokens::{TokenKind, token};
use crate::error::{Error, ErrorCode};
use crate::operator::Operator;
use crate::settings::Context;
use crate::text::wording;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub(crate) kind: TokenKind,
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) after_blank: bool,
}

impl Token {
    #[inline]
    pub(crate) fn span(&self) -> Range<usize> {
        self.start..self.end
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Lexer<'a> {
    pub(super) source: &'a [u8],
    pub(super) position: usize,
    pub(super) context: &'a Context,
}

impl<'a> Lexer<'a> {
    #[inline]
    pub(crate) fn new(context: &'a Context, source: &'a [u8], position: usize) -> Self {
        Self { source, position, context }
    }

    #[inline]
    pub(crate) fn position(&self) -> usize {
        self.position
    }

    #[inline]
    pub(super) fn rest(&self) -> &'a [u8] {
        &self.source[self.position..]
    }

    #[inline]
    pub(super) fn alphabet(&self) -> Alphabet {
        Alphabet { dialect: self.context.dialect(), strings_cross_lines: self.context.is_lenient() }
    }

    #[inline]
    pub(super) fn text(&self, token: &Token) -> &'a [u8] {
        &self.source[token.span()]
    }

    /// Needs the space before the token skipped.
    #[inline]
    pub(crate) fn is_at_name(&self) -> bool {
        self.source.get(self.position).is_some_and(|&first| !starts_constant(first))
            && self.alphabet().has_symbol_at(self.source, self.position)
    }

    pub(super) fn is_keyword(&self, token: &Token, keyword: &str) -> bool {
        matches!(token.kind, TokenKind::Name | TokenKind::Comma)
            && self.text(token).eq_ignore_ascii_case(keyword.as_bytes())
    }

    /// Whether `token`, just read after a term, is a `^` that is spaced as in `2^8` or `2 ^ 8`.
    pub(super) fn is_power_slip(mut self, token: &Token) -> bool {
        self.context.habits().refuses_caret_between_terms
            && self.text(token) == b"^"
            && (!token.after_blank || self.skip_space())
    }

    /// Reads `+=` or its kin, if the dialect has them. Where it finds none, it may have moved on.
    pub(super) fn compound_assignment(&mut self) -> Option<(Operator, Range<usize>)> {
        let sign = self.context.habits().compound_assignment.then(|| self.next())?.ok()?;
        let TokenKind::Operator(operator) = sign.kind else { return None };
        let equals = (!operator.is_comparison()).then(|| self.next())?.ok()?;
        matches!(equals.kind, TokenKind::Operator(Operator::Equal))
            .then_some((operator, sign.start..equals.end))
    }

    /// The next token. An error moves on too, so that the end of a bad clause can be found.
    #[inline]
    pub(crate) fn next(&mut self) -> Result<Token, Error> {
        if self.position == self.source.len() {
            let end = self.position;
            return Ok(Token { kind: TokenKind::End, start: end, end, after_blank: false });
        }
        // A copy goes to all that is not inlined here, so that the lexer stays in registers.
        let mut copy = *self;
        let token = copy.any_token();
        self.position = copy.position;
        token
    }

    #[inline(never)]
    fn any_token(&mut self) -> Result<Token, Error> {
        self.common_token().map_or_else(|| self.token_by_grammar(), Ok)
    }

    #[inline(never)]
    pub(super) fn token_by_grammar(&mut self) -> Result<Token, Error> {
        let after_blank = self.skip_space();
        let (rest, kind) = match token(self.alphabet()).parse_complete(self.rest()) {
            Ok((rest, kind)) => (rest, Ok(kind)),
            Err(_) => {
                let (rest, error) = self.no_token();
                (rest, Err(error))
            }
        };
        let (start, end) = (self.position, self.source.len() - rest.len());
        self.position = end;
        let token = kind.map(|kind| Token { kind, start, end, after_blank });
        token.map_err(|error| error.or_at(start..end))
    }

    /// Moves past the end of the clause, whatever is wrong with it; says if a `;` or a line's end
    /// closed it.
    pub(crate) fn skip_clause(&mut self) -> bool {
        loop {
            if let Ok(Token { kind: TokenKind::End, start, end, .. }) = self.next() {
                return start < end;
            }
        }
    }

    /// Skips what separates tokens, up to a comment that never ends. Says whether that makes a
    /// blank.
    #[inline]
    pub(crate) fn skip_space(&mut self) -> bool {
        let (end, has_blank) = self.plain_space().unwrap_or_else(|| self.space_by_grammar());
        self.position = end;
        has_blank
    }

    /// Where the space ends, and whether it makes a blank.
    #[inline(never)]
    pub(super) fn space_by_grammar(self) -> (usize, bool) {
        let text = self.rest();
        let (rest, has_blank) =
            space(self.alphabet()).parse_complete(text).unwrap_or((text, false));
        (self.source.len() - rest.len(), has_blank)
    }

    /// Where to go on after text that is no token, and what is wrong with it.
    #[cold]
    fn no_token(self) -> (&'a [u8], Error) {
        match *self.rest() {
            [quote @ (b'\'' | b'"'), ..] => open_string(quote, self.rest()),
            [b'/', b'*', ..] => {
                let error =
                    Error::new(ErrorCode::UNCLOSED_COMMENT, "this comment has no closing */");
                (&[], error.or_at(self.position()..self.position() + 2))
            }
            _ => unknown_character(self.rest()),
        }
    }
}

fn open_string(quote: u8, text: &[u8]) -> (&[u8], Error) {
    let (rest, line) = rest_of_line().parse_complete(text).unwrap_or_default();
    let code = if quote == b'"' {
        ErrorCode::UNCLOSED_DOUBLE_QUOTE
    } else {
        ErrorCode::UNCLOSED_SINGLE_QUOTE
    };
    let message = format!("the string {} has no closing quote", wording::excerpt(line));
    (rest, Error::new(code, message))
}

fn unknown_character(text: &[u8]) -> (&[u8], Error) {
    let first = text[..text.len().min(4)]
        .utf8_chunks()
        .next()
        .and_then(|chunk| chunk.valid().chars().next());
    let (character, rest) = text.split_at(first.map_or(1, char::len_utf8));
    let message = "REXX does not know the character {}";
    (rest, Error::about(ErrorCode::INVALID_CHARACTER, message, [character.into()]))
}
