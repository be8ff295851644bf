//! One call for each operator or function, for an interpreter with its own parser.

use super::Host;
use super::apply::{Applying, borrowed};
use crate::error::{Error, ErrorCode};
use crate::functions::Function;
use crate::memory;
use crate::operator::{Operator, Prefix};
use crate::settings::Context;
use crate::value::Value;

/// # Operators and functions on values
impl Context {
    /// Applies any binary operator to two values.
    ///
    /// # Errors
    ///
    /// 41 or 34 for an operand of the wrong kind, 5 for a string past the limit of length, and
    /// those of the arithmetic, such as [`divide`](Self::divide).
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::{Context, Operator};
    ///
    /// let (context, a, b) = (Context::default(), "1.0".into(), " 1".into());
    /// assert_eq!(context.apply(Operator::Equal, &a, &b)?, "1");
    /// assert_eq!(context.apply(Operator::StrictEqual, &a, &b)?, "0");
    /// assert_eq!(context.apply(Operator::Concatenate, &a, &b)?, "1.0 1");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn apply(&self, operator: Operator, left: &Value, right: &Value) -> Result<Value, Error> {
        self.apply_with(operator, left, right, &mut ())
    }

    /// Like [`apply`](Self::apply), with a host for LOSTDIGITS, HALT and tracing.
    ///
    /// # Errors
    ///
    /// The host's own, 4.1 if it halts the work, and as for [`apply`](Self::apply).
    pub fn apply_with<H: Host>(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        host: &mut H,
    ) -> Result<Value, H::Error> {
        Applying { context: self, host, site: () }.binary(operator, left, right)
    }

    /// Applies a prefix operator to a value; see [`Prefix`] for an example.
    ///
    /// # Errors
    ///
    /// As for [`apply`](Self::apply).
    pub fn apply_prefix(&self, prefix: Prefix, operand: &Value) -> Result<Value, Error> {
        self.apply_prefix_with(prefix, operand, &mut ())
    }

    /// Like [`apply_prefix`](Self::apply_prefix), with a host for LOSTDIGITS and tracing.
    ///
    /// # Errors
    ///
    /// As for [`apply_with`](Self::apply_with).
    pub fn apply_prefix_with<H: Host>(
        &self,
        prefix: Prefix,
        operand: &Value,
        host: &mut H,
    ) -> Result<Value, H::Error> {
        Applying { context: self, host, site: () }.prefix(prefix, operand)
    }

    /// Calls a built-in function by its name, in any case. `None` is an argument left out.
    ///
    /// # Errors
    ///
    /// 43.1 if there is no such function, 40 for a bad call, and those of the function.
    ///
    /// # Examples
    ///
    /// ```
    /// let arguments = [Some("3.14159".into()), None, Some("2".into())];
    /// assert_eq!(rexx_decimal::Context::default().call("format", &arguments)?, "3.14");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn call(
        &self,
        name: impl AsRef<[u8]>,
        arguments: &[Option<Value>],
    ) -> Result<Value, Error> {
        self.call_with(name, arguments, &mut ())
    }

    /// Like [`call`](Self::call), with a host for LOSTDIGITS and HALT. [`Host::call`] is not asked.
    ///
    /// # Errors
    ///
    /// The host's own, 4.1 if it halts the work, and as for [`call`](Self::call).
    pub fn call_with<H: Host>(
        &self,
        name: impl AsRef<[u8]>,
        arguments: &[Option<Value>],
        host: &mut H,
    ) -> Result<Value, H::Error> {
        let name = memory::in_capitals(name.as_ref()).map_err(Error::from)?;
        Applying { context: self, host, site: () }.builtin(&name, &borrowed(arguments)?)
    }

    /// The truth of a logical value. [`condition`](Self::condition) also names the keyword at fault.
    ///
    /// # Errors
    ///
    /// 34 unless the value is exactly `0` or `1`. [`Dialect::Regina`](crate::Dialect::Regina) takes
    /// other spellings too, and gives 41 for what is no number.
    ///
    /// # Examples
    ///
    /// ```
    /// let context = rexx_decimal::Context::default();
    /// assert!(context.truth(&"1".into())?);
    /// assert_eq!(context.truth(&"1.0".into()).unwrap_err().code().number(), 34);
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn truth(&self, value: &Value) -> Result<bool, Error> {
        self.logical(value)?.ok_or_else(|| {
            self.not_logical(
                value,
                ErrorCode::NOT_LOGICAL,
                "a condition must be exactly 0 or 1, not {}",
            )
        })
    }
}

impl Function {
    /// Calls the function, with a host for LOSTDIGITS, HALT and tracing. `None` is an argument left
    /// out. [`Host::call`] is not asked, nor whether `context` has opted in to the function.
    ///
    /// # Errors
    ///
    /// The host's own, 4.1 if it halts the work, 40 for a bad call, and those of the function.
    ///
    /// # Examples
    ///
    /// ```
    /// let context = rexx_decimal::Context::default();
    /// let trunc = context.function("TRUNC").unwrap();
    /// assert_eq!(trunc.call(&context, &[Some("3.7".into())], &mut ())?, "3");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[inline]
    pub fn call<H: Host>(
        self,
        context: &Context,
        arguments: &[Option<Value>],
        host: &mut H,
    ) -> Result<Value, H::Error> {
        Applying { context, host, site: () }.call(self, &borrowed(arguments)?)
    }
}
