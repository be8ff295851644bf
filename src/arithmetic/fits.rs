//! Whether a machine integer can hold all the work of a rule. Nothing here decides a result.

use super::add::Add;
use super::compare::Compare;
use super::compare_digits::CompareDigits;
use super::divide::Divide;
use super::integer_divide::IntegerDivide;
use super::multiply::Multiply;
use super::multiply_twice::MultiplyTwice;
use super::power::Power;
use super::rule::Rule;
use super::whole_zeros::{DivideKeepingZeros, IntegerDivideKeepingZeros};
use crate::magnitude::{Magnitude, Short, Word};

pub(super) trait Fits: Rule {
    /// Whether the rule makes no value at its own width but `result`, as `Medium` needs.
    const HAS_ONE_RESULT: bool = false;

    /// Whether a `W` can hold all the work on two operands that it holds.
    fn fits<W: Word>(self, digits: i64, a: &Short<W>, b: &Short<W>) -> bool;
}

impl Fits for Add {
    const HAS_ONE_RESULT: bool = true;

    #[inline]
    fn fits<W: Word>(self, digits: i64, a: &Short<W>, b: &Short<W>) -> bool {
        digits <= W::DIGITS || a.top().max(b.top()) - a.exponent.min(b.exponent) < W::DIGITS
    }
}

impl Fits for Compare {
    /// Only operands whose first digits are at most one place apart are subtracted.
    #[inline]
    fn fits<W: Word>(self, _: i64, _: &Short<W>, _: &Short<W>) -> bool {
        true
    }
}

impl Fits for Multiply {
    const HAS_ONE_RESULT: bool = true;

    #[inline]
    fn fits<W: Word>(self, digits: i64, a: &Short<W>, b: &Short<W>) -> bool {
        digits <= W::PRODUCT_DIGITS || a.len + b.len <= W::PRODUCT_DIGITS
    }
}

impl Fits for Divide {
    const HAS_ONE_RESULT: bool = true;

    #[inline]
    fn fits<W: Word>(self, digits: i64, _: &Short<W>, _: &Short<W>) -> bool {
        digits <= W::DIGITS
    }
}

impl Fits for IntegerDivide {
    #[inline]
    fn fits<W: Word>(self, _: i64, a: &Short<W>, b: &Short<W>) -> bool {
        // An operand that is rounded up may gain a place.
        a.top() - a.exponent.min(b.exponent) < W::DIGITS
    }
}

impl Fits for CompareDigits {
    #[inline]
    fn fits<W: Word>(self, digits: i64, a: &Short<W>, b: &Short<W>) -> bool {
        Compare.fits(digits, a, b)
    }
}

impl Fits for MultiplyTwice {
    const HAS_ONE_RESULT: bool = true;

    #[inline]
    fn fits<W: Word>(self, digits: i64, a: &Short<W>, b: &Short<W>) -> bool {
        Multiply.fits(digits + 1, a, b)
    }
}

impl Fits for DivideKeepingZeros {
    const HAS_ONE_RESULT: bool = true;

    #[inline]
    fn fits<W: Word>(self, digits: i64, a: &Short<W>, b: &Short<W>) -> bool {
        Divide.fits(digits, a, b)
    }
}

impl Fits for IntegerDivideKeepingZeros {
    #[inline]
    fn fits<W: Word>(self, digits: i64, a: &Short<W>, b: &Short<W>) -> bool {
        IntegerDivide.fits(digits, a, b)
    }
}

impl Power<'_> {
    #[inline]
    pub(super) fn fits<W: Word>(self, digits: i64, base: &Short<W>) -> bool {
        let wide = self.working_digits(digits);
        if self.number.is_negative() {
            return wide <= W::DIGITS;
        }
        wide <= W::PRODUCT_DIGITS
            || self.size.saturating_mul(base.len as u128) <= W::PRODUCT_DIGITS as u128
    }
}
