//! Runs an expression's postfix code on the machine. Each value's slot is its depth on the stack.

use std::ops::Range;

use smallvec::SmallVec;

use super::apply::{Applying, Site, borrowed};
use super::interim::Finish;
use super::machine::{Operands, Slot, Slots};
use super::{Call, Host, explain};
use crate::error::Error;
use crate::memory::{self, MemoryError, Meter};
use crate::settings::Context;
use crate::syntax::{Action, CallSite, Expression, Instruction, Term};
use crate::trace::Observer;
use crate::value::Value;

/// The values that fit on the stack before it needs the heap: enough for most expressions.
const NEAR: usize = 4;

/// The code up to the instruction that is running, which is its last.
#[derive(Clone, Copy)]
struct Running<'a>(&'a [Instruction]);

impl Site for Running<'_> {
    fn span(self, operand: Option<usize>) -> Option<Range<usize>> {
        let (running, earlier) = self.0.split_last()?;
        let Some(mut skipped) = operand else { return Some(running.span.clone()) };
        for instruction in earlier.iter().rev() {
            if skipped == 0 {
                return Some(instruction.span.clone());
            }
            skipped = skipped - 1 + instruction.action.operands();
        }
        None
    }
}

impl Context {
    /// The value of `code`, which must not be empty. `suspect_join` gets the place where numbers
    /// were first joined in a way that looks like a slip, such as `1 000` or `2 x 3`.
    #[inline(always)]
    pub(crate) fn run<H: Host>(
        &self,
        code: &[Instruction],
        host: &mut H,
        suspect_join: &mut Option<Range<usize>>,
    ) -> Result<Value, H::Error> {
        if host.is_tracing() {
            host.trace(explain::grouping(code).map_err(Error::from)?);
        }
        let mut near = [const { None }; NEAR];
        let mut far = None::<DeepStack>;
        let (mut stack, mut depth) = (&mut near[..], 0);
        for (index, instruction) in code.iter().enumerate() {
            let applying = Applying { context: self, host, site: Running(&code[..=index]) };
            if depth >= NEAR && instruction.action.operands() == 0 {
                stack = far
                    .get_or_insert_with(|| DeepStack::taking(&mut near))
                    .with_room_above(depth)
                    .map_err(|cause| applying.site.place(Error::from(cause), None))?;
            }
            let outcome = match instruction.action {
                Action::Number(size) => Ok(stack.set(Slot(depth as u32), Value::from_word(size))?),
                Action::Binary { operator, is_suspect } => {
                    depth -= 2;
                    if is_suspect && suspect_join.is_none() && looks_like_sum(&stack[depth..]) {
                        *suspect_join = Some(instruction.span.clone());
                    }
                    applying.operate(stack, operator, Operands::at(depth))
                }
                Action::Prefix(prefix) => {
                    depth -= 1;
                    applying.operate_prefix(&mut stack[depth..], prefix, (Slot(0), Slot(0)))
                }
                Action::Term(ref term) => {
                    depth -= instruction.action.operands();
                    applying.term(term, &mut stack[depth..])
                }
            };
            outcome.map_err(|error| first_fault(self, code, index, &stack[..depth], error))?;
            depth += 1;
        }
        let how = match code.last().map(|last| &last.action) {
            Some(&Action::Binary { operator, .. }) => Finish::after(operator),
            Some(Action::Prefix(_)) => Finish::AsNumber,
            _ => Finish::AsText,
        };
        let mut result = stack[0].take().unwrap_or_default();
        Applying { context: self, host, site: Running(code) }.finish(&mut result, how)?;
        Ok(result)
    }
}

/// The stack of an expression that needs more than `NEAR` values at once.
struct DeepStack {
    values: Vec<Option<Value>>,
    meter: Meter,
}

impl DeepStack {
    #[cold]
    fn taking(near: &mut [Option<Value>]) -> Self {
        let mut values = vec![None; 4 * NEAR];
        values[..near.len()].swap_with_slice(near);
        Self { values, meter: Meter::default() }
    }

