//! `Value`: a byte string that remembers its number.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use crate::Number;
use crate::magnitude::Short;

/// A REXX value: a byte string, which may spell a number.
///
/// Text keeps its spelling and is read as a number at most once; a computed number is not printed
/// until its text is wanted. Cloning copies three words. Values are equal when their bytes are.
///
/// # Examples
///
/// ```
/// use rexx_decimal::Value;
///
/// let agent = Value::from(" 007 ");
/// assert_eq!(agent, " 007 ");
/// assert_eq!(agent.as_number().unwrap().to_string(), "7");
/// assert_eq!(Value::from(1).as_logical(), Some(true));
/// assert_eq!(*Value::from(vec![0xFF]).to_bytes(), [0xFF]);
/// ```
#[derive(Clone)]
pub struct Value(Repr);

#[derive(Clone)]
enum Repr {
    /// The bytes are the number as it prints.
    Number(Number),
    Text(Arc<Text>),
}

struct Text {
    bytes: Vec<u8>,
    number: OnceLock<Option<Number>>,
}

impl Value {
    pub(crate) const ZERO: Self = Self(Repr::Number(Number::ZERO));

    /// Needs a word that `Spelling::canonical` gave.
    #[inline(always)]
    pub(crate) fn from_word(size: Short<u64>) -> Self {
        Number::from_word(size).into()
    }

    /// The number, if the value has no text of its own.
    #[inline(always)]
    pub(crate) fn as_computed(&self) -> Option<&Number> {
        let Repr::Number(number) = &self.0 else { return None };
        Some(number)
    }

    #[inline(always)]
    pub(crate) fn as_computed_mut(&mut self) -> Option<&mut Number> {
        let Repr::Number(number) = &mut self.0 else { return None };
        Some(number)
    }

    /// The digits or bytes that the value holds.
    #[inline]
    pub(crate) fn held(&self) -> usize {
        match &self.0 {
            Repr::Number(number) => number.len() as usize,
            Repr::Text(text) => text.bytes.len(),
        }
    }

    /// The number that the value spells, if it does.
    #[inline]
    #[must_use]
    pub fn as_number(&self) -> Option<&Number> {
        match &self.0 {
            Repr::Number(number) => Some(number),
            Repr::Text(text) => text.number(),
        }
    }

    /// The truth of a value that is exactly `0` or `1`.
    #[inline]
    #[must_use]
    pub fn as_logical(&self) -> Option<bool> {
        match &self.0 {
            Repr::Number(number) => match number.word()? {
                Short { coefficient: bit @ (0 | 1), exponent: 0, .. } if !number.is_negative() => {
                    Some(bit == 1)
                }
                _ => None,
            },
            Repr::Text(text) => match text.bytes[..] {
                [digit @ (b'0' | b'1')] => Some(digit == b'1'),
                _ => None,
            },
        }
    }

    /// The bytes of the value.
    #[must_use]
    pub fn to_bytes(&self) -> Cow<'_, [u8]> {
        match &self.0 {
            Repr::Number(number) => number.to_bytes().into(),
            Repr::Text(text) => Cow::Borrowed(&text.bytes),
        }
    }

    /// Calls `read` with the bytes of the value. Unlike [`to_bytes`](Self::to_bytes), this prints
    /// a number of up to 38 digits without allocating.
    #[inline]
    pub fn with_bytes<T>(&self, read: impl FnOnce(&[u8]) -> T) -> T {
        match &self.0 {
            Repr::Number(number) => number.with_text(read),
            Repr::Text(text) => read(&text.bytes),
        }
    }

    /// The bytes, without a copy if no clone shares them.
    pub(crate) fn into_bytes(self) -> Vec<u8> {
        match self.0 {
            Repr::Number(number) => number.to_bytes(),
            Repr::Text(text) => {
                Arc::try_unwrap(text).map_or_else(|shared| shared.bytes.clone(), |text| text.bytes)
            }
        }
    }
}

impl Text {
    fn number(&self) -> Option<&Number> {
        self.number.get_or_init(|| Number::read(&self.bytes)).as_ref()
    }
}

/// The empty string.
impl Default for Value {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl From<Number> for Value {
    #[inline]
    fn from(number: Number) -> Self {
        Self(Repr::Number(number))
    }
}

impl From<bool> for Value {
    #[inline]
    fn from(truth: bool) -> Self {
        u8::from(truth).into()
    }
}

impl From<Vec<u8>> for Value {
    fn from(bytes: Vec<u8>) -> Self {
        Self(Repr::Text(Arc::new(Text { bytes, number: OnceLock::new() })))
    }
}

impl From<&[u8]> for Value {
    fn from(bytes: &[u8]) -> Self {
        bytes.to_vec().into()
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        text.into_bytes().into()
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        text.as_bytes().into()
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        self.with_bytes(|ours| other.with_bytes(|theirs| ours == theirs))
    }
}

impl PartialEq<&str> for Value {
    fn eq(&self, text: &&str) -> bool {
        self.with_bytes(|bytes| bytes == text.as_bytes())
    }
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.with_bytes(|bytes| bytes.hash(state));
    }
}

/// Bytes that are not UTF-8 show as U+FFFD; [`Value::to_bytes`] is exact.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_bytes(|bytes| {
            // `pad` would take a precision as an order to cut digits off.
            let text = String::from_utf8_lossy(bytes);
            if f.precision().is_some() { f.write_str(&text) } else { f.pad(&text) }
        })
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_bytes(|bytes| write!(f, "Value(\"{}\")", bytes.escape_ascii()))
    }
}
