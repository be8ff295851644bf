//! libmpdec 4, loaded at run time if it is installed.
//!
//! One result is reused for every call, so that no arithmetic is charged for an allocation.

use std::cmp::Ordering;
use std::ffi::{CStr, c_char, c_int, c_void};
use std::fmt;
use std::sync::LazyLock;

use crate::cell::{Cell, Operation, POWER, Text};
use crate::contender::Entry;
use crate::library::{Everyday, Library};

const ROUND_HALF_UP: c_int = 4;
/// EXP and LN take seconds at this many digits, and grow faster than the square.
const LONGEST_SERIES: usize = 10_000;

type Pointer = *mut c_void;
type Unary = unsafe extern "C" fn(Pointer, Pointer, *const Context, *mut u32);
type Binary = unsafe extern "C" fn(Pointer, Pointer, Pointer, *const Context, *mut u32);

/// `mpd_context_t`.
#[repr(C)]
#[derive(Default)]
struct Context {
    precision: isize,
    exponents: [isize; 2],
    conditions: [u32; 3],
    rounding: c_int,
    clamp: c_int,
    rounds_correctly: c_int,
}

struct Functions {
    max_context: unsafe extern "C" fn(*mut Context),
    new: unsafe extern "C" fn() -> Pointer,
    copy: unsafe extern "C" fn(Pointer) -> Pointer,
    delete: unsafe extern "C" fn(Pointer),
    parse: unsafe extern "C" fn(Pointer, *const c_char, *const Context, *mut u32),
    print: unsafe extern "C" fn(Pointer, c_int) -> *mut c_char,
    add: Binary,
    subtract: Binary,
    multiply: Binary,
    divide: Binary,
    power: Binary,
    integer_divide: Binary,
    remainder: Binary,
    compare: unsafe extern "C" fn(Pointer, Pointer, *mut u32) -> c_int,
    rescale: unsafe extern "C" fn(Pointer, Pointer, isize, *const Context, *mut u32),
    trunc: Unary,
    sqrt: Unary,
    exp: Unary,
    ln: Unary,
    _library: libloading::Library,
}

unsafe extern "C" {
    fn free(pointer: *mut c_char);
}

static FUNCTIONS: LazyLock<Option<Functions>> = LazyLock::new(|| {
    let library = super::load(&["libmpdec.so.4", "libmpdec.4.dylib"])?;
    // SAFETY: the types are those of mpdecimal.h for this major version, and the library stays
    // loaded.
    unsafe {
        Some(Functions {
            max_context: *library.get("mpd_maxcontext").ok()?,
            new: *library.get("mpd_qnew").ok()?,
            copy: *library.get("mpd_qncopy").ok()?,
            delete: *library.get("mpd_del").ok()?,
            parse: *library.get("mpd_qset_string").ok()?,
            print: *library.get("mpd_to_sci").ok()?,
            add: *library.get("mpd_qadd").ok()?,
            subtract: *library.get("mpd_qsub").ok()?,
            multiply: *library.get("mpd_qmul").ok()?,
            divide: *library.get("mpd_qdiv").ok()?,
            power: *library.get("mpd_qpow").ok()?,
            integer_divide: *library.get("mpd_qdivint").ok()?,
            remainder: *library.get("mpd_qrem").ok()?,
            compare: *library.get("mpd_qcmp").ok()?,
            rescale: *library.get("mpd_qrescale").ok()?,
            trunc: *library.get("mpd_qtrunc").ok()?,
            sqrt: *library.get("mpd_qsqrt").ok()?,
            exp: *library.get("mpd_qexp").ok()?,
            ln: *library.get("mpd_qln").ok()?,
            _library: library,
        })
    }
});

