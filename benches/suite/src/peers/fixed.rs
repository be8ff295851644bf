//! `rust_decimal` and `fastnum`, whose digits have a fixed width.

use std::cmp::Ordering;

use fastnum::decimal::{self, Context};
use rust_decimal::RoundingStrategy::MidpointAwayFromZero;
use rust_decimal::{Decimal, MathematicalOps};

use crate::cell::{Cell, POWER, Text};
use crate::contender::Entry;
use crate::library::{Everyday, Library};

pub fn enter_rust_decimal<'a>(name: &'static str, cell: &'a Cell) -> Entry<'a> {
    let digits = cell.digits as u32;
    let bound = 10_u128.saturating_pow(digits);
    if cell.needs_rounding() {
        RustDecimal::<true> { digits, bound }.enter_any(name, cell)
    } else {
        RustDecimal::<false> { digits, bound }.enter_any(name, cell)
    }
}

/// The narrowest type that holds the digits.
pub fn enter_fastnum<'a>(name: &'static str, cell: &'a Cell) -> Entry<'a> {
    match cell.digits {
        ..=19 if !cell.needs_rounding() => Fastnum::<1, false>(cell.digits).enter_any(name, cell),
        ..=19 => Fastnum::<1, true>(cell.digits).enter_any(name, cell),
        20..=38 => Fastnum::<2, true>(cell.digits).enter(name, cell),
        39..=154 => Fastnum::<8, true>(cell.digits).enter(name, cell),
        _ => Err("out of its range"),
    }
}

struct RustDecimal<const ROUNDS: bool> {
    digits: u32,
    /// `10^digits`.
    bound: u128,
}

impl<const ROUNDS: bool> RustDecimal<ROUNDS> {
    #[inline]
    fn round(&self, value: Option<Decimal>) -> Option<Decimal> {
        if !ROUNDS || value?.mantissa().unsigned_abs() < self.bound {
            return value;
        }
        value?.round_sf_with_strategy(self.digits, MidpointAwayFromZero)
    }
}

impl<const ROUNDS: bool> Everyday for RustDecimal<ROUNDS> {
    #[inline]
    fn integer_divide(&mut self, a: &Decimal, b: &Decimal) -> Self::Outcome {
        Some(a.checked_div(*b)?.trunc())
    }

    #[inline]
    fn remainder(&mut self, a: &Decimal, b: &Decimal) -> Self::Outcome {
        a.checked_rem(*b)
    }

    #[inline]
    fn compare(&mut self, a: &Decimal, b: &Decimal) -> Option<Ordering> {
        Some(a.cmp(b))
    }

    #[inline]
    fn format(&mut self, a: &Decimal) -> String {
        // This rounds half up, or adds zeros.
        let mut rounded = *a;
        rounded.rescale(1);
        rounded.to_string()
    }

    #[inline]
    fn trunc(&mut self, a: &Decimal) -> String {
        a.trunc().to_string()
    }
}

impl<const ROUNDS: bool> Library for RustDecimal<ROUNDS> {
    type Value = Decimal;
    type Outcome = Option<Decimal>;
    type Printed = String;

    #[inline]
    fn parse(&mut self, text: &Text) -> Self::Outcome {
        Decimal::from_str_exact(&text.rust).ok()
    }

    #[inline]
    fn add(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        self.round(a.checked_add(*b))
    }

    #[inline]
    fn subtract(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        self.round(a.checked_sub(*b))
    }

    #[inline]
    fn multiply(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        self.round(a.checked_mul(*b))
    }

    #[inline]
    fn divide(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        self.round(a.checked_div(*b))
    }

    #[inline]
    fn power(&mut self, a: &Self::Value) -> Self::Outcome {
        self.round(a.checked_powi(POWER.into()))
    }

    #[inline]
    fn print(&mut self, a: &Self::Value) -> String {
        a.to_string()
    }

    fn keep(&mut self, outcome: Self::Outcome) -> Option<Self::Value> {
        outcome
    }
}

struct Fastnum<const N: usize, const ROUNDS: bool>(usize);

impl<const N: usize, const ROUNDS: bool> Fastnum<N, ROUNDS> {
    #[inline]
    fn round(&self, value: decimal::Decimal<N>) -> Option<decimal::Decimal<N>> {
        let surplus = value.digits_count() as i16 - self.0 as i16;
        Some(if ROUNDS && surplus > 0 {
            value.round(value.fractional_digits_count() - surplus)
        } else {
            value
        })
    }
}

impl<const N: usize, const ROUNDS: bool> Everyday for Fastnum<N, ROUNDS> {
    #[inline]
    fn integer_divide(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        Some((*a / *b).trunc())
    }

    #[inline]
    fn remainder(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        Some(*a % *b)
    }

    #[inline]
    fn compare(&mut self, a: &Self::Value, b: &Self::Value) -> Option<Ordering> {
        Some(a.cmp(b))
    }

    #[inline]
    fn format(&mut self, a: &Self::Value) -> String {
        a.rescale(1).to_string()
    }

    #[inline]
    fn trunc(&mut self, a: &Self::Value) -> String {
        a.trunc().to_string()
    }
}

impl<const N: usize, const ROUNDS: bool> Library for Fastnum<N, ROUNDS> {
    type Value = decimal::Decimal<N>;
    type Outcome = Option<Self::Value>;
    type Printed = String;

    #[inline]
    fn parse(&mut self, text: &Text) -> Self::Outcome {
        decimal::Decimal::from_str(&text.rust, Context::default().without_traps()).ok()
    }

    #[inline]
    fn add(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        self.round(*a + *b)
    }

    #[inline]
    fn subtract(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        self.round(*a - *b)
    }

    #[inline]
    fn multiply(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        self.round(*a * *b)
    }

    #[inline]
    fn divide(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        self.round(*a / *b)
    }

    #[inline]
    fn power(&mut self, a: &Self::Value) -> Self::Outcome {
        self.round(a.powi(POWER))
    }

    #[inline]
    fn print(&mut self, a: &Self::Value) -> String {
        a.to_string()
    }

    fn keep(&mut self, outcome: Self::Outcome) -> Option<Self::Value> {
        outcome.filter(decimal::Decimal::is_finite)
    }
}
