//! The library parses each expression; this turns its postfix code into ops.

use std::ops::Range;

use super::Compiler;
use super::open_block::Placed;
use crate::error::Error;
use crate::operator::Operator;
use crate::program::code::{Call, Callee, Op, Pauses};
use crate::program::errors::push;
use crate::program::names::Variable;
use crate::syntax::{Expression, Postfix};
use crate::value::Value;

impl Compiler<'_> {
    /// Reads up to the clause's end, or one of `keywords`.
    pub(super) fn read_expression(&mut self, keywords: &[&str]) -> Result<Placed, Error> {
        let start = self.offset;
        let (expression, len) =
            self.context.parse_until(&self.source[start..], keywords).map_err(|error| {
                let span = error.span().unwrap_or(0..0);
                error.at(start + span.start..start + span.end)
            })?;
        self.offset += self.source[start..start + len].trim_ascii_end().len();
        // The blanks that were left may include the line's end after a continuation.
        if self.source[self.offset..start + len].contains(&b'\n') {
            self.offset = start + len;
        }
        Ok(Placed(expression, start))
    }

    /// Leaves the value of the next expression on the stack.
    pub(super) fn expression(&mut self, keywords: &[&str]) -> Result<(), Error> {
        let expression = self.read_expression(keywords)?;
        self.emit_expression(&expression)?;
        self.emit_pause()
    }

    /// Like `expression`, if the clause goes on; says whether it did.
    pub(super) fn optional_expression(&mut self) -> Result<bool, Error> {
        let has_one = !self.is_at_end()?;
        has_one.then(|| self.expression(&[])).transpose()?;
        Ok(has_one)
    }

    /// Like `expression`, with the empty string for none.
    pub(super) fn expression_or_empty(&mut self) -> Result<(), Error> {
        if !self.optional_expression()? {
            self.emit(Op::Constant(Value::default()))?;
        }
        Ok(())
    }

    pub(super) fn emit_pause(&mut self) -> Result<(), Error> {
        (self.pauses == Pauses::AtValues).then(|| self.emit(Op::Pause)).transpose().map(drop)
    }

    pub(super) fn emit_expression(
        &mut self,
        Placed(expression, start): &Placed,
    ) -> Result<(), Error> {
        expression.postfix().try_for_each(|(item, span)| self.emit_item(item, span, *start))
    }

    /// Assigns the next expression. `s = s || a || b` becomes `s = s || (a || b)`, with a last op
    /// that lets `s` grow in place.
    pub(super) fn assign(&mut self, target: Variable) -> Result<(), Error> {
        if self.pauses == Pauses::AtValues || self.is_at_end()? {
            self.expression_or_empty()?;
            return self.emit(Op::Assign(target)).map(drop);
        }
        let Placed(expression, start) = self.read_expression(&[])?;
        let starts_with_target = match expression.postfix().next() {
            Some((Postfix::Variable(symbol), _)) => self.names.variable(symbol)? == target,
            _ => false,
        };
        let first_join = starts_with_target.then(|| first_join(&expression)).flatten();
        for (index, (item, span)) in expression.postfix().enumerate() {
            if first_join.is_none_or(|(skipped, _)| index != skipped) {
                self.emit_item(item, span, start)?;
            }
        }
        self.emit(match first_join {
            Some((_, operator)) => Op::Append(operator, target),
            None => Op::Assign(target),
        })
        .map(drop)
    }

    pub(super) fn emit_load(
        &mut self,
        variable: Variable,
        span: Range<usize>,
    ) -> Result<(), Error> {
        let op = match variable {
            Variable::Named(slot) => Op::Load(slot),
            Variable::Compound(stem, parts) => Op::LoadCompound(stem, parts),
        };
        self.emit_at(op, span).map(drop)
    }

    fn emit_item(
        &mut self,
        item: Postfix<'_>,
        span: Range<usize>,
        start: usize,
    ) -> Result<(), Error> {
        let span = start + span.start..start + span.end;
        let op = match item {
            Postfix::Constant(value) => Op::Constant(value),
            Postfix::Variable(symbol) => {
                let variable = self.names.variable(symbol)?;
                return self.emit_load(variable, span);
            }
            Postfix::Prefix(prefix) => Op::Prefix(prefix),
            Postfix::Binary(operator) => {
                // No jump leads into an expression, so its last op can be replaced.
                let term =
                    self.unit.ops.pop_if(|last| matches!(last, Op::Constant(_) | Op::Load(_)));
                self.unit.sites.truncate(self.unit.ops.len());
                match term {
                    Some(Op::Constant(value)) => Op::ApplyConstant(operator, value),
                    Some(Op::Load(slot)) => Op::ApplyVariable(operator, slot),
                    _ => Op::Apply(operator),
                }
            }
            Postfix::Call { name, is_quoted, given, .. } => {
                let count = given.iter().filter(|&&given| given).count();
                if self.pauses == Pauses::AtValues && count > 0 {
                    self.emit_at(Op::PauseAtArguments { count, calls_label: false }, span.clone())?;
                }
                let mut copy = Vec::new();
                given.iter().try_for_each(|&given| push(&mut copy, given))?;
                call(Value::try_from_bytes(name)?, is_quoted, copy, true)
            }
        };
        self.emit_at(op, span).map(drop)
    }
}

/// A call that is still to be linked.
pub(super) fn call(name: Value, is_quoted: bool, given: Vec<bool>, is_function: bool) -> Op {
    Op::Call(Box::new(Call {
        name,
        is_quoted,
        callee: Callee::Unknown,
        given: given.into(),
        is_function,
    }))
}

/// The index and the operator of the first item that takes the first term, if all that the
/// expression does to that term is to join others to it.
fn first_join(expression: &Expression) -> Option<(usize, Operator)> {
    let (mut depth, mut first) = (1, None);
    for (index, (item, _)) in expression.postfix().enumerate().skip(1) {
        depth -= match item {
            Postfix::Constant(_) | Postfix::Variable(_) => 0,
            Postfix::Prefix(_) => 1,
            Postfix::Binary(_) => 2,
            Postfix::Call { given, .. } => given.iter().filter(|&&given| given).count(),
        };
        match item {
            _ if depth > 0 => {}
            Postfix::Binary(
                operator @ (Operator::Concatenate | Operator::ConcatenateWithBlank),
            ) => {
                first.get_or_insert((index, operator));
            }
            _ => return None,
        }
        depth += 1;
    }
    first
}
