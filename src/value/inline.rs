//! Short text, which is kept in the value itself. Programs make and drop it all the time.

use super::{Repr, Value};
use crate::number::Spelling;
use crate::number::short_cut::leading_canonical;
use crate::text::blanks::Blanks;

/// Text that spells no number in any dialect, and so has none to remember.
#[derive(Clone, Copy)]
pub(super) struct Inline {
    len: u8,
    bytes: [u8; Self::ROOM],
}

impl Inline {
    /// What a `Number` leaves beside its tag and this length.
    pub(super) const ROOM: usize = 22;
    pub(super) const EMPTY: Self = Self { len: 0, bytes: [0; Self::ROOM] };

    #[inline]
    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes[..usize::from(self.len).min(Self::ROOM)]
    }
}

impl Value {
    /// The value of `text`, if it needs no heap: as the number that prints so, or inline.
    #[inline]
    pub(super) fn without_heap(text: &[u8]) -> Option<Self> {
        if text.len() > Inline::ROOM {
            return None;
        }
        // Every byte that a number can start with comes before the colon.
        if text.first().is_some_and(|&first| first <= b'9') {
            if let Some((size, len)) = leading_canonical(text)
                && len == text.len()
            {
                return Some(Self::from_word(size));
            }
            let may_belong = |byte: &u8| matches!(byte, 0..=b'9' | b'E' | b'e');
            if text.iter().all(may_belong) && Spelling::of(text, Blanks::Whitespace).is_some() {
                return None;
            }
        }
        let mut inline = Inline { len: text.len() as u8, bytes: [0; Inline::ROOM] };
        inline.bytes[..text.len()].copy_from_slice(text);
        Some(Self(Repr::Inline(inline)))
    }
}
