//! The Rust side of `sum.c`: the same sums, with no C interface in the way.

use std::ffi::c_char;
use std::hint::black_box;
use std::slice;

use rexx_decimal::{Context, Number, Operator};

/// As in `sum.c`.
#[repr(C)]
pub struct Term {
    bytes: *const c_char,
    length: usize,
}

impl Term {
    /// # Safety
    ///
    /// The term is `length` bytes of ASCII.
    unsafe fn as_str(&self) -> &str {
        // SAFETY: the caller's promise. A Rust caller would have a `str` already.
        unsafe { str::from_utf8_unchecked(slice::from_raw_parts(self.bytes.cast(), self.length)) }
    }
}

/// Reads, adds and prints each pair, and gives the total length of the sums.
///
/// # Safety
///
/// `pairs` points to `count` pairs of ASCII terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sums_from_rust(pairs: *const [Term; 2], count: usize) -> usize {
    let context = black_box(Context::default());
    // SAFETY: the caller's promise.
    let read = |term: &Term| unsafe { term.as_str() }.parse::<Number>().unwrap();
    let sum = |[left, right]: &[Term; 2]| context.add(&read(left), &read(right)).unwrap();
    // SAFETY: likewise.
    let pairs = unsafe { slice::from_raw_parts(pairs, count) };
    pairs.iter().map(|pair| black_box(sum(pair).to_string()).len()).sum()
}

/// The same, through the call that is made for an interpreter whose variables are strings.
///
/// # Safety
///
/// As for [`sums_from_rust`].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sums_to_text(pairs: *const [Term; 2], count: usize) -> usize {
    let (context, mut out) = (black_box(Context::default()), Vec::new());
    let mut sum = |pair: &[Term; 2]| {
        // SAFETY: the caller's promise.
        let [left, right] = pair.each_ref().map(|term| unsafe { term.as_str() }.as_bytes());
        context.apply_to_text(black_box(Operator::Add), left, right, &mut out).unwrap();
        black_box(&out).len()
    };
    // SAFETY: likewise.
    unsafe { slice::from_raw_parts(pairs, count) }.iter().map(&mut sum).sum()
}
