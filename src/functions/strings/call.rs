//! The arguments and the result of a string function, as the bytes that a program sees.

use std::borrow::Cow;
use std::ops::{Deref, Range};

use super::blanks::BlankBytes;
use crate::error::{Error, ErrorCode};
use crate::functions::arguments::Arguments;
use crate::memory;
use crate::number::ShortText;
use crate::settings::{CodePage, Habits};
use crate::text::blanks::Blanks;
use crate::value::Value;

pub(in crate::functions) type Outcome = Result<Value, Error>;

/// The longest text that is made on the stack.
const SHORT: usize = 30;

/// The bytes of an argument.
pub(in crate::functions) enum Bytes<'a> {
    Held(Cow<'a, [u8]>),
    /// A few that were printed or encoded, and how many.
    Short([u8; 16], u8),
}

impl Deref for Bytes<'_> {
    type Target = [u8];

    #[inline(always)]
    fn deref(&self) -> &[u8] {
        match self {
            Self::Held(bytes) => bytes,
            Self::Short(buffer, len) => &buffer[..usize::from(*len)],
        }
    }
}

/// One call of a string function. Positions of arguments count from 1.
pub(in crate::functions) struct StringCall<'a>(pub(in crate::functions) Arguments<'a>);

/// The arguments.
impl<'a> StringCall<'a> {
    #[inline]
    pub(super) fn habits(&self) -> Habits {
        self.0.context.habits()
    }

    #[inline]
    pub(super) fn is_given(&self, position: usize) -> bool {
        self.0.optional(position).is_some()
    }

    /// Empty if the argument is left out.
    #[inline(always)]
    pub(in crate::functions) fn bytes(&self, position: usize) -> Result<Bytes<'a>, Error> {
        self.text(position)
            .map_or_else(|| self.made_bytes(position), |text| Ok(Bytes::Held(text.into())))
    }

    /// The bytes of an argument, if they lie ready.
    #[inline(always)]
    fn text(&self, position: usize) -> Option<&'a [u8]> {
        self.0.optional(position).filter(|_| self.0.context.code_page().is_none())?.as_text()
    }

    #[inline(never)]
    fn made_bytes(&self, position: usize) -> Result<Bytes<'a>, Error> {
        let Some(value) = self.0.optional(position) else {
            return Ok(Bytes::Held(Cow::Borrowed(&[])));
        };
        if let Some(page) = self.0.context.code_page() {
            return value.read_bytes(|text| {
                let mut room = [0; 16];
                if text.len() > room.len() {
                    return Ok(Bytes::Held(page.encode(text)?.into()));
                }
                page.encode_into(text, &mut room).map(|len| Bytes::Short(room, len as u8))
            })?;
        }
        Ok(match value.short_text().map(ShortText::into_padded) {
            Some((bytes, len)) => Bytes::Short(bytes, len as u8),
            None => Bytes::Held(value.bytes()?),
        })
    }

    /// Calls `read` with the part of the first argument that `locate` picks, given its length. Of a
    /// long number, a short part is printed alone.
    #[inline(always)]
    pub(super) fn with_part(
        &self,
        locate: impl Fn(usize) -> Range<usize>,
        read: impl FnOnce(&[u8]) -> Outcome,
    ) -> Outcome {
        match self.text(1) {
            Some(text) => read(&text[locate(text.len())]),
            None => self.with_made_part(locate, read),
        }
    }

    #[inline(never)]
    fn with_made_part(
        &self,
        locate: impl Fn(usize) -> Range<usize>,
        read: impl FnOnce(&[u8]) -> Outcome,
    ) -> Outcome {
        if let Some(number) = self.0.required(1)?.as_computed()
            && number.len() > SHORT as i64
            && self.0.context.code_page().is_none()
        {
            let (text, mut buffer) = (number.lazy_text(), [0; SHORT]);
            let range = locate(text.len());
            if let Some(part) = buffer.get_mut(..range.len()) {
                part.iter_mut().zip(range).for_each(|(byte, index)| *byte = text.byte(index));
                return read(part);
            }
        }
        let bytes = self.bytes(1)?;
        read(&bytes[locate(bytes.len())])
    }

    /// The length of `bytes`, for which a number is not printed.
    #[inline(always)]
    pub(super) fn len(&self, position: usize) -> Result<usize, Error> {
        match self.0.context.code_page() {
            None => Ok(self.0.required(position)?.len()),
            Some(_) => Ok(self.bytes(position)?.len()),
        }
    }

    /// A whole number, zero or more.
    #[inline(always)]
    pub(super) fn count(&self, position: usize) -> Result<Option<usize>, Error> {
        self.0.count(position)
    }

    #[inline(always)]
    pub(super) fn required_count(&self, position: usize) -> Result<usize, Error> {
        self.0.context.count_argument(self.0.function, position, self.0.required(position)?)
    }

    /// How many bytes or words come before the one that the argument numbers from 1. None do, if it
    /// is left out.
    #[inline(always)]
    pub(super) fn offset(&self, position: usize) -> Result<usize, Error> {
        Ok(self.0.position(position)?.map_or(0, |position| position - 1))
    }

    /// An argument that must be a single character.
    #[inline(always)]
    pub(super) fn character(&self, position: usize) -> Result<Option<u8>, Error> {
        self.is_given(position).then(|| self.given_character(position)).transpose()
    }

    #[inline(never)]
    fn given_character(&self, position: usize) -> Result<u8, Error> {
        match *self.bytes(position)? {
            [byte] => Ok(byte),
            _ => Err(self.0.refuse(
                ErrorCode::ARGUMENT_NOT_A_CHARACTER,
                position,
                "a single character",
            )),
        }
    }

    /// A single character, which is a space if it is left out.
    #[inline(always)]
    pub(super) fn pad(&self, position: usize) -> Result<u8, Error> {
        let blank = if self.0.context.code_page().is_some() { CodePage::BLANK } else { b' ' };
        Ok(self.character(position)?.unwrap_or(blank))
    }

    /// The first letter of an option, in capitals, which must be one of `letters`.
    #[inline]
    pub(super) fn option(&self, position: usize, letters: &str) -> Result<Option<u8>, Error> {
        self.0.option(position, letters)
    }
}

