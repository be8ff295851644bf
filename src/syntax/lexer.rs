//! From text to tokens: blanks, comments, continuations, and operators in several pieces.

use std::ops::Range;

use super::tokens::{
    self, comment_body, is_blank, is_symbol_byte, operator_character, starts_constant,
};
use crate::error::{ErrorCode, wording};
use crate::radix_text::pack;
use crate::{Context, Error, Operator, Value};

#[derive(Debug)]
pub(crate) enum Kind {
    /// A symbol that starts with a digit or a point.
    Constant(Value),
    String(Value),
    Name,
    Operator(Operator),
    Not,
    Open,
    Close,
    Comma,
    /// A semicolon, or the end of a line or of the text.
    End,
}

#[derive(Debug)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    pub(crate) span: Range<usize>,
    pub(super) after_blank: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Lexer<'a> {
    source: &'a [u8],
    rest: &'a [u8],
    line_comments: bool,
    max_length: usize,
}

impl<'a> Lexer<'a> {
    #[inline]
    pub(crate) fn new(context: &Context, source: &'a [u8], position: usize) -> Self {
        Self {
            source,
            rest: &source[position..],
            line_comments: context.rules().line_comments,
            max_length: context.limits().max_length(),
        }
    }

    #[inline(always)]
    pub(crate) fn position(&self) -> usize {
        self.source.len() - self.rest.len()
    }

