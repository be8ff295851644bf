//! Logical values.

use crate::error::{Error, ErrorCode};
use crate::settings::{Context, Side};
use crate::value::Value;

/// The keyword before a condition. The numbers are the sub-codes of error 34.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Condition {
    /// IF.
    If = 1,
    /// WHEN, in a SELECT.
    When = 2,
    /// WHILE, in a DO.
    While = 3,
    /// UNTIL, in a DO.
    Until = 4,
}

impl Condition {
    fn keyword(self) -> &'static str {
        match self {
            Self::If => "IF",
            Self::When => "WHEN",
            Self::While => "WHILE",
            Self::Until => "UNTIL",
        }
    }
}

/// # Conditions
impl Context {
    /// The truth of the value after IF, WHEN, WHILE or UNTIL.
    ///
    /// # Errors
    ///
    /// 34.1 to 34.4 unless the value is exactly `0` or `1`.
    /// [`Dialect::Regina`](crate::Dialect::Regina) takes other spellings too, and has no sub-code.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::{Condition, Context};
    ///
    /// let context = Context::default();
    /// assert!(context.condition(Condition::If, &"1".into())?);
    /// let error = context.condition(Condition::While, &"1.0".into()).unwrap_err();
    /// assert_eq!(error.code().to_string(), "34.3");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[inline]
    pub fn condition(&self, condition: Condition, value: &Value) -> Result<bool, Error> {
        value.as_logical().map_or_else(|| self.unusual_condition(condition, value), Ok)
    }

    #[cold]
    fn unusual_condition(&self, condition: Condition, value: &Value) -> Result<bool, Error> {
        self.logical(value)?.ok_or_else(|| {
            let keyword = condition.keyword();
            let template =
                format!("the condition after {keyword} must be exactly 0 or 1, not {{}}");
            Error::about(self.habits().bad_condition(condition as u16), &template, [value.clone()])
        })
    }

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
