//! What stands in for `x86.rs` on other processors.

use super::BLOCK;
use crate::limbs::{Kernel, LIMB_DIGITS};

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

    pub(in crate::limbs) fn read_four(self, _: &[[u8; LIMB_DIGITS]; 4]) -> [u64; 4] {
        match self {}
    }

    pub(in crate::limbs) fn write_two(self, _: [u64; 2]) -> [[u8; LIMB_DIGITS]; 2] {
        match self {}
    }
}
