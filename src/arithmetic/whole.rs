//! Whole numbers: those that REXX takes as a power, a count or a length.

use std::borrow::Cow;

use super::round::round_at;
use crate::magnitude::Magnitude;
use crate::memory::MemoryError;
use crate::number::{Notation, Number};
use crate::settings::Context;

/// `number` rounded to `digits`, if that has no fraction and at most `digits` places before the
/// point. Its exponent is never negative, and its zeros may not be written out.
#[inline]
pub(crate) fn whole(number: &Number, digits: i64) -> Result<Option<Cow<'_, Number>>, MemoryError> {
    if number.exponent() >= 0 && number.top() <= digits {
        return Ok(Some(Cow::Borrowed(number)));
    }
    Ok(rounded_to_whole(number, digits)?.map(Cow::Owned))
}

fn rounded_to_whole(number: &Number, digits: i64) -> Result<Option<Number>, MemoryError> {
    let mut size = number.long();
    round_at(&mut size, number.top() - digits, digits)?;
    size.strip();
    (size.top() <= digits && size.exponent() >= 0)
        .then(|| Number::new(number.is_negative(), &size, Notation::Scientific))
        .transpose()
}

impl Context {
    /// The whole number that `number` is as a power, a count or a setting, if it is one.
    #[inline]
    pub(crate) fn whole_operand<'a>(
        &self,
        number: &'a Number,
    ) -> Result<Option<Cow<'a, Number>>, MemoryError> {
        if self.habits().whole_is_exact {
            return Ok(exactly_whole(number).map(Cow::Owned));
        }
        whole(number, self.precision())
    }
}

fn exactly_whole(number: &Number) -> Option<Number> {
    let size = i32::try_from(number.integer_size()?).ok()?;
    Some(Number::from(if number.is_negative() { -size } else { size }))
}
