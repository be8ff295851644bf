//! The functions of words.

use std::ops::Range;

use memchr::{memchr_iter, memmem};

use super::call::{Outcome, StringCall, position, whole};
use crate::error::Error;
use crate::memory::{self, MemoryError};

/// Where the word lies that the second argument numbers.
#[inline]
fn numbered(call: &StringCall<'_>, text: &[u8]) -> Result<Option<Range<usize>>, Error> {
    Ok(call.word_blanks().words(text).nth(call.offset(2)?))
}

pub(in crate::functions) fn words(call: &StringCall<'_>) -> Outcome {
    Ok(call.word_blanks().words(&call.bytes(1)?).count().into())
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
    let (text, offset, count) = (call.bytes(1)?, call.offset(2)?, call.count(3)?);
    let taken = call.word_blanks().words(&text).skip(offset).take(count.unwrap_or(usize::MAX));
    call.copy(&text[taken.reduce(|first, last| first.start..last.end).unwrap_or_default()])
}

pub(in crate::functions) fn delword(call: &StringCall<'_>) -> Outcome {
    let (text, offset, count) = (call.bytes(1)?, call.offset(2)?, call.count(3)?);
    let mut starts = call.word_blanks().words(&text).skip(offset).map(|span| span.start).peekable();
    let start = starts.peek().copied().unwrap_or(text.len());
    let end = count.and_then(|count| starts.nth(count)).unwrap_or(text.len());
    call.fields([whole(&text[..start]), whole(&text[end..])], 0)
}

pub(in crate::functions) fn wordpos(call: &StringCall<'_>) -> Outcome {
    let (phrase, text, offset) = (call.bytes(1)?, call.bytes(2)?, call.offset(3)?);
    let blanks = call.word_blanks();
    let mut wanted = blanks.words(&phrase);
    let Some(first) = wanted.next() else { return position(None) };
    let mut words = blanks.words(&text).skip(offset).map(|span| &text[span]);
    let found = if wanted.next().is_none() {
        words.position(|word| *word == phrase[first.clone()])
    } else {
        // With one blank around each word, a phrase is found as bytes are, in linear time.
        let blank = call.byte_of(b' ');
        let phrase = fenced(blanks.words(&phrase).map(|span| &phrase[span]), blank)?;
        let text = fenced(words, blank)?;
        memmem::find(&text, &phrase).map(|index| memchr_iter(blank, &text[..index]).count())
    };
    position(found.map(|index| offset + index))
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
