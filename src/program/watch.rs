//! What a comparison asks of a run, and learns from it.

use std::collections::VecDeque;
use std::ops::Range;

use super::exchange::Exchange;
use crate::value::Value;

/// A plain run has the default, which asks for nothing.
#[derive(Default)]
pub(crate) struct Watch {
    /// Added to every DIGITS, unknown to the program.
    pub(crate) extra_digits: u32,
    /// How often the run has looked for a halt, which measures its length.
    pub(crate) polls: u64,
    /// If set, it is halted past so many, and no trap can catch a halt.
    pub(crate) most_polls: Option<u64>,
    pub(crate) exchange: Exchange,
    /// The clauses and values of the pauses that the run has noted, and gone on from.
    pub(crate) passed: VecDeque<(Range<usize>, Value)>,
    /// It pauses in earnest once it has so many.
    pub(crate) room: usize,
}