pub fn enter<'a>(name: &'static str, cell: &'a Cell) -> Entry<'a> {
    let functions = FUNCTIONS.as_ref().ok_or("not installed")?;
    let mut context = Context::default();
    // SAFETY: the context has the C layout, and the new numbers are deleted once, by `Owned`.
    let (result, power) = unsafe {
        (functions.max_context)(&mut context);
        let [result, power] = [(); 2].map(|()| Owned((functions.new)(), functions));
        (functions.parse)(power.0, format!("{POWER}\0").as_ptr().cast(), &context, &mut 0);
        (result, power)
    };
    // Without correct rounding a power is a plain binary reduction, as ours is. Our functions do
    // round correctly.
    let context = Context {
        precision: cell.digits as isize,
        rounding: ROUND_HALF_UP,
        rounds_correctly: Operation::MATHEMATICAL.contains(&cell.operation).into(),
        ..context
    };
    let mpdec = Mpdec { functions, context, result, power };
    let function = match cell.operation {
        Operation::Exp | Operation::Ln if cell.digits > LONGEST_SERIES => return Err("too slow"),
        Operation::Sqrt => functions.sqrt,
        Operation::Exp => functions.exp,
        Operation::Ln => functions.ln,
        _ => return mpdec.enter_any(name, cell),
    };
    mpdec.enter_function(name, cell, move |us, a| {
        // SAFETY: both numbers are alive.
        unsafe { function(us.result.0, a.0, &us.context, &mut 0) }
    })
}

struct Owned(Pointer, &'static Functions);

impl Drop for Owned {
    fn drop(&mut self) {
        // SAFETY: the number came from this library, and has no other owner.
        unsafe { (self.1.delete)(self.0) }
    }
}

struct Printed(*mut c_char);

impl fmt::Display for Printed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // SAFETY: `mpd_to_sci` gave a string that ends with a NUL.
        f.write_str(&unsafe { CStr::from_ptr(self.0) }.to_string_lossy())
    }
}

impl Drop for Printed {
    fn drop(&mut self) {
        // SAFETY: libmpdec allocates with `malloc` unless told otherwise.
        unsafe { free(self.0) }
    }
}

struct Mpdec {
    functions: &'static Functions,
    context: Context,
    result: Owned,
    power: Owned,
}

impl Mpdec {
    #[inline]
    fn call(&self, function: Binary, a: &Owned, b: &Owned) {
        // SAFETY: all three numbers are alive.
        unsafe { function(self.result.0, a.0, b.0, &self.context, &mut 0) }
    }
}

impl Library for Mpdec {
    type Value = Owned;
    type Outcome = ();
    type Printed = Printed;

    #[inline]
    fn parse(&mut self, text: &Text) -> Self::Outcome {
        // SAFETY: the result is alive, and the text ends with a NUL.
        unsafe { (self.functions.parse)(self.result.0, text.c.as_ptr(), &self.context, &mut 0) }
    }

    #[inline]
    fn add(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        self.call(self.functions.add, a, b);
    }

    #[inline]
    fn subtract(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        self.call(self.functions.subtract, a, b);
    }

    #[inline]
    fn multiply(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        self.call(self.functions.multiply, a, b);
    }

    #[inline]
    fn divide(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        self.call(self.functions.divide, a, b);
    }

    #[inline]
    fn power(&mut self, a: &Self::Value) -> Self::Outcome {
        self.call(self.functions.power, a, &self.power);
    }

    #[inline]
    fn print(&mut self, a: &Self::Value) -> Printed {
        // SAFETY: the number is alive.
        Printed(unsafe { (self.functions.print)(a.0, 1) })
    }

    fn keep(&mut self, (): ()) -> Option<Self::Value> {
        // SAFETY: the result is alive, and its copy gets one owner.
        Some(Owned(unsafe { (self.functions.copy)(self.result.0) }, self.functions))
    }
}

impl Everyday for Mpdec {
    #[inline]
    fn integer_divide(&mut self, a: &Owned, b: &Owned) {
        self.call(self.functions.integer_divide, a, b);
    }

    #[inline]
    fn remainder(&mut self, a: &Owned, b: &Owned) {
        self.call(self.functions.remainder, a, b);
    }

    #[inline]
    fn compare(&mut self, a: &Owned, b: &Owned) -> Option<Ordering> {
        // SAFETY: both numbers are alive.
        Some(unsafe { (self.functions.compare)(a.0, b.0, &mut 0) }.cmp(&0))
    }

    #[inline]
    fn format(&mut self, a: &Owned) -> Printed {
        // SAFETY: both numbers are alive.
        unsafe {
            (self.functions.rescale)(self.result.0, a.0, -1, &self.context, &mut 0);
            Printed((self.functions.print)(self.result.0, 1))
        }
    }

    #[inline]
    fn trunc(&mut self, a: &Owned) -> Printed {
        // SAFETY: both numbers are alive.
        unsafe {
            (self.functions.trunc)(self.result.0, a.0, &self.context, &mut 0);
            Printed((self.functions.print)(self.result.0, 1))
        }
    }
}
