//! Finds a word that stands for itself where a number was more likely meant.

use std::ops::Range;

use smallvec::SmallVec;

use super::Session;
use super::variables::Scope;
use crate::operator::Operator;
use crate::syntax::{Action, Instruction, Term};

/// What is known of an operand without working it out again.
#[derive(Clone, Copy)]
enum Operand<'a> {
    /// A variable or a constant.
    Symbol(&'a Instruction),
    String,
    Other,
}

impl Session {
    /// Where the last clause, a bare expression, has a word that stands for itself in a way that is
    /// valid but seldom meant: alone, joined with no `||`, or compared with a number. A word is a
    /// variable that the session does not have, or a constant that is no number.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut session = rexx_decimal::Session::default();
    /// session.push("10 mod 3");
    /// session.step(&mut ());
    /// assert_eq!(session.suspect_word(), Some(3..6));
    /// ```
    #[must_use]
    #[inline]
    pub fn suspect_word(&self) -> Option<Range<usize>> {
        // Arithmetic fails on a word, and a function may well want one.
        let last = self.parser.code.last().filter(|_| self.is_bare)?;
        match last.action {
            Action::Binary { operator, .. }
                if operator.precedence() <= Operator::Concatenate.precedence() =>
            {
                self.first_suspect_word()
            }
            Action::Term(_) => self.word(self.operand(last)),
            _ => None,
        }
    }

    #[inline(never)]
    fn first_suspect_word(&self) -> Option<Range<usize>> {
        if !self.parser.code.iter().any(|next| matches!(next.action, Action::Term(_))) {
            return None;
        }
        let mut stack = SmallVec::<[_; 8]>::new();
        for instruction in &self.parser.code {
            let depth = stack.len().checked_sub(instruction.action.operands())?;
            if let (&Action::Binary { operator, is_suspect }, &[left, right]) =
                (&instruction.action, &stack[depth..])
            {
                let found = match (left, right) {
                    (Operand::String, _) | (_, Operand::String) => None,
                    _ if is_suspect => self.word(left).or_else(|| self.word(right)),
                    _ if is_loose(operator) => self.word(left).xor(self.word(right)),
                    _ => None,
                };
                if found.is_some() {
                    return found;
                }
            }
            stack.truncate(depth);
            stack.try_reserve(1).ok()?;
            stack.push(self.operand(instruction));
        }
        None
    }

    fn operand<'a>(&self, instruction: &'a Instruction) -> Operand<'a> {
        match (&instruction.action, self.source().get(instruction.span.start)) {
            (Action::Term(Term::Constant(_)), Some(b'\'' | b'"')) => Operand::String,
            (Action::Term(Term::Constant(_) | Term::Variable(_)), _) => {
                Operand::Symbol(instruction)
            }
            _ => Operand::Other,
        }
    }

    #[inline(never)]
    fn word(&self, operand: Operand<'_>) -> Option<Range<usize>> {
        let Operand::Symbol(Instruction { action, span }) = operand else { return None };
        let is_word = match action {
            Action::Term(Term::Variable(symbol)) => {
                let scope = &mut Scope { variables: &self.variables, outer: &mut () };
                self.variables.get(&symbol.derived_name(&self.context, scope).ok()?).is_none()
            }
            Action::Term(Term::Constant(value)) => !value.is_number(),
            _ => false,
        };
        is_word.then(|| span.clone())
    }
}

/// Whether `operator` is a comparison, or binds more loosely still.
#[inline]
fn is_loose(operator: Operator) -> bool {
    operator.precedence() <= Operator::Equal.precedence()
}
