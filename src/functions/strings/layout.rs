//! Laying text out with pads.

use super::call::{Outcome, StringCall};

pub(in crate::functions) fn center(call: &StringCall<'_>) -> Outcome {
    let (text, width, pad) = (call.bytes(1)?, call.required_count(2)?, call.pad(3)?);
    // The right end gains or loses the odd byte.
    match text.len().checked_sub(width) {
        Some(excess) => call.copy(&text[excess / 2..][..width]),
        None => {
            let margin = (width - text.len()) / 2;
            call.fields([(&[], margin), (&text, width - margin)], pad)
        }
    }
}

pub(in crate::functions) fn space(call: &StringCall<'_>) -> Outcome {
    let (text, gap, pad) = (call.bytes(1)?, call.count(2)?.unwrap_or(1), call.pad(3)?);
    let words = call.stripped_blanks().words(&text).map(|span| &text[span]);
    let (count, letters) = measure(words.clone());
    let len = count.saturating_sub(1).saturating_mul(gap).saturating_add(letters);
    call.make(len, pad, |result| spread(result, words, |_| gap))
}

pub(in crate::functions) fn justify(call: &StringCall<'_>) -> Outcome {
    let (text, width, pad) = (call.bytes(1)?, call.required_count(2)?, call.pad(3)?);
    // What is left of the words when they stand one blank apart, and are cut at the width.
    let words = call.word_blanks().words(&text).scan(width, |room, span| {
        let kept = span.len().min(*room);
        *room = room.saturating_sub(kept + 1);
        (kept > 0).then(|| &text[span][..kept])
    });
    let (count, letters) = measure(words.clone());
    let is_cut = call.word_blanks().words(&text).nth(count).is_some();
    if is_cut && call.habits().justify_keeps_cut_blank {
        return call.make(width, pad, |result| spread(result, words, |_| 1));
    }
    let (pads, gaps) = (width - letters, count.saturating_sub(1).max(1));
    let (narrow, wider) = (pads / gaps, pads % gaps);
    let first_wide = if call.habits().justify_widens_middle { (gaps - wider) / 2 } else { 0 };
    let gap = |index| narrow + usize::from((first_wide..first_wide + wider).contains(&index));
    call.make(width, pad, |result| spread(result, words, gap))
}

/// How many words there are, and how many bytes they hold.
fn measure<'a>(words: impl Iterator<Item = &'a [u8]>) -> (usize, usize) {
    words.fold((0, 0), |(count, letters), word| (count + 1, letters + word.len()))
}

/// Writes the words from the start of `result`. `gap` gives the room after each, by its index.
fn spread<'a>(
    result: &mut [u8],
    words: impl Iterator<Item = &'a [u8]>,
    gap: impl Fn(usize) -> usize,
) {
    let mut start = 0;
    for (index, word) in words.enumerate() {
        result[start..][..word.len()].copy_from_slice(word);
        start = (start + word.len()).saturating_add(gap(index));
    }
}
