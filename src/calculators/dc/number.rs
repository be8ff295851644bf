//! dc's fixed-point number.

use std::borrow::Cow;
use std::cmp::Ordering;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::syntax::Literal;
use crate::calculators::common::bounds::{Bounded, Bounds, copy};
use crate::calculators::common::digits::power_of_ten;
use crate::calculators::common::peak::Workload;
use crate::calculators::common::quotient::div_rem;

/// The largest magnitude that GNU dc converts to a machine integer: its test for overflow
/// comes before the last digit, and so lets two more than `i32::MAX` through.
const LARGEST_INTEGER: i64 = 2_147_483_649;

/// The value is `digits / 10^scale`.
///
/// The sign stands apart because GNU dc has a negative zero: `_.1 3^` prints as `-0`, and is less
/// than zero.
#[derive(Clone, Debug)]
pub(super) struct Number {
    pub(super) negative: bool,
    pub(super) digits: BigUint,
    pub(super) scale: u64,
}

impl From<u64> for Number {
    fn from(integer: u64) -> Self {
        Self::new(false, integer.into(), 0)
    }
}

impl Number {
    pub(super) const ZERO: Self = Self { negative: false, digits: BigUint::ZERO, scale: 0 };

    /// A number that is not negative zero.
    pub(super) fn new(negative: bool, digits: BigUint, scale: u64) -> Self {
        Self { negative: negative && !digits.is_zero(), digits, scale }
    }

    /// In any radix, a literal keeps as many decimal places as it has digits after the point.
    pub(super) fn from_literal(
        literal: Literal<'_>,
        radix: u32,
        bounds: Bounds<'_>,
    ) -> Bounded<Self> {
        let scale = literal.fraction.len() as u64;
        let mut digits = bounds.parse(literal.whole, radix)?;
        if scale > 0 {
            bounds.check_length(scale)?;
            let mut fraction = bounds.parse(literal.fraction, radix)?;
            if radix != 10 {
                let scaled = bounds.append_zeros(&fraction, scale)?;
                (fraction, _) = div_rem(&scaled, &bounds.power(&radix.into(), scale)?, bounds)?;
            }
            digits = bounds.append_zeros(&digits, scale)?;
            bounds.prepare(Workload::Pass, digits.bits().max(fraction.bits()))?;
            digits += fraction;
            bounds.check_number(&digits)?;
        }
        Ok(Self::new(literal.negative, digits, scale))
    }

    pub(super) fn try_clone(&self) -> Bounded<Self> {
        Ok(Self { digits: copy(&self.digits)?, ..*self })
    }

    pub(super) fn is_zero(&self) -> bool {
        self.digits.is_zero()
    }

    /// The digits at another scale: padded with zeros, or cut toward zero.
    pub(super) fn digits_at(&self, scale: u64, bounds: Bounds<'_>) -> Bounded<Cow<'_, BigUint>> {
        Ok(match scale.cmp(&self.scale) {
            Ordering::Equal => Cow::Borrowed(&self.digits),
            Ordering::Greater => Cow::Owned(bounds.append_zeros(&self.digits, scale - self.scale)?),
            Ordering::Less => Cow::Owned(drop_digits(&self.digits, self.scale - scale, bounds)?),
        })
    }

    /// The magnitude without its fraction.
    pub(super) fn whole_part(&self, bounds: Bounds<'_>) -> Bounded<BigUint> {
        drop_digits(&self.digits, self.scale, bounds)
    }

    /// The value without its fraction, if GNU dc takes that for a machine integer.
    pub(super) fn to_integer(&self, bounds: Bounds<'_>) -> Bounded<Option<i64>> {
        let magnitude = self.whole_part(bounds)?.to_i64().filter(|&it| it <= LARGEST_INTEGER);
        Ok(magnitude.map(|magnitude| if self.negative { -magnitude } else { magnitude }))
    }

    pub(super) fn compare(&self, other: &Self, bounds: Bounds<'_>) -> Bounded<Ordering> {
        if self.negative != other.negative {
            return Ok(other.negative.cmp(&self.negative));
        }
        let scale = self.scale.max(other.scale);
        let (left, right) = (self.digits_at(scale, bounds)?, other.digits_at(scale, bounds)?);
        Ok(if self.negative { right.cmp(&left) } else { left.cmp(&right) })
    }
}

/// Divides by a power of ten, without making a power far larger than the number.
pub(super) fn drop_digits(digits: &BigUint, count: u64, bounds: Bounds<'_>) -> Bounded<BigUint> {
    match count {
        0 => copy(digits),
        _ if count > digits.bits() / 3 => Ok(BigUint::ZERO),
        _ => Ok(div_rem(digits, &power_of_ten(count, bounds)?, bounds)?.0),
    }
}
