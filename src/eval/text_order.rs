//! The order of values as text.

use std::cmp::Ordering;

use crate::error::Error;
use crate::settings::Context;
use crate::value::Value;

/// The order of the strict comparisons.
pub(super) fn strict(left: &Value, right: &Value) -> Result<Ordering, Error> {
    with_both(left, right, <[u8]>::cmp)
}

/// The order of the ordinary comparisons, when an operand is no number.
pub(super) fn padded(context: &Context, left: &Value, right: &Value) -> Result<Ordering, Error> {
    let habits = context.habits();
    with_both(left, right, |a, b| {
        let (a, b) = (habits.blanks.strip(a), habits.blanks.strip(b));
        if habits.pads_text { compare_padded(a, b) } else { a.cmp(b) }
    })
}

fn with_both<T>(a: &Value, b: &Value, read: impl FnOnce(&[u8], &[u8]) -> T) -> Result<T, Error> {
    a.try_with_bytes(|a| b.try_with_bytes(|b| read(a, b)))?
}

/// Orders strings, the shorter padded with blanks.
fn compare_padded(a: &[u8], b: &[u8]) -> Ordering {
    let [padded_a, padded_b] =
        [a, b].map(|text| text.iter().chain(std::iter::repeat(&b' ')).take(a.len().max(b.len())));
    padded_a.cmp(padded_b)
}
