//! How a user's text appears in messages: short, and with no control characters.

use std::fmt::Write;

use crate::Value;

/// Characters kept at each end of a long text.
const KEPT: usize = 24;

/// A number as it is spelled, and anything else in quotes.
pub(crate) fn value(value: &Value) -> String {
    value.with_bytes(|bytes| {
        if value.as_number().is_some() && !bytes.contains(&b' ') {
            excerpt(bytes)
        } else {
            quoted(bytes)
        }
    })
}

pub(crate) fn quoted(text: &[u8]) -> String {
    format!("'{}'", excerpt(text))
}

/// `text` with its middle left out if it is long.
pub(crate) fn excerpt(text: &[u8]) -> String {
    if text.len() <= 3 * KEPT {
        return escaped(text);
    }
    let is_inside_character = |index: usize| text[index] & 0xC0 == 0x80;
    let boundary = |index: usize| {
        (index - 3..=index).rfind(|&index| !is_inside_character(index)).unwrap_or(index)
    };
    let (start, end) = (boundary(KEPT), boundary(text.len() - KEPT));
    format!("{}…({} more)…{}", escaped(&text[..start]), end - start, escaped(&text[end..]))
}

/// `text` with its control characters, and the bytes that are not UTF-8, written as escapes.
pub(crate) fn escaped(text: &[u8]) -> String {
    let mut out = String::new();
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '\'' | '"' | '\\' => out.push(character),
                _ => out.extend(character.escape_debug()),
            }
        }
        for byte in chunk.invalid() {
            let _ = write!(out, "\\x{byte:02X}");
        }
    }
    out
}
