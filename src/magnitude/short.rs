//! A magnitude in one machine integer.

use std::hint::select_unpredictable;

use super::{HaltCheck, Long, Magnitude, Word};
use crate::limbs::LimbError;
use crate::memory::MemoryError;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Short<W> {
    pub(crate) coefficient: W,
    pub(crate) exponent: i64,
    /// The digits in `coefficient`.
    pub(crate) len: i64,
}

impl<W: Word> Short<W> {
    #[inline]
    pub(crate) fn new(coefficient: W, exponent: i64) -> Self {
        Self { coefficient, exponent, len: coefficient.count_digits() }
    }

    /// A coefficient that had `len` digits before it was rounded up, and may have gained one.
    #[inline]
    fn rounded_from(coefficient: W, exponent: i64, len: i64) -> Self {
        if coefficient == W::ten_to(len) {
            return Self { coefficient, exponent, len: len + 1 };
        }
        Self { coefficient, exponent, len }
    }

    /// Drops `count` trailing zeros if there are that many, and says whether it did.
    #[inline(always)]
    fn drop_zeros(&mut self, count: i64) -> bool {
        let shorter = self.coefficient.shed(count);
        let divides = shorter * W::ten_to(count) == self.coefficient && count < self.len;
        if divides {
            *self = Self {
                coefficient: shorter,
                exponent: self.exponent + count,
                len: self.len - count,
            };
        }
        divides
    }

    /// The coefficient when the last digit stands at `10^exponent`.
    #[inline(always)]
    fn at(&self, exponent: i64) -> W {
        let dropped = exponent - self.exponent;
        if dropped <= 0 {
            self.coefficient * W::ten_to(-dropped)
        } else {
            self.coefficient.shed(dropped.min(W::DIGITS + 2))
        }
    }
}

impl<W: Word> Magnitude for Short<W> {
    const UNBOUNDED: bool = false;

    #[inline]
    fn zero() -> Self {
        Self { coefficient: W::from(0), exponent: 0, len: 0 }
    }

    #[inline]
    fn one() -> Self {
        Self { coefficient: W::from(1), exponent: 0, len: 1 }
    }

    #[inline(always)]
    fn try_clone(&self) -> Result<Self, MemoryError> {
        Ok(*self)
    }

    #[inline]
    fn exponent(&self) -> i64 {
        self.exponent
    }

    #[inline]
    fn len(&self) -> i64 {
        self.len
    }

    #[inline]
    fn digit_at(&self, place: i64) -> u8 {
        if place < self.exponent {
            return 0;
        }
        let digit: u128 = (self.at(place) - self.at(place + 1) * W::from(10)).into();
        digit as u8
    }

    #[inline(always)]
    fn cut(&mut self, exponent: i64) -> Result<(), MemoryError> {
        if exponent > self.exponent {
            *self = Self {
                coefficient: self.at(exponent),
                exponent,
                len: (self.top() - exponent).max(0),
            };
        }
        Ok(())
    }

    /// Needs at most `W::DIGITS + 1` digits dropped.
    #[inline(always)]
    fn round(&mut self, exponent: i64) -> Result<(), MemoryError> {
        let dropped = exponent - self.exponent;
        if dropped > 0 {
            let coefficient = (self.coefficient + W::ten_to(dropped) / W::from(2)).shed(dropped);
            *self = Self::rounded_from(coefficient, exponent, (self.len - dropped).max(0));
        }
        Ok(())
    }

    #[inline(always)]
    fn strip(&mut self) {
        // Most values end in another digit, and most of the others in one zero.
        if self.drop_zeros(1) && self.drop_zeros(1) {
            while self.drop_zeros(8) {}
            for count in [4, 2, 1] {
                self.drop_zeros(count);
            }
        }
    }

    #[inline(always)]
    fn set_sum(
        &mut self,
        a: &Self,
        b: &Self,
        subtract: bool,
        exponent: i64,
    ) -> Result<bool, MemoryError> {
        let longer = a.top().max(b.top()) - exponent;
        let (a, b) = (a.at(exponent), b.at(exponent));
        let is_below = a < b;
        let difference =
            select_unpredictable(is_below, b, a) - select_unpredictable(is_below, a, b);
        let coefficient = select_unpredictable(subtract, difference, a + b);
        // Unless two digits cancel, comparisons that need not wait for the sum tell its length.
        let reaches = |len: i64| i64::from(coefficient >= W::ten_to(len - 1));
        let len = if longer >= 2 && reaches(longer - 1) == 1 {
            longer - 1 + reaches(longer) + reaches(longer + 1)
        } else {
            coefficient.count_digits()
        };
        *self = Self { coefficient, exponent, len };
        Ok(subtract & is_below)
    }

    #[inline(always)]
    fn set_product(
        &mut self,
        a: &Self,
        b: &Self,
        digits: i64,
        _: HaltCheck<'_>,
    ) -> Result<(), LimbError> {
        let (most, exponent) = (a.len + b.len, a.exponent + b.exponent);
        let (a, b) = (a.coefficient, b.coefficient);
        let len = most - i64::from(a.product_is_short(b, most));
        *self = if len <= digits {
            Self { coefficient: a * b, exponent, len }
        } else {
            Self::rounded_from(a.rounded_product(b, len - digits), exponent + len - digits, digits)
        };
        Ok(())
    }

    #[inline(always)]
    fn set_quotient(
        &mut self,
        a: &Self,
        b: &Self,
        digits: i64,
        _: HaltCheck<'_>,
    ) -> Result<(), LimbError> {
        let dividend = a.coefficient * W::ten_to(W::DIGITS - a.len);
        let divisor = b.coefficient * W::ten_to(W::DIGITS - b.len);
        let places = digits + i64::from(dividend < divisor);
        let coefficient = dividend.scaled_quotient(W::ten_to(places), divisor);
        *self = Self { coefficient, exponent: a.top() - b.top() - places, len: digits + 1 };
        Ok(())
    }

    #[inline(always)]
    fn div_rem(&self, other: &Self, _: HaltCheck<'_>) -> Result<(Self, Self), LimbError> {
        let exponent = self.exponent.min(other.exponent);
        let (a, b) = (self.at(exponent), other.at(exponent));
        let quotient = a / b;
        Ok((Self::new(quotient, 0), Self::new(a - quotient * b, exponent)))
    }

    #[inline(always)]
    fn write_digits(&self, out: &mut [u8], end: usize) {
        self.coefficient.write_digits(&mut out[..end], self.len);
    }

    fn to_long(&self) -> Long<'static> {
        Long::from_short(self.coefficient.to_limbs(), self.exponent)
    }
}
