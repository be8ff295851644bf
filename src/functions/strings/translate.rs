//! Changing each byte by a table, and the ranges of which tables are made.

use super::call::{Outcome, StringCall};

pub(in crate::functions) fn translate(call: &StringCall<'_>) -> Outcome {
    let (text, output, input, pad) = (call.bytes(1)?, call.bytes(2)?, call.bytes(3)?, call.pad(4)?);
    let heeds_pad = call.is_given(4) && !call.habits().translate_ignores_lone_pad;
    if !(call.is_given(2) || call.is_given(3) || heeds_pad) {
        return mapped(call, &text, |byte| recased(call, byte, u8::to_ascii_uppercase));
    }
    let output_at = |index: usize| output.get(index).copied().unwrap_or(pad);
    if !call.is_given(3) {
        return mapped(call, &text, |byte| output_at(byte.into()));
    }
    let mut table: [u8; 256] = std::array::from_fn(|byte| byte as u8);
    // Backwards, because the first place of a byte is the one that counts.
    for (index, &byte) in input.iter().enumerate().rev() {
        table[usize::from(byte)] = output_at(index);
    }
    mapped(call, &text, |byte| table[usize::from(byte)])
}

fn mapped(call: &StringCall<'_>, text: &[u8], change: impl Fn(u8) -> u8) -> Outcome {
    call.make(text.len(), 0, |result| {
        result.iter_mut().zip(text).for_each(|(new, &old)| *new = change(old));
    })
}

pub(in crate::functions) fn upper(call: &StringCall<'_>) -> Outcome {
    change_case(call, u8::to_ascii_uppercase)
}

pub(in crate::functions) fn lower(call: &StringCall<'_>) -> Outcome {
    change_case(call, u8::to_ascii_lowercase)
}

fn change_case(call: &StringCall<'_>, change: impl Fn(&u8) -> u8) -> Outcome {
    let is_padded = call.habits().pads_changed_case;
    if !is_padded && call.is_given(4) {
        return Err(call.0.too_many(3));
    }
    let (text, offset, count, pad) =
        (call.bytes(1)?, call.offset(2)?, call.count(3)?, call.pad(4)?);
    let len = text.len().max(count.filter(|_| is_padded).unwrap_or(0));
    call.make(len, pad, |result| {
        let result = &mut result[..text.len()];
        result.copy_from_slice(&text);
        for byte in result.iter_mut().skip(offset).take(count.unwrap_or(usize::MAX)) {
            *byte = recased(call, *byte, &change);
        }
    })
}

/// Only the letters of ASCII have a case.
#[inline]
fn recased(call: &StringCall<'_>, byte: u8, change: impl Fn(&u8) -> u8) -> u8 {
    call.ascii_of(byte).map_or(byte, |ascii| call.byte_of(change(&ascii)))
}

pub(in crate::functions) fn xrange(call: &StringCall<'_>) -> Outcome {
    let (start, end) = (call.character(1)?.unwrap_or(0), call.character(2)?.unwrap_or(u8::MAX));
    call.make(usize::from(end.wrapping_sub(start)) + 1, start, |result| {
        result.iter_mut().zip(0..=u8::MAX).for_each(|(byte, step)| *byte = byte.wrapping_add(step));
    })
}
