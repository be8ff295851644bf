//! How a user's text appears in messages: short, and with no control characters.

use std::fmt::Write;

/// Characters kept at each end of a long text.
const KEPT: usize = 24;

pub(crate) fn quoted(text: &[u8]) -> String {
    format!("'{}'", excerpt(text))
}

/// `text` with its middle left out if it is long.
pub(crate) fn excerpt(text: &[u8]) -> String {
    excerpt_of(text.len(), |index| text[index])
}

/// Like `excerpt`, for a text of `len` bytes that is not written out anywhere.
pub(crate) fn excerpt_of(len: usize, byte: impl Fn(usize) -> u8) -> String {
    let part = |start, end| escaped(&(start..end).map(&byte).collect::<Vec<_>>());
    if len <= 3 * KEPT {
        return part(0, len);
    }
    let is_inside_character = |index: usize| byte(index) & 0xC0 == 0x80;
    let boundary = |index: usize| {
        (index - 3..=index).rfind(|&index| !is_inside_character(index)).unwrap_or(index)
    };
    let (start, end) = (boundary(KEPT), boundary(len - KEPT));
    format!("{}…({} more)…{}", part(0, start), end - start, part(end, len))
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

/// `1 digit`, `2 digits`.
pub(crate) fn count(number: i64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
