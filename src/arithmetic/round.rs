//! The one rounding step, and the preparation of operands.

use super::{Signed, Work, explain};
use crate::magnitude::Magnitude;
use crate::memory::MemoryError;
use crate::trace::Observer;

/// Rounds half up at `10^exponent`.
#[inline(always)]
pub(super) fn round_at<M: Magnitude>(
    size: &mut M,
    exponent: i64,
    digits: i64,
) -> Result<(), MemoryError> {
    size.round(exponent)?;
    shed_carry(size, digits)
}

/// A rounding that carries past `digits` digits leaves one zero too many.
#[inline(always)]
pub(super) fn shed_carry<M: Magnitude>(size: &mut M, digits: i64) -> Result<(), MemoryError> {
    if size.len() > digits {
        size.cut(size.top() - digits)?;
    }
    Ok(())
}

impl<O: Observer> Work<'_, O> {
    /// Cuts or rounds an operand that is too long, as the dialect has it.
    #[inline(always)]
    pub(super) fn prepare<M: Magnitude>(
        &mut self,
        operand: &mut Signed<M>,
    ) -> Result<(), MemoryError> {
        let (digits, rounds) = (self.digits, self.context.habits().rounds_operands);
        let kept = digits + i64::from(!rounds);
        if operand.size.len() <= digits {
            return Ok(());
        }
        if operand.size.len() == kept {
            return Ok(());
        }
        let before = self.snapshot(operand)?;
        let exponent = operand.size.top() - kept;
        if rounds {
            round_at(&mut operand.size, exponent, digits)?;
        } else {
            operand.size.cut(exponent)?;
        }
        self.compare_with(before, |before| explain::prepared(before, operand, kept, rounds));
        Ok(())
    }

    /// Rounds a result to the digits of this work.
    #[inline(always)]
    pub(super) fn round<M: Magnitude>(&mut self, value: &mut Signed<M>) -> Result<(), MemoryError> {
        self.round_below(value, value.size.top())
    }

    /// Rounds a result to the digits of this work, counted from `10^top`.
    #[inline(always)]
    pub(super) fn round_below<M: Magnitude>(
        &mut self,
        value: &mut Signed<M>,
        top: i64,
    ) -> Result<(), MemoryError> {
        let digits = self.digits;
        if top - digits > value.size.exponent() {
            let before = self.snapshot(value)?;
            round_at(&mut value.size, top - digits, digits)?;
            self.compare_with(before, |before| explain::rounded(before, value, top, digits));
        }
        Ok(())
    }

    /// Drops the trailing zeros of a quotient or a power.
    #[inline(always)]
    pub(super) fn strip<M: Magnitude>(&mut self, value: &mut Signed<M>) -> Result<(), MemoryError> {
        let before = self.snapshot(value)?;
        value.size.strip();
        self.compare_with(before.filter(|before| before.size.len() > value.size.len()), |before| {
            explain::stripped(before, value)
        });
        Ok(())
    }

    #[inline]
    fn snapshot<M: Magnitude>(&self, value: &Signed<M>) -> Result<Option<Signed<M>>, MemoryError> {
        self.observer.wants_steps().then(|| value.try_clone()).transpose()
    }

    #[inline]
    fn compare_with<M>(
        &mut self,
        before: Option<Signed<M>>,
        step: impl FnOnce(&Signed<M>) -> crate::trace::Step,
    ) {
        if let Some(before) = before {
            self.observer.note(|| step(&before));
        }
    }
}
