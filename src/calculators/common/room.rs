//! Asks for memory before `num-bigint` or a collection takes it, since they abort without it.
//!
//! Every step first claims its peak. A claim holds until the next one. Short claims draw on a
//! credit that the last question to the system covered, so what gathers is counted too.

use std::cell::Cell;

use crate::memory::{MemoryError, probe};

/// What a value takes beyond its digits or bytes: its slot and its allocation.
pub(crate) const ITEM_BYTES: usize = 64;
/// Enough that a short calculation never asks.
const FIRST_CREDIT: usize = 16 << 10;
/// How much may be claimed between two questions.
const CREDIT: usize = 512 << 10;
/// For messages, and for the allocator, which may grow its heap by a megabyte at a time.
const MARGIN: usize = 3 << 19;

thread_local! {
    static CREDIT_LEFT: Cell<usize> = const { Cell::new(FIRST_CREDIT) };
}

/// Makes sure of `bytes` for the next step.
#[inline]
pub(crate) fn claim(bytes: usize) -> Result<(), MemoryError> {
    let left = match CREDIT_LEFT.get().checked_sub(bytes) {
        Some(left) => left,
        None => probe(bytes.saturating_add(CREDIT + MARGIN)).map(|()| CREDIT)?,
    };
    CREDIT_LEFT.set(left);
    Ok(())
}

#[inline]
pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<(), MemoryError> {
    reserve(items, 1)?;
    items.push(item);
    Ok(())
}

/// Makes room for `more` items.
#[inline]
pub(crate) fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<(), MemoryError> {
    if items.capacity() - items.len() >= more {
        return Ok(());
    }
    let more = claim_growth(items.len(), more, size_of::<T>())?;
    items.try_reserve_exact(more).map_err(|_| MemoryError)
}

/// Makes room for `more` bytes.
pub(crate) fn reserve_text(text: &mut String, more: usize) -> Result<(), MemoryError> {
    if text.capacity() - text.len() >= more {
        return Ok(());
    }
    let more = claim_growth(text.len(), more, 1)?;
    text.try_reserve_exact(more).map_err(|_| MemoryError)
}

/// How many items to grow by. Growth can fail by itself, but must not eat the margin.
#[cold]
fn claim_growth(len: usize, more: usize, item_size: usize) -> Result<usize, MemoryError> {
    const LEAST_SPARE: usize = 4;

    let more = more.saturating_add(len / 2 + LEAST_SPARE);
    claim(more.saturating_add(len).saturating_mul(item_size)).map(|()| more)
}

/// Makes sure of the room to clone a calculator whose values count for `weight`.
pub(crate) fn claim_clone(weight: usize) -> Result<(), MemoryError> {
    // A short value takes up to twice its `ITEM_BYTES`.
    claim(weight.saturating_mul(2))
}
