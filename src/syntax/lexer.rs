//! From text to tokens: blanks, comments, continuations, and operators in several pieces.

use std::ops::Range;

use super::tokens::{
    self, comment_body, is_blank, is_symbol_byte, operator_character, starts_constant,
};
use crate::error::{Error, ErrorCode};
use crate::magnitude::Short;
use crate::number::leading_canonical;
use crate::operator::Operator;
use crate::settings::Context;
use crate::text::wording;

/// Holds nothing that needs dropping, so that a token stays in registers.
#[derive(Clone, Copy, Debug)]
pub(crate) enum TokenKind {
    /// A constant that is spelled exactly as this number prints.
    Number(Short<u64>),
    /// Any other symbol that starts with a digit or a point.
    Constant,
    String,
    Name,
    Operator(Operator),
    Not,
    Open,
    Close,
    Comma,
    /// A semicolon, or the end of a line or of the text.
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub(crate) kind: TokenKind,
    start: usize,
    end: usize,
    pub(super) after_blank: bool,
}

impl Token {
    #[inline(always)]
    pub(crate) fn span(&self) -> Range<usize> {
        self.start..self.end
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Lexer<'a> {
    source: &'a [u8],
    rest: &'a [u8],
    pub(super) context: &'a Context,
}

impl<'a> Lexer<'a> {
    #[inline]
    pub(crate) fn new(context: &'a Context, source: &'a [u8], position: usize) -> Self {
        Self { source, rest: &source[position..], context }
    }

    #[inline(always)]
    pub(crate) fn position(&self) -> usize {
        self.source.len() - self.rest.len()
    }

    pub(super) fn rest(&self) -> &'a [u8] {
        self.rest
    }

