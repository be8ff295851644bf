//! Runs postfix code on a stack of values.

use std::ops::Range;

use smallvec::SmallVec;

use super::apply::{Applying, Site};
use super::{Call, Host, explain};
use crate::syntax::{Action, CallSite, Instruction};
use crate::trace::Observer;
use crate::{Context, Error, Expression, Value};

type Stack = SmallVec<[Value; 8]>;

/// The code up to and including the instruction that is running.
impl Site for &[Instruction] {
    fn span(self, operand: Option<usize>) -> Option<Range<usize>> {
        let (running, earlier) = self.split_last()?;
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
    /// The value of `code`, which is the empty string if there is none.
    #[inline]
    pub(crate) fn run<H: Host>(
        &mut self,
        context: &Context,
        code: &[Instruction],
        host: &mut H,
    ) -> Result<Value, H::Error> {
        host.note(|| explain::grouping(code));
        let mut stack = Stack::new();
        for (index, instruction) in code.iter().enumerate() {
            let mut applying = Applying { context, host, site: &code[..=index] };
            match (&instruction.action, &mut stack[..]) {
                (Action::Push(value), _) => stack.push(value.clone()),
                (Action::Variable(symbol), _) => {
                    stack.push(symbol.look_up(context, host, Some(&instruction.span))?)
                }
                (Action::Prefix(prefix), [.., operand]) => {
                    *operand = applying.prefix(*prefix, operand)?
                }
                (&Action::Binary { operator, is_suspect }, [.., left, right]) => {
                    if is_suspect
                        && self.suspect_join.is_none()
                        && looks_like_arithmetic(left, right)
                    {
                        self.suspect_join = Some(instruction.span.clone());
                    }
                    applying.binary(operator, left, right)?;
                    stack.truncate(stack.len() - 1);
                }
                (Action::Call(site), _) => {
                    let mut given = stack.drain(stack.len() - instruction.action.operands()..);
                    let arguments: SmallVec<[_; 5]> = site
                        .given
                        .iter()
                        .map(|&is_given| is_given.then(|| given.next()).flatten())
                        .collect();
                    drop(given);
                    stack.push(applying.call(site, &arguments)?);
                }
                _ => unreachable!("the parser gives every operator its operands"),
            }
        }
        Ok(stack.pop().unwrap_or_default())
    }
}

fn looks_like_arithmetic(left: &Value, right: &Value) -> bool {
    (right.as_number().is_some() || *right == "X") && left.as_number().is_some()
}

impl<H: Host, S: Site> Applying<'_, H, S> {
    fn call(&mut self, site: &CallSite, arguments: &[Option<Value>]) -> Result<Value, H::Error> {
        self.host.note(|| explain::call(&site.name, arguments));
        let result = match self.host.call(Call {
            context: self.context,
            name: &site.name,
            is_quoted: site.is_quoted,
            arguments,
        })? {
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
        Machine::default().run(self, &expression.code, host)
    }
}
