//! Text on its way in and out.

use std::ffi::c_char;
use std::ptr::{self, NonNull};

use rexx_decimal::Value;

use crate::failure::{Failure, RXD_SHORT_BUFFER};
use crate::pointers::{items, required};

/// Bytes that the library reads. They need no NUL at their end, and may hold any.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Text {
    /// Not null, even for the empty string. Where a text may be left out, null with a `length` of
    /// 0 says that it is.
    pub bytes: *const c_char,
    /// The number of bytes.
    pub length: usize,
}

impl Text {
    pub(crate) const LEFT_OUT: Self = Self { bytes: ptr::null(), length: 0 };

    /// # Safety
    ///
    /// As for [`items`].
    #[inline]
    pub(crate) unsafe fn as_slice<'a>(self, name: &str) -> Result<&'a [u8], Failure> {
        // SAFETY: the caller's promise.
        unsafe { items(self.bytes.cast(), self.length, name) }
    }

    /// A copy, so that the result may then be written over the text.
    ///
    /// # Safety
    ///
    /// As for [`items`].
    #[inline]
    pub(crate) unsafe fn to_value(self, name: &str) -> Result<Value, Failure> {
        // SAFETY: the caller's promise.
        Ok(Value::try_from_bytes(unsafe { self.as_slice(name) }?)?)
    }

    /// # Safety
    ///
    /// As for [`items`].
    pub(crate) unsafe fn to_optional_value(self, name: &str) -> Result<Option<Value>, Failure> {
        let is_left_out = self.bytes.is_null() && self.length == 0;
        // SAFETY: the caller's promise.
        (!is_left_out).then(|| unsafe { self.to_value(name) }).transpose()
    }
}

impl From<&[u8]> for Text {
    fn from(bytes: &[u8]) -> Self {
        Self { bytes: bytes.as_ptr().cast(), length: bytes.len() }
    }
}

/// The caller's room for a result, which gets no NUL at its end. It may overlap the call's texts.
/// A call that fails writes no bytes.
#[repr(C)]
pub struct Buffer {
    /// May be null only if `capacity` is 0.
    pub bytes: *mut c_char,
    /// The most bytes that may be written.
    pub capacity: usize,
    /// Set to the result's length, on success and on `RXD_SHORT_BUFFER`.
    pub length: usize,
}

/// A buffer that was checked before the work began.
pub(crate) struct Output(NonNull<Buffer>);

impl Output {
    /// # Safety
    ///
    /// Unless it is null, `buffer` and the `capacity` bytes that it names can be written for as long
    /// as the `Output` lives.
    #[inline]
    pub(crate) unsafe fn new(buffer: *mut Buffer) -> Result<Self, Failure> {
        let buffer = required(buffer, "the buffer")?;
        // SAFETY: the caller's promise. `length` may be uninitialised, and is not read.
        if unsafe { (*buffer.as_ptr()).bytes.is_null() && (*buffer.as_ptr()).capacity > 0 } {
            return Err(Failure::null("the buffer's `bytes`"));
        }
        Ok(Self(buffer))
    }

    #[inline]
    pub(crate) fn write(&self, value: &Value) -> Result<(), Failure> {
        let buffer = self.0.as_ptr();
        // SAFETY: the promise made to `new`. `text` is ours, so it cannot overlap the buffer, and
        // any pointer is good for no bytes.
        value.try_with_bytes(|text| unsafe {
            (*buffer).length = text.len();
            if text.len() > (*buffer).capacity {
                return Err(too_short((*buffer).capacity, text.len()));
            }
            ptr::copy_nonoverlapping(text.as_ptr(), (*buffer).bytes.cast(), text.len());
            Ok(())
        })?
    }
}

#[cold]
fn too_short(capacity: usize, length: usize) -> Failure {
    let message = format!("the result has {length} bytes, but the buffer holds {capacity}");
    Failure::new(RXD_SHORT_BUFFER, message)
}
