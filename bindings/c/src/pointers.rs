//! The checks that can be made of a caller's pointers.

use std::ptr::NonNull;
use std::slice;

use crate::failure::Failure;

/// `name` is the parameter's, for the message.
#[inline]
pub(crate) fn required<T>(pointer: *const T, name: &str) -> Result<NonNull<T>, Failure> {
    NonNull::new(pointer.cast_mut()).ok_or_else(|| Failure::null(name))
}

/// # Safety
///
/// Unless it is null, `start` points to `length` items that stay unchanged for `'a`.
#[inline]
pub(crate) unsafe fn items<'a, T>(
    start: *const T,
    length: usize,
    name: &str,
) -> Result<&'a [T], Failure> {
    let start = required(start, name)?;
    // No object is so large, but a negative number that became a `size_t` is.
    if length > isize::MAX as usize / size_of::<T>() {
        return Err(Failure::bad(&format!("the length of {name}"), length));
    }
    // SAFETY: the caller's promise, and the two checks.
    Ok(unsafe { slice::from_raw_parts(start.as_ptr(), length) })
}
