//! The division and shift opcodes of Lotus script, on a stack of byte strings.

mod item;
mod opcode;
mod token;

use std::fmt;

use self::item::Item;
use self::token::Token;
use super::common::bounds::{Bounded, Bounds};
use super::common::hex::Hex;
use super::common::pasted::straightened;
use super::common::printout::Printout;
use super::common::room;
use super::common::stack::Stack;
use super::failure::Failure;
use crate::settings::Limits;

/// `OP_DIV`, `OP_MOD` and `OP_MULPOW2` on a stack of byte strings.
///
/// `Display` gives the stack, bottom first: numbers in decimal, other items as `0xHEX`.
///
/// # Examples
///
/// ```
/// use rexx_decimal::calculators::Script;
///
/// let mut script = Script::new();
/// script.run("0x80 -27 7 OP_MOD")?;
/// assert_eq!(script.to_string(), "0x80 -6");
/// # Ok::<(), rexx_decimal::calculators::Failure>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Script {
    stack: Stack<Item>,
    limits: Limits,
}

impl Script {
    /// An empty stack with the default limits.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(rexx_decimal::calculators::Script::new().to_string(), "");
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty stack with the given limits.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::{Limits, calculators::Script};
    ///
    /// let mut script = Script::with_limits(Limits::new().with_max_length(100));
    /// assert!(script.run(&"9".repeat(101)).is_err());
    /// ```
    #[must_use]
    pub fn with_limits(limits: Limits) -> Self {
        Self { stack: Stack::default(), limits }
    }

    /// Runs blank-separated tokens: decimal integers, `0xHEX`, and opcodes with or without `OP_`.
    ///
    /// # Errors
    ///
    /// A failed line leaves the stack as it was. The [code](Failure::code) is one of:
    ///
    /// - `INVALID_STACK_OPERATION`: an operand is missing.
    /// - `UNKNOWN_ERROR`: an operand is not a number, or the result overflows.
    /// - `DIV_BY_ZERO`, `MOD_BY_ZERO`: the divisor is zero.
    /// - `BAD_OPCODE`: a token is none of the above.
    /// - `limit_passed`: an item or the stack is too large.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut script = rexx_decimal::calculators::Script::new();
    /// script.run("3 OP_4 mulpow2")?;
    /// assert!(script.run("0 OP_DIV").is_err());
    /// assert_eq!(script.to_string(), "48");
    /// # Ok::<(), rexx_decimal::calculators::Failure>(())
    /// ```
    pub fn run(&mut self, line: &str) -> Result<(), Failure> {
        self.stack.transaction(|stack| run_line(line, stack, Bounds::new(self.limits)))
    }

    /// Runs a line as [`run`](Self::run) does, and hands the stack to `show` as text: that of
    /// [`to_hex`](Self::to_hex) if `in_hex`, and otherwise that of `Display`.
    ///
    /// `should_halt` is asked all through the work and the printing, and once more after `show`.
    ///
    /// # Errors
    ///
    /// Those of `run`; `limit_passed` if there is no memory for the text; and `interrupted` once
    /// `should_halt` gives `true`. Each leaves the stack as it was.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut script = rexx_decimal::calculators::Script::new();
    /// assert_eq!(script.answer("-27 7 OP_MOD", true, || false, |text| text)?, "0x86");
    /// # Ok::<(), rexx_decimal::calculators::Failure>(())
    /// ```
    pub fn answer<T>(
        &mut self,
        line: &str,
        in_hex: bool,
        should_halt: impl Fn() -> bool,
        show: impl FnOnce(String) -> T,
    ) -> Result<T, Failure> {
        let bounds = Bounds::halted_by(self.limits, &should_halt);
        self.stack.transaction(|stack| {
            run_line(line, stack, bounds)?;
            let shown = show(Printout::of(bounds, |out| out.display(listing(stack, in_hex)))?);
            bounds.check_halt()?;
            Ok(shown)
        })
    }

    /// A clone, unless there is no memory for one.
    pub(crate) fn try_clone(&self) -> Bounded<Self> {
        room::claim_clone(self.stack.weight())?;
        Ok(self.clone())
    }

    /// The stack, bottom first, with every item as `0xHEX`. Zero is the empty string, `0x`.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut script = rexx_decimal::calculators::Script::new();
    /// script.run("-6 0 128")?;
    /// assert_eq!(script.to_hex(), "0x86 0x 0x8000");
    /// # Ok::<(), rexx_decimal::calculators::Failure>(())
    /// ```
    #[must_use]
    pub fn to_hex(&self) -> String {
        listing(&self.stack, true).to_string()
    }
}

impl fmt::Display for Script {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", listing(&self.stack, false))
    }
}

fn run_line(line: &str, stack: &mut Stack<Item>, bounds: Bounds<'_>) -> Result<(), Failure> {
    for word in straightened(line)?.split_whitespace() {
        match Token::parse(word, bounds)? {
            Token::Push(item) => stack.push(item, bounds)?,
            Token::Apply(opcode) => stack.replace(2, opcode.apply(stack.top())?, bounds)?,
        }
    }
    Ok(())
}

fn listing(stack: &Stack<Item>, in_hex: bool) -> impl fmt::Display {
    fmt::from_fn(move |formatter| {
        stack.separated_by(" ").try_for_each(|(separator, item)| match item.to_number() {
            Ok(number) if !in_hex => write!(formatter, "{separator}{number}"),
            _ => write!(formatter, "{separator}{}", Hex(item.bytes())),
        })
    })
}
