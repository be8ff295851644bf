//! Asks for memory before `num-bigint` or a collection takes it, since they abort without it.
//!
//! Every step first claims its peak. A claim holds until the next one. Short claims draw on a
//! credit that the last question to the system covered, so what gathers is counted too.

use std::cell::Cell;

use crate::memory::OutOfMemory;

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
pub(crate) fn claim(bytes: usize) -> Result<(), OutOfMemory> {
    let left = match CREDIT_LEFT.get().checked_sub(bytes) {
        Some(left) => left,
        None => probe(bytes.saturating_add(CREDIT + MARGIN)).map(|()| CREDIT)?,
    };
    CREDIT_LEFT.set(left);
    Ok(())
}

#[cold]
fn probe(bytes: usize) -> Result<(), OutOfMemory> {
    let mut trial = Vec::<u8>::new();
    trial.try_reserve_exact(bytes).map_err(|_| OutOfMemory)?;
    // The compiler may drop an allocation that nobody sees.
    std::hint::black_box(&trial);
    Ok(())
}
