//! The status, and the guard around every call that fills it in.

use std::any::Any;
use std::ffi::c_char;
use std::ops::Range;
use std::panic::{self, AssertUnwindSafe};
use std::ptr;

use crate::failure::{Failure, RXD_INTERNAL_ERROR, RXD_NULL_POINTER, RXD_OK};

/// Condition: an operand had more digits than DIGITS, and lost some.
pub const RXD_LOSTDIGITS: u32 = 1;
/// Condition: an unset variable stood for its name.
pub const RXD_NOVALUE: u32 = 2;

/// The size of a status's `message`.
pub const RXD_MESSAGE_SIZE: usize = 512;

/// How a call ended. It need not be initialised.
#[repr(C)]
pub struct Status {
    /// `RXD_OK`, a REXX error number such as the 42 of 42.3, or a negative `RXD_` code.
    pub code: i32,
    /// The 3 of 42.3; or 0.
    pub sub_code: i32,
    /// `RXD_LOSTDIGITS` and `RXD_NOVALUE`, if the call met them, whether or not it then failed.
    /// Later releases may set other bits.
    pub conditions: u32,
    /// The offset of the first byte at fault in the source of `rxd_evaluate`; or 0.
    pub span_start: usize,
    /// The offset after the last such byte; or 0.
    pub span_end: usize,
    /// Set to 0. Later releases may say more here.
    pub reserved: [usize; 4],
    /// The cause in one line of UTF-8, with a NUL at its end; empty on success.
    pub message: [c_char; RXD_MESSAGE_SIZE],
}

/// Runs `work`, which notes its conditions in its argument, and reports how it ended.
///
/// # Safety
///
/// Unless it is null, `status` can be written.
#[inline]
pub(crate) unsafe fn guarded(
    status: *mut Status,
    work: impl FnOnce(&mut u32) -> Result<(), Failure>,
) -> i32 {
    if status.is_null() {
        return RXD_NULL_POINTER;
    }
    let mut conditions = 0;
    // Nothing that a panic could leave half changed outlives the call.
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| work(&mut conditions)))
        .unwrap_or_else(|payload| Err(from_panic(&*payload)));
    let report = match &outcome {
        Ok(()) => Report::SUCCESS,
        Err(failure) => Report::of(failure),
    };
    // SAFETY: the caller's promise. No reference is held during the work, since a callback may use
    // the same status for a call of its own.
    unsafe { report.write(conditions, status) };
    report.code
}

#[cold]
fn from_panic(payload: &(dyn Any + Send)) -> Failure {
    let cause = (payload.downcast_ref::<String>().map(String::as_str))
        .or_else(|| payload.downcast_ref::<&str>().copied())
        .unwrap_or("no cause was given");
    Failure::new(RXD_INTERNAL_ERROR, format!("a bug in rexx-decimal: {cause}"))
}

struct Report<'a> {
    code: i32,
    sub_code: i32,
    span: Range<usize>,
    message: &'a str,
}

impl<'a> Report<'a> {
    const SUCCESS: Self = Self { code: RXD_OK, sub_code: 0, span: 0..0, message: "" };

    #[cold]
    fn of(failure: &'a Failure) -> Self {
        match failure {
            Failure::Rexx(error) => Self {
                code: error.code().number().into(),
                sub_code: error.code().sub_code().unwrap_or(0).into(),
                span: error.span().unwrap_or_default(),
                message: error.message(),
            },
            Failure::Interface(cause) => Self { code: cause.0, message: &cause.1, ..Self::SUCCESS },
        }
    }

    /// Goes field by field, so that success does not pay for the whole of `message`.
    ///
    /// # Safety
    ///
    /// `status` can be written.
    #[inline]
    unsafe fn write(&self, conditions: u32, status: *mut Status) {
        let length = self.message.floor_char_boundary(RXD_MESSAGE_SIZE - 1);
        // SAFETY: the caller's promise; `length` leaves room for the NUL.
        unsafe {
            (*status).code = self.code;
            (*status).sub_code = self.sub_code;
            (*status).conditions = conditions;
            (*status).span_start = self.span.start;
            (*status).span_end = self.span.end;
            (*status).reserved = [0; _];
            let message = (&raw mut (*status).message).cast::<u8>();
            ptr::copy_nonoverlapping(self.message.as_ptr(), message, length);
            message.add(length).write(0);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;
    use std::mem::MaybeUninit;

    use super::*;

    fn outcome(work: fn(&mut u32) -> Result<(), Failure>) -> (i32, String) {
        let mut status = MaybeUninit::<Status>::zeroed();
        // SAFETY: the status is ours, and all zeros are a valid one.
        let (code, status) = unsafe { (guarded(status.as_mut_ptr(), work), status.assume_init()) };
        assert_eq!(code, status.code);
        let bytes = status.message.map(|byte| byte.to_ne_bytes()[0]);
        (code, CStr::from_bytes_until_nul(&bytes).unwrap().to_str().unwrap().to_owned())
    }

    #[test]
    fn a_panic_is_an_error() {
        let expected = (RXD_INTERNAL_ERROR, "a bug in rexx-decimal: limb 7".to_owned());
        assert_eq!(outcome(|_| panic!("limb 7")), expected);
        assert_eq!(outcome(|_| panic::panic_any(format!("limb {}", 7))), expected);
    }

    #[test]
    fn a_long_message_is_cut_between_characters() {
        let (_, message) = outcome(|_| Err(Failure::new(RXD_INTERNAL_ERROR, "é".repeat(300))));
        assert_eq!(message, "é".repeat(255));
    }
}
