//! The operators of Archetype, a language for Tezos contracts.
//!
//! An expression is parsed to postfix code, the code's types are checked, and only then is it
//! run. No stage recurses.

mod bitwise;
mod code;
mod date;
mod eval;
mod lexer;
mod literal;
mod parser;
mod ratio;
mod types;
mod typing;
mod value;

use std::fmt;

use self::value::Value;
use super::common::bounds::Bounds;
use super::common::pasted::straightened;
use super::common::printout::{self, Printout};
use super::failure::Failure;
use crate::settings::Limits;

/// Evaluates typed expressions over nat, int, rational, tez, duration, date, bool, string and
/// bytes.
///
/// # Examples
///
/// ```
/// use rexx_decimal::calculators::Archetype;
///
/// let archetype = Archetype::new();
/// assert_eq!(archetype.eval("(-7) /% 2")?.to_string(), "some(-4, 1)");
/// assert_eq!(archetype.eval("50% * 3tz")?.to_string(), "1500000utz");
/// # Ok::<(), rexx_decimal::calculators::Failure>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Archetype {
    limits: Limits,
}

impl Archetype {
    /// An evaluator with the default limits.
    ///
    /// # Examples
    ///
    /// ```
    /// assert!(rexx_decimal::calculators::Archetype::new().eval("1 < 2 < 3").is_ok());
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// An evaluator with the given limits.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::{Limits, calculators::Archetype};
    ///
    /// let archetype = Archetype::with_limits(Limits::new().with_max_nesting(1));
    /// assert!(archetype.eval("(1)").is_ok());
    /// assert!(archetype.eval("((1))").is_err());
    /// ```
    #[must_use]
    pub fn with_limits(limits: Limits) -> Self {
        Self { limits }
    }

    /// Checks the types of an expression, then evaluates it.
    ///
    /// # Errors
    ///
    /// The [code](Failure::code) is one of:
    ///
    /// - `syntax_error`, `invalid_literal`: the text is no expression.
    /// - `type_error`: an operator does not take its operands, even if it would never run.
    /// - `DIV_BY_ZERO`: `/`, `div` or `%` has a zero divisor.
    /// - `INVALID_NEGATIVE_TEZ`: a difference of tez is negative.
    /// - `proto.alpha.tez.addition_overflow`: a sum of tez is above 2⁶³ − 1 utz.
    /// - `script_overflow`: a shift is by more than 256 places.
    /// - `limit_passed`: a value is too long, or parentheses nest too deeply.
    ///
    /// # Examples
    ///
    /// ```
    /// let archetype = rexx_decimal::calculators::Archetype::new();
    /// assert_eq!(archetype.eval("1 div 0").unwrap_err().code(), "DIV_BY_ZERO");
    /// assert_eq!(archetype.eval("1 div 0 + true").unwrap_err().code(), "type_error");
    /// ```
    pub fn eval(&self, text: &str) -> Result<ArchetypeValue, Failure> {
        evaluate(text, Bounds::new(self.limits)).map(ArchetypeValue)
    }

    /// Evaluates as [`eval`](Self::eval) does, and gives the result as text, and its type.
    ///
    /// `should_halt` is asked all through the work and the printing.
    ///
    /// # Errors
    ///
    /// Those of `eval`; `limit_passed` if there is no memory for the text; and `interrupted` once
    /// `should_halt` gives `true`.
    ///
    /// # Examples
    ///
    /// ```
    /// let archetype = rexx_decimal::calculators::Archetype::new();
    /// assert_eq!(archetype.answer("2 / 6", || false)?, ("1/3".to_owned(), "rational"));
    /// # Ok::<(), rexx_decimal::calculators::Failure>(())
    /// ```
    pub fn answer(
        &self,
        text: &str,
        should_halt: impl Fn() -> bool,
    ) -> Result<(String, &'static str), Failure> {
        let bounds = Bounds::halted_by(self.limits, &should_halt);
        let value = evaluate(text, bounds)?;
        Ok((Printout::of(bounds, |out| value.write(out))?, value.type_of().name()))
    }
}

fn evaluate(text: &str, bounds: Bounds<'_>) -> Result<Value, Failure> {
    let code = parser::parse(&straightened(text)?, bounds)?;
    typing::check(&code)?;
    eval::run(code, bounds)
}

/// The result of an expression. `Display` gives it without its type.
///
/// # Examples
///
/// ```
/// let value = rexx_decimal::calculators::Archetype::new().eval("2 / 6")?;
/// assert_eq!(value.to_string(), "1/3");
/// # Ok::<(), rexx_decimal::calculators::Failure>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ArchetypeValue(Value);

impl ArchetypeValue {
    /// The type, as Archetype writes it.
    ///
    /// # Examples
    ///
    /// ```
    /// let archetype = rexx_decimal::calculators::Archetype::new();
    /// assert_eq!(archetype.eval("3 - 1")?.type_name(), "int");
    /// assert_eq!(archetype.eval("7i /% 0")?.type_name(), "option<int * nat>");
    /// # Ok::<(), rexx_decimal::calculators::Failure>(())
    /// ```
    #[must_use]
    pub fn type_name(&self) -> &str {
        self.0.type_of().name()
    }
}

/// Fails only for lack of memory, which makes `to_string` panic. [`Archetype::answer`] reports it.
impl fmt::Display for ArchetypeValue {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        printout::display(formatter, |out| self.0.write(out))
    }
}
