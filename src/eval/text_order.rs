//! The order of values as text.

use std::cmp::Ordering;

use crate::error::Error;
use crate::value::Value;

/// The order of the strict comparisons.
pub(super) fn strict(left: &Value, right: &Value) -> Result<Ordering, Error> {
    with_both(left, right, <[u8]>::cmp)
}

/// The order of the ordinary comparisons, when an operand is no number.
pub(super) fn padded(left: &Value, right: &Value) -> Result<Ordering, Error> {
    with_both(left, right, compare_padded)
}

fn with_both<T>(a: &Value, b: &Value, read: impl FnOnce(&[u8], &[u8]) -> T) -> Result<T, Error> {
    a.try_with_bytes(|a| b.try_with_bytes(|b| read(a, b)))?
}

/// Orders strings without their outer blanks, the shorter padded with blanks.
fn compare_padded(a: &[u8], b: &[u8]) -> Ordering {
    // Padding undoes the stripping of trailing blanks, so only the leading ones need to go.
    let [a, b] = [a, b].map(|text| &text[text.iter().take_while(|&&byte| byte == b' ').count()..]);
    let [padded_a, padded_b] =
        [a, b].map(|text| text.iter().chain(std::iter::repeat(&b' ')).take(a.len().max(b.len())));
    padded_a.cmp(padded_b)
}
