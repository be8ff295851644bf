//! The functions of words.

use std::ops::Range;

use memchr::{memchr_iter, memmem};

use super::blanks::BlankBytes;
use super::call::{Outcome, StringCall, position};
use crate::error::Error;
use crate::memory::{self, MemoryError};
use crate::text::blanks::Blanks;
use crate::value::Value;

/// Finds words in the first argument, by the list of them that a much searched value keeps.
struct Finder<'a> {
    text: &'a [u8],
    blanks: BlankBytes,
    /// `None` under a code page, where `text` is not the value's own.
    value: Option<(&'a Value, Blanks)>,
}

impl<'a> Finder<'a> {
    #[inline(always)]
    fn new(call: &StringCall<'a>, text: &'a [u8]) -> Self {
        let value = call.0.optional(1).filter(|_| call.0.context.code_page().is_none());
        let value = value.map(|value| (value, call.habits().blanks));
        Self { text, blanks: call.word_blanks(), value }
    }

    /// How many words, 0 or 1, come before those of the list; the list; and its offset.
    #[inline(always)]
    fn list(&self) -> Option<(usize, &'a [u32], usize)> {
        let (starts, offset) = self.value.and_then(|(value, blanks)| value.word_starts(blanks))?;
        Some((usize::from(!self.blanks.has(*self.text.first()?)), starts, offset))
    }

    #[inline(always)]
    fn note_search(&self, len: usize) {
        self.value.inspect(|(value, blanks)| value.note_search(len, *blanks));
    }

    #[inline(always)]
    fn count(&self) -> usize {
        if let Some((first, starts, _)) = self.list() {
            return first + starts.len();
        }
        self.note_search(self.text.len());
        self.blanks.words(self.text).count()
    }

    /// Where the word lies that has `index` others before it.
    #[inline(always)]
    fn nth(&self, index: usize) -> Option<Range<usize>> {
        let Some((first, starts, offset)) = self.list() else { return self.search(index) };
        let start = match index.checked_sub(first) {
            Some(listed) => *starts.get(listed)? as usize - offset,
            None => 0,
        };
        Some(self.blanks.word_at(self.text, start))
    }

    #[inline(never)]
    fn search(&self, index: usize) -> Option<Range<usize>> {
        let found = self.blanks.words(self.text).nth(index);
        self.note_search(found.as_ref().map_or(self.text.len(), |word| word.start));
        found
    }
}

/// Where the word lies that the second argument numbers.
#[inline(always)]
fn numbered(call: &StringCall<'_>, text: &[u8]) -> Result<Option<Range<usize>>, Error> {
    Ok(Finder::new(call, text).nth(call.offset(2)?))
}

pub(in crate::functions) fn words(call: &StringCall<'_>) -> Outcome {
    Ok(Finder::new(call, &call.bytes(1)?).count().into())
}

pub(in crate::functions) fn word(call: &StringCall<'_>) -> Outcome {
    let text = call.bytes(1)?;
    call.copy(&text[numbered(call, &text)?.unwrap_or_default()])
}

pub(in crate::functions) fn wordindex(call: &StringCall<'_>) -> Outcome {
    position(numbered(call, &call.bytes(1)?)?.map(|span| span.start))
}

pub(in crate::functions) fn wordlength(call: &StringCall<'_>) -> Outcome {
    Ok(numbered(call, &call.bytes(1)?)?.unwrap_or_default().len().into())
}

pub(in crate::functions) fn subword(call: &StringCall<'_>) -> Outcome {
    let (text, blanks) = (call.bytes(1)?, call.word_blanks());
    let start = numbered(call, &text)?.map_or(text.len(), |word| word.start);
    let end = match call.count(3)? {
        Some(count) => blanks.words_from(&text, start).take(count).last().map(|word| word.end),
        None => text.iter().rposition(|&byte| !blanks.has(byte)).map(|last| last + 1),
    };
    call.copy(text.get(start..end.unwrap_or(start)).unwrap_or_default())
}

pub(in crate::functions) fn delword(call: &StringCall<'_>) -> Outcome {
    let text = call.bytes(1)?;
    let start = numbered(call, &text)?.map_or(text.len(), |word| word.start);
    let kept =
        call.count(3)?.and_then(|count| call.word_blanks().words_from(&text, start).nth(count));
    call.ends(&text[..start], &text[kept.map_or(text.len(), |word| word.start)..])
}

pub(in crate::functions) fn wordpos(call: &StringCall<'_>) -> Outcome {
    phrase_position(call, &call.bytes(1)?, &call.bytes(2)?)
}

pub(in crate::functions) fn find(call: &StringCall<'_>) -> Outcome {
    if call.is_given(3) && !call.habits().find_takes_start {
        return Err(call.0.too_many(2));
    }
    phrase_position(call, &call.bytes(2)?, &call.bytes(1)?)
}

fn phrase_position(call: &StringCall<'_>, phrase: &[u8], text: &[u8]) -> Outcome {
    let (blanks, offset) = (call.word_blanks(), call.offset(3)?);
    let mut wanted = blanks.words(phrase);
    let Some(first) = wanted.next() else { return position(None) };
    let mut words = blanks.words(text).skip(offset).map(|span| &text[span]);
    let Some(last) = wanted.last() else {
        let found = words.position(|word| *word == phrase[first.clone()]);
        return position(found.map(|index| offset + index));
    };
    // With one blank around each word, a phrase is found as bytes are, in linear time.
    let blank = call.byte_of(b' ');
    let sought = fenced(blanks.words(phrase).map(|span| &phrase[span]), blank)?;
    let searched = fenced(words, blank)?;
    let number = |index| offset + memchr_iter(blank, &searched[..index]).count();
    let has_room = |&number: &usize| {
        let room = blanks.words(text).nth(number).map_or(0, |word| text.len() - word.start);
        !call.habits().phrase_needs_room || room >= last.end - first.start
    };
    position(memmem::find(&searched, &sought).map(number).filter(has_room))
}

/// The words, with one `blank` between each two and at both ends.
fn fenced<'a>(words: impl Iterator<Item = &'a [u8]>, blank: u8) -> Result<Vec<u8>, MemoryError> {
    let mut text = vec![blank];
    for word in words {
        memory::reserve(&mut text, word.len() + 1)?;
        text.extend_from_slice(word);
        text.push(blank);
    }
    Ok(text)
}
