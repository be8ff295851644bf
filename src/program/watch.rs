//! What a comparison asks of a run, and learns from it.

use std::collections::VecDeque;
use std::ops::Range;

use crate::value::Value;

/// A plain run has the default, which asks for nothing.
#[derive(Default)]
pub(crate) struct Watch {
    /// The clauses and values of the pauses that the run has noted, and gone on from.
    pub(crate) passed: VecDeque<(Range<usize>, Value)>,
    /// It pauses in earnest once it has so many.
    pub(crate) room: usize,
}
