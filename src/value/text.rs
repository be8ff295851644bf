//! Text on the heap. It may share the bytes of a longer text, and it keeps what has been found out
//! about it, so that a program can walk along a string in linear time.

use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use triomphe::Arc;

use super::{Repr, Value};
use crate::memory::{self, MemoryError};
use crate::number::Number;
use crate::text::blanks::Blanks;

/// A shorter piece is copied, which costs no more than sharing it.
pub(super) const SHORTEST_SHARED: usize = 256;

#[derive(Default)]
pub(super) struct Text {
    own: Vec<u8>,
    /// The text that has its bytes instead, and where. That one has no owner itself.
    owner: Option<(Arc<Text>, Range<usize>)>,
    number: OnceLock<Option<(Number, Blanks)>>,
    is_ascii: OnceLock<bool>,
    /// Where each word of `own` starts that has one of these blanks before it.
    word_starts: OnceLock<(Blanks, Box<[u32]>)>,
    /// The bytes that searches for words have passed, while there was no such list.
    searched: AtomicUsize,
}

impl Text {
    #[inline(always)]
    pub(super) fn bytes(&self) -> &[u8] {
        match &self.owner {
            None => &self.own,
            Some((owner, range)) => &owner.own[range.clone()],
        }
    }

    /// The bytes, to be changed, unless they are another's.
    #[inline]
    pub(super) fn own_mut(&mut self) -> Option<&mut Vec<u8>> {
        self.number.take();
        self.is_ascii.take();
        self.word_starts.take();
        *self.searched.get_mut() = 0;
        self.owner.is_none().then_some(&mut self.own)
    }

    pub(super) fn number(&self, blanks: Blanks) -> Result<Option<&Number>, MemoryError> {
        let reading = match self.number.get() {
            Some(reading) => reading,
            None => {
                let reading = Number::read(self.bytes())?;
                self.number.get_or_init(|| reading)
            }
        };
        Ok(reading.as_ref().filter(|(_, needed)| *needed <= blanks).map(|(number, _)| number))
    }

    fn is_ascii(&self) -> bool {
        let owner_is = || self.owner.as_ref().is_some_and(|(owner, _)| owner.is_ascii());
        *self.is_ascii.get_or_init(|| owner_is() || self.bytes().is_ascii())
    }
}

impl Value {
    pub(super) fn on_heap(own: Vec<u8>) -> Self {
        Self(Repr::Text(Arc::new(Text { own, ..Text::default() })))
    }

    /// The text that owns the value's bytes, and where they start in it.
    #[inline(always)]
    fn owner(&self) -> Option<(&Arc<Text>, usize)> {
        let Repr::Text(text) = &self.0 else { return None };
        Some(text.owner.as_ref().map_or((text, 0), |(owner, range)| (owner, range.start)))
    }

    /// The value of `bytes`, which shares them with this one if they are a long part of its own.
    #[inline(always)]
    pub(crate) fn piece(&self, bytes: &[u8]) -> Result<Self, MemoryError> {
        if bytes.len() >= SHORTEST_SHARED
            && let Some(shared) = self.share(bytes)
        {
            return Ok(shared);
        }
        Self::copy_of(bytes)
    }

    /// A piece keeps all of its owner alive, so it must be at least half of it.
    #[inline(never)]
    fn share(&self, bytes: &[u8]) -> Option<Self> {
        let (owner, _) = self.owner().filter(|(owner, _)| owner.own.len() / 2 <= bytes.len())?;
        let start = owner.own.element_offset(bytes.first()?)?;
        let owner = Some((owner.clone(), start..start + bytes.len()));
        Some(Self(Repr::Text(Arc::new(Text { owner, ..Text::default() }))))
    }

    #[inline]
    pub(crate) fn is_ascii(&self) -> bool {
        match &self.0 {
            Repr::Text(text) => text.is_ascii(),
            _ => self.as_text().is_none_or(<[u8]>::is_ascii),
        }
    }

    /// Where each word starts that has a blank before it, if they have been listed, and the number
    /// to take from each.
    #[inline(always)]
    pub(crate) fn word_starts(&self, blanks: Blanks) -> Option<(&[u32], usize)> {
        let (owner, offset) = self.owner()?;
        let (_, starts) = owner.word_starts.get().filter(|(known, _)| *known == blanks)?;
        let len = self.as_text()?.len();
        if len == owner.own.len() {
            return Some((starts, 0));
        }
        let before = |end| starts.partition_point(|&start| (start as usize) < end);
        Some((&starts[before(offset + 1)..before(offset + len)], offset))
    }

    /// Counts a search for words. They are listed once searches have cost as much as that will.
    #[inline]
    pub(crate) fn note_search(&self, len: usize, blanks: Blanks) {
        let Some((owner, _)) = self.owner() else { return };
        let searched = owner.searched.load(Relaxed).saturating_add(len);
        owner.searched.store(searched, Relaxed);
        // If memory is short, searches go on as before.
        if searched / 8 > owner.own.len() && owner.word_starts.get().is_none() {
            match list_words(&owner.own, blanks) {
                Some(starts) => drop(owner.word_starts.set((blanks, starts))),
                None => owner.searched.store(0, Relaxed),
            }
        }
    }
}

#[cold]
fn list_words(text: &[u8], blanks: Blanks) -> Option<Box<[u32]>> {
    let pairs = text.array_windows().zip(1..u32::try_from(text.len()).ok()?);
    let starts = pairs.filter(|&(&[a, b], _)| blanks.has(a) && !blanks.has(b)).map(|(_, at)| at);
    Some(memory::collected(starts.clone().count(), starts).ok()?.into())
}

#[cfg(test)]
mod tests {
    use super::{Blanks, Value};

    #[test]
    fn words_are_listed_once_searches_have_passed_the_text_several_times() {
        let value = Value::from("ab ".repeat(100));
        value.note_search(300, Blanks::Space);
        assert!(value.word_starts(Blanks::Space).is_none());
        value.note_search(3000, Blanks::Space);
        assert_eq!(value.word_starts(Blanks::Space).map(|(starts, _)| starts.len()), Some(99));
        assert!(value.word_starts(Blanks::Whitespace).is_none());

        let piece = value.piece(&value.as_text().unwrap()[4..295]).unwrap();
        let (starts, offset) = piece.word_starts(Blanks::Space).unwrap();
        assert_eq!((starts.first(), starts.last(), offset), (Some(&6), Some(&294), 4));
    }
}