    /// The values, with a slot at `depth`. The one below it is about to be buried, and so kept.
    #[inline(never)]
    fn with_room_above(&mut self, depth: usize) -> Result<&mut [Option<Value>], MemoryError> {
        self.meter.hold(self.values[depth - 1].as_ref().map_or(0, Value::weight))?;
        if depth == self.values.len() {
            memory::push(&mut self.values, None)?;
        }
        Ok(&mut self.values)
    }
}

/// The error that comes first. That is `error`, of the instruction at `failed`, unless the dialect
/// checks each left operand before its right one, and a value `waiting` below it is at fault.
#[cold]
fn first_fault<E: From<Error>>(
    context: &Context,
    code: &[Instruction],
    failed: usize,
    waiting: &[Option<Value>],
    error: E,
) -> E {
    if !context.habits().defers_finish {
        return error;
    }
    let (mut depth, mut untouched, mut first) = (waiting.len() + 1, waiting.len(), error);
    for (index, instruction) in code.iter().enumerate().skip(failed + 1) {
        depth -= instruction.action.operands();
        if depth < untouched {
            untouched = depth;
            let applying = Applying { context, host: &mut (), site: Running(&code[..=index]) };
            if let Action::Binary { operator, .. } = instruction.action
                && let Some(left) = &waiting[depth]
                && let Err(fault) = applying.check_left(operator, left)
            {
                first = fault.into();
            }
        }
        depth += 1;
    }
    first
}

fn looks_like_sum(operands: &[Option<Value>]) -> bool {
    matches!(operands, [Some(left), Some(right), ..]
        if (right.is_number() || *right == "X") && left.is_number())
}

impl<H: Host> Applying<'_, H, Running<'_>> {
    /// Puts the value of a term first in `values`, where its arguments start.
    #[inline(never)]
    fn term(mut self, term: &Term, values: &mut [Option<Value>]) -> Result<(), H::Error> {
        let span = self.site.0.last().map(|running| &running.span);
        values[0] = Some(match term {
            Term::Constant(value) => value.clone(),
            Term::Variable(symbol) => symbol.look_up(self.context, self.host, span)?,
            Term::Call(site) => self.call_by_name(site, values)?,
        });
        Ok(())
    }

    fn call_by_name(
        &mut self,
        site: &CallSite,
        values: &mut [Option<Value>],
    ) -> Result<Value, H::Error> {
        let (mut values, owned) = (values.iter_mut(), &mut SmallVec::<[_; 5]>::new());
        owned.try_reserve_exact(site.given.len()).map_err(|_| Error::from(MemoryError))?;
        owned.extend(site.given.iter().map(|&given| given.then(|| values.next()?.take())?));
        self.finish_arguments(owned)?;
        let (name, arguments) = (&site.name, borrowed(owned)?);
        self.host.note(|| explain::call(name, &arguments));
        let call =
            Call { context: self.context, name, is_quoted: site.is_quoted, arguments: owned };
        let result = match self.host.call(call)? {
            Some(result) => result,
            None => self.builtin(name, &arguments)?,
        };
        self.host.note(|| explain::result(&result));
        Ok(result)
    }
}

/// # Evaluating expressions
impl Context {
    /// Parses and evaluates one expression, in which every variable is unset.
    ///
    /// # Errors
    ///
    /// Those of [`parse`](Self::parse) and [`evaluate`](Self::evaluate).
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(rexx_decimal::Context::default().eval("'total:' 3.6 // 1.3")?, "total: 1.0");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn eval(&self, source: impl AsRef<[u8]>) -> Result<Value, Error> {
        self.evaluate(&self.parse(source)?, &mut ())
    }

    /// Evaluates a parsed expression; see [`Host`] for an example.
    ///
    /// # Errors
    ///
    /// The host's own, and those of the operators and functions, with their spans.
    pub fn evaluate<H: Host>(
        &self,
        expression: &Expression,
        host: &mut H,
    ) -> Result<Value, H::Error> {
        self.run(&expression.code, host, &mut None)
    }
}
