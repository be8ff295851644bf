//! A user's text as it is safe to show.

use std::fmt::{self, Display, Write};

/// `text` with what could steer a terminal, or hide from a reader, written as escapes.
pub(crate) fn printable(text: &str) -> String {
    escaped(text.as_bytes()).to_string()
}

/// Like `printable`, for any bytes, and without a copy.
pub(crate) fn escaped(bytes: &[u8]) -> impl Display {
    fmt::from_fn(|formatter| {
        pieces(bytes).flat_map(str::chars).try_for_each(|character| match character {
            '\t' | ' '..='~' => formatter.write_char(character),
            _ => write!(formatter, "{}", character.escape_debug()),
        })
    })
}

/// As `String::from_utf8_lossy`, without a copy, which could be three times as long.
pub(crate) fn lossy(bytes: &[u8]) -> impl Display {
    fmt::from_fn(|formatter| pieces(bytes).try_for_each(|piece| formatter.write_str(piece)))
}

pub(crate) fn in_hexadecimal(bytes: &[u8]) -> impl Display {
    fmt::from_fn(|formatter| bytes.iter().try_for_each(|byte| write!(formatter, "{byte:02X}")))
}

fn pieces(bytes: &[u8]) -> impl Iterator<Item = &str> {
    bytes
        .utf8_chunks()
        .flat_map(|chunk| [chunk.valid(), if chunk.invalid().is_empty() { "" } else { "\u{FFFD}" }])
}