/// The characters that mean something to a function.
impl StringCall<'_> {
    /// The byte of a character that is ASCII, and so in every page.
    #[inline(always)]
    pub(super) fn byte_of(&self, ascii: u8) -> u8 {
        let page = self.0.context.code_page();
        page.and_then(|page| page.table().byte(ascii.into())).unwrap_or(ascii)
    }

    /// The character of a byte, if it is ASCII.
    #[inline]
    pub(super) fn ascii_of(&self, byte: u8) -> Option<u8> {
        let page = self.0.context.code_page();
        let character = page.map_or(byte.into(), |page| page.table().character(byte));
        character.is_ascii().then_some(character as u8)
    }

    #[inline(always)]
    pub(super) fn word_blanks(&self) -> BlankBytes {
        self.blank_bytes(self.habits().blanks)
    }

    /// What STRIP and SPACE remove.
    #[inline]
    pub(super) fn stripped_blanks(&self) -> BlankBytes {
        self.blank_bytes(self.habits().stripped_blanks)
    }

    #[inline(always)]
    fn blank_bytes(&self, blanks: Blanks) -> BlankBytes {
        if self.0.context.code_page().is_none() {
            return BlankBytes::new(blanks, |ascii| ascii);
        }
        std::hint::cold_path();
        BlankBytes::new(blanks, |ascii| self.byte_of(ascii))
    }
}

/// The result.
impl StringCall<'_> {
    #[inline(always)]
    pub(super) fn copy(&self, bytes: &[u8]) -> Outcome {
        // No limit is so low.
        if bytes.len() <= SHORT && self.0.context.code_page().is_none() {
            return Value::try_from_bytes(bytes);
        }
        self.copy_any(bytes)
    }

    #[inline(never)]
    fn copy_any(&self, bytes: &[u8]) -> Outcome {
        self.0.context.admit_result(self.0.function, bytes.len())?;
        match (self.0.context.code_page(), self.0.optional(1)) {
            (None, Some(subject)) => Ok(subject.piece(bytes)?),
            _ => self.0.context.value_of(bytes),
        }
    }

    /// What is left of a text when its middle is taken out.
    #[inline]
    pub(super) fn ends(&self, start: &[u8], end: &[u8]) -> Outcome {
        if start.is_empty() { self.copy(end) } else { self.fields([whole(start), whole(end)], 0) }
    }

    /// `len` copies of `pad`, over which `write` writes.
    #[inline]
    pub(super) fn make(&self, len: usize, pad: u8, write: impl FnOnce(&mut [u8])) -> Outcome {
        if len <= SHORT {
            let buffer = &mut [pad; SHORT][..len];
            write(buffer);
            return self.copy(buffer);
        }
        self.0.context.admit_result(self.0.function, len)?;
        let mut bytes = memory::filled(pad, len)?;
        write(&mut bytes);
        Ok(self.0.context.text_of(bytes)?.into())
    }

    /// Joins fields, each of which is some bytes, cut or padded on the right to a width.
    #[inline(never)]
    pub(super) fn fields<const N: usize>(&self, fields: [(&[u8], usize); N], pad: u8) -> Outcome {
        let len = fields.iter().fold(0, |len: usize, (_, width)| len.saturating_add(*width));
        self.make(len, pad, |mut rest| {
            for (bytes, width) in fields {
                let kept = bytes.len().min(width);
                rest[..kept].copy_from_slice(&bytes[..kept]);
                rest = &mut rest[width..];
            }
        })
    }
}

/// A field that is just as wide as its bytes.
#[inline]
pub(super) fn whole(bytes: &[u8]) -> (&[u8], usize) {
    (bytes, bytes.len())
}

/// What is left of `bytes` after the first `count`, if anything.
#[inline]
pub(super) fn after(bytes: &[u8], count: usize) -> &[u8] {
    bytes.get(count..).unwrap_or_default()
}

/// The first `count` of `bytes`, or all that there are.
#[inline]
pub(super) fn first(bytes: &[u8], count: usize) -> &[u8] {
    bytes.get(..count).unwrap_or(bytes)
}

/// An index as REXX gives it: from 1, with 0 for none.
#[inline]
pub(super) fn position(index: Option<usize>) -> Outcome {
    Ok(index.map_or(0, |index| index + 1).into())
}
