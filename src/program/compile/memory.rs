//! The ops by which Regina's variables and literals remember a DIGITS.
//!
//! Regina keeps a number beside each one's text, from when it is assigned the result of `+ - * /`,
//! `%`, `//` or a sign, or is first an operand of arithmetic or a comparison. The result of a power
//! or a sign is printed with the DIGITS of that moment.

use super::Compiler;
use super::tree::Tree;
use crate::error::Error;
use crate::operator::{Operator, Prefix};
use crate::program::code::{Op, Purpose, Remembering, Setting};
use crate::program::names::Variable;
use crate::syntax::Postfix;

impl Compiler<'_> {
    /// What the program must remember, now that all of it has been read.
    pub(super) fn needed_memory(&mut self) -> Remembering {
        let has = |is_sought: fn(&Op) -> bool| self.unit.ops.iter().any(is_sought);
        if !self.context.interpreter().remembers_digits || self.purpose == Purpose::Audit {
            Remembering::Nothing
        } else if has(|op| matches!(op, Op::Interpret(_))) {
            Remembering::Everything
        } else if has(|op| matches!(op, Op::Numeric(Setting::Digits, _))) {
            Remembering::Only(std::mem::take(&mut self.bases))
        } else {
            Remembering::Nothing
        }
    }

    pub(super) fn remembers(&self, variable: &Variable) -> bool {
        match self.remembering {
            Remembering::Nothing => false,
            Remembering::Only(slots) => slots.contains(&variable.slot()),
            Remembering::Everything => true,
        }
    }

    /// Follows the term at `index`; `variable` is `None` for a literal.
    pub(super) fn recall_term(
        &mut self,
        tree: &Tree<'_>,
        index: usize,
        variable: Option<&Variable>,
    ) -> Result<(), Error> {
        if !self.context.interpreter().remembers_digits {
            return Ok(());
        }
        let partner = tree.partner(index);
        let is_word =
            |item: &Postfix<'_>| matches!(item, Postfix::Constant(text) if !text.is_number());
        let is_base = match tree.taker(index) {
            Some(Postfix::Prefix(Prefix::Plus | Prefix::Minus)) => true,
            Some(Postfix::Binary(Operator::Power)) => {
                partner.is_some_and(|(other, _)| other > index)
            }
            Some(Postfix::Binary(operator)) if operator.is_arithmetic() => false,
            Some(Postfix::Binary(operator))
                if operator.is_ordinary_comparison()
                    && partner.is_some_and(|(_, other)| !is_word(&other.item)) =>
            {
                false
            }
            _ => return Ok(()),
        };
        match variable {
            Some(variable) => self.recall(variable, is_base),
            None if is_base && !matches!(self.remembering, Remembering::Nothing) => {
                let slots = self.replace_one()?;
                self.emit(Op::RecallLiteral(slots)).map(drop)
            }
            None => Ok(()),
        }
    }

    /// A base must be the last operand.
    pub(super) fn recall(&mut self, variable: &Variable, is_base: bool) -> Result<(), Error> {
        if is_base {
            self.bases.try_reserve(1)?;
            self.bases.insert(variable.slot());
        }
        if self.remembers(variable) {
            let base = is_base.then(|| self.replace_one()).transpose()?;
            self.emit(Op::Recall(variable.clone(), base))?;
        }
        Ok(())
    }
}
