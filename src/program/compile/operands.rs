//! The values that wait for an op. A constant or a simple variable waits in its own slot, and any
//! other value in the temporary of its depth.

use std::ops::Range;

use super::Compiler;
use crate::error::Error;
use crate::eval::{Operands, Slot};
use crate::program::code::Op;
use crate::program::errors::push;
use crate::program::names::{Kind, Variable};
use crate::value::Value;

impl Compiler<'_> {
    /// Needs an operand.
    pub(super) fn top_operand(&self) -> Slot {
        self.operands[self.operands.len() - 1]
    }

    /// Needs an operand.
    pub(super) fn pop_operand(&mut self) -> Slot {
        let slot = self.top_operand();
        self.operands.pop();
        self.copied_operands = self.copied_operands.min(self.operands.len());
        slot
    }

    pub(super) fn push_temporary(&mut self) -> Result<Slot, Error> {
        let slot = self.names.temporary(self.operands.len())?;
        push(&mut self.operands, slot).map(|()| slot)
    }

    /// The slots of an op that replaces the last operand.
    pub(super) fn replace_one(&mut self) -> Result<(Slot, Slot), Error> {
        let operand = self.pop_operand();
        Ok((self.push_temporary()?, operand))
    }

    pub(super) fn replace_two(&mut self) -> Result<Operands, Error> {
        let right = self.pop_operand();
        self.replace_one().map(|(to, left)| Operands { to, left, right })
    }

    /// The slot of a constant that the next op takes.
    pub(super) fn constant(&mut self, value: Value) -> Result<Slot, Error> {
        self.push_literal(value, self.clause_span()).map(|()| self.pop_operand())
    }

    pub(super) fn push_literal(&mut self, value: Value, span: Range<usize>) -> Result<(), Error> {
        self.literals.try_reserve(1)?;
        let is_computed = value.as_computed().is_some();
        let entry = self.literals.entry((value, is_computed));
        let first = entry.key().0.clone();
        let slot = entry.or_default();
        if self.labels.is_none() {
            let to = self.push_temporary()?;
            return self.emit_at(Op::Constant(to, first), span).map(drop);
        }
        let slot = *slot.insert(slot.map_or_else(|| self.names.constant(first), Ok)?);
        push(&mut self.operands, slot)
    }

    pub(super) fn push_variable(
        &mut self,
        variable: Variable,
        span: Range<usize>,
    ) -> Result<(), Error> {
        match variable {
            Variable::Named(slot) => {
                if self.survey.may_trap_no_value {
                    self.emit_at(Op::CheckSet(slot), span)?;
                }
                push(&mut self.operands, slot)
            }
            Variable::Compound(stem, parts) => {
                let to = self.push_temporary()?;
                self.emit_at(Op::LoadCompound(to, stem, parts), span).map(drop)
            }
        }
    }

    /// Moves the waiting variables below `depth` to temporaries, before a call that may set them.
    pub(super) fn copy_variables(&mut self, depth: usize) -> Result<(), Error> {
        for index in self.copied_operands..depth {
            let variable = self.operands[index];
            if self.names.kind(variable) == Kind::Variable {
                self.operands[index] = self.names.temporary(index)?;
                self.emit(Op::Copy((self.operands[index], variable)))?;
            }
        }
        self.copied_operands = depth;
        Ok(())
    }
}
