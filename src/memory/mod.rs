//! Takes memory so that a lack of it is an error, where Rust's collections would abort.
//!
//! Every buffer whose size depends on the input is made or grown here, or with `try_reserve`.

mod headroom;

use std::alloc::{Layout, handle_alloc_error};
use std::collections::TryReserveError;

pub(crate) use headroom::Meter;
#[cfg(feature = "calculators")]
pub(crate) use headroom::probe;

/// The system has too little memory left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct MemoryError;

impl From<TryReserveError> for MemoryError {
    fn from(_: TryReserveError) -> Self {
        Self
    }
}

/// A text that is being made, on the stack while it is short.
pub(crate) type Scratch = smallvec::SmallVec<[u8; SHORT_SCRATCH]>;
const SHORT_SCRATCH: usize = 64;

/// So many zeros, to be written over.
#[inline(always)]
pub(crate) fn scratch(len: usize) -> Result<Scratch, MemoryError> {
    Ok(match len {
        ..=SHORT_SCRATCH => Scratch::from_buf_and_len([0; _], len),
        _ => filled(0, len)?.into(),
    })
}

/// An empty vector with room for exactly `len` items.
#[inline]
pub(crate) fn with_capacity<T>(len: usize) -> Result<Vec<T>, MemoryError> {
    let mut items = Vec::new();
    items.try_reserve_exact(len)?;
    Ok(items)
}

/// Needs at most `len` items.
#[inline]
pub(crate) fn collected<T>(
    len: usize,
    items: impl IntoIterator<Item = T>,
) -> Result<Vec<T>, MemoryError> {
    let mut collected = with_capacity(len)?;
    collected.extend(items);
    Ok(collected)
}

#[inline]
pub(crate) fn filled<T: Clone>(item: T, len: usize) -> Result<Vec<T>, MemoryError> {
    collected(len, std::iter::repeat_n(item, len))
}

#[inline]
pub(crate) fn copied(bytes: &[u8]) -> Result<Vec<u8>, MemoryError> {
    // Asking fallibly takes fifty more instructions, and so few bytes are no buffer.
    if bytes.len() <= 128 {
        return Ok(bytes.to_vec());
    }
    collected(bytes.len(), bytes.iter().copied())
}

pub(crate) fn in_capitals(text: &[u8]) -> Result<Vec<u8>, MemoryError> {
    collected(text.len(), text.iter().map(u8::to_ascii_uppercase))
}

#[inline]
pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<(), MemoryError> {
    pushed(items, || item).map(drop)
}

/// Like `push`, and gives the item in its place. It is made once there is room, and so is not moved.
#[inline(always)]
pub(crate) fn pushed<T>(
    items: &mut Vec<T>,
    item: impl FnOnce() -> T,
) -> Result<&mut T, MemoryError> {
    // The loop lets the compiler see that there is room after it.
    while items.len() == items.capacity() {
        grow(items)?;
    }
    Ok(items.push_mut(item()))
}

#[cold]
#[inline(never)]
fn grow<T>(items: &mut Vec<T>) -> Result<(), MemoryError> {
    Ok(items.try_reserve(1)?)
}

/// Makes room for `more` bytes in a text, and a little over, so that many additions are cheap.
#[inline]
pub(crate) fn reserve(text: &mut Vec<u8>, more: usize) -> Result<(), MemoryError> {
    if text.capacity() - text.len() < more {
        // Doubling would leave every long string holding twice its size.
        text.try_reserve_exact(more + text.len() / 8 + 64)?;
    }
    Ok(())
}

/// For a public function that has no way to fail: aborts as the standard library does, naming
/// about how many `bytes` were wanted.
#[inline]
pub(crate) fn or_abort<T, E>(outcome: Result<T, E>, bytes: impl FnOnce() -> usize) -> T {
    outcome.unwrap_or_else(|_| {
        handle_alloc_error(Layout::array::<u8>(bytes()).unwrap_or(Layout::new::<u8>()))
    })
}
