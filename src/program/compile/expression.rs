//! The library parses each expression; this turns its postfix code into ops.

use std::ops::Range;

use super::Compiler;
use super::open_block::Placed;
use super::tree::{Ending, Tree};
use crate::error::Error;
use crate::eval::{Condition, Finish, Slot};
use crate::memory;
use crate::operator::Operator;
use crate::program::code::{Call, Callee, Op, Purpose, Watched};
use crate::program::names::{Kind, Variable};
use crate::settings::{Construct, Stance};
use crate::syntax::Postfix;
use crate::value::Value;

/// The most arguments that every interpreter takes.
const MOST_ARGUMENTS: usize = 20;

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
        for (item, span) in expression.postfix() {
            if let Postfix::Variable(name) = item
                && keywords.iter().any(|word| name.as_bytes().eq_ignore_ascii_case(word.as_bytes()))
            {
                self.meet_at(Construct::NESTED_KEYWORD, start + span.start..start + span.end)?;
            }
        }
        Ok(Placed(expression, start))
    }

    /// Compiles the next expression, and gives the slot of its value.
    pub(super) fn expression(&mut self, keywords: &[&str]) -> Result<Slot, Error> {
        let expression = self.read_expression(keywords)?;
        self.push_shown(&expression, false).map(|_| self.pop_operand())
    }

    /// Leaves the value waiting, after a pause. For `is_kept`, see `emit_tree`.
    pub(super) fn push_shown(
        &mut self,
        expression: &Placed,
        is_kept: bool,
    ) -> Result<Ending, Error> {
        let tree = Tree::of(expression)?;
        self.emit_tree(&tree, None, is_kept)?;
        self.emit_pause(tree.ending()).map(|()| tree.ending())
    }

    /// Like `expression`, if the clause goes on.
    pub(super) fn optional_expression(&mut self) -> Result<Option<Slot>, Error> {
        (!self.is_at_end()?).then(|| self.expression(&[])).transpose()
    }

    /// Like `expression`, with the empty string for none.
    pub(super) fn expression_or_empty(&mut self) -> Result<Slot, Error> {
        self.optional_expression()?.map_or_else(|| self.constant(Value::EMPTY), Ok)
    }

    /// Compiles an IF, a WHEN, a WHILE or an UNTIL, and gives the jump that follows it.
    pub(super) fn branch(&mut self, condition: Condition, test: &Placed) -> Result<Op, Error> {
        let tree = Tree::of(test)?;
        self.emit_tree(&tree, None, false)?;
        self.meet_if(tree.ending().is_negated, Construct::NEGATED_ZERO)?;
        self.emit_pause(tree.ending())?;
        let (value, when) =
            ((self.pop_operand(), tree.ending().finish), condition == Condition::Until);
        Ok(Op::Branch { condition, value, when, target: 0 })
    }

    /// Shows the last operand.
    pub(super) fn emit_pause(
        &mut self,
        Ending { finish, is_copy, .. }: Ending,
    ) -> Result<(), Error> {
        self.emit_if_stepped(Op::Pause(Watched { slot: self.top_operand(), is_copy }, finish))
    }

    pub(super) fn emit_if_stepped(&mut self, op: Op) -> Result<(), Error> {
        (self.purpose == Purpose::Step).then(|| self.emit(op)).transpose().map(drop)
    }

    /// Assigns the next expression. `s = s || a || b` becomes `s = s || (a || b)`, with a last op
    /// that lets `s` grow in place.
    pub(super) fn assign(&mut self, target: Variable) -> Result<(), Error> {
        if self.is_at_end()? {
            self.meet(Construct::EMPTY_ASSIGNMENT)?;
            let empty = self.constant(Value::EMPTY)?;
            return self.emit(Op::Assign(target, empty, Finish::AsText)).map(drop);
        }
        let expression = self.read_expression(&[])?;
        let tree = Tree::of(&expression)?;
        let starts_with_target = match tree.0[0].item {
            Postfix::Variable(symbol) => self.names.variable(symbol)? == target,
            _ => false,
        };
        let first_join = starts_with_target.then(|| tree.first_join()).flatten();
        self.emit_tree(&tree, first_join.map(|(index, _)| index), true)?;
        match first_join {
            Some((_, operator)) => self.emit_append(operator, target, self.clause_span()),
            None => self.emit_assignment(target, tree.ending()),
        }
    }

    /// `target += …` and the like, from after the sign, which stands at `span`.
    pub(super) fn assign_with(
        &mut self,
        operator: Operator,
        target: Variable,
        span: Range<usize>,
    ) -> Result<(), Error> {
        self.push_variable(target.clone(), self.clause_span())?;
        let expression = self.read_expression(&[])?;
        self.emit_tree(&Tree::of(&expression)?, None, false)?;
        if operator.is_join() {
            return self.emit_append(operator, target, span);
        }
        self.emit_operator(operator, span, false)?;
        let finish = Finish::after(operator);
        self.emit_assignment(target, Ending { finish, is_copy: false, is_negated: false })
    }

    fn emit_assignment(&mut self, target: Variable, ending: Ending) -> Result<(), Error> {
        self.emit_pause(ending)?;
        let value = self.pop_operand();
        let remembers = ending.finish == Finish::AsNumber
            && self.remembers(&target)
            && !self.names.is_stem(&target);
        let op = if remembers {
            Op::Remember(target, value)
        } else {
            Op::Assign(target, value, ending.finish)
        };
        self.emit(op).map(drop)
    }

    fn emit_append(
        &mut self,
        operator: Operator,
        target: Variable,
        span: Range<usize>,
    ) -> Result<(), Error> {
        let operands = self.replace_two()?;
        self.pop_operand();
        self.emit_at(Op::Append(operator, operands, target), span).map(drop)
    }

    /// Emits all but the operator at `skipped`. `is_kept` says that the value outlives the clause.
    fn emit_tree(
        &mut self,
        tree: &Tree<'_>,
        skipped: Option<usize>,
        is_kept: bool,
    ) -> Result<(), Error> {
        for (index, node) in tree.0.iter().enumerate() {
            let span = node.span.clone();
            match &node.item {
                Postfix::Constant(value) => {
                    self.emit_constant(value, span)?;
                    self.recall_term(tree, index, None)?;
                }
                Postfix::Variable(symbol) => {
                    let variable = self.names.variable(symbol)?;
                    let is_handed_on = tree.taker(index).map_or(is_kept, |taker| {
                        matches!(taker, Postfix::Call { name, .. } if self.context.function(name).is_none())
                    });
                    if is_handed_on && self.names.is_stem(&variable) {
                        self.meet_at(Construct::STEM_AS_VALUE, span.clone())?;
                    }
                    self.note_name(symbol, Some(span.clone()))?;
                    self.push_variable(variable.clone(), span)?;
                    self.recall_term(tree, index, Some(&variable))?;
                    if let Some(variable) = self.borrowed(tree, index)? {
                        self.emit(Op::Borrow(variable))?;
                    }
                }
                Postfix::Prefix(prefix) => {
                    let slots = self.replace_one()?;
                    self.emit_operation(Op::Prefix(*prefix, slots), span, tree.is_operand(index))?;
                }
                Postfix::Binary(operator) => {
                    let left = node.first_operand.unwrap_or_default();
                    self.note_joined_not(*operator, span.clone())?;
                    if let Some(variable) = self.borrowed(tree, left)? {
                        self.emit_at(Op::GiveBack(variable), tree.0[left].span.clone())?;
                    }
                    if skipped != Some(index) {
                        self.emit_operator(*operator, span, tree.is_operand(index))?;
                    }
                }
                Postfix::Call { name, is_quoted, given } => {
                    if self.purpose == Purpose::Step && node.first_operand.is_some() {
                        self.emit_pause_at_arguments(&tree.operands(index)?, span.clone())?;
                    }
                    self.emit_call((Value::try_from_bytes(name)?, *is_quoted), given, true, span)?;
                }
            }
            if self.context.habits().defers_finish
                && let Some((operator, span)) = tree.early_check(index)
            {
                self.emit_at(Op::CheckLeft(operator, self.top_operand()), span)?;
            }
        }
        Ok(())
    }

    /// The variable at `index`, if the interpreter would hold on to its storage during a call.
    fn borrowed(&mut self, tree: &Tree<'_>, index: usize) -> Result<Option<Variable>, Error> {
        let is_watched = self.watches_operands()
            && tree.partner(index).is_some_and(|(right, node)| right > index && node.has_call);
        match tree.0[index].item {
            Postfix::Variable(symbol) if is_watched => self.names.variable(symbol).map(Some),
            _ => Ok(None),
        }
    }

    pub(super) fn watches_operands(&self) -> bool {
        self.purpose == Purpose::Step
            && Construct::CHANGED_OPERAND.stance(self.context.dialect()) != Stance::Runs
    }

    fn emit_constant(&mut self, value: &Value, span: Range<usize>) -> Result<(), Error> {
        if let [b'.', second, ..] = self.source[span.clone()]
            && !second.is_ascii_digit()
            && value.as_logical().is_none()
        {
            self.meet_at(Construct::DOTTED_SYMBOL, span.clone())?;
        }
        self.push_literal(value.clone(), span)
    }

    fn emit_operator(
        &mut self,
        operator: Operator,
        span: Range<usize>,
        is_operand: bool,
    ) -> Result<(), Error> {
        let op = Op::Binary(operator, self.replace_two()?);
        // A join gives the same text everywhere, and must be free to grow it in place.
        if operator.is_join() {
            self.emit_at(op, span)
        } else {
            self.emit_operation(op, span, is_operand)
        }
        .map(drop)
    }

    fn emit_pause_at_arguments(
        &mut self,
        items: &[&Postfix<'_>],
        span: Range<usize>,
    ) -> Result<(), Error> {
        let slots = &self.operands[self.operands.len() - items.len()..];
        let watch =
            |(&slot, item)| Watched { slot, is_copy: matches!(item, &&Postfix::Variable(_)) };
        let arguments = memory::collected(items.len(), slots.iter().zip(items).map(watch))?.into();
        self.emit_at(Op::PauseAtArguments { arguments, calls_label: false }, span).map(drop)
    }

    /// Emits a call that is still to be linked, of the last operands.
    pub(super) fn emit_call(
        &mut self,
        (name, is_quoted): (Value, bool),
        given: &[bool],
        is_function: bool,
        span: Range<usize>,
    ) -> Result<(), Error> {
        if given.len() > MOST_ARGUMENTS {
            self.meet_at(Construct::MANY_ARGUMENTS, span.clone())?;
        }
        let slots = given.iter().rev().map(|&given| given.then(|| self.pop_operand()));
        let mut arguments: Box<[_]> = memory::collected(given.len(), slots)?.into();
        arguments.reverse();
        let depth = self.operands.len();
        if self.survey.may_set_variables(&name) {
            self.copy_variables(depth)?;
        }
        let to = if is_function { self.push_temporary()? } else { Slot::RESULT };
        let (callee, construct, depth) = (Callee::Unknown, None, depth as u32);
        let is_spent = |&slot: &Slot| slot != to && self.names.kind(slot) == Kind::Temporary;
        let spent = arguments.iter().flatten().copied().filter(is_spent);
        let spent = memory::collected(spent.clone().count(), spent)?.into();
        let call = Call { name, is_quoted, callee, construct, arguments, spent, to, depth };
        self.emit_operation(Op::Call(Box::new(call)), span, false).map(drop)
    }
}
