//! The NUMERIC settings, the dialect, the code page and the limits.

use std::borrow::Cow;
use std::fmt;

use super::code_page::CodePage;
use super::constructs::{Construct, Stance};
use super::dialect::Dialect;
use super::form::Form;
use super::habits::Habits;
use super::limits::Limits;
use crate::error::{Error, ErrorCode};
use crate::value::Value;

/// The settings under which REXX computes. It is 24 bytes, and `Copy`: save one at each CALL.
///
/// # Where to start
///
/// Most callers need only these methods:
///
/// | To | Use |
/// |---|---|
/// | choose the dialect and the precision | [`new`](Self::new), [`with_digits`](Self::with_digits) |
/// | evaluate an expression | [`eval`](Self::eval) |
/// | parse it once, and evaluate it with your variables | [`parse`](Self::parse), [`evaluate`](Self::evaluate) |
/// | compute with [`Number`](crate::Number)s | [`add`](Self::add), [`subtract`](Self::subtract), [`multiply`](Self::multiply), [`divide`](Self::divide), [`compare`](Self::compare) |
/// | apply any operator to [`Value`]s, which are REXX's strings | [`apply`](Self::apply) |
/// | call a built-in function by its name | [`call`](Self::call) |
///
/// The rest are grouped under headings below. They are the other [settings](#choosing-the-settings)
/// and [operators](#arithmetic-on-numbers); the built-in functions as typed methods, such as
/// [`format`](Self::format) and [`sqrt`](Self::sqrt); and the parts that an interpreter needs, such
/// as [`numeric_digits`](Self::numeric_digits) and [`parse_until`](Self::parse_until). A method
/// whose name ends in `_with` also takes a [`Host`](crate::Host), for LOSTDIGITS, HALT and tracing.
///
/// # Examples
///
/// ```
/// use rexx_decimal::{Context, Dialect};
///
/// let context = Context::new(Dialect::Classic).with_digits(5)?;
/// assert_eq!(context.eval("2 / 3")?.to_string(), "0.66667");
/// assert_eq!(context.with_fuzz(1)?.eval("4.9999 = 5")?.to_string(), "1");
/// assert_eq!((context.digits(), context.fuzz()), (5, 0));
/// # Ok::<(), rexx_decimal::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Context {
    digits: u32,
    fuzz: u32,
    form: Form,
    dialect: Dialect,
    code_page: Option<CodePage>,
    limits: Limits,
    /// A set of the bits below.
    flags: u8,
}

/// See `Context::interim`.
const INTERIM: u8 = 1;
const STRING_FUNCTIONS: u8 = 1 << 1;
const MATH_FUNCTIONS: u8 = 1 << 2;
/// See `Context::unpadded`.
const UNPADDED: u8 = 1 << 3;
/// See `Context::lenient`.
const LENIENT: u8 = 1 << 4;

/// # Choosing the settings
impl Context {
    pub(crate) const DEFAULT_DIGITS: u32 = 9;

    /// DIGITS 9, FUZZ 0, FORM SCIENTIFIC, no code page and the default limits.
    #[must_use]
    pub const fn new(dialect: Dialect) -> Self {
        Self {
            digits: Self::DEFAULT_DIGITS,
            fuzz: 0,
            form: Form::Scientific,
            dialect,
            code_page: None,
            limits: Limits::new(),
            flags: 0,
        }
    }

    /// Sets NUMERIC DIGITS.
    ///
    /// # Errors
    ///
    /// 33.1 unless `digits` is above FUZZ, and 5 if it is above [`Limits::max_digits`].
    #[inline]
    pub fn with_digits(self, digits: u32) -> Result<Self, Error> {
        Self { digits, ..self }.checked()
    }

    /// Sets NUMERIC FUZZ: how many digits a comparison ignores.
    ///
    /// # Errors
    ///
    /// 33.1 unless `fuzz` is below DIGITS.
    #[inline]
    pub fn with_fuzz(self, fuzz: u32) -> Result<Self, Error> {
        Self { fuzz, ..self }.checked()
    }

    /// Sets NUMERIC FORM.
    #[must_use]
    pub const fn with_form(self, form: Form) -> Self {
        Self { form, ..self }
    }

