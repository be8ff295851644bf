//! An expression's code, for an interpreter that compiles it to its own.

use std::ops::Range;

use super::code::{Action, Term};
use super::expression::Expression;
use super::symbol::Symbol;
use crate::operator::{Operator, Prefix};
use crate::value::Value;

/// One item of an expression in postfix order: it takes its operands from a stack, and leaves one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Postfix<'a> {
    /// A string or a constant symbol.
    Constant(Value),
    /// A variable.
    Variable(&'a Symbol),
    /// A prefix operator.
    Prefix(Prefix),
    /// A binary operator.
    Binary(Operator),
    /// A function call.
    #[non_exhaustive]
    Call {
        /// In capitals, unless it was quoted.
        name: &'a [u8],
        /// Whether the name was a string, which passes over a program's own labels.
        is_quoted: bool,
        /// For each argument, whether it is on the stack or was left out.
        given: &'a [bool],
    },
}

impl Expression {
    /// The code, with the span of each item. [`ValueStack`](crate::ValueStack) can run it.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::{Context, Operator, Postfix};
    ///
    /// let expression = Context::default().parse("1 + 2 * 3")?;
    /// assert_eq!(expression.postfix().last(), Some((Postfix::Binary(Operator::Add), 2..3)));
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn postfix(&self) -> impl Iterator<Item = (Postfix<'_>, Range<usize>)> {
        self.code.iter().map(|instruction| {
            let item = match &instruction.action {
                Action::Number(size) => Postfix::Constant(Value::from_word(*size)),
                Action::Term(Term::Constant(value)) => Postfix::Constant(value.clone()),
                Action::Term(Term::Variable(symbol)) => Postfix::Variable(symbol),
                Action::Prefix(prefix) => Postfix::Prefix(*prefix),
                Action::Binary { operator, .. } => Postfix::Binary(*operator),
                Action::Term(Term::Call(site)) => Postfix::Call {
                    name: &site.name,
                    is_quoted: site.is_quoted,
                    given: &site.given,
                },
            };
            (item, instruction.span.clone())
        })
    }
}
