//! The length of a string, and parts of it.

use super::call::{Outcome, StringCall, whole};

pub(in crate::functions) fn length(call: &StringCall<'_>) -> Outcome {
    Ok(call.len(1)?.into())
}

pub(in crate::functions) fn substr(call: &StringCall<'_>) -> Outcome {
    window(call, call.offset(2)?, call.count(3)?, call.pad(4)?)
}

pub(in crate::functions) fn left(call: &StringCall<'_>) -> Outcome {
    window(call, 0, Some(call.required_count(2)?), call.pad(3)?)
}

/// The first argument from `offset` on, cut or padded on the right if there is a `width`.
#[inline(always)]
fn window(call: &StringCall<'_>, offset: usize, width: Option<usize>, pad: u8) -> Outcome {
    let end = offset.saturating_add(width.unwrap_or(usize::MAX));
    call.with_part(
        |len| offset.min(len)..end.min(len),
        #[inline(always)]
        |part| match width {
            Some(width) if width > part.len() => call.fields([(part, width)], pad),
            _ => call.copy(part),
        },
    )
}

pub(in crate::functions) fn right(call: &StringCall<'_>) -> Outcome {
    let (width, pad) = (call.required_count(2)?, call.pad(3)?);
    call.with_part(
        |len| len.saturating_sub(width)..len,
        |part| match width - part.len() {
            0 => call.copy(part),
            margin => call.fields([(&[], margin), whole(part)], pad),
        },
    )
}

pub(in crate::functions) fn strip(call: &StringCall<'_>) -> Outcome {
    let (text, side, character) = (call.bytes(1)?, call.option(2, "BLT")?, call.character(3)?);
    let blanks = call.stripped_blanks();
    let is_kept = |&byte: &u8| character.map_or_else(|| !blanks.has(byte), |gone| byte != gone);
    let mut kept = &text[..];
    if side != Some(b'T') {
        kept = &kept[kept.iter().position(is_kept).unwrap_or(kept.len())..];
    }
    if side != Some(b'L') {
        kept = &kept[..kept.iter().rposition(is_kept).map_or(0, |last| last + 1)];
    }
    call.copy(kept)
}
