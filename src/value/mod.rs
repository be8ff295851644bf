//! `Value`: a byte string that remembers its number.

mod append;
mod as_text;
mod inline;
#[cfg_attr(not(feature = "program"), expect(dead_code, reason = "mostly for programs"))]
mod place;
mod text;
mod unfinished;

use std::borrow::Cow;

use triomphe::Arc;

use crate::magnitude::Short;
use crate::memory::{self, MemoryError, Scratch, or_abort};
use crate::number::{Number, ShortText, Spelling, for_integers};
use crate::text::blanks::Blanks;
#[cfg(feature = "program")]
pub(crate) use append::Joined;
use inline::{Inline, Storage};
pub(crate) use place::Place;
use text::Text;
pub(crate) use unfinished::Interim;

/// A REXX value: a byte string, which may spell a number.
///
/// Text keeps its spelling and is read as a number at most once; a computed number is not printed
/// until its text is wanted. Cloning copies three words. Values are equal when their bytes are.
///
/// Reading a long text as a number takes memory, as does printing a long number. If there is none,
/// the methods whose names start with `try_` give error 5, and their twins abort.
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
    Inline(Inline),
    Text(Arc<Text>),
    Unfinished(Arc<(Value, Interim)>),
}

/// A value as it is kept, with nothing read or printed.
enum Held<'a> {
    Number(&'a Number),
    Text(&'a [u8]),
}

impl Value {
    pub(crate) const ZERO: Self = Self(Repr::Number(Number::ZERO));
    pub(crate) const EMPTY: Self = Self(Repr::Inline(Inline::EMPTY));

    /// Needs a word that `Spelling::canonical` gave.
    #[inline]
    pub(crate) fn from_word(size: Short<u64>) -> Self {
        Number::from_word(size).into()
    }

    /// The number, if the value has no text of its own.
    #[inline(always)]
    pub(crate) fn as_computed(&self) -> Option<&Number> {
        let Repr::Number(number) = &self.0 else { return None };
        Some(number)
    }

    #[inline]
    pub(crate) fn as_computed_mut(&mut self) -> Option<&mut Number> {
        let Repr::Number(number) = &mut self.0 else { return None };
        Some(number)
    }

    /// The bytes, if the value is held as text.
    #[inline(always)]
    pub(crate) fn as_text(&self) -> Option<&[u8]> {
        match &self.0 {
            Repr::Inline(text) => Some(text.bytes()),
            Repr::Text(text) => Some(text.bytes()),
            _ => None,
        }
    }

    #[inline(never)]
    pub(crate) fn copy_of(bytes: &[u8]) -> Result<Self, MemoryError> {
        Self::copy_or(bytes)
    }

    /// Like `copy_of`, with the caller's type of error, so that the result need not be moved.
    #[inline(always)]
    pub(crate) fn copy_or<E: From<MemoryError>>(bytes: &[u8]) -> Result<Self, E> {
        match ShortText::of_bytes(bytes).filter(Self::is_non_numeric) {
            Some(text) => Ok(Self::of_non_numeric(text)),
            None => Self::copy_of_any(bytes),
        }
    }

    #[inline(never)]
    fn copy_of_any<E: From<MemoryError>>(bytes: &[u8]) -> Result<Self, E> {
        Ok(match Storage::of(bytes) {
            Storage::Word(size) => Self::from_word(size),
            Storage::Inline => Self::inline(bytes),
            Storage::Heap => Self::on_heap(memory::copied(bytes)?),
        })
    }

    /// The integer, if the value is one that is held as a machine word, and so prints as Rust's do.
    /// `None` says nothing of the value, so this serves only as a fast path.
    #[doc(hidden)]
    #[inline(always)]
    #[must_use]
    pub fn as_word(&self) -> Option<i64> {
        self.as_computed()?.plain_integer()
    }

    #[inline(always)]
    fn held(&self) -> Held<'_> {
        match &self.0 {
            Repr::Number(number) => Held::Number(number),
            Repr::Inline(text) => Held::Text(text.bytes()),
            Repr::Text(text) => Held::Text(text.bytes()),
            Repr::Unfinished(parts) => parts.0.held_within(),
        }
    }

    #[cold]
    #[inline(never)]
    fn held_within(&self) -> Held<'_> {
        self.held()
    }

    /// The digits or bytes that the value holds.
    #[inline]
    pub(crate) fn weight(&self) -> usize {
        match self.held() {
            Held::Number(number) => number.len() as usize,
            Held::Text(text) => text.len(),
        }
    }

    /// The bytes in the text, which is not printed to count them.
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.as_text().map_or_else(|| self.printed_len(), <[u8]>::len)
    }

    #[inline(never)]
    fn printed_len(&self) -> usize {
        match self.held() {
            Held::Number(number) => number.text_len(),
            Held::Text(text) => text.len(),
        }
    }

    /// Whether the value spells a number, which is not read to tell.
    pub(crate) fn is_number(&self) -> bool {
        match self.held() {
            Held::Number(_) => true,
            Held::Text(text) => Spelling::of(text, Blanks::Space).is_some(),
        }
    }

    /// Whether the value would be a number, but for an exponent that no dialect takes.
    pub(crate) fn is_out_of_range(&self) -> bool {
        matches!(self.held(), Held::Text(text) if Spelling::is_out_of_range(text))
    }

    /// The number that the value spells, if it does.
    #[inline]
    #[must_use]
    pub fn as_number(&self) -> Option<&Number> {
        or_abort(self.number(Blanks::Space), || self.weight())
    }

    #[inline(always)]
    pub(crate) fn number(&self, blanks: Blanks) -> Result<Option<&Number>, MemoryError> {
        match &self.0 {
            Repr::Number(number) => Ok(Some(number)),
            Repr::Inline(_) => Ok(None),
            _ => self.number_on_heap(blanks),
        }
    }

    #[inline(never)]
    fn number_on_heap(&self, blanks: Blanks) -> Result<Option<&Number>, MemoryError> {
        match &self.0 {
            Repr::Text(text) => text.number(blanks),
            _ => self.split_interim().0.number(blanks),
        }
    }

    /// A copy of the number, if the value is a word that holds just what its text does.
    #[inline(always)]
    pub(crate) fn plain_word(&self) -> Option<Number> {
        self.as_computed()?.plain_word()
    }

    /// Like `as_logical`, for a value that is held as an integer.
    #[inline(always)]
    pub(crate) fn as_bit(&self) -> Option<bool> {
        self.as_computed()?.bit()
    }

    /// The truth of a value that is exactly `0` or `1`.
    #[inline]
    #[must_use]
    pub fn as_logical(&self) -> Option<bool> {
        match self.held() {
            Held::Number(number) => match number.word()? {
                Short { coefficient: bit @ (0 | 1), exponent: 0, .. } if !number.is_negative() => {
                    Some(bit == 1)
                }
                _ => None,
            },
            Held::Text(text) => match *text {
                [digit @ (b'0' | b'1')] => Some(digit == b'1'),
                _ => None,
            },
        }
    }

    /// The bytes of the value.
    #[must_use]
    pub fn to_bytes(&self) -> Cow<'_, [u8]> {
        or_abort(self.bytes(), || self.len())
    }

    pub(crate) fn bytes(&self) -> Result<Cow<'_, [u8]>, MemoryError> {
        Ok(match self.held() {
            Held::Number(number) => number.to_bytes()?.into(),
            Held::Text(text) => text.into(),
        })
    }

    /// Calls `read` with the bytes of the value. Unlike [`to_bytes`](Self::to_bytes), this prints
    /// a number of up to 38 digits without allocating.
    #[inline]
    pub fn with_bytes<T>(&self, read: impl FnOnce(&[u8]) -> T) -> T {
        or_abort(self.read_bytes(read), || self.len())
    }

    #[inline]
    pub(crate) fn read_bytes<T>(&self, read: impl FnOnce(&[u8]) -> T) -> Result<T, MemoryError> {
        match self.held() {
            Held::Number(number) => number.with_text(read),
            Held::Text(text) => Ok(read(text)),
        }
    }

    /// The bytes, unless they must be printed and are long. `room` takes those that are short.
    #[inline(always)]
    pub(crate) fn ready_bytes<'a>(&'a self, room: &'a mut [u8; 16]) -> Option<&'a [u8]> {
        if let Some(text) = self.as_text() {
            return Some(text);
        }
        let len;
        (*room, len) = self.short_text()?.into_padded();
        room.get(..len)
    }

    /// A copy of the bytes, to be changed.
    #[cfg(feature = "program")]
    #[inline(always)]
    pub(crate) fn to_scratch(&self) -> Result<Scratch, MemoryError> {
        let mut text = memory::scratch(self.len())?;
        self.read_bytes(|bytes| text.copy_from_slice(bytes)).map(|()| text)
    }

    #[inline(always)]
    pub(crate) fn of_scratch<E: From<MemoryError>>(text: Scratch) -> Result<Self, E> {
        if text.spilled() { Ok(text.into_vec().into()) } else { Self::copy_or(&text) }
    }

    /// The bytes, without a copy if no clone shares them.
    pub(crate) fn into_bytes(mut self) -> Result<Vec<u8>, MemoryError> {
        match self.own_bytes() {
            Some(bytes) => Ok(std::mem::take(bytes)),
            None => self.read_bytes(memory::copied)?,
        }
    }

    /// The bytes on the heap, to be changed, if nothing shares them.
    #[inline]
    fn own_bytes(&mut self) -> Option<&mut Vec<u8>> {
        let Repr::Text(text) = &mut self.0 else { return None };
        Arc::get_mut(text)?.own_mut()
    }
}

/// The empty string.
impl Default for Value {
    fn default() -> Self {
        Self::EMPTY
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
        Number::from_truth(truth).into()
    }
}

impl From<Vec<u8>> for Value {
    fn from(bytes: Vec<u8>) -> Self {
        match Storage::of(&bytes) {
            Storage::Word(size) => Self::from_word(size),
            Storage::Inline => Self::inline(&bytes),
            Storage::Heap => Self::on_heap(bytes),
        }
    }
}

impl From<&[u8]> for Value {
    #[inline]
    fn from(bytes: &[u8]) -> Self {
        or_abort(Self::copy_of(bytes), || bytes.len())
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

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Value {
            #[inline]
            fn from(integer: $integer) -> Self {
                Number::from(integer).into()
            }
        }
    )*};
}

for_integers!(from_integers);
