//! The exponent range that an operand must be within.

use super::Operation;
use crate::error::Error;
use crate::number::{MAX_EXPONENT, Number};
use crate::operator::Operator;
use crate::settings::{Context, Side};
use crate::value::Value;

#[inline]
pub(super) fn every_digit_is_in_range(top: i64, last: i64) -> bool {
    top - 1 <= MAX_EXPONENT && last >= -MAX_EXPONENT
}

impl Operation<'_> {
    /// Refuses an operand that is outside the dialect's range. Only one held in limbs can be.
    #[inline(always)]
    pub(super) fn check_range(self) -> Result<(), Error> {
        let Self { context, operator, left, right } = self;
        match (context.accepts(left), context.accepts(right)) {
            (true, true) => Ok(()),
            (true, _) => Err(context.outside_the_range(right, Side::Right, operator)),
            _ => Err(context.outside_the_range(left, Side::Left, operator)),
        }
    }
}

impl Context {
    /// Whether `number` is within the dialect's range, and so a number to it.
    #[inline(always)]
    fn accepts(&self, number: &Number) -> bool {
        !self.habits().range_covers_every_digit
            || number.double().is_some()
            || every_digit_is_in_range(number.top(), number.exponent())
    }

    #[cold]
    fn outside_the_range(&self, number: &Number, side: Side, operator: Operator) -> Error {
        self.not_a_number(&number.clone().into(), side, &operator)
    }

    /// The number that `value` is to the dialect, if it is one.
    #[inline(always)]
    pub(crate) fn number<'a>(&self, value: &'a Value) -> Result<Option<&'a Number>, Error> {
        Ok(value
            .number(self.habits().blanks)?
            .filter(|number| self.accepts(number) && !self.is_too_large(value, number)))
    }

    /// Whether the dialect takes `value`, which spells `number`, for mere text.
    #[inline(always)]
    pub(crate) fn is_too_large(&self, value: &Value, number: &Number) -> bool {
        value.as_computed().is_none()
            && self.habits().refuses_large_text
            && number.top() - 1 > MAX_EXPONENT
    }
}
