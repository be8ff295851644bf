//! Runs postfix code on a stack of values.

use std::ops::Range;

use smallvec::SmallVec;

use super::apply::{Applying, Site};
use super::interim::Interims;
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

#[derive(Clone, Debug, Default)]
pub(crate) struct Machine {
    /// Where numbers were first joined in a way that looks like a slip, such as `1 000` or `2 x 3`.
    pub(crate) suspect_join: Option<Range<usize>>,
}

impl Machine {
    /// The value of `code`, which must not be empty.
    #[inline(always)]
    pub(crate) fn run<H: Host>(
        &mut self,
        context: &Context,
        code: &[Instruction],
        host: &mut H,
    ) -> Result<Value, H::Error> {
        if context.habits().defers_finish {
            return self.run_deferring(context, code, host);
        }
        self.run_with(context, code, host, None)
    }

    #[inline(never)]
    fn run_deferring<H: Host>(
        &mut self,
        context: &Context,
        code: &[Instruction],
        host: &mut H,
    ) -> Result<Value, H::Error> {
        let interims = &mut Interims::default();
        let mut result = self.run_with(context, code, host, Some(interims))?;
        let mut applying = Applying { context, host, site: Running(code) };
        let operator = match code.last().map(|last| &last.action) {
            Some(Action::Binary { operator, .. }) => Some(*operator),
            _ => None,
        };
        applying.finish_result(&mut result, operator, 0, interims)?;
        Ok(result)
    }

    /// Inlined, so that without `interims` no trace of them is left.
    #[inline(always)]
    fn run_with<H: Host>(
        &mut self,
        context: &Context,
        code: &[Instruction],
        host: &mut H,
        mut interims: Option<&mut Interims>,
    ) -> Result<Value, H::Error> {
        if host.is_tracing() {
            host.trace(explain::grouping(code).map_err(Error::from)?);
        }

        let mut near = [const { Value::ZERO }; NEAR];
        let mut far = None::<DeepStack>;
        let (mut stack, mut depth) = (&mut near[..], 0);
        for (index, instruction) in code.iter().enumerate() {
            let site = Running(&code[..=index]);
            if depth >= NEAR && instruction.action.operands() == 0 {
                stack = far
                    .get_or_insert_with(|| DeepStack::taking(&mut near))
                    .with_room_above(depth)
                    .map_err(|cause| site.place(Error::from(cause), None))?;
            }
            match instruction.action {
                Action::Number(size) => stack[depth] = Value::from_word(size),
                Action::Binary { operator, is_suspect } => {
                    depth -= 2;
                    let [left, right] = &mut stack[depth..depth + 2] else {
                        unreachable!("the range has two values")
                    };
                    if is_suspect
                        && self.suspect_join.is_none()
                        && looks_like_arithmetic(left, right)
                    {
                        self.suspect_join = Some(instruction.span.clone());
                    }
                    let mut applying = Applying { context, host, site };
                    match &mut interims {
                        Some(interims) => applying
                            .interim_binary(operator, (left, right), depth, interims)
                            .map_err(|error| {
                                first_fault(context, code, index, &stack[..depth], error)
                            })?,
                        None => applying.binary(operator, left, right)?,
                    }
                }
                ref action => {
                    depth -= action.operands();
                    let (mut applying, values) =
                        (Applying { context, host, site }, &mut stack[depth..]);
                    stack[depth] = match &mut interims {
                        Some(interims) => {
                            applying.interim_term(action, values, depth, interims).map_err(
                                |error| first_fault(context, code, index, &stack[..depth], error),
                            )?
                        }
                        None => applying.term(action, values)?,
                    };
                }
            }
            depth += 1;
        }
        Ok(std::mem::replace(&mut stack[0], Value::ZERO))
    }
}

/// The stack of an expression that needs more than `NEAR` values at once.
struct DeepStack {
    values: Vec<Value>,
    meter: Meter,
}

impl DeepStack {
    #[cold]
    fn taking(near: &mut [Value]) -> Self {
        let mut values = vec![Value::ZERO; 4 * NEAR];
        values[..near.len()].swap_with_slice(near);
        Self { values, meter: Meter::default() }
    }

