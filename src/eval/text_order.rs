//! The order of values as text.

use std::cmp::Ordering;

use super::explain;
use crate::error::Error;
use crate::settings::{CodePage, Context};
use crate::trace::Observer;
use crate::value::Value;

/// The order of the strict comparisons.
pub(super) fn strict(
    context: &Context,
    left: &Value,
    right: &Value,
    observer: &mut impl Observer,
) -> Result<Ordering, Error> {
    with_both(left, right, |a, b| order_bytes(context, a, b, observer, <[u8]>::cmp))
}

/// The order of the ordinary comparisons, when an operand is no number.
pub(super) fn padded(
    context: &Context,
    left: &Value,
    right: &Value,
    observer: &mut impl Observer,
) -> Result<Ordering, Error> {
    let habits = context.habits();
    let blank = if context.code_page().is_some() { CodePage::BLANK } else { b' ' };
    let compare =
        |a: &[u8], b: &[u8]| if habits.pads_text { compare_padded(a, b, blank) } else { a.cmp(b) };
    with_both(left, right, |a, b| {
        order_bytes(context, habits.blanks.strip(a), habits.blanks.strip(b), observer, compare)
    })
}

#[inline(always)]
fn with_both(
    a: &Value,
    b: &Value,
    order: impl FnOnce(&[u8], &[u8]) -> Result<Ordering, Error>,
) -> Result<Ordering, Error> {
    let [room_a, room_b] = &mut [[0; _]; 2];
    match (a.ready_bytes(room_a), b.ready_bytes(room_b)) {
        (Some(a), Some(b)) => order(a, b),
        _ => a.try_with_bytes(|a| b.try_with_bytes(|b| order(a, b)))??,
    }
}

/// Hands `compare` the bytes that a program sees in two texts.
#[inline(always)]
fn order_bytes(
    context: &Context,
    a: &[u8],
    b: &[u8],
    observer: &mut impl Observer,
    compare: impl FnOnce(&[u8], &[u8]) -> Ordering,
) -> Result<Ordering, Error> {
    match (context.code_page(), a, b) {
        (Some(page), ..) => order_in_page(page, a, b, observer, compare),
        (None, [ours, ..], [theirs, ..]) if ours != theirs => Ok(ours.cmp(theirs)),
        _ => Ok(compare(a, b)),
    }
}

#[inline(never)]
fn order_in_page(
    page: CodePage,
    a: &[u8],
    b: &[u8],
    observer: &mut impl Observer,
    compare: impl FnOnce(&[u8], &[u8]) -> Ordering,
) -> Result<Ordering, Error> {
    let (a, b) =
        if observer.wants_steps() { (a, b) } else { (deciding_part(a, b), deciding_part(b, a)) };
    let (a, b) = (page.encode(a)?, page.encode(b)?);
    observer.note(|| explain::ordered_by(page, &a, &b));
    Ok(compare(&a, &b))
}

/// `text` without an end that can neither change its order beside `other` nor fail to encode.
fn deciding_part<'a>(text: &'a [u8], other: &[u8]) -> &'a [u8] {
    let rest = text.get(other.len()..).filter(|_| text.is_ascii()).unwrap_or_default();
    let first_mark = rest.iter().position(|&byte| byte != b' ');
    first_mark.map_or(text, |index| &text[..=other.len() + index])
}

/// Orders strings, the shorter padded with `blank`.
fn compare_padded(a: &[u8], b: &[u8], blank: u8) -> Ordering {
    let common = a.len().min(b.len());
    let beside_blanks = |rest: &[u8]| {
        rest.iter().find(|&&byte| byte != blank).map_or(Ordering::Equal, |byte| byte.cmp(&blank))
    };
    let order = a[..common].cmp(&b[..common]);
    order
        .then_with(|| beside_blanks(&a[common..]))
        .then_with(|| beside_blanks(&b[common..]).reverse())
}