    /// Changes the dialect, and keeps the other settings.
    #[must_use]
    pub const fn with_dialect(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    /// Sets the EBCDIC code page. With `None`, a value's bytes stand for themselves.
    ///
    /// Under a page, [`c2d`](Self::c2d) and [`c2x`](Self::c2x) take UTF-8 text, and fail as
    /// [`CodePage::encode`] does; [`d2c`](Self::d2c) and [`x2c`](Self::x2c) give UTF-8 text.
    /// Strings in an expression are read in the page of the context that parses it.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::{CodePage, Context};
    ///
    /// let context = Context::default().with_code_page(Some(CodePage::Ibm037));
    /// assert_eq!(context.c2x("Hi")?, "C889");
    /// assert_eq!(context.code_page(), Some(CodePage::Ibm037));
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[must_use]
    pub const fn with_code_page(self, code_page: Option<CodePage>) -> Self {
        Self { code_page, ..self }
    }

    /// Sets the limits.
    ///
    /// # Errors
    ///
    /// 5 if DIGITS is already above [`Limits::max_digits`].
    #[inline]
    pub fn with_limits(self, limits: Limits) -> Result<Self, Error> {
        Self { limits, ..self }.checked()
    }

    /// Turns the string functions, such as LENGTH and SUBSTR, on or off. They are off at first.
    ///
    /// # Examples
    ///
    /// ```
    /// let context = rexx_decimal::Context::default();
    /// assert_eq!(context.eval("length(2**10)").unwrap_err().code().number(), 43);
    /// assert_eq!(context.with_string_functions(true).eval("length(2**10)")?, "4");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[must_use]
    pub const fn with_string_functions(self, is_on: bool) -> Self {
        self.with_flag(STRING_FUNCTIONS, is_on)
    }

    /// Turns the names of the math functions, such as SQRT and SIN, on or off. They are
    /// off at first, as no REXX has them built in. The typed methods work either way.
    ///
    /// # Examples
    ///
    /// ```
    /// let context = rexx_decimal::Context::default();
    /// assert_eq!(context.eval("sqrt(6.25)").unwrap_err().code().number(), 43);
    /// assert!(context.with_math_functions(true).has_math_functions());
    /// ```
    #[must_use]
    pub const fn with_math_functions(self, is_on: bool) -> Self {
        self.with_flag(MATH_FUNCTIONS, is_on)
    }

    const fn with_flag(self, flag: u8, is_on: bool) -> Self {
        Self { flags: if is_on { self.flags | flag } else { self.flags & !flag }, ..self }
    }

    /// NUMERIC DIGITS.
    #[must_use]
    pub const fn digits(&self) -> u32 {
        self.digits
    }

    /// NUMERIC FUZZ.
    #[must_use]
    pub const fn fuzz(&self) -> u32 {
        self.fuzz
    }

    /// NUMERIC FORM.
    #[must_use]
    pub const fn form(&self) -> Form {
        self.form
    }

    /// The dialect.
    #[must_use]
    pub const fn dialect(&self) -> Dialect {
        self.dialect
    }

    /// The EBCDIC code page, if there is one.
    #[must_use]
    pub const fn code_page(&self) -> Option<CodePage> {
        self.code_page
    }

    /// The limits.
    #[must_use]
    pub const fn limits(&self) -> Limits {
        self.limits
    }

    /// Whether the string functions are on.
    #[must_use]
    pub const fn has_string_functions(&self) -> bool {
        self.flags & STRING_FUNCTIONS != 0
    }

    /// Whether the names of the math functions are on.
    #[must_use]
    pub const fn has_math_functions(&self) -> bool {
        self.flags & MATH_FUNCTIONS != 0
    }

    #[inline(always)]
    fn checked(self) -> Result<Self, Error> {
        if self.digits > self.limits.max_digits() {
            return Err(self.digits_past_limit(self.digits.into()));
        }
        if self.digits <= self.fuzz {
            return Err(Self::digits_not_above_fuzz(self.digits.into(), self.fuzz.into()));
        }
        Ok(self)
    }

    #[cold]
    pub(crate) fn digits_past_limit(&self, digits: Value) -> Error {
        Error::about(
            ErrorCode::RESOURCES_EXHAUSTED,
            "the limit for NUMERIC DIGITS is {}, not {}",
            [self.limits.max_digits().into(), digits],
        )
    }

    #[cold]
    pub(crate) fn digits_not_above_fuzz(digits: Value, fuzz: Value) -> Error {
        Error::about(
            ErrorCode::DIGITS_NOT_ABOVE_FUZZ,
            "NUMERIC DIGITS ({}) must be above NUMERIC FUZZ ({})",
            [digits, fuzz],
        )
    }

    /// Refuses a text of `len` bytes that is past the limit. `what` names it in the message.
    #[inline]
    pub(crate) fn check_length(&self, what: impl fmt::Display, len: usize) -> Result<(), Error> {
        if len > self.limits.max_length() {
            return Err(Error::too_long(what, self.limits.max_length()));
        }
        Ok(())
    }

    /// The bytes that a program sees in a value's `text`.
    #[inline]
    pub(crate) fn bytes_of<'a>(&self, text: &'a [u8]) -> Result<Cow<'a, [u8]>, Error> {
        self.code_page.map_or(Ok(text.into()), |page| Ok(page.encode(text)?.into()))
    }

    /// The text of a value in which a program sees `bytes`.
    #[inline]
    pub(crate) fn text_of(&self, bytes: Vec<u8>) -> Result<Vec<u8>, Error> {
        let Some(page) = self.code_page else { return Ok(bytes) };
        let text = page.text_of(&bytes)?;
        self.check_length("the text of these bytes", text.len()).map(|()| text)
    }

    /// Like `text_of`, for the value.
    #[inline]
    pub(crate) fn value_of(&self, bytes: &[u8]) -> Result<Value, Error> {
        let Some(page) = self.code_page else { return Ok(Value::copy_of(bytes)?) };
        let value = page.value_of(bytes)?;
        self.check_length("the text of these bytes", value.len()).map(|()| value)
    }

    /// `value`, as the dialect holds text that was cut, joined or read: never as an integer.
    #[inline(always)]
    pub(crate) fn as_string(&self, mut value: Value) -> Value {
        if self.habits().has_integer_type
            && let Some(number) = value.as_computed_mut()
        {
            *number = std::mem::take(number).held_as_decimal();
        }
        value
    }

    /// Like `as_string`, in place.
    #[cfg(feature = "program")]
    #[inline(always)]
    pub(crate) fn hold_as_string(&self, place: &mut Option<Value>) {
        if self.habits().has_integer_type {
            *place = place.take().map(|value| self.as_string(value));
        }
    }

    #[inline]
    pub(crate) fn habits(&self) -> Habits {
        self.dialect.habits()
    }

    #[cfg(feature = "program")]
    #[inline]
    pub(crate) fn interpreter(&self) -> &'static super::Interpreter {
        self.dialect.interpreter()
    }

    /// Whether we give an error for `construct`, as the dialect's interpreter does.
    pub(crate) fn lacks(&self, construct: Construct) -> bool {
        construct.stance(self.dialect) == Stance::Lacks
    }

    /// DIGITS, in the type of digit counts and exponents.
    #[inline]
    pub(crate) fn precision(&self) -> i64 {
        self.digits.into()
    }

    #[inline]
    pub(crate) fn max_length(&self) -> i64 {
        self.limits.max_length() as i64
    }
}

