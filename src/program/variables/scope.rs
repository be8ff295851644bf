//! PROCEDURE and EXPOSE.

use super::tails::Tail;
use super::{Undo, Variables};
use crate::error::Error;
use crate::eval::{Slot, Slots};
use crate::program::errors::{copied, push};
use crate::program::names::{Part, Variable};

/// The variables that a PROCEDURE will share with its caller. They are gathered from the left, as
/// the tail of each may use those before it.
#[derive(Default)]
pub(in crate::program) struct Exposure {
    named: Vec<Slot>,
    compound: Vec<(Slot, Vec<u8>)>,
}

impl Variables {
    #[inline]
    pub(in crate::program) fn expose(
        &mut self,
        exposure: &mut Exposure,
        variable: &Variable,
    ) -> Result<(), Error> {
        match variable {
            Variable::Named(slot) => {
                self.claim(*slot)?;
                push(&mut exposure.named, *slot)
            }
            Variable::Compound(stem, parts) => {
                self.spell_tail(parts, |variables, slot| {
                    variables.peek(slot).filter(|_| exposure.named.contains(&slot))
                })?;
                self.claim(*stem)?;
                push(&mut exposure.compound, (*stem, copied(&self.tail)?))
            }
        }
    }

    /// Whether a part of a tail has a value that `exposure` does not share.
    pub(in crate::program) fn hides_any(&self, parts: &[Part], exposure: &Exposure) -> bool {
        parts.iter().any(|part| {
            matches!(part, Part::Variable(slot) if self.peek(*slot).is_some() && !exposure.named.contains(slot))
        })
    }

    /// Starts a level, and empties `exposure`. Gives the mark that `close_scope` needs.
    #[inline]
    pub(in crate::program) fn open_scope(
        &mut self,
        exposure: &mut Exposure,
    ) -> Result<usize, Error> {
        let (mark, outer) = (self.undo.len(), self.level);
        self.undo.try_reserve(exposure.named.len() + 2 * exposure.compound.len())?;
        let mut copies = Vec::new();
        for (stem, tail) in exposure.compound.drain(..) {
            let value = self.cells[stem.index()].compound(Tail::of(&tail)).clone();
            if !exposure.named.contains(&stem) {
                push(&mut copies, (stem, tail, value))?;
            }
        }
        self.level += 1;
        for slot in exposure.named.drain(..) {
            let cell = &mut self.cells[slot.index()];
            if cell.level == outer {
                cell.level = self.level;
                self.undo.push(Undo::Lower(slot));
            }
        }
        // The caller cannot run meanwhile, so a copy in and a copy out are as good as sharing.
        for (stem, tail, value) in copies {
            self.claim(stem)?;
            self.cells[stem.index()].set_compound(Tail::of(&tail), value)?;
            self.undo.push(Undo::CopyOut(stem, tail));
        }
        Ok(mark)
    }

    #[inline]
    pub(in crate::program) fn close_scope(&mut self, mark: usize) -> Result<(), Error> {
        self.level -= 1;
        let mut copies = Vec::new();
        while self.undo.len() > mark
            && let Some(undo) = self.undo.pop()
        {
            match undo {
                Undo::Restore(slot, cell) => self.cells[slot.index()] = cell,
                Undo::Lower(slot) => self.cells[slot.index()].level = self.level,
                Undo::CopyOut(stem, tail) => {
                    let value = self.cells[stem.index()].compound(Tail::of(&tail)).clone();
                    copies.push((stem, tail, value));
                }
            }
        }
        copies.into_iter().try_for_each(|(stem, tail, value)| {
            self.cells[stem.index()].set_compound(Tail::of(&tail), value)
        })
    }
}
