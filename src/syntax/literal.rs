//! What a token stands for: the bytes of a constant or a string, or the name of a variable.

use std::borrow::Cow;

use nom::Parser;

use super::lexer::{Lexer, Token};
use super::symbol::Symbol;
use super::tokens::{TokenKind, string};
use crate::error::{Error, ErrorCode};
use crate::memory::{self, MemoryError};
use crate::text::radix::{Radix, pack};
use crate::text::wording;
use crate::value::Value;

impl Lexer<'_> {
    /// The value of a string, or of a constant that is not `TokenKind::Number`.
    pub(crate) fn value(self, token: Token) -> Result<Value, Error> {
        let text = self.text(&token);
        if !matches!(token.kind, TokenKind::String) {
            self.admit("this constant", text.len(), token)?;
            let capitals = memory::in_capitals(text)?;
            return Ok(match &capitals[..] {
                name @ (b".TRUE" | b".FALSE") if self.context.habits().object_keywords => {
                    (name == b".TRUE").into()
                }
                _ => capitals.into(),
            });
        }
        let (_, (inside, radix)) = string(self.alphabet()).parse_complete(text).unwrap_or_default();
        let mut inside = Cow::Borrowed(inside);
        if self.context.is_lenient() && inside.contains(&b'\n') {
            let mut joined = memory::copied(&inside)?;
            joined.retain(|&byte| byte != b'\n');
            inside = joined.into();
        }
        let inside = &*inside;
        let Some(radix) = radix else {
            let quotes = inside.iter().filter(|&&byte| byte == text[0]).count();
            self.admit("this string", inside.len() - quotes / 2, token)?;
            if let Some(page) = self.context.code_page() {
                page.admit(inside, ErrorCode::STRING_NOT_IN_CODE_PAGE)
                    .map_err(|error| error.or_at(token.span()))?;
            }
            return Ok(self.context.as_string(undoubled(inside, text[0])?.into()));
        };
        let bytes = radix_value(inside, radix)
            .and_then(|bytes| self.context.text_of(bytes))
            .map_err(|error| error.or_at(token.span()))?;
        self.admit("this string", bytes.len(), token)?;
        Ok(bytes.into())
    }

    /// The variable that a `TokenKind::Name` spells.
    pub(super) fn name(self, token: Token) -> Result<Symbol, Error> {
        self.admit("this name", token.span().len(), token)?;
        Ok(Symbol::new(self.text(&token))?)
    }

    fn admit(&self, what: &str, len: usize, token: Token) -> Result<(), Error> {
        self.context.check_length(what, len).map_err(|error| error.or_at(token.span()))
    }
}

/// Needs each `quote` doubled.
fn undoubled(inside: &[u8], quote: u8) -> Result<Vec<u8>, MemoryError> {
    let mut bytes = memory::with_capacity(inside.len())?;
    // Every second piece is the second quote of a pair.
    inside.split_inclusive(|&byte| byte == quote).step_by(2).for_each(|piece| bytes.extend(piece));
    Ok(bytes)
}

fn radix_value(inside: &[u8], radix: Radix) -> Result<Vec<u8>, Error> {
    let digits = radix.digits(inside)?.ok_or_else(|| {
        let message = format!("{} must be {}", wording::quoted(inside), radix.description());
        Error::new(ErrorCode::INVALID_HEX_OR_BINARY, message).with_text(inside)
    })?;
    Ok(pack(&digits, radix.bits(), 8)?)
}
