//! MPFR 4, loaded at run time if it is installed.
//!
//! MPFR is binary, and gets the fewest bits that tell all numbers of DIGITS digits apart. Neither
//! conversion is timed, and one result serves every call.

use std::ffi::{CStr, c_char, c_int, c_long, c_void};
use std::sync::LazyLock;

use crate::cell::{Cell, Operation};
use crate::contender::{Contender, Entry};

const TO_NEAREST: c_int = 0;
/// From this many digits, MPFR may not keep π and ln 2 from one call to the next.
const UNCACHED_FROM: usize = 100_000;

/// `__mpfr_struct`.
#[repr(C)]
struct Raw(c_long, c_int, c_long, *mut c_void);

type Unary = unsafe extern "C" fn(*mut Raw, *const Raw, c_int) -> c_int;

struct Functions {
    init: unsafe extern "C" fn(*mut Raw, c_long),
    clear: unsafe extern "C" fn(*mut Raw),
    parse: unsafe extern "C" fn(*mut Raw, *const c_char, c_int, c_int) -> c_int,
    print: unsafe extern "C" fn(
        *mut c_char,
        *mut c_long,
        c_int,
        usize,
        *const Raw,
        c_int,
    ) -> *mut c_char,
    free_cache: unsafe extern "C" fn(),
    sqrt: Unary,
    exp: Unary,
    ln: Unary,
    sin: Unary,
    pi: unsafe extern "C" fn(*mut Raw, c_int) -> c_int,
    _library: libloading::Library,
}

static FUNCTIONS: LazyLock<Option<Functions>> = LazyLock::new(|| {
    let library = super::load(&["libmpfr.so.6", "libmpfr.6.dylib"])?;
    // SAFETY: the types are those of mpfr.h for this major version, and the library stays loaded.
    unsafe {
        Some(Functions {
            init: *library.get("mpfr_init2").ok()?,
            clear: *library.get("mpfr_clear").ok()?,
            parse: *library.get("mpfr_set_str").ok()?,
            print: *library.get("mpfr_get_str").ok()?,
            free_cache: *library.get("mpfr_free_cache").ok()?,
            sqrt: *library.get("mpfr_sqrt").ok()?,
            exp: *library.get("mpfr_exp").ok()?,
            ln: *library.get("mpfr_log").ok()?,
            sin: *library.get("mpfr_sin").ok()?,
            pi: *library.get("mpfr_const_pi").ok()?,
            _library: library,
        })
    }
});

struct Float {
    raw: Raw,
    digits: usize,
    functions: &'static Functions,
}

impl Float {
    fn new(functions: &'static Functions, text: &CStr, digits: usize) -> Self {
        let bits = (digits as f64 * std::f64::consts::LOG2_10).ceil() as c_long + 1;
        let mut raw = Raw(0, 0, 0, std::ptr::null_mut());
        // SAFETY: the first call initialises the number, and the text ends with a NUL.
        unsafe {
            (functions.init)(&mut raw, bits);
            (functions.parse)(&mut raw, text.as_ptr(), 10, TO_NEAREST);
        }
        Self { raw, digits, functions }
    }

    fn text(&self) -> Option<String> {
        let Self { raw, digits, functions } = self;
        let (mut buffer, mut top) = (vec![0_u8; digits + 7], 0);
        // SAFETY: the number is alive, and the buffer has room for a sign, the digits and a NUL,
        // or for the name of a value that is no number.
        unsafe {
            (functions.print)(buffer.as_mut_ptr().cast(), &mut top, 10, *digits, raw, TO_NEAREST)
        };
        let text = CStr::from_bytes_until_nul(&buffer).ok()?.to_str().ok()?;
        Some(format!("{text}E{}", top - *digits as c_long))
    }
}

impl Drop for Float {
    fn drop(&mut self) {
        // SAFETY: the number was initialised, and has no other owner.
        unsafe { (self.functions.clear)(&mut self.raw) }
    }
}

pub fn enter<'a>(name: &'static str, cell: &'a Cell) -> Entry<'a> {
    let functions = FUNCTIONS.as_ref().ok_or("not installed")?;
    let function = match cell.operation {
        Operation::Sqrt => Some(functions.sqrt),
        Operation::Exp => Some(functions.exp),
        Operation::Ln => Some(functions.ln),
        Operation::Sin => Some(functions.sin),
        Operation::Pi => None,
        _ => return Err("no such operation"),
    };
    // With its cache, π would be a copy.
    let is_uncached = cell.digits >= UNCACHED_FROM || cell.operation == Operation::Pi;
    let float = |text| Float::new(functions, text, cell.digits);
    let arguments: Vec<Float> = cell.texts.iter().map(|text| float(&text.c)).collect();
    let call = move |result: &mut Float, argument: &Float, _: &Float| {
        // SAFETY: both numbers are alive, and neither is part of a cache.
        unsafe {
            if is_uncached {
                (functions.free_cache)();
            }
            match function {
                Some(function) => function(&mut result.raw, &argument.raw, TO_NEAREST),
                None => (functions.pi)(&mut result.raw, TO_NEAREST),
            }
        }
    };
    Contender::new(name, float(c"0"), arguments, call, |result, _| result.text())
}
