//! What stands in for `x86.rs` on other processors.

use super::BLOCK;
use crate::limbs::Kernel;

/// Has no values.
#[derive(Clone, Copy)]
pub(in crate::limbs) enum Vector {}

impl Vector {
    pub(in crate::limbs) fn of(_: Kernel) -> Option<Self> {
        None
    }

    pub(in crate::limbs) fn run<T>(self, _: impl FnOnce() -> T) -> T {
        match self {}
    }

    pub(in crate::limbs) fn cross_halves(self, _: &[u64], _: &[u64]) -> [[i64; BLOCK]; 3] {
        match self {}
    }
}
