//! Logic on the bits of two strings.

use super::call::{Outcome, StringCall};

pub(in crate::functions) fn bitand(call: &StringCall<'_>) -> Outcome {
    combine(call, |a, b| a & b)
}

pub(in crate::functions) fn bitor(call: &StringCall<'_>) -> Outcome {
    combine(call, |a, b| a | b)
}

pub(in crate::functions) fn bitxor(call: &StringCall<'_>) -> Outcome {
    combine(call, |a, b| a ^ b)
}

/// Needs an `operation` whose operands can be swapped.
fn combine(call: &StringCall<'_>, operation: impl Fn(u8, u8) -> u8) -> Outcome {
    let (a, b, pad) = (call.bytes(1)?, call.bytes(2)?, call.character(3)?);
    let (long, short) = if a.len() < b.len() { (&b, &a) } else { (&a, &b) };
    call.make(long.len(), 0, |result| {
        result.copy_from_slice(long);
        let (paired, rest) = result.split_at_mut(short.len());
        paired.iter_mut().zip(short.iter()).for_each(|(a, b)| *a = operation(*a, *b));
        if let Some(pad) = pad {
            rest.iter_mut().for_each(|byte| *byte = operation(*byte, pad));
        }
    })
}
