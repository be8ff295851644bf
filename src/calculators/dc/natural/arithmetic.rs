//! Each operation takes machine integers for short operands, and `limbs/` for the others.

use super::{Natural, SHORT_LIMBS};
use crate::calculators::common::bounds::{Bounded, Bounds};
use crate::limbs::powers::{shed, ten_to};
use crate::limbs::word::{LimbDivisor, multiply_by_limb};
use crate::limbs::{BASE, LIMB_DIGITS, Limbs, add_into, shift_up, subtract_from};

/// One more than the largest short number.
const SHORT_END: u128 = (BASE as u128).pow(SHORT_LIMBS as u32);

impl Natural {
    #[inline(always)]
    pub(super) fn plus(&self, other: &Self) -> Bounded<Self> {
        match (self.to_limb(), other.to_limb()) {
            (Some(left), Some(right)) => Ok((left + right).into()),
            _ => self.longer_plus(other),
        }
    }

    fn longer_plus(&self, other: &Self) -> Bounded<Self> {
        if let (Some(left), Some(right)) = (self.to_wide(), other.to_wide())
            && left + right < SHORT_END
        {
            return Ok(Self::from_wide(left + right));
        }
        let (longer, shorter) = self.by_length(other);
        Self::changed(longer, longer.len() + 1, |sum| _ = add_into(sum, shorter))
    }

    /// Needs `other` no larger.
    #[inline]
    pub(crate) fn minus(&self, other: &Self) -> Bounded<Self> {
        if let (Some(left), Some(right)) = (self.to_wide(), other.to_wide()) {
            return Ok(Self::from_wide(left - right));
        }
        Self::changed(self, self.len(), |rest| _ = subtract_from(rest, other))
    }

    #[inline]
    pub(crate) fn times(&self, other: &Self, bounds: Bounds<'_>) -> Bounded<Self> {
        match (self.to_limb(), other.to_limb()) {
            (Some(left), Some(right)) => Ok(Self::from_wide(u128::from(left) * u128::from(right))),
            (Some(factor), None) => other.times_limb(factor),
            (None, Some(factor)) => self.times_limb(factor),
            (None, None) => {
                // A square is quicker, and is known by its factors' address.
                let other = if self == other { self } else { other };
                Self::from_limbs(&bounds.on_limbs(|it| it.multiply(self, other))?)
            }
        }
    }

    fn times_limb(&self, factor: u64) -> Bounded<Self> {
        Self::changed(self, self.len() + 1, |product| _ = multiply_by_limb(product, factor, 0))
    }

    /// Rounds down. The divisor is not zero.
    #[inline]
    pub(crate) fn over(&self, divisor: &Self, bounds: Bounds<'_>) -> Bounded<Self> {
        if let (Some(dividend), Some(divisor)) = (self.to_wide(), divisor.to_wide()) {
            return Ok(Self::from_wide(dividend / divisor));
        }
        if let Some(divisor) = divisor.to_limb().map(LimbDivisor::new) {
            return Self::changed(self, self.len(), |quotient| _ = divisor.divide(quotient));
        }
        if self < divisor {
            return Ok(Self::ZERO);
        }
        let mut quotient = Limbs::empty();
        bounds.on_limbs(|it| it.divide(&mut quotient, self, 0, divisor))?;
        Self::from_limbs(&quotient)
    }

    /// Zero to the power of zero is one.
    pub(crate) fn raised_to(&self, exponent: u64, bounds: Bounds<'_>) -> Bounded<Self> {
        let Some(top_bit) = exponent.checked_ilog2() else {
            return Ok(Self::ONE);
        };
        let mut power = self.try_clone()?;
        for bit in (0..top_bit).rev() {
            power = power.times(&power, bounds)?;
            if exponent >> bit & 1 == 1 {
                power = power.times(self, bounds)?;
            }
        }
        Ok(power)
    }

    /// The square root, rounded down.
    pub(crate) fn root(&self, bounds: Bounds<'_>) -> Bounded<Self> {
        if let Some(wide) = self.to_wide() {
            return Ok(Self::from_wide(wide.isqrt()));
        }
        let mut root = Limbs::empty();
        bounds.on_limbs(|it| it.square_root(&mut root, self, 0))?;
        Self::from_limbs(&root)
    }

    /// Multiplies by a power of ten.
    pub(crate) fn with_zeros(&self, count: u64) -> Bounded<Self> {
        let (gap, digits) = (count as usize / LIMB_DIGITS, count as usize % LIMB_DIGITS);
        match (self.to_limb(), gap) {
            (Some(0), _) => Ok(Self::ZERO),
            (Some(limb), 0) => Ok(Self::from_wide(u128::from(limb) * u128::from(ten_to(digits)))),
            _ => Self::changed(&[], gap + self.len() + 1, |out| {
                shift_up(&mut out[gap..], self, digits);
            }),
        }
    }

    /// Divides by a power of ten, and rounds down.
    pub(crate) fn without_digits(&self, count: u64) -> Bounded<Self> {
        if count >= self.digit_count() {
            return Ok(Self::ZERO);
        }
        let (kept, digits) = (&self[count as usize / LIMB_DIGITS..], count as usize % LIMB_DIGITS);
        match (kept, self.to_wide()) {
            (&[limb], _) => Ok(shed(limb, digits).into()),
            _ if digits == 0 => Self::from_limbs(kept),
            (_, Some(wide)) => Ok(Self::from_wide(wide / u128::from(ten_to(digits)))),
            _ => Self::changed(&[], kept.len(), |out| {
                shift_up(out, &kept[1..], LIMB_DIGITS - digits);
                out[0] += shed(kept[0], digits);
            }),
        }
    }

    /// The one with more limbs first.
    fn by_length<'a>(&'a self, other: &'a Self) -> (&'a [u64], &'a [u64]) {
        if self.len() < other.len() { (other, self) } else { (self, other) }
    }
}
