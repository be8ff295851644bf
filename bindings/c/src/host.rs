//! The C caller as the library's host: its callbacks, and the conditions that it is told of.

use std::ffi::{c_int, c_void};
use std::ptr;

use rexx_decimal::{Context, Host, LostDigits, Value};

use crate::failure::{Failure, RXD_STOPPED};
use crate::pointers::required;
use crate::settings::Settings;
use crate::status::{RXD_LOSTDIGITS, RXD_NOVALUE};
use crate::text::Text;

/// Reads a variable: it sets `*value`, or leaves it alone if the variable is unset, and returns 0.
/// Any other return ends the evaluation with `RXD_STOPPED`.
///
/// `name` is in capitals, but for the values that were put in the tail of a compound name, and
/// lasts until the callback returns. The value is copied just after that, so it must not be on the
/// callback's stack.
pub type Lookup =
    Option<unsafe extern "C" fn(data: *mut c_void, name: Text, value: *mut Text) -> c_int>;

pub(crate) struct Caller<'a> {
    conditions: &'a mut u32,
    should_halt: Option<unsafe extern "C" fn(*mut c_void) -> c_int>,
    halt_data: *mut c_void,
    lookup: Lookup,
    lookup_data: *mut c_void,
}

impl<'a> Caller<'a> {
    /// Reads the settings once, so that a callback may change them.
    ///
    /// # Safety
    ///
    /// Unless it is null, `settings` can be read, and its callback can be called with its data.
    #[inline(always)]
    pub(crate) unsafe fn with_context(
        settings: *const Settings,
        conditions: &'a mut u32,
    ) -> Result<(Self, Context), Failure> {
        // SAFETY: the caller's promise.
        let settings = unsafe { required(settings, "settings")?.as_ref() };
        let Settings { should_halt, halt_data, .. } = *settings;
        let caller =
            Self { conditions, should_halt, halt_data, lookup: None, lookup_data: ptr::null_mut() };
        Ok((caller, settings.context()?))
    }

    /// # Safety
    ///
    /// `lookup` can be called with `data`, and does as [`Lookup`] says.
    pub(crate) unsafe fn with_variables(self, lookup: Lookup, data: *mut c_void) -> Self {
        Self { lookup, lookup_data: data, ..self }
    }
}

impl Host for Caller<'_> {
    type Error = Failure;

    fn variable(&mut self, name: &[u8]) -> Result<Option<Value>, Failure> {
        let Some(lookup) = self.lookup else { return Ok(None) };
        let mut value = Text::LEFT_OUT;
        // SAFETY: the promise made to `with_variables`.
        match unsafe { lookup(self.lookup_data, name.into(), &raw mut value) } {
            // SAFETY: likewise.
            0 => unsafe { value.to_optional_value("a variable's value") },
            other => {
                Err(Failure::new(RXD_STOPPED, format!("the lookup of a variable returned {other}")))
            }
        }
    }

    fn no_value(&mut self, _name: &[u8]) -> Result<(), Failure> {
        *self.conditions |= RXD_NOVALUE;
        Ok(())
    }

    fn lost_digits(&mut self, _condition: LostDigits<'_>) -> Result<(), Failure> {
        *self.conditions |= RXD_LOSTDIGITS;
        Ok(())
    }

    fn should_halt(&mut self) -> bool {
        // SAFETY: the promise made to `with_context`.
        self.should_halt.is_some_and(|should_halt| unsafe { should_halt(self.halt_data) } != 0)
    }
}
