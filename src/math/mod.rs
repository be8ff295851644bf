//! Roots, logarithms and trigonometry, to any number of digits. Knows no REXX.
//!
//! Every value is a `Ball`: a midpoint, and a radius within which the true value lies. Each
//! operation widens the radius by all that it may have lost, and each series by its tail. So a
//! function's file shows only its identities, and the digits that it adds are a matter of speed:
//! with too few, `certain.rs` finds the rounding in doubt and tries again.

mod angle;
mod ball;
mod certain;
mod exp;
mod inverse;
mod ln;
mod operations;
mod pi;
mod power;
mod radius;
mod root;
mod series;
pub(crate) mod short_cut;
mod sine;
#[cfg(test)]
mod tests;

use crate::limbs::{LIMB_DIGITS, LimbError};
use crate::memory::MemoryError;
use crate::trace::{AnyObserver, Observer};
pub(crate) use ball::Ball;

/// Limbs worked on between two questions whether to stop.
const LIMBS_PER_POLL: usize = 1 << 12;

/// Why there is no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MathError {
    /// A ball is too wide to go on with. More digits cure that, so it never leaves this folder.
    Vague,
    Overflow,
    Underflow,
    TooLong,
    Stopped(LimbError),
}

impl From<LimbError> for MathError {
    fn from(cause: LimbError) -> Self {
        Self::Stopped(cause)
    }
}

impl From<MemoryError> for MathError {
    fn from(cause: MemoryError) -> Self {
        Self::Stopped(cause.into())
    }
}

pub(crate) type Outcome<T = Ball> = Result<T, MathError>;

/// Works on balls at a precision.
///
/// Its `pub(crate)` methods take exact arguments within their domain. They give the exact value,
/// or one that rounds to `digits` digits as the true value does.
pub(crate) struct Math<'a> {
    digits: i64,
    max_length: i64,
    observer: AnyObserver<'a>,
    limbs_since_poll: usize,
}

impl<'a> Math<'a> {
    pub(crate) fn new(digits: i64, max_length: i64, observer: &'a mut dyn Observer) -> Self {
        Self { digits, max_length, observer: AnyObserver(observer), limbs_since_poll: 0 }
    }

    /// The limbs that hold the precision, even if the first has one digit.
    fn limbs(&self) -> usize {
        (self.digits as usize - 1).div_ceil(LIMB_DIGITS) + 1
    }

    /// Does `work` at another precision.
    fn at<T>(&mut self, digits: i64, work: impl FnOnce(&mut Self) -> T) -> T {
        let before = std::mem::replace(&mut self.digits, digits.max(1));
        let outcome = work(self);
        self.digits = before;
        outcome
    }

    /// Does `work` with `more` digits, to make up for what it loses.
    fn with_more<T>(&mut self, more: i64, work: impl FnOnce(&mut Self) -> T) -> T {
        self.at(self.digits + more, work)
    }

    /// Counts work on `limbs`, and now and then asks whether to stop.
    fn spend(&mut self, limbs: usize) -> Outcome<()> {
        self.limbs_since_poll += limbs;
        if self.limbs_since_poll >= LIMBS_PER_POLL {
            self.limbs_since_poll = 0;
            if self.observer.should_halt() {
                return Err(LimbError::Halted.into());
            }
        }
        Ok(())
    }
}
