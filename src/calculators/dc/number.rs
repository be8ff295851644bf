//! dc's fixed-point number.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::natural::Natural;
use super::syntax::Literal;
use crate::calculators::common::bounds::{Bounded, Bounds};

/// The largest magnitude that GNU dc converts to a machine integer: its test for overflow
/// comes before the last digit, and so lets two more than `i32::MAX` through.
const LARGEST_INTEGER: u64 = 2_147_483_649;

/// The value is `digits / 10^scale`.
///
/// The sign stands apart because GNU dc has a negative zero: `_.1 3^` prints as `-0`, and is less
/// than zero.
#[derive(Clone, Debug)]
pub(super) struct Number {
    pub(super) negative: bool,
    pub(super) digits: Natural,
    pub(super) scale: u64,
}

impl From<u64> for Number {
    fn from(integer: u64) -> Self {
        Self::new(false, integer.into(), 0)
    }
}

impl Number {
    pub(super) const ZERO: Self = Self { negative: false, digits: Natural::ZERO, scale: 0 };

    /// A number that is not negative zero.
    pub(super) fn new(negative: bool, digits: Natural, scale: u64) -> Self {
        Self { negative: negative && !digits.is_zero(), digits, scale }
    }

    /// In any radix, a literal keeps as many decimal places as it has digits after the point.
    pub(super) fn from_literal(
        literal: Literal<'_>,
        radix: u32,
        bounds: Bounds<'_>,
    ) -> Bounded<Self> {
        let scale = literal.fraction.len() as u64;
        let mut digits = Natural::checked_from_digits(literal.whole, radix, bounds)?;
        if scale > 0 {
            bounds.check_length(scale)?;
            let mut fraction = Natural::checked_from_digits(literal.fraction, radix, bounds)?;
            if radix != 10 {
                let scaled = fraction.checked_with_zeros(scale, bounds)?;
                let unit = Natural::from(u64::from(radix)).checked_raised_to(scale, bounds)?;
                fraction = scaled.over(&unit, bounds)?;
            }
            digits = digits.checked_with_zeros(scale, bounds)?.checked_plus(&fraction, bounds)?;
        }
        Ok(Self::new(literal.negative, digits, scale))
    }

    #[inline(always)]
    pub(super) fn try_clone(&self) -> Bounded<Self> {
        Ok(Self { digits: self.digits.try_clone()?, ..*self })
    }

    pub(super) fn is_zero(&self) -> bool {
        self.digits.is_zero()
    }

    /// The digits at another scale: padded with zeros, or cut toward zero.
    #[inline(always)]
    pub(super) fn digits_at(&self, scale: u64, bounds: Bounds<'_>) -> Bounded<Cow<'_, Natural>> {
        Ok(match scale.cmp(&self.scale) {
            Ordering::Equal => Cow::Borrowed(&self.digits),
            Ordering::Greater => {
                Cow::Owned(self.digits.checked_with_zeros(scale - self.scale, bounds)?)
            }
            Ordering::Less => Cow::Owned(self.digits.without_digits(self.scale - scale)?),
        })
    }

    /// The magnitude without its fraction.
    pub(super) fn whole_part(&self) -> Bounded<Natural> {
        self.digits.without_digits(self.scale)
    }

    /// The value without its fraction, if GNU dc takes that for a machine integer.
    pub(super) fn to_integer(&self) -> Bounded<Option<i64>> {
        let magnitude = self.whole_part()?.to_limb().filter(|&it| it <= LARGEST_INTEGER);
        Ok(magnitude.map(|it| if self.negative { -(it as i64) } else { it as i64 }))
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
