//! What only a program needs of errors, and memory taken so that its lack is one.

use crate::error::{Error, ErrorCode};
use crate::memory;

/// These carry a condition to its trap, and are never seen as errors.
pub(super) const NO_VALUE: ErrorCode = ErrorCode::new(98, 986);
pub(super) const NOT_READY: ErrorCode = ErrorCode::new(98, 974);
pub(super) const COMMAND_ERROR: ErrorCode = ErrorCode::new(98, 970);
pub(super) const COMMAND_FAILURE: ErrorCode = ErrorCode::new(98, 971);

/// For an `error` of ours that the interpreter `name` might not give.
pub(super) fn may_be_accepted(name: &str, error: &Error) -> Error {
    let message = format!("{name} may accept this, but it is not run here: {}", error.message());
    Error::new(ErrorCode::SYSTEM_FAILURE, message)
}

#[cold]
pub(super) fn no_result() -> Error {
    Error::new(ErrorCode::NO_RESULT, "this function returned no value")
}

#[inline]
pub(super) fn push<T>(items: &mut Vec<T>, item: T) -> Result<(), Error> {
    Ok(memory::push(items, item)?)
}

#[inline]
pub(super) fn extend(text: &mut Vec<u8>, more: &[u8]) -> Result<(), Error> {
    text.try_reserve(more.len())?;
    text.extend_from_slice(more);
    Ok(())
}

/// Unlike `memory::copied`, it is fallible for a few bytes too, since a program can keep many.
pub(super) fn copied(bytes: &[u8]) -> Result<Vec<u8>, Error> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(bytes.len())?;
    copy.extend_from_slice(bytes);
    Ok(copy)
}

/// Fails unless some megabytes are free. Asked now and then, it stops short values, whose memory
/// cannot be taken fallibly, from gathering until there is none for an error.
#[cold]
pub(super) fn keep_headroom() -> Result<(), Error> {
    let mut trial = Vec::<u8>::new();
    trial.try_reserve_exact(4 << 20)?;
    // The compiler may drop an allocation that nobody sees.
    std::hint::black_box(trial);
    Ok(())
}
