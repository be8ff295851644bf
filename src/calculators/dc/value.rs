//! What the stack, the registers and the arrays hold.

use std::ops::{Deref, Range};
use std::sync::Arc;

use super::number::Number;
use crate::calculators::common::bounds::Bounded;
use crate::calculators::common::room::{self, ITEM_BYTES};

#[derive(Clone, Debug)]
pub(super) enum Value {
    Number(Number),
    String(Text),
}

impl Value {
    #[inline(always)]
    pub(super) fn try_clone(&self) -> Bounded<Self> {
        Ok(match self {
            Self::Number(number) => Self::Number(number.try_clone()?),
            Self::String(text) => Self::String(text.clone()),
        })
    }

    /// What the value counts for against the calculator's capacity.
    pub(super) fn weight(&self) -> usize {
        ITEM_BYTES
            + match self {
                Self::Number(number) => number.digits.weight(),
                Self::String(text) => text.len(),
            }
    }
}

impl<T: Into<Number>> From<T> for Value {
    fn from(number: T) -> Self {
        Self::Number(number.into())
    }
}

/// A part of a program's text. Strings and running macros share it, and so are never copied.
#[derive(Clone, Debug, Default)]
pub(super) struct Text {
    whole: Arc<[u8]>,
    part: Range<usize>,
}

impl Text {
    pub(super) fn new(bytes: &[u8]) -> Bounded<Self> {
        room::claim(bytes.len() + ITEM_BYTES)?;
        Ok(Self { whole: bytes.into(), part: 0..bytes.len() })
    }

    /// The `length` bytes from `start`, all of which lie within this text.
    pub(super) fn slice(&self, start: usize, length: usize) -> Self {
        let start = self.part.start + start;
        Self { whole: Arc::clone(&self.whole), part: start..start + length }
    }

    /// Drops all but the last `length` bytes.
    pub(super) fn keep_last(&mut self, length: usize) {
        self.part.start = self.part.end - length;
    }
}

impl Deref for Text {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.whole[self.part.clone()]
    }
}