    #[inline(always)]
    pub(super) fn text(&self, token: &Token) -> &'a [u8] {
        &self.source[token.span()]
    }

    /// Needs the space before the token skipped.
    #[inline(always)]
    pub(super) fn is_at_name(&self) -> bool {
        self.rest.first().is_some_and(|&first| is_symbol_byte(first) && !starts_constant(first))
    }

    pub(super) fn is_keyword(&self, token: &Token, keyword: &str) -> bool {
        matches!(token.kind, TokenKind::Name | TokenKind::Comma)
            && self.text(token).eq_ignore_ascii_case(keyword.as_bytes())
    }

    /// The next token. An error moves on too, so that the end of a bad clause can be found.
    #[inline(always)]
    pub(crate) fn next(&mut self) -> Result<Token, Error> {
        if self.rest.is_empty() {
            let end = self.position();
            return Ok(Token { kind: TokenKind::End, start: end, end, after_blank: false });
        }
        let token;
        (self.rest, token) = self.any_token();
        token
    }

    /// A short cut past `next`: takes a short `TokenKind::Number` if one is next.
    #[inline(always)]
    pub(super) fn short_number(&mut self) -> Option<(Short<u64>, Range<usize>)> {
        let text = after_one_blank(self.rest);
        let (size, len) = leading_canonical(text)?;
        let rest = text.get(len..).filter(|rest| !starts_symbol(rest))?;
        self.rest = rest;
        Some((size, self.position() - len..self.position()))
    }

    /// A short cut past `next`: takes an operator of one character if a symbol follows it.
    #[inline(always)]
    pub(super) fn lone_operator(&mut self) -> Option<(Operator, Range<usize>)> {
        let (&first, rest) = after_one_blank(self.rest).split_first()?;
        let operator =
            Operator::from_byte(first).filter(|_| starts_symbol(after_one_blank(rest)))?;
        self.rest = rest;
        Some((operator, self.position() - 1..self.position()))
    }

    /// Works on a copy, as all that is not inlined here does, so that the lexer stays in registers.
    #[inline(never)]
    fn any_token(mut self) -> (&'a [u8], Result<Token, Error>) {
        let after_blank = self.skip_space();
        let (rest, kind) = match *self.rest {
            [] => (self.rest, Ok(TokenKind::End)),
            [first, ..] if is_symbol_byte(first) => self.symbol(first),
            [b'(', ref rest @ ..] => (rest, Ok(TokenKind::Open)),
            [b')', ref rest @ ..] => (rest, Ok(TokenKind::Close)),
            [b',', ref rest @ ..] => (rest, Ok(TokenKind::Comma)),
            [b';' | b'\n', ref rest @ ..] => (rest, Ok(TokenKind::End)),
            [quote @ (b'\'' | b'"'), ..] => match tokens::string(quote, self.rest) {
                Ok((rest, _)) => (rest, Ok(TokenKind::String)),
                Err(_) => open_string(quote, self.rest),
            },
            [b'/', b'*', ..] => {
                let error = Error::new(ErrorCode::OPEN_COMMENT, "this comment has no closing */");
                (&[][..], Err(error.at(self.position()..self.position() + 2)))
            }
            _ => match operator_character(self.rest) {
                Ok((rest, first)) => Self { rest, ..self }.longest_operator(first),
                Err(_) => unknown_character(self.rest),
            },
        };
        let (start, end) = (self.position(), self.source.len() - rest.len());
        let token = kind.map(|kind| Token { kind, start, end, after_blank });
        (rest, token.map_err(|error| error.at(start..end)))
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
    #[inline(always)]
    pub(crate) fn skip_space(&mut self) -> bool {
        match *self.rest {
            [first, ..] if is_symbol_byte(first) => false,
            _ => {
                let (rest, has_blank) = self.after_space();
                self.rest = rest;
                has_blank
            }
        }
    }

    #[inline(never)]
    fn after_space(mut self) -> (&'a [u8], bool) {
        let mut has_blank = self.skip_within_line();
        while let [b',', rest @ ..] = self.rest {
            let mut ahead = Self { rest, ..self };
            ahead.skip_within_line();
            let [b'\n', next_line @ ..] = ahead.rest else { break };
            (self.rest, has_blank) = (next_line, true);
            self.skip_within_line();
        }
        (self.rest, has_blank)
    }

    fn skip_within_line(&mut self) -> bool {
        let mut has_blank = false;
        loop {
            self.rest = match self.rest {
                [first, rest @ ..] if is_blank(*first) => {
                    has_blank = true;
                    rest
                }
                [b'/', b'*', body @ ..] if let (rest, 0) = comment_body(1, body) => rest,
                [b'-', b'-', ..]
                    if self.context.habits().line_comments
                        && let Ok((rest, _)) = tokens::rest_of_line(self.rest) =>
                {
                    rest
                }
                _ => return has_blank,
            };
        }
    }

    #[inline(always)]
    fn symbol(&self, first: u8) -> Scanned<'a> {
        let (rest, spelling) = tokens::symbol(self.rest).unwrap_or_default();
        let kind = match spelling.and_then(|spelling| spelling.canonical()) {
            Some(number) => TokenKind::Number(number),
            None if starts_constant(first) => TokenKind::Constant,
            None => TokenKind::Name,
        };
        (rest, Ok(kind))
    }

    /// Blanks and comments may stand between an operator's characters.
    fn longest_operator(mut self, first: u8) -> Scanned<'a> {
        let mut symbol = [first, 0, 0];
        let mut operator = Operator::from_byte(first);
        for len in 2..=symbol.len() {
            let (ahead, _) = self.after_space();
            let Ok((rest, next)) = operator_character(ahead) else { break };
            symbol[len - 1] = next;
            match Operator::from_ascii(&symbol[..len]) {
                Some(longer) if !ahead.starts_with(b"/*") => {
                    (self.rest, operator) = (rest, Some(longer))
                }
                _ => break,
            }
        }
        (self.rest, Ok(operator.map_or(TokenKind::Not, TokenKind::Operator)))
    }
}

/// What follows a token, and the token or its fault.
type Scanned<'a> = (&'a [u8], Result<TokenKind, Error>);

#[inline(always)]
fn after_one_blank(text: &[u8]) -> &[u8] {
    if let [b' ', rest @ ..] = text { rest } else { text }
}

#[inline(always)]
fn starts_symbol(text: &[u8]) -> bool {
    text.first().is_some_and(|&first| is_symbol_byte(first))
}

fn open_string(quote: u8, text: &[u8]) -> Scanned<'_> {
    let (rest, line) = tokens::rest_of_line(text).unwrap_or_default();
    let code =
        if quote == b'"' { ErrorCode::OPEN_DOUBLE_QUOTE } else { ErrorCode::OPEN_SINGLE_QUOTE };
    (
        rest,
        Err(Error::new(
            code,
            format!("the string {} has no closing quote", wording::excerpt(line)),
        )),
    )
}

fn unknown_character(text: &[u8]) -> Scanned<'_> {
    let first = text[..text.len().min(4)]
        .utf8_chunks()
        .next()
        .and_then(|chunk| chunk.valid().chars().next());
    let (character, rest) = text.split_at(first.map_or(1, char::len_utf8));
    (
        rest,
        Err(Error::about(
            ErrorCode::CHARACTER,
            "REXX does not know the character {}",
            [character.into()],
        )),
    )
}
