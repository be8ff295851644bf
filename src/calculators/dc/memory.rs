//! The stack and the registers, with a running count of the memory that they hold.

use std::collections::BTreeMap;

use super::error::DcError;
use super::number::Number;
use super::value::Value;
use crate::calculators::common::bounds::Bounded;
use crate::calculators::common::room::{self, ITEM_BYTES};

/// What an array counts for once it has an element: a whole node of its tree.
const ARRAY_WEIGHT: usize = 10 * ITEM_BYTES;

#[derive(Clone, Debug, Default)]
pub(super) struct Memory {
    stack: Vec<Value>,
    registers: BTreeMap<u8, Vec<Level>>,
    weight: usize,
}

/// One level of a register's own stack.
#[derive(Clone, Debug, Default)]
struct Level {
    /// Absent while only the array has been stored into.
    value: Option<Value>,
    array: BTreeMap<u32, Value>,
}

impl Level {
    fn weight(&self) -> usize {
        let tree = if self.array.is_empty() { 0 } else { ARRAY_WEIGHT };
        let elements: usize = self.array.values().map(element_weight).sum();
        ITEM_BYTES + self.value.as_ref().map_or(0, Value::weight) + tree + elements
    }
}

/// An element also takes its key and its share of the tree, whose nodes may be half empty.
fn element_weight(value: &Value) -> usize {
    value.weight() + 2 * ITEM_BYTES
}

impl Memory {
    pub(super) fn weight(&self) -> usize {
        self.weight
    }

    /// Bottom first.
    pub(super) fn stack(&self) -> &[Value] {
        &self.stack
    }

    pub(super) fn top(&self) -> Result<&Value, DcError> {
        self.stack.last().ok_or(DcError::StackEmpty)
    }

    /// The top `N` values, deepest first, which stay where they are.
    pub(super) fn numbers<const N: usize>(&self) -> Result<[&Number; N], DcError> {
        const UNSET: &Number = &Number::ZERO;

        let values: &[Value; N] = self.stack.last_chunk().ok_or(DcError::StackEmpty)?;
        let mut numbers = [UNSET; N];
        for (slot, value) in numbers.iter_mut().zip(values) {
            let Value::Number(number) = value else {
                return Err(DcError::NonNumeric);
            };
            *slot = number;
        }
        Ok(numbers)
    }

    pub(super) fn push(&mut self, value: impl Into<Value>) -> Bounded<()> {
        let value = value.into();
        room::claim(ITEM_BYTES)?;
        room::reserve(&mut self.stack, 1)?;
        self.weight += value.weight();
        self.stack.push(value);
        Ok(())
    }

    pub(super) fn pop(&mut self) -> Result<Value, DcError> {
        let value = self.stack.pop().ok_or(DcError::StackEmpty)?;
        self.weight -= value.weight();
        Ok(value)
    }

    /// The stack has at least `count` values.
    pub(super) fn discard(&mut self, count: usize) {
        for value in self.stack.drain(self.stack.len() - count..) {
            self.weight -= value.weight();
        }
    }

    /// Lifts the value at a depth of `count` to the top; a negative count sinks the top to there.
    pub(super) fn rotate(&mut self, count: i32) {
        // GNU dc cannot negate the least integer, and then moves nothing.
        let depth = count.checked_abs().unwrap_or(0) as usize;
        let start = self.stack.len().saturating_sub(depth);
        match &mut self.stack[start..] {
            [] => {}
            values if count > 0 => values.rotate_left(1),
            values => values.rotate_right(1),
        }
    }

    /// A register that has never been used holds zero.
    pub(super) fn load(&self, register: u8) -> Result<Value, DcError> {
        match self.level(register) {
            Some(Level { value: Some(value), .. }) => Ok(value.try_clone()?),
            Some(_) => Err(DcError::RegisterUnset(register)),
            None => Ok(Number::ZERO.into()),
        }
    }

    pub(super) fn store(&mut self, register: u8, value: Value) {
        self.weight += value.weight();
        let old = self.level_or_new(register).value.replace(value);
        self.weight -= old.as_ref().map_or(0, Value::weight);
    }

    pub(super) fn push_level(&mut self, register: u8, value: Value) -> Bounded<()> {
        let level = Level { value: Some(value), array: BTreeMap::new() };
        let weight = level.weight();
        room::push(self.registers.entry(register).or_default(), level)?;
        self.weight += weight;
        Ok(())
    }

    /// The level's array goes with it.
    pub(super) fn pop_level(&mut self, register: u8) -> Result<Value, DcError> {
        let levels = self.registers.entry(register).or_default();
        let level = levels.pop_if(|level| level.value.is_some());
        release_spare_room(levels);
        self.weight -= level.as_ref().map_or(0, Level::weight);
        level.and_then(|level| level.value).ok_or(DcError::RegisterEmpty(register))
    }

    /// An element that has never been stored is zero.
    pub(super) fn load_element(&self, register: u8, index: u32) -> Bounded<Value> {
        let element = self.level(register).and_then(|level| level.array.get(&index));
        element.map_or(Ok(Number::ZERO.into()), Value::try_clone)
    }

    pub(super) fn store_element(&mut self, register: u8, index: u32, value: Value) -> Bounded<()> {
        room::claim(ARRAY_WEIGHT)?;
        self.weight += element_weight(&value);
        let array = &mut self.level_or_new(register).array;
        let tree = if array.is_empty() { ARRAY_WEIGHT } else { 0 };
        let old = array.insert(index, value);
        self.weight = self.weight + tree - old.as_ref().map_or(0, element_weight);
        Ok(())
    }

    fn level(&self, register: u8) -> Option<&Level> {
        self.registers.get(&register)?.last()
    }

    fn level_or_new(&mut self, register: u8) -> &mut Level {
        let levels = self.registers.entry(register).or_default();
        if levels.is_empty() {
            self.weight += ITEM_BYTES;
            levels.push(Level::default());
        }
        let top = levels.len() - 1;
        &mut levels[top]
    }
}

/// Without this, filling and emptying each register in turn would hold memory that is not counted.
fn release_spare_room(levels: &mut Vec<Level>) {
    const ALWAYS_KEPT: usize = 64;

    if levels.capacity() > 4 * levels.len() + ALWAYS_KEPT {
        levels.shrink_to(2 * levels.len());
    }
}