    #[inline(always)]
    pub(super) fn text(&self, token: &Token) -> &'a [u8] {
        &self.source[token.span.clone()]
    }

    /// Needs the space before the token skipped.
    #[inline(always)]
    pub(super) fn is_at_name(&self) -> bool {
        self.rest.first().is_some_and(|&first| is_symbol_byte(first) && !starts_constant(first))
    }

    pub(super) fn is_keyword(&self, token: &Token, keyword: &str) -> bool {
        matches!(token.kind, Kind::Name | Kind::Comma)
            && self.text(token).eq_ignore_ascii_case(keyword.as_bytes())
    }

    /// The next token. An error moves on too, so that the end of a bad clause can be found.
    #[inline(always)]
    pub(crate) fn next(&mut self) -> Result<Token, Error> {
        let after_blank = self.skip_space();
        let start = self.position();
        let kind = match *self.rest {
            [] => Ok(Kind::End),
            [first, ..] if is_symbol_byte(first) => self.symbol(first),
            [quote @ (b'\'' | b'"'), ..] => self.string(quote),
            [b'/', b'*', ..] => Err(self.open_comment()),
            [b'(', ..] => Ok(self.single(Kind::Open)),
            [b')', ..] => Ok(self.single(Kind::Close)),
            [b',', ..] => Ok(self.single(Kind::Comma)),
            [b';' | b'\n', ..] => Ok(self.single(Kind::End)),
            _ => self.operator(),
        };
        let span = start..self.position();
        match kind {
            Ok(kind) => Ok(Token { kind, span, after_blank }),
            Err(error) => Err(error.at(span)),
        }
    }

    /// Moves past the end of the clause, whatever is wrong with it; says if a `;` or a line's end closed it.
    pub(crate) fn skip_clause(&mut self) -> bool {
        loop {
            if let Ok(Token { kind: Kind::End, span, .. }) = self.next() {
                return !span.is_empty();
            }
        }
    }

    /// Skips what separates tokens, up to a comment that never ends. Says whether that makes a blank.
    #[inline(always)]
    pub(crate) fn skip_space(&mut self) -> bool {
        let mut has_blank = false;
        loop {
            match *self.rest {
                [first, ref rest @ ..] if is_blank(first) => (self.rest, has_blank) = (rest, true),
                [b'/', b'*', ..] | [b'-', b'-', ..] | [b',', ..] => {
                    return self.skip_comments_and_continuations() || has_blank;
                }
                _ => return has_blank,
            }
        }
    }

    fn skip_comments_and_continuations(&mut self) -> bool {
        let mut has_blank = self.skip_within_line();
        while let [b',', rest @ ..] = self.rest {
            let mut ahead = Self { rest, ..*self };
            ahead.skip_within_line();
            let [b'\n', next_line @ ..] = ahead.rest else { break };
            (self.rest, has_blank) = (next_line, true);
            self.skip_within_line();
        }
        has_blank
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
                    if self.line_comments
                        && let Ok((rest, _)) = tokens::rest_of_line(self.rest) =>
                {
                    rest
                }
                _ => return has_blank,
            };
        }
    }

    #[inline(always)]
    fn single(&mut self, kind: Kind) -> Kind {
        self.rest = &self.rest[1..];
        kind
    }

    #[inline(always)]
    fn symbol(&mut self, first: u8) -> Result<Kind, Error> {
        let (rest, spelling) = tokens::symbol(self.rest).unwrap_or_default();
        let text = &self.rest[..self.rest.len() - rest.len()];
        self.rest = rest;
        self.admit(text.len())?;
        if !starts_constant(first) {
            return Ok(Kind::Name);
        }
        // Most constants are spelled as their number prints, and need no text of their own.
        Ok(Kind::Constant(match spelling.and_then(|spelling| spelling.canonical()) {
            Some(number) => number.into(),
            None => text.to_ascii_uppercase().into(),
        }))
    }

    fn string(&mut self, quote: u8) -> Result<Kind, Error> {
        let Ok((rest, inside)) = tokens::quoted(quote, self.rest) else {
            let line;
            (self.rest, line) = tokens::rest_of_line(self.rest).unwrap_or_default();
            let code = if quote == b'"' {
                ErrorCode::OPEN_DOUBLE_QUOTE
            } else {
                ErrorCode::OPEN_SINGLE_QUOTE
            };
            return Err(Error::new(
                code,
                format!("the string {} has no closing quote", wording::excerpt(line)),
            ));
        };
        let radix;
        (self.rest, radix) = tokens::radix_suffix(rest).unwrap_or((rest, None));
        let bytes = if let Some(radix) = radix {
            let refuse = || {
                Error::new(
                    ErrorCode::RADIX_STRING,
                    format!("{} must be {}", wording::quoted(inside), radix.description()),
                )
                .with_values([inside.into()])
            };
            pack(&radix.digits(inside).ok_or_else(refuse)?, radix.bits(), 8)
        } else {
            let mut keeps_quote = false;
            let once = |byte: &u8| {
                keeps_quote ^= *byte == quote;
                *byte != quote || keeps_quote
            };
            inside.iter().copied().filter(once).collect()
        };
        self.admit(bytes.len())?;
        Ok(Kind::String(bytes.into()))
    }

    /// The longest operator. Blanks and comments may stand between its characters.
    #[inline(always)]
    fn operator(&mut self) -> Result<Kind, Error> {
        let Ok((rest, first)) = operator_character(self.rest) else {
            return Err(self.unknown_character());
        };
        self.rest = rest;
        let mut symbol = [first, 0, 0];
        let mut operator = Operator::from_ascii(&symbol[..1]);
        for len in 2..=symbol.len() {
            let mut ahead = *self;
            ahead.skip_space();
            let Ok((rest, next)) = operator_character(ahead.rest) else { break };
            symbol[len - 1] = next;
            match Operator::from_ascii(&symbol[..len]) {
                Some(longer) if !ahead.rest.starts_with(b"/*") => {
                    (self.rest, operator) = (rest, Some(longer))
                }
                _ => break,
            }
        }
        Ok(operator.map_or(Kind::Not, Kind::Operator))
    }

    #[inline(always)]
    fn admit(&self, len: usize) -> Result<(), Error> {
        if len > self.max_length {
            Err(Error::too_long("this token", self.max_length))
        } else {
            Ok(())
        }
    }

    #[cold]
    fn open_comment(&mut self) -> Error {
        let start = self.position();
        self.rest = &[];
        Error::new(ErrorCode::OPEN_COMMENT, "this comment has no closing */").at(start..start + 2)
    }

    #[cold]
    fn unknown_character(&mut self) -> Error {
        let first = self.rest[..self.rest.len().min(4)]
            .utf8_chunks()
            .next()
            .and_then(|chunk| chunk.valid().chars().next());
        let character;
        (character, self.rest) = self.rest.split_at(first.map_or(1, char::len_utf8));
        Error::about(
            ErrorCode::CHARACTER,
            "REXX does not know the character {}",
            [character.into()],
        )
    }
}
