//! Strings with bytes put in, taken out, repeated or reordered.

use memchr::memmem::Finder;

use super::call::{Outcome, StringCall, after, first, whole};

pub(in crate::functions) fn insert(call: &StringCall<'_>) -> Outcome {
    let (new, target, offset) = (call.bytes(1)?, call.bytes(2)?, call.count(3)?.unwrap_or(0));
    let (width, pad) = (call.count(4)?.unwrap_or(new.len()), call.pad(5)?);
    call.fields([(&target, offset), (&new, width), whole(after(&target, offset))], pad)
}

pub(in crate::functions) fn overlay(call: &StringCall<'_>) -> Outcome {
    let (new, target, offset) = (call.bytes(1)?, call.bytes(2)?, call.offset(3)?);
    let (width, pad) = (call.count(4)?.unwrap_or(new.len()), call.pad(5)?);
    let rest = after(&target, offset.saturating_add(width));
    call.fields([(&target, offset), (&new, width), whole(rest)], pad)
}

pub(in crate::functions) fn delstr(call: &StringCall<'_>) -> Outcome {
    let (text, offset, count) = (call.bytes(1)?, call.offset(2)?, call.count(3)?);
    let rest = after(after(&text, offset), count.unwrap_or(usize::MAX));
    call.ends(first(&text, offset), rest)
}

pub(in crate::functions) fn changestr(call: &StringCall<'_>) -> Outcome {
    let (old, text, new) = (call.bytes(1)?, call.bytes(2)?, call.bytes(3)?);
    if old.is_empty() {
        return call.copy(&text);
    }
    let finder = Finder::new(&*old);
    let count = finder.find_iter(&text).count();
    let len = (text.len() - count * old.len()).saturating_add(count.saturating_mul(new.len()));
    call.make(len, 0, |result| {
        let (mut read, mut written) = (0, 0);
        let mut append = |bytes: &[u8]| {
            result[written..][..bytes.len()].copy_from_slice(bytes);
            written += bytes.len();
        };
        for found in finder.find_iter(&text) {
            append(&text[read..found]);
            append(&new);
            read = found + old.len();
        }
        append(&text[read..]);
    })
}

pub(in crate::functions) fn copies(call: &StringCall<'_>) -> Outcome {
    let (text, count) = (call.bytes(1)?, call.required_count(2)?);
    let len = text.len().saturating_mul(count);
    match *text {
        [] => call.copy(&[]),
        [byte] => call.make(len, byte, |_| {}),
        _ => call.make(len, 0, |result| {
            result.chunks_exact_mut(text.len()).for_each(|copy| copy.copy_from_slice(&text));
        }),
    }
}

pub(in crate::functions) fn reverse(call: &StringCall<'_>) -> Outcome {
    let text = call.bytes(1)?;
    call.make(text.len(), 0, |result| {
        result.copy_from_slice(&text);
        result.reverse();
    })
}
