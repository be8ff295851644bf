//! A value is compared, hashed and shown as its bytes.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::{Held, Value};
use crate::text::wording::{excerpt, quoted};

impl Value {
    /// The value for a message: a number as it is spelled, and anything else in quotes.
    pub(crate) fn excerpt(&self) -> String {
        match self.held() {
            Held::Number(number) => number.excerpt(),
            Held::Text(text) if self.is_number() && !text.contains(&b' ') => excerpt(text),
            Held::Text(text) => quoted(text),
        }
    }

    fn is_spelled(&self, bytes: &[u8]) -> bool {
        match self.held() {
            Held::Number(number) => number.is_spelled(bytes),
            Held::Text(text) => text == bytes,
        }
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (self.held(), other.held()) {
            (Held::Number(ours), Held::Number(theirs)) => ours == theirs,
            (_, Held::Text(theirs)) => self.is_spelled(theirs),
            (Held::Text(ours), _) => other.is_spelled(ours),
        }
    }
}

impl PartialEq<&str> for Value {
    fn eq(&self, text: &&str) -> bool {
        self.is_spelled(text.as_bytes())
    }
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.with_bytes(|bytes| bytes.hash(state));
    }
}

/// Bytes that are not UTF-8 show as U+FFFD; [`Value::to_bytes`] and [`Value::to_str`] are exact.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `pad` would take a precision as an order to cut digits off.
        if f.width().is_some() && f.precision().is_none() {
            return self.with_bytes(|bytes| f.pad(&String::from_utf8_lossy(bytes)));
        }
        match self.held() {
            Held::Number(number) => write!(f, "{number}"),
            Held::Text(text) => text.utf8_chunks().try_for_each(|chunk| {
                f.write_str(chunk.valid())?;
                f.write_str(if chunk.invalid().is_empty() { "" } else { "\u{FFFD}" })
            }),
        }
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_bytes(|bytes| write!(f, "Value(\"{}\")", bytes.escape_ascii()))
    }
}
