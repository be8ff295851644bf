//! Short text, which is kept in the value itself. Programs make and drop it all the time.

use super::{Repr, Value};
use crate::number::short_cut::leading_canonical;
use crate::number::{ShortText, Spelling};
use crate::text::blanks::Blanks;

/// Text that spells no number in any dialect, and so has none to remember.
#[derive(Clone, Copy)]
pub(super) struct Inline {
    len: u8,
    /// Zeros after the text.
    bytes: [u8; Self::ROOM],
}

impl Inline {
    /// What a `Number` leaves beside its tag and this length.
    pub(super) const ROOM: usize = 22;
    pub(super) const EMPTY: Self = Self { len: 0, bytes: [0; Self::ROOM] };

    #[inline(always)]
    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes[..usize::from(self.len).min(Self::ROOM)]
    }
}

/// Every byte that a number can start with comes before the colon.
#[inline(always)]
fn may_start_number(byte: u8) -> bool {
    byte <= b'9'
}

/// Whether `text` is a number to any dialect. Dates and codes are told without the grammar.
#[inline(never)]
fn spells_number(text: &[u8]) -> bool {
    let mut previous = 0;
    let may_belong = |&byte: &u8| {
        let follows_digit = std::mem::replace(&mut previous, byte).is_ascii_digit();
        matches!(byte, 0..=b' ' | b'.' | b'0'..=b'9' | b'E' | b'e')
            || matches!(byte, b'+' | b'-') && !follows_digit
    };
    text.iter().all(u8::is_ascii_digit)
        || text.iter().all(may_belong) && Spelling::of(text, Blanks::Whitespace).is_some()
}

impl Value {
    /// Whether the first byte of `text` shows that it is no number.
    #[inline(always)]
    pub(super) fn is_non_numeric(text: &ShortText) -> bool {
        text.first().is_none_or(|first| !may_start_number(first))
    }

    /// Needs a text that `is_non_numeric`.
    #[inline(always)]
    pub(super) fn of_non_numeric(text: ShortText) -> Self {
        let ((start, len), mut bytes) = (text.into_padded(), [0; Inline::ROOM]);
        bytes[..start.len()].copy_from_slice(&start);
        Self(Repr::Inline(Inline { len: len as u8, bytes }))
    }

    /// The value of `text`, if it needs no heap: as the number that prints so, or inline.
    #[inline(always)]
    pub(super) fn without_heap(text: &[u8]) -> Option<Self> {
        if text.len() > Inline::ROOM {
            return None;
        }
        if text.first().copied().is_some_and(may_start_number) {
            if let Some((size, len)) = leading_canonical(text)
                && len == text.len()
            {
                return Some(Self::from_word(size));
            }
            if spells_number(text) {
                return None;
            }
        }
        let mut inline = Inline { len: text.len() as u8, ..Inline::EMPTY };
        inline.bytes[..text.len()].copy_from_slice(text);
        Some(Self(Repr::Inline(inline)))
    }

    /// The text, if it is short and not on the heap.
    #[inline(always)]
    pub(crate) fn short_text(&self) -> Option<ShortText> {
        let Repr::Inline(text) = &self.0 else { return self.as_computed()?.short_text() };
        ShortText::of_padded(*text.bytes.first_chunk()?, text.len.into())
    }
}
