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
    start: usize,
    end: usize,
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
    source: &'a [u8],
    pub(super) rest: &'a [u8],
    pub(super) context: &'a Context,
}

impl<'a> Lexer<'a> {
    #[inline]
    pub(crate) fn new(context: &'a Context, source: &'a [u8], position: usize) -> Self {
        Self { source, rest: &source[position..], context }
    }

    #[inline]
    pub(crate) fn position(&self) -> usize {
        self.source.len() - self.rest.len()
    }

    #[inline]
    pub(super) fn alphabet(&self) -> Alphabet {
        Alphabet(self.context.dialect())
    }

    #[inline]
    pub(super) fn text(&self, token: &Token) -> &'a [u8] {
        &self.source[token.span()]
    }

    /// Needs the space before the token skipped.
    #[inline]
    pub(super) fn is_at_name(&self) -> bool {
        self.alphabet().starts_symbol(self.rest) && !starts_constant(self.rest[0])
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
        if self.rest.is_empty() {
            let end = self.position();
            return Ok(Token { kind: TokenKind::End, start: end, end, after_blank: false });
        }
        let token;
        (self.rest, token) = self.any_token();
        token
    }

    /// Works on a copy, as all that is not inlined here does, so that the lexer stays in registers.
    #[inline(never)]
    fn any_token(mut self) -> (&'a [u8], Result<Token, Error>) {
        let after_blank = self.skip_space();
        let (rest, kind) = match token(self.alphabet()).parse_complete(self.rest) {
            Ok((rest, kind)) => (rest, Ok(kind)),
            Err(_) => {
                let (rest, error) = self.no_token();
                (rest, Err(error))
            }
        };
        let (start, end) = (self.position(), self.source.len() - rest.len());
        let token = kind.map(|kind| Token { kind, start, end, after_blank });
        (rest, token.map_err(|error| error.or_at(start..end)))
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
        if self.alphabet().starts_symbol(self.rest) {
            return false;
        }
        let has_blank;
        (self.rest, has_blank) = after_space(self.alphabet(), self.rest);
        has_blank
    }

    /// Where to go on after text that is no token, and what is wrong with it.
    #[cold]
    fn no_token(self) -> (&'a [u8], Error) {
        match *self.rest {
            [quote @ (b'\'' | b'"'), ..] => open_string(quote, self.rest),
            [b'/', b'*', ..] => {
                let error = Error::new(ErrorCode::OPEN_COMMENT, "this comment has no closing */");
                (&[], error.or_at(self.position()..self.position() + 2))
            }
            _ => unknown_character(self.rest),
        }
    }
}

#[inline(never)]
fn after_space(alphabet: Alphabet, text: &[u8]) -> (&[u8], bool) {
    space(alphabet).parse_complete(text).unwrap_or((text, false))
}

fn open_string(quote: u8, text: &[u8]) -> (&[u8], Error) {
    let (rest, line) = rest_of_line().parse_complete(text).unwrap_or_default();
    let code =
        if quote == b'"' { ErrorCode::OPEN_DOUBLE_QUOTE } else { ErrorCode::OPEN_SINGLE_QUOTE };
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
    (rest, Error::about(ErrorCode::CHARACTER, message, [character.into()]))
}
