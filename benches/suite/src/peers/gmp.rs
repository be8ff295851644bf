//! GMP's integers, loaded at run time if they are installed.
//!
//! GMP is binary and does not round. Its product is the full one, and its quotient has as many
//! digits as ours, from a dividend that was scaled beforehand. One result serves every call.

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::sync::LazyLock;

use crate::cell::{Cell, Operation};
use crate::contender::{Contender, Entry};

/// `__mpz_struct`.
#[repr(C)]
struct Raw([c_int; 2], *mut c_void);

type Binary = unsafe extern "C" fn(*mut Raw, *const Raw, *const Raw);

struct Functions {
    parse: unsafe extern "C" fn(*mut Raw, *const c_char, c_int) -> c_int,
    print: unsafe extern "C" fn(*mut c_char, c_int, *const Raw) -> *mut c_char,
    size: unsafe extern "C" fn(*const Raw, c_int) -> usize,
    clear: unsafe extern "C" fn(*mut Raw),
    multiply: Binary,
    divide: Binary,
    _library: libloading::Library,
}

static FUNCTIONS: LazyLock<Option<Functions>> = LazyLock::new(|| {
    let library = super::load(&["libgmp.so.10", "libgmp.10.dylib"])?;
    // SAFETY: the types are those of gmp.h for this major version, and the library stays loaded.
    unsafe {
        Some(Functions {
            parse: *library.get("__gmpz_init_set_str").ok()?,
            print: *library.get("__gmpz_get_str").ok()?,
            size: *library.get("__gmpz_sizeinbase").ok()?,
            clear: *library.get("__gmpz_clear").ok()?,
            multiply: *library.get("__gmpz_mul").ok()?,
            divide: *library.get("__gmpz_tdiv_q").ok()?,
            _library: library,
        })
    }
});

/// `raw * 10^exponent`.
struct Scaled {
    raw: Raw,
    exponent: i64,
    functions: &'static Functions,
}

impl Scaled {
    /// The number in `text`, with some more zeros after its digits.
    fn new(functions: &'static Functions, text: &str, zeros: usize) -> Self {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let digits = CString::new([whole, fraction, &"0".repeat(zeros)].concat());
        let mut raw = Raw([0; 2], std::ptr::null_mut());
        // SAFETY: this call initialises the integer, and the text ends with a NUL.
        unsafe { (functions.parse)(&mut raw, digits.expect("digits have no NUL").as_ptr(), 10) };
        Self { raw, exponent: -((fraction.len() + zeros) as i64), functions }
    }

    fn text(&self) -> Option<String> {
        // SAFETY: the integer is alive, and the buffer has room for a sign, the digits and a NUL.
        let buffer = unsafe {
            let mut buffer = vec![0_u8; (self.functions.size)(&self.raw, 10) + 2];
            (self.functions.print)(buffer.as_mut_ptr().cast(), 10, &self.raw);
            buffer
        };
        let digits = CStr::from_bytes_until_nul(&buffer).ok()?.to_str().ok()?;
        Some(format!("{digits}E{}", self.exponent))
    }
}

impl Drop for Scaled {
    fn drop(&mut self) {
        // SAFETY: the integer was initialised, and has no other owner.
        unsafe { (self.functions.clear)(&mut self.raw) }
    }
}

pub fn enter<'a>(name: &'static str, cell: &'a Cell) -> Entry<'a> {
    let functions = FUNCTIONS.as_ref().ok_or("not installed")?;
    let (function, zeros, sign) = match cell.operation {
        Operation::Multiply => (functions.multiply, 0, 1),
        Operation::Divide => (functions.divide, cell.digits, -1),
        _ => return Err("no such operation"),
    };
    // Each number as a left operand, and as a right one.
    let operands: Vec<[Scaled; 2]> = (cell.texts.iter())
        .map(|text| [zeros, 0].map(|zeros| Scaled::new(functions, &text.rust, zeros)))
        .collect();
    let call = move |result: &mut Scaled, [a, _]: &[Scaled; 2], [_, b]: &[Scaled; 2]| {
        result.exponent = a.exponent + sign * b.exponent;
        // SAFETY: all three integers are alive.
        unsafe { function(&mut result.raw, &a.raw, &b.raw) }
    };
    Contender::new(name, Scaled::new(functions, "0", 0), operands, call, |result, ()| result.text())
}
