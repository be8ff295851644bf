//! What a token stands for: the bytes of a constant or a string, or the name of a variable.

use super::lexer::{Kind, Lexer, Token};
use super::tokens;
use crate::error::{ErrorCode, wording};
use crate::radix_text::pack;
use crate::{Error, Symbol, Value};

impl Lexer<'_> {
    /// The value of a string, or of a constant that is not `Kind::Number`.
    pub(crate) fn value(self, token: Token) -> Result<Value, Error> {
        let text = self.text(&token);
        if !matches!(token.kind, Kind::String) {
            self.admit("this constant", text.len(), token)?;
            return Ok(text.to_ascii_uppercase().into());
        }
        let bytes = string_value(text).map_err(|error| error.at(token.span()))?;
        self.admit("this string", bytes.len(), token)?;
        Ok(bytes.into())
    }

    /// The variable that a `Kind::Name` spells.
    pub(super) fn name(self, token: Token) -> Result<Symbol, Error> {
        self.admit("this name", token.span().len(), token)?;
        Ok(Symbol::new(self.text(&token)))
    }

    fn admit(&self, what: &str, len: usize, token: Token) -> Result<(), Error> {
        self.context.admit_text(what, len).map_err(|error| error.at(token.span()))
    }
}

/// Needs the text of a `Kind::String`.
fn string_value(text: &[u8]) -> Result<Vec<u8>, Error> {
    let quote = text[0];
    let (_, (inside, radix)) = tokens::string(quote, text).unwrap_or_default();
    let Some(radix) = radix else {
        let mut keeps_quote = false;
        let once = |byte: &u8| {
            keeps_quote ^= *byte == quote;
            *byte != quote || keeps_quote
        };
        return Ok(inside.iter().copied().filter(once).collect());
    };
    let digits = radix.digits(inside).ok_or_else(|| {
        let message = format!("{} must be {}", wording::quoted(inside), radix.description());
        Error::new(ErrorCode::RADIX_STRING, message).with_values([inside.into()])
    })?;
    Ok(pack(&digits, radix.bits(), 8))
}
