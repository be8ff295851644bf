//! The basic operations of the zc stack calculator, on integers and decimals.

mod arithmetic;
mod literal;
mod number;
mod operation;
mod power;

use std::fmt;

use self::number::Number;
use self::operation::Operation;
use super::common::bounds::{Bounded, Bounds, weight_of};
use super::common::pasted::straightened;
use super::common::printout::{self, Printout};
use super::common::room;
use super::common::stack::{Stack, Weigh};
use super::failure::Failure;
use crate::settings::Limits;

/// A stack calculator with `add div mod mul neg pow rem sign sub` and `clear`.
///
/// `Display` gives the stack, bottom first, joined by ` | `. A number is shown as it was typed
/// until an operation takes it.
///
/// # Examples
///
/// ```
/// use rexx_decimal::calculators::Rpn;
///
/// let mut rpn = Rpn::new();
/// rpn.enter("-7 2")?;
/// assert_eq!(rpn.to_string(), "-7 | 2");
/// rpn.enter("mod")?;
/// assert_eq!(rpn.to_string(), "1");
/// # Ok::<(), rexx_decimal::calculators::Failure>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Rpn {
    stack: Stack<Item>,
    limits: Limits,
}

impl Rpn {
    /// An empty stack with the default limits.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(rexx_decimal::calculators::Rpn::new().to_string(), "");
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
    /// use rexx_decimal::{Limits, calculators::Rpn};
    ///
    /// let mut rpn = Rpn::with_limits(Limits::new().with_max_length(100));
    /// assert!(rpn.enter("10 99 pow").is_ok());
    /// assert!(rpn.enter("10 mul").is_err());
    /// ```
    #[must_use]
    pub fn with_limits(limits: Limits) -> Self {
        Self { stack: Stack::default(), limits }
    }

    /// Runs a line of blank-separated numbers and operations.
    ///
    /// # Errors
    ///
    /// A failed line leaves the stack as it was. The [code](Failure::code) is one of:
    ///
    /// - `unknown_operation`, `invalid_number`: a word cannot be read.
    /// - `not_enough_arguments`: an operand is missing.
    /// - `division_by_zero`: a divisor is zero, or zero has a negative exponent.
    /// - `not_a_number`, `out_of_range`: a fractional power is not real, or is beyond an `f64`.
    /// - `limit_passed`: a number or the stack is too large.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut rpn = rexx_decimal::calculators::Rpn::new();
    /// rpn.enter("2 3 div")?;
    /// assert!(rpn.enter("neg add").is_err());
    /// assert_eq!(rpn.to_string(), "0.6666666666666667");
    /// # Ok::<(), rexx_decimal::calculators::Failure>(())
    /// ```
    pub fn enter(&mut self, line: &str) -> Result<(), Failure> {
        self.stack.transaction(|stack| enter_line(line, stack, Bounds::new(self.limits)))
    }

    /// Runs a line as [`enter`](Self::enter) does, and hands the stack to `show` as text.
    ///
    /// `should_halt` is asked all through the work and the printing, and once more after `show`.
    ///
    /// # Errors
    ///
    /// Those of `enter`; `limit_passed` if there is no memory for the text; and `interrupted` once
    /// `should_halt` gives `true`. Each leaves the stack as it was.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut rpn = rexx_decimal::calculators::Rpn::new();
    /// assert_eq!(rpn.answer("6 2", || false, |text| text)?, "6 | 2");
    /// assert!(rpn.answer("3 100000000 pow", || true, drop).is_err());
    /// assert_eq!(rpn.to_string(), "6 | 2");
    /// # Ok::<(), rexx_decimal::calculators::Failure>(())
    /// ```
    pub fn answer<T>(
        &mut self,
        line: &str,
        should_halt: impl Fn() -> bool,
        show: impl FnOnce(String) -> T,
    ) -> Result<T, Failure> {
        let bounds = Bounds::halted_by(self.limits, &should_halt);
        self.stack.transaction(|stack| {
            enter_line(line, stack, bounds)?;
            let shown = show(Printout::of(bounds, |out| write_stack(stack, out))?);
            bounds.check_halt()?;
            Ok(shown)
        })
    }

    /// A clone, unless there is no memory for one.
    pub(crate) fn try_clone(&self) -> Bounded<Self> {
        room::claim_clone(self.stack.weight())?;
        Ok(self.clone())
    }

    /// The name and aliases of every operation, for completion.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::calculators::Rpn;
    ///
    /// let names: Vec<_> = Rpn::operations().filter(|name| name.starts_with('s')).collect();
    /// assert_eq!(names, ["sign", "sub", "s"]);
    /// ```
    pub fn operations() -> impl Iterator<Item = &'static str> {
        operation::names()
    }
}

/// Fails only for lack of memory, which makes `to_string` panic. [`Rpn::answer`] reports it.
impl fmt::Display for Rpn {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        printout::display(formatter, |out| write_stack(&self.stack, out))
    }
}

fn write_stack(stack: &Stack<Item>, out: &mut Printout<'_>) -> Bounded<()> {
    stack.separated_by(" | ").try_for_each(|(separator, item)| {
        out.push(separator)?;
        match &item.as_typed {
            Some(text) => out.push(text),
            None => item.number.write(out),
        }
    })
}

#[derive(Clone, Debug)]
struct Item {
    number: Number,
    as_typed: Option<Box<str>>,
}

impl Weigh for Item {
    fn weight(&self) -> usize {
        // The zeros that a scale stands for take their memory when the stack is shown.
        let zeros = self.number.scale().unsigned_abs() as usize;
        weight_of(self.number.coefficient().magnitude())
            + self.as_typed.as_deref().map_or(zeros, str::len)
    }
}

fn enter_line(line: &str, stack: &mut Stack<Item>, bounds: Bounds<'_>) -> Result<(), Failure> {
    straightened(line)?.split_whitespace().try_for_each(|word| enter_word(word, stack, bounds))
}

fn enter_word(word: &str, stack: &mut Stack<Item>, bounds: Bounds<'_>) -> Result<(), Failure> {
    if literal::starts_number(word) {
        let number = literal::parse(word, bounds)?;
        room::claim(word.len())?;
        let as_typed = Some(word.into());
        return Ok(stack.push(Item { number, as_typed }, bounds)?);
    }
    let (name, operation) = operation::find(word)?;
    let (operand_count, number) = match operation {
        Operation::Clear => return Ok(stack.clear()?),
        Operation::Unary(apply) => {
            let [operand] = operands(stack, name)?;
            (1, apply(&operand.number)?)
        }
        Operation::Binary(apply) => {
            let [left, right] = operands(stack, name)?;
            (2, apply(&left.number, &right.number, bounds)?)
        }
    };
    let as_typed = None;
    Ok(stack.replace(operand_count, Item { number, as_typed }, bounds)?)
}

fn operands<'a, const N: usize>(
    stack: &'a Stack<Item>,
    name: &str,
) -> Result<&'a [Item; N], Failure> {
    stack.top().ok_or_else(|| {
        let message = format!("{name}: not enough arguments, expected {N}");
        Failure::new("not_enough_arguments", message)
    })
}
