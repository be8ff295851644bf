//! What cuts work short: the limits, the memory left and the caller.

use num_bigint::BigUint;

use super::peak::Workload;
use super::room;
use crate::limbs::{LimbArithmetic, LimbError};
use crate::memory::MemoryError;
use crate::settings::Limits;

/// Keeps a small length limit from also forbidding a stack of ordinary depth.
const LEAST_CAPACITY: usize = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum LimitError {
    #[error("a value would pass the limit of {0} digits or bytes")]
    Length(usize),
    #[error("stacks and stored values would pass the limit of {0} bytes")]
    Capacity(usize),
    #[error("parentheses are nested deeper than the limit of {0} levels")]
    Nesting(usize),
    #[error("there is not enough memory left")]
    Memory,
    /// The limit of the caller's patience.
    #[error("interrupted")]
    Interrupted,
}

impl From<MemoryError> for LimitError {
    fn from(_: MemoryError) -> Self {
        Self::Memory
    }
}

impl From<LimbError> for LimitError {
    fn from(cause: LimbError) -> Self {
        match cause {
            LimbError::Halted => Self::Interrupted,
            LimbError::OutOfMemory => Self::Memory,
        }
    }
}

pub(crate) type Bounded<T> = Result<T, LimitError>;

/// The bytes that a number's digits take.
pub(crate) fn weight_of(number: &BigUint) -> usize {
    (number.bits() / 8) as usize
}

pub(crate) fn copy(number: &BigUint) -> Bounded<BigUint> {
    room::claim(weight_of(number) + room::ITEM_BYTES)?;
    Ok(number.clone())
}

/// All that can cut work short: the limits, the memory left and the caller.
#[derive(Clone, Copy)]
pub(crate) struct Bounds<'a> {
    limits: Limits,
    should_halt: &'a dyn Fn() -> bool,
}

impl Default for Bounds<'_> {
    fn default() -> Self {
        Self::new(Limits::new())
    }
}

impl<'a> Bounds<'a> {
    pub(crate) fn new(limits: Limits) -> Self {
        Self::halted_by(limits, &|| false)
    }

    pub(crate) fn halted_by(limits: Limits, should_halt: &'a dyn Fn() -> bool) -> Self {
        Self { limits, should_halt }
    }

    #[inline]
    pub(crate) fn check_halt(self) -> Bounded<()> {
        if (self.should_halt)() { Err(LimitError::Interrupted) } else { Ok(()) }
    }

    /// Does work on limbs, which the caller may halt.
    #[inline]
    pub(crate) fn on_limbs<T>(
        self,
        work: impl FnOnce(&mut LimbArithmetic<'_>) -> Result<T, LimbError>,
    ) -> Bounded<T> {
        Ok(work(&mut LimbArithmetic::new(&mut || (self.should_halt)()))?)
    }

    /// Comes before each step of `num-bigint`, which can neither fail nor stop once it has begun.
    #[inline]
    pub(crate) fn prepare(self, work: Workload, bits: u64) -> Bounded<()> {
        /// A shorter step is over before it is worth asking.
        const NOTICED_BITS: u64 = 1 << 9;

        if bits > NOTICED_BITS {
            self.check_halt()?;
        }
        Ok(room::claim(work.peak(bits))?)
    }

    pub(crate) fn too_long(self) -> LimitError {
        LimitError::Length(self.limits.max_length())
    }

    pub(crate) fn check_length(self, length: u64) -> Bounded<()> {
        if length > self.limits.max_length() as u64 {
            return Err(self.too_long());
        }
        Ok(())
    }

    /// Checks all that a calculator holds: there is room for two of the longest strings.
    pub(crate) fn check_weight(self, weight: usize) -> Bounded<()> {
        let capacity = (2 * self.limits.max_length()).max(LEAST_CAPACITY);
        if weight > capacity {
            return Err(LimitError::Capacity(capacity));
        }
        Ok(())
    }

    pub(crate) fn check_nesting(self, depth: usize) -> Bounded<()> {
        if depth > self.limits.max_nesting() {
            return Err(LimitError::Nesting(self.limits.max_nesting()));
        }
        Ok(())
    }

    /// A digit holds more than three bits, so most numbers need no logarithm.
    pub(super) fn surely_fits(self, bits: u64) -> bool {
        bits <= 3 * self.limits.max_length() as u64
    }
}
