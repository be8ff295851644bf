//! The length of a string, and parts of it.

use super::call::{Outcome, StringCall, after, whole};

pub(in crate::functions) fn length(call: &StringCall<'_>) -> Outcome {
    Ok(call.len(1)?.into())
}

pub(in crate::functions) fn substr(call: &StringCall<'_>) -> Outcome {
    let (text, offset, width, pad) =
        (call.bytes(1)?, call.offset(2)?, call.count(3)?, call.pad(4)?);
    let rest = after(&text, offset);
    left_aligned(call, rest, width.unwrap_or(rest.len()), pad)
}

pub(in crate::functions) fn left(call: &StringCall<'_>) -> Outcome {
    left_aligned(call, &call.bytes(1)?, call.required_count(2)?, call.pad(3)?)
}

#[inline]
fn left_aligned(call: &StringCall<'_>, text: &[u8], width: usize, pad: u8) -> Outcome {
    match text.get(..width) {
        Some(part) => call.copy(part),
        None => call.fields([(text, width)], pad),
    }
}

pub(in crate::functions) fn right(call: &StringCall<'_>) -> Outcome {
    let (text, width, pad) = (call.bytes(1)?, call.required_count(2)?, call.pad(3)?);
    match text.len().checked_sub(width) {
        Some(excess) => call.copy(&text[excess..]),
        None => call.fields([(&[], width - text.len()), whole(&text)], pad),
    }
}

pub(in crate::functions) fn strip(call: &StringCall<'_>) -> Outcome {
    let (text, side, character) = (call.bytes(1)?, call.option(2, "BLT")?, call.character(3)?);
    let is_blank = call.stripped_blanks();
    let is_kept = |&byte: &u8| character.map_or_else(|| !is_blank(byte), |gone| byte != gone);
    let mut kept = &text[..];
    if side != Some(b'T') {
        kept = &kept[kept.iter().position(is_kept).unwrap_or(kept.len())..];
    }
    if side != Some(b'L') {
        kept = &kept[..kept.iter().rposition(is_kept).map_or(0, |last| last + 1)];
    }
    call.copy(kept)
}