    /// The values, with a slot at `depth`. The one below it is about to be buried, and so kept.
    #[inline(never)]
    fn with_room_above(&mut self, depth: usize) -> Result<&mut [Value], MemoryError> {
        self.meter.hold(self.values[depth - 1].weight())?;
        if depth == self.values.len() {
            memory::push(&mut self.values, Value::ZERO)?;
        }
        Ok(&mut self.values)
    }
}

/// The error that comes first if each left operand is checked before its right one is evaluated.
/// That is `error`, of the instruction at `failed`, unless a value `waiting` below it is at fault.
#[cold]
fn first_fault<E: From<Error>>(
    context: &Context,
    code: &[Instruction],
    failed: usize,
    waiting: &[Value],
    error: E,
) -> E {
    let (mut depth, mut untouched, mut first) = (waiting.len() + 1, waiting.len(), error);
    for (index, instruction) in code.iter().enumerate().skip(failed + 1) {
        depth -= instruction.action.operands();
        if depth < untouched {
            untouched = depth;
            let applying = Applying { context, host: &mut (), site: Running(&code[..=index]) };
            if let Action::Binary { operator, .. } = instruction.action
                && let Err(fault) = applying.check_left(operator, &waiting[depth])
            {
                first = fault.into();
            }
        }
        depth += 1;
    }
    first
}

fn looks_like_arithmetic(left: &Value, right: &Value) -> bool {
    (right.is_number() || *right == "X") && left.is_number()
}

impl<H: Host> Applying<'_, H, Running<'_>> {
    /// The value of any action but the two commonest, whose operands start `values`.
    #[inline(never)]
    fn term(&mut self, action: &Action, values: &mut [Value]) -> Result<Value, H::Error> {
        match action {
            Action::Term(Term::Constant(value)) => Ok(value.clone()),
            Action::Term(Term::Variable(symbol)) => symbol.look_up(
                self.context,
                self.host,
                self.site.0.last().map(|running| &running.span),
            ),
            Action::Prefix(prefix) => self.prefix(*prefix, &values[0]),
            Action::Term(Term::Call(site)) => self.call(site, values),
            Action::Number(_) | Action::Binary { .. } => unreachable!("`run` takes these itself"),
        }
    }

    /// Like `term`, for operands from `depth` on.
    fn interim_term(
        &mut self,
        action: &Action,
        values: &mut [Value],
        depth: usize,
        interims: &mut Interims,
    ) -> Result<Value, H::Error> {
        if let Action::Prefix(prefix) = action {
            return self.interim_prefix(*prefix, &values[0], depth, interims);
        }
        for (index, argument) in values[..action.operands()].iter_mut().enumerate().rev() {
            self.finish_as_text(argument, depth + index, interims)?;
        }
        self.term(action, values)
    }

    fn call(&mut self, site: &CallSite, values: &mut [Value]) -> Result<Value, H::Error> {
        let mut values = values.iter_mut().map(|value| std::mem::replace(value, Value::ZERO));
        let arguments = &mut SmallVec::<[_; 5]>::new();
        arguments.try_reserve_exact(site.given.len()).map_err(|_| Error::from(MemoryError))?;
        arguments.extend(site.given.iter().map(|&given| given.then(|| values.next()).flatten()));
        self.host.note(|| explain::call(&site.name, arguments));
        let call =
            Call { context: self.context, name: &site.name, is_quoted: site.is_quoted, arguments };
        let result = match self.host.call(call)? {
            Some(result) => result,
            None => self.builtin(&site.name, arguments)?,
        };
        self.host.note(|| explain::result(&result));
        Ok(result)
    }
}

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
        self.run(&expression.code, host)
    }

    /// The value of `code`, which must not be empty.
    pub(crate) fn run<H: Host>(
        &self,
        code: &[Instruction],
        host: &mut H,
    ) -> Result<Value, H::Error> {
        Machine::default().run(self, code, host)
    }
}