impl Default for Context {
    fn default() -> Self {
        Self::new(Dialect::default())
    }
}

impl Context {
    /// These settings, for a result that the evaluator will finish later. No host sees them.
    #[inline]
    pub(crate) fn interim(self) -> Self {
        self.with_flag(INTERIM, true)
    }

    #[inline]
    pub(crate) fn is_interim(&self) -> bool {
        self.flags & INTERIM != 0
    }

    /// These settings, for a result that is not to hold the zeros that printing adds to it.
    #[inline]
    pub(crate) fn unpadded(self) -> Self {
        self.with_flag(UNPADDED, true)
    }

    #[inline]
    pub(crate) fn keeps_unpadded(&self) -> bool {
        self.habits().keeps_unpadded || self.flags & UNPADDED != 0
    }

    /// These settings, for reading source as IBM does: a string may cross a line's end, and a
    /// faulty clause is an error only when it is reached.
    #[cfg(feature = "program")]
    pub(crate) fn lenient(self, is_on: bool) -> Self {
        self.with_flag(LENIENT, is_on)
    }

    /// These settings, for reading a program as the dialect's interpreter does.
    #[cfg(feature = "program")]
    pub(crate) fn for_loading(self) -> Self {
        self.with_string_functions(true).lenient(self.interpreter().reads_as_it_runs)
    }

    #[inline]
    pub(crate) fn is_lenient(&self) -> bool {
        self.flags & LENIENT != 0
    }

    /// These settings, with `extra` more digits.
    #[cfg(feature = "program")]
    pub(crate) fn widened(self, extra: u32) -> Result<Self, Error> {
        self.with_digits(self.digits.saturating_add(extra))
    }

    /// These settings, for finishing a result at `digits`, which must be above 0.
    #[inline]
    pub(crate) fn narrowed(self, digits: i64) -> Self {
        Self { digits: digits as u32, fuzz: 0, ..self }
    }
}
