//! What lasts from one run to the next.

use super::line_length::LineLength;
use super::memory::Memory;
use crate::calculators::common::bounds::Bounds;
use crate::settings::Limits;

#[derive(Clone, Debug)]
pub(super) struct State {
    pub(super) memory: Memory,
    pub(super) precision: u32,
    pub(super) input_radix: u32,
    pub(super) output_radix: u32,
    pub(super) line_length: LineLength,
    pub(super) limits: Limits,
}

impl State {
    pub(super) fn new(limits: Limits) -> Self {
        Self {
            memory: Memory::default(),
            precision: 0,
            input_radix: 10,
            output_radix: 10,
            line_length: LineLength::DEFAULT,
            limits,
        }
    }

    pub(super) fn bounds(&self) -> Bounds<'static> {
        Bounds::new(self.limits)
    }
}
