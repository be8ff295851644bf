//! The compound variables of one stem.

use foldhash::HashMap;
use smallvec::SmallVec;

use crate::error::Error;
use crate::program::errors::push;
use crate::value::Value;

/// What follows a stem's point, with the values of its parts put in. Each has only one form.
#[derive(Clone, Copy)]
pub(super) enum Tail<'a> {
    /// Up to nine digits, with no leading zero.
    Index(u32),
    Text(&'a [u8]),
}

impl<'a> Tail<'a> {
    pub(super) const INDEXES: std::ops::Range<i64> = 0..1_000_000_000;

    #[inline]
    pub(super) fn of(text: &'a [u8]) -> Self {
        let is_index = matches!(text, [b'0'] | [b'1'..=b'9', ..])
            && text.len() <= 9
            && text.iter().all(u8::is_ascii_digit);
        if !is_index {
            return Self::Text(text);
        }
        Self::Index(text.iter().fold(0, |index, digit| index * 10 + u32::from(digit - b'0')))
    }
}

#[derive(Clone, Default)]
pub(super) enum Entry {
    /// It has the stem's value.
    #[default]
    Default,
    Dropped,
    Set(Value),
}

#[derive(Default)]
pub(super) struct Tails {
    /// The low indexes, where an array would be. An entry that is `Default` may be in `sparse`.
    dense: Vec<Entry>,
    sparse: HashMap<u32, Entry>,
    named: HashMap<SmallVec<[u8; 16]>, Entry>,
    /// How many indexes have an entry; it bounds the length of `dense`.
    indexes: usize,
}

impl Tails {
    /// `dense` may be this many times as long as the indexes in use.
    const SLACK: usize = 8;

    #[inline]
    pub(super) fn get(&self, tail: Tail<'_>) -> Option<&Entry> {
        match tail {
            Tail::Index(index) => match self.dense.get(index as usize) {
                None | Some(Entry::Default) if self.sparse.is_empty() => None,
                None | Some(Entry::Default) => self.sparse.get(&index),
                entry => entry,
            },
            Tail::Text(text) => self.named.get(text),
        }
    }

    #[inline]
    pub(super) fn set(&mut self, tail: Tail<'_>, entry: Entry) -> Result<(), Error> {
        match tail {
            Tail::Index(index) => match self.dense.get_mut(index as usize) {
                None | Some(Entry::Default) => return self.add_index(index, entry),
                Some(known) => *known = entry,
            },
            Tail::Text(text) => match self.named.get_mut(text) {
                Some(known) => *known = entry,
                None => {
                    let mut key = SmallVec::new();
                    if text.len() > key.inline_size() {
                        key = crate::program::errors::copied(text)?.into();
                    } else {
                        key.extend_from_slice(text);
                    }
                    self.named.try_reserve(1)?;
                    self.named.insert(key, entry);
                }
            },
        }
        Ok(())
    }

    fn add_index(&mut self, index: u32, entry: Entry) -> Result<(), Error> {
        let place = index as usize;
        if place >= self.dense.len() && place > Self::SLACK * (self.indexes + Self::SLACK) {
            self.sparse.try_reserve(1)?;
            self.indexes += usize::from(self.sparse.insert(index, entry).is_none());
            return Ok(());
        }
        while self.dense.len() <= place {
            push(&mut self.dense, Entry::Default)?;
        }
        self.indexes += usize::from(self.sparse.is_empty() || self.sparse.remove(&index).is_none());
        self.dense[place] = entry;
        Ok(())
    }
}
