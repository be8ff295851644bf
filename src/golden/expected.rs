//! The expected side of a case: how it is read, and how a result is written as one.

use std::collections::TryReserveError;
use std::fmt::Write;

use super::joining::{NO_MEMORY, joined};
use crate::error::ErrorCode;
use crate::memory::MemoryError;
use crate::settings::{CodePage, Context};
use crate::syntax::{Lexer, Scanner, straighten};

pub(super) enum Expected {
    /// Not filled in yet.
    Nothing,
    Text(Vec<u8>),
    /// What follows the word `error`.
    Error(String),
}

impl Expected {
    pub(super) fn read(written: &str, page: Option<CodePage>) -> Result<Self, String> {
        let mut text = Vec::new();
        text.try_reserve_exact(written.len()).map_err(|_| NO_MEMORY)?;
        for (piece, range) in Scanner::default().pieces(written.as_bytes(), false) {
            straighten(&mut text, piece, &written.as_bytes()[range]);
        }
        match text.first() {
            None => Ok(Self::Nothing),
            Some(b'\'' | b'"') => {
                let context = Context::default().with_code_page(page);
                let mut lexer = Lexer::new(&context, &text, 0);
                match lexer
                    .next()
                    .and_then(|token| lexer.value(token))
                    .map_err(|error| error.message().to_owned())?
                {
                    value if lexer.position() == text.len() => {
                        value.into_bytes().map(Self::Text).map_err(|_| NO_MEMORY.to_owned())
                    }
                    _ => Err("the expected side has text after its closing quote".to_owned()),
                }
            }
            // In capitals and alone, the word is the value of an unset symbol.
            _ if text == b"error"
                || text.get(..5).is_some_and(|word| word.eq_ignore_ascii_case(b"error"))
                    && text.get(5).is_some_and(u8::is_ascii_whitespace) =>
            {
                Ok(Self::Error(String::from_utf8_lossy(text[5..].trim_ascii()).into_owned()))
            }
            _ => Ok(Self::Text(text)),
        }
    }
}

/// Whether `wanted`, which is `N` or `N.M`, covers a REXX error; `None` if it has neither form.
pub(super) fn covers(wanted: &str, code: Option<ErrorCode>) -> Option<bool> {
    let (number, sub_code) = match wanted.split_once('.') {
        Some((number, sub_code)) => (number, Some(sub_code.parse::<u16>().ok()?)),
        None => (wanted, None),
    };
    let number = number.parse::<u16>().ok()?;
    Some(code.is_some_and(|code| {
        code.number() == number && sub_code.is_none_or(|sub_code| code.sub_code() == Some(sub_code))
    }))
}

/// `value` written so that `Expected::read` gives it back: bare, quoted, or in hexadecimal.
pub(super) fn written(value: &[u8], page: Option<CodePage>) -> Result<String, MemoryError> {
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b".+-/(),|_ ".contains(byte);
    match std::str::from_utf8(value) {
        Ok(text)
            if value.iter().all(is_plain)
                && !text.is_empty()
                && text.trim() == text
                && !text.contains("--")
                && !text.get(..5).is_some_and(|word| word.eq_ignore_ascii_case("error")) =>
        {
            Ok(joined(&[text])?)
        }
        Ok(text) if !text.contains(char::is_control) && !text.contains("->") => Ok(quoted(text)?),
        _ => hexadecimal(value, page),
    }
}

fn quoted(text: &str) -> Result<String, TryReserveError> {
    let mut string = String::new();
    string.try_reserve_exact(text.len() + text.matches('\'').count() + "''".len())?;
    // The quotes that close one piece and open the next make up the doubled quote between them.
    string.extend(text.split('\'').flat_map(|piece| ["'", piece, "'"]));
    Ok(string)
}

/// Needs a `value` that `page` can spell.
pub(super) fn hexadecimal(value: &[u8], page: Option<CodePage>) -> Result<String, MemoryError> {
    let encoded = page.map(|page| page.encode(value)).transpose().map_err(|_| MemoryError)?;
    let value = encoded.as_deref().unwrap_or(value);
    let mut string = String::new();
    string.try_reserve_exact(2 * value.len() + "''x".len())?;
    string.push('\'');
    for byte in value {
        // Writing to a string cannot fail.
        let _ = write!(string, "{byte:02X}");
    }
    Ok(string + "'x")
}
