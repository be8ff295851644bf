//! From digits to text.

use std::fmt::{self, Write};
use std::ops::Range;

use super::{MAX_EXPONENT, Number, ShortText};
use crate::magnitude::{Magnitude, SPILL};
use crate::memory::{self, MemoryError, or_abort};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Notation {
    Plain,
    Scientific,
    Engineering,
}

impl Notation {
    /// The exponent that is written after a value whose top is `top`; 0 is left out.
    #[inline]
    pub(crate) fn exponent(self, top: i64) -> i64 {
        match self {
            Self::Plain => 0,
            Self::Scientific => top - 1,
            Self::Engineering => (top - 1).div_euclid(3) * 3,
        }
    }
}

/// `E`, a sign and the digits of an `i64`.
const EXPONENT_ROOM: usize = 22;
/// Enough for every result at 38 digits.
const STACK_ROOM: usize = 128;

/// Calls `read` with the text of a value, of which `exponent` is written as an exponent.
#[inline]
pub(crate) fn with_text<T>(
    negative: bool,
    magnitude: &impl Magnitude,
    exponent: i64,
    read: impl FnOnce(&[u8]) -> T,
) -> Result<T, MemoryError> {
    let room = room(magnitude, exponent);
    let (mut stack, mut heap);
    let buffer: &mut [u8] = if room <= STACK_ROOM {
        stack = [b'0'; STACK_ROOM];
        &mut stack
    } else {
        heap = memory::filled(b'0', room)?;
        &mut heap
    };
    let text = lay_out(buffer, negative, magnitude, exponent);
    Ok(read(&buffer[text]))
}

/// The size of buffer that `lay_out` needs.
#[inline]
fn room(magnitude: &impl Magnitude, exponent: i64) -> usize {
    let places = (magnitude.top() - exponent).max(1) - (magnitude.exponent() - exponent).min(0);
    SPILL + 2 + places as usize + EXPONENT_ROOM
}

/// Needs a buffer of `'0'`, which gives the leading and trailing zeros for nothing.
#[inline(always)]
fn lay_out(
    buffer: &mut [u8],
    negative: bool,
    magnitude: &impl Magnitude,
    exponent: i64,
) -> Range<usize> {
    let last = magnitude.exponent() - exponent;
    let mut start = SPILL + 2;
    let point = start + (magnitude.top() - exponent).max(1) as usize;
    magnitude.write_digits(buffer, (point as i64 - last) as usize);
    let mut end = point + (-last).max(0) as usize;
    if last < 0 {
        // The whole part is most often the shorter, so it makes way for the point. A move of
        // a fixed size takes no loop.
        if point - start <= 8 {
            buffer.copy_within(point - 8..point, point - 9);
        } else {
            buffer.copy_within(start..point, start - 1);
        }
        buffer[point - 1] = b'.';
        start -= 1;
    }
    buffer[start - 1] = b'-';
    start -= usize::from(negative);
    if exponent != 0 {
        end += write_exponent(&mut buffer[end..], exponent);
    }
    start..end
}

fn write_exponent(out: &mut [u8], exponent: i64) -> usize {
    let mut rest = exponent.unsigned_abs();
    let len = 3 + rest.ilog10() as usize;
    out[..2].copy_from_slice(if exponent < 0 { b"E-" } else { b"E+" });
    for digit in out[2..len].iter_mut().rev() {
        *digit = b'0' + (rest % 10) as u8;
        rest /= 10;
    }
    len
}

impl Number {
    /// The text of the number, as [`ToString`] gives it, in one allocation. Like that, it aborts
    /// if memory is short.
    #[expect(clippy::inherent_to_string_shadow_display, reason = "the same text, sooner")]
    #[must_use]
    pub fn to_string(&self) -> String {
        self.short_text().map_or_else(|| self.to_longer_string(), String::from)
    }

    #[inline(always)]
    pub(crate) fn short_text(&self) -> Option<ShortText> {
        ShortText::of(self.is_negative(), self.word().filter(|_| self.is_plain_word())?)
    }

    #[inline(never)]
    fn to_longer_string(&self) -> String {
        String::from_utf8(or_abort(self.to_bytes(), || self.lazy_text().len())).unwrap_or_default()
    }

    /// The text. A long one is laid out where it stays, and not copied.
    #[inline]
    pub(crate) fn to_bytes(&self) -> Result<Vec<u8>, MemoryError> {
        let Some(long) = self.borrowed() else { return self.with_text(memory::copied)? };
        let exponent = self.written_exponent();
        let mut buffer = memory::filled(b'0', room(&long, exponent))?;
        let text = lay_out(&mut buffer, self.is_negative(), &long, exponent);
        buffer.truncate(text.end);
        buffer.drain(..text.start);
        Ok(buffer)
    }

    #[inline]
    pub(super) fn written_exponent(&self) -> i64 {
        // Text such as 1000E999999999 is a number, and must print as one.
        self.notation_exponent().clamp(-MAX_EXPONENT, MAX_EXPONENT)
    }

    /// The exponent that the notation asks for, in range or not.
    #[inline]
    pub(crate) fn notation_exponent(&self) -> i64 {
        self.header().0.style.notation().exponent(self.top())
    }

    /// Calls `read` with the text, which is ASCII, and stays off the heap if it is short.
    #[inline]
    pub(crate) fn with_text<T>(&self, read: impl FnOnce(&[u8]) -> T) -> Result<T, MemoryError> {
        let negative = self.is_negative();
        if let Some(text) = self.short_text() {
            Ok(text.read(read))
        } else if let Some(word) = self.word() {
            with_text(negative, &word, self.written_exponent(), read)
        } else if let Some(double) = self.double() {
            with_text(negative, &double, self.written_exponent(), read)
        } else {
            with_text(negative, &self.long(), self.written_exponent(), read)
        }
    }
}

/// If memory is short, this takes none, and ignores a width.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_text(|text| {
            let text = std::str::from_utf8(text).map_err(|_| fmt::Error)?;
            if f.width().is_none() && !f.sign_plus() {
                return f.write_str(text);
            }
            f.pad_integral(!self.is_negative(), "", text.trim_start_matches('-'))
        })
        .unwrap_or_else(|_| self.lazy_text().bytes().try_for_each(|byte| f.write_char(byte.into())))
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Number({self})")
    }
}
