//! Logical values.

use crate::error::{Error, ErrorCode};
use crate::settings::{Context, Side};
use crate::value::Value;

impl Context {
    /// The truth of `value`, if the dialect takes it as logical.
    #[inline]
    pub(super) fn logical(&self, value: &Value) -> Result<Option<bool>, Error> {
        match value.as_logical() {
            None if self.habits().logical_is_numeric => {
                Ok(self.number(value)?.and_then(|number| Value::from(number.clone()).as_logical()))
            }
            truth => Ok(truth),
        }
    }

    /// The error of a value that is not logical: `code`, unless it had to be a number first.
    #[cold]
    pub(super) fn not_logical(&self, value: &Value, code: ErrorCode, template: &str) -> Error {
        let habits = self.habits();
        let lacks_number = habits.logical_is_numeric && matches!(self.number(value), Ok(None));
        let code = if lacks_number { habits.not_a_number(Side::Prefix) } else { code };
        Error::about(code, template, [value.clone()])
    }
}
