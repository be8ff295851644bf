//! A stack whose changes can be taken back, at the cost of the items that were touched.

use std::iter;

use super::bounds::{Bounded, Bounds};
use super::room::{self, ITEM_BYTES};

pub(crate) trait Weigh {
    /// The bytes that the item holds on the heap.
    fn weight(&self) -> usize;
}

#[derive(Clone, Debug)]
pub(crate) struct Stack<T> {
    items: Vec<T>,
    weight: usize,
    /// How many items at the bottom the running transaction has left alone.
    untouched: usize,
    /// The older items that the running transaction has removed, top first.
    removed: Vec<T>,
}

impl<T> Default for Stack<T> {
    fn default() -> Self {
        Self { items: Vec::new(), weight: 0, untouched: 0, removed: Vec::new() }
    }
}

impl<T: Weigh> Stack<T> {
    /// Runs `change`, and undoes all that it did if it fails.
    pub(crate) fn transaction<R, E>(
        &mut self,
        change: impl FnOnce(&mut Self) -> Result<R, E>,
    ) -> Result<R, E> {
        let weight = self.weight;
        self.untouched = self.items.len();
        let outcome = change(self);
        if outcome.is_err() {
            self.items.truncate(self.untouched);
            self.items.extend(self.removed.drain(..).rev());
            self.weight = weight;
        }
        self.removed.clear();
        outcome
    }

    /// The top `N` items, deepest first.
    pub(crate) fn top<const N: usize>(&self) -> Option<&[T; N]> {
        self.items.last_chunk()
    }

    /// Puts `item` in place of the top `count` items.
    pub(crate) fn replace(&mut self, count: usize, item: T, bounds: Bounds<'_>) -> Bounded<()> {
        self.discard(count)?;
        self.push(item, bounds)
    }

    pub(crate) fn push(&mut self, item: T, bounds: Bounds<'_>) -> Bounded<()> {
        let weight = self.weight + ITEM_BYTES + item.weight();
        bounds.check_weight(weight)?;
        bounds.check_halt()?;
        room::claim(ITEM_BYTES)?;
        room::push(&mut self.items, item)?;
        self.weight = weight;
        Ok(())
    }

    pub(crate) fn clear(&mut self) -> Bounded<()> {
        self.discard(self.items.len())
    }

    fn discard(&mut self, count: usize) -> Bounded<()> {
        let kept = self.items.len() - count;
        room::reserve(&mut self.removed, self.untouched.saturating_sub(kept))?;
        for (position, item) in self.items.drain(kept..).enumerate().rev() {
            self.weight -= ITEM_BYTES + item.weight();
            if kept + position < self.untouched {
                self.removed.push(item);
            }
        }
        self.untouched = self.untouched.min(kept);
        Ok(())
    }

    pub(crate) fn weight(&self) -> usize {
        self.weight
    }

    /// Every item, bottom first, with what is written before it.
    pub(crate) fn separated_by(&self, separator: &'static str) -> impl Iterator<Item = (&str, &T)> {
        iter::once("").chain(iter::repeat(separator)).zip(&self.items)
    }
}
