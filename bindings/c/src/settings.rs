//! The settings as C holds them, and their check on the way to a `Context`.

use std::ffi::{c_int, c_void};
use std::ptr;

use rexx_decimal::{CodePage, Context, Dialect, Form, Limits};

use crate::failure::Failure;

/// Dialect: IBM's TSO/E and z/VM.
pub const RXD_CLASSIC: u32 = 0;
/// Dialect: ANSI X3.274-1996.
pub const RXD_ANSI: u32 = 1;
/// Dialect: Open Object Rexx.
pub const RXD_OOREXX: u32 = 2;
/// Dialect: Regina.
pub const RXD_REGINA: u32 = 3;

/// Form: one digit before the point.
pub const RXD_SCIENTIFIC: u32 = 0;
/// Form: the exponent is a multiple of three.
pub const RXD_ENGINEERING: u32 = 1;

/// Option: LENGTH, SUBSTR and the other functions on strings.
pub const RXD_STRING_FUNCTIONS: u32 = 1;
/// Option: SQRT, SIN and the other math functions.
pub const RXD_MATH_FUNCTIONS: u32 = 2;

/// Start from `rxd_default_settings()`, then set any field. Each call checks them all.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Settings {
    /// NUMERIC DIGITS, up to 999999999.
    pub digits: u32,
    /// NUMERIC FUZZ, below `digits`.
    pub fuzz: u32,
    /// `RXD_SCIENTIFIC` or `RXD_ENGINEERING`.
    pub form: u32,
    /// `RXD_CLASSIC`, `RXD_ANSI`, `RXD_OOREXX` or `RXD_REGINA`.
    pub dialect: u32,
    /// `RXD_STRING_FUNCTIONS` and `RXD_MATH_FUNCTIONS`, joined by `|`; or 0.
    pub options: u32,
    /// The EBCDIC page 37, 273, 500, 1047 or 1140, under which texts are UTF-8; or 0 for none.
    pub code_page: u32,
    /// The most digits in a number or bytes in a string, from 100 to 999999999.
    pub max_length: usize,
    /// HALT: unless null, it is asked again and again during long work, which ends with error 4.1
    /// when it returns other than 0.
    pub should_halt: Option<unsafe extern "C" fn(data: *mut c_void) -> c_int>,
    /// Passed to `should_halt`.
    pub halt_data: *mut c_void,
    /// Must be 0. Later settings will take these places, and 0 will mean what happens today.
    pub reserved: [usize; 6],
}

/// DIGITS 9, FUZZ 0, FORM SCIENTIFIC, the classic dialect, no options, no code page, a `max_length`
/// of 100000000, and no HALT.
#[unsafe(no_mangle)]
pub extern "C" fn rxd_default_settings() -> Settings {
    let context = Context::default();
    Settings {
        digits: context.digits(),
        fuzz: context.fuzz(),
        form: RXD_SCIENTIFIC,
        dialect: RXD_CLASSIC,
        options: 0,
        code_page: 0,
        max_length: context.limits().max_length(),
        should_halt: None,
        halt_data: ptr::null_mut(),
        reserved: [0; _],
    }
}

impl Settings {
    #[inline(always)]
    pub(crate) fn context(&self) -> Result<Context, Failure> {
        if let Some(word) = self.reserved.iter().find(|&&word| word != 0) {
            return Err(Failure::bad("a reserved setting", word));
        }
        if self.options & !(RXD_STRING_FUNCTIONS | RXD_MATH_FUNCTIONS) != 0 {
            return Err(Failure::bad("options", self.options));
        }
        Ok(Context::new(self.dialect()?)
            .with_form(self.form()?)
            .with_code_page(self.code_page()?)
            .with_string_functions(self.options & RXD_STRING_FUNCTIONS != 0)
            .with_math_functions(self.options & RXD_MATH_FUNCTIONS != 0)
            .with_limits(self.limits()?)?
            .with_digits(self.digits)?
            .with_fuzz(self.fuzz)?)
    }

    /// Takes what the NUMERIC instruction can change.
    pub(crate) fn set_numeric(&mut self, context: &Context) {
        self.digits = context.digits();
        self.fuzz = context.fuzz();
        self.form = match context.form() {
            Form::Scientific => RXD_SCIENTIFIC,
            Form::Engineering => RXD_ENGINEERING,
        };
    }

    fn dialect(&self) -> Result<Dialect, Failure> {
        Ok(match self.dialect {
            RXD_CLASSIC => Dialect::Classic,
            RXD_ANSI => Dialect::Ansi,
            RXD_OOREXX => Dialect::OoRexx,
            RXD_REGINA => Dialect::Regina,
            other => return Err(Failure::bad("dialect", other)),
        })
    }

    fn form(&self) -> Result<Form, Failure> {
        Ok(match self.form {
            RXD_SCIENTIFIC => Form::Scientific,
            RXD_ENGINEERING => Form::Engineering,
            other => return Err(Failure::bad("form", other)),
        })
    }

    fn code_page(&self) -> Result<Option<CodePage>, Failure> {
        Ok(Some(match self.code_page {
            0 => return Ok(None),
            37 => CodePage::Ibm037,
            273 => CodePage::Ibm273,
            500 => CodePage::Ibm500,
            1047 => CodePage::Ibm1047,
            1140 => CodePage::Ibm1140,
            other => return Err(Failure::bad("code_page", other)),
        }))
    }

    fn limits(&self) -> Result<Limits, Failure> {
        // `Limits` moves a length into its range, where a C caller should be told.
        let limits = Limits::new().with_max_length(self.max_length);
        if limits.max_length() != self.max_length {
            return Err(Failure::bad("max_length", self.max_length));
        }
        Ok(limits)
    }
}
