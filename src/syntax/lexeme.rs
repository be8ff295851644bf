//! Tokens with their values, for an interpreter that parses the instructions around expressions.

use std::ops::Range;

use super::lexer::Lexer;
use super::symbol::Symbol;
use super::tokens::TokenKind;
use crate::error::Error;
use crate::operator::Operator;
use crate::settings::Context;
use crate::value::Value;

/// A token of a program, with what it stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lexeme {
    /// A symbol that can name a variable, and so also a keyword.
    Name(Symbol),
    /// A symbol that starts with a digit or a point.
    Constant(Value),
    /// A string in quotes.
    String(Value),
    /// A binary operator or a sign.
    Operator(Operator),
    /// `+=` and its kin, in a dialect that has them.
    CompoundAssignment(Operator),
    /// `\`
    Not,
    /// `(`
    Open,
    /// `)`
    Close,
    /// `,`, unless it continues a line.
    Comma,
    /// `:`
    Colon,
    /// `;` or a line's end; or, with an empty span, the end of the source.
    End,
}

/// # Reading tokens
impl Context {
    /// The first token from `offset` on, past blanks, comments and continuations, and its span.
    ///
    /// # Errors
    ///
    /// 6, 13 or 15 for text that is no token, and 5 past a limit; each with its span.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::{Context, Lexeme};
    ///
    /// let (context, source) = (Context::default(), b"again /* a label */ : say 1");
    /// let (name, span) = context.lexeme_at(source, 0)?;
    /// assert_eq!(name, Lexeme::Name("AGAIN".parse()?));
    /// assert_eq!(context.lexeme_at(source, span.end)?, (Lexeme::Colon, 20..21));
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn lexeme_at(&self, source: &[u8], offset: usize) -> Result<(Lexeme, Range<usize>), Error> {
        let mut lexer = Lexer::new(self, source, offset.min(source.len()));
        lexer.skip_space();
        if lexer.rest().starts_with(b":") {
            return Ok((Lexeme::Colon, lexer.position()..lexer.position() + 1));
        }
        let mut ahead = lexer;
        if let Some((operator, span)) = ahead.compound_assignment() {
            return Ok((Lexeme::CompoundAssignment(operator), span));
        }
        let token = lexer.next()?;
        let lexeme = match token.kind {
            TokenKind::Number(size) => Lexeme::Constant(Value::from_word(size)),
            TokenKind::Constant => Lexeme::Constant(lexer.value(token)?),
            TokenKind::String => Lexeme::String(lexer.value(token)?),
            TokenKind::Name => Lexeme::Name(lexer.name(token)?),
            TokenKind::Operator(operator) => Lexeme::Operator(operator),
            TokenKind::Not => Lexeme::Not,
            TokenKind::Open => Lexeme::Open,
            TokenKind::Close => Lexeme::Close,
            TokenKind::Comma => Lexeme::Comma,
            TokenKind::End => Lexeme::End,
        };
        Ok((lexeme, token.span()))
    }

    /// Whether `byte` is a blank to the dialect: around a number, or between words.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::{Context, Dialect};
    ///
    /// assert!(Context::new(Dialect::OoRexx).is_blank(b'\t'));
    /// assert!(!Context::new(Dialect::Classic).is_blank(b'\t'));
    /// ```
    #[inline]
    #[must_use]
    pub fn is_blank(&self, byte: u8) -> bool {
        byte == b' ' || byte < b' ' && self.habits().blanks.has(byte)
    }
}
