//! `rust_decimal` and `fastnum`, whose digits have a fixed width.

use fastnum::decimal::{self, Context};
use rust_decimal::{Decimal, MathematicalOps, RoundingStrategy};

use super::Entry;
use crate::cell::{Cell, POWER, Text};
use crate::contender::{Contender, Library};

pub fn enter_rust_decimal<'a>(name: &'static str, cell: &'a Cell) -> Entry<'a> {
    Contender::new(name, RustDecimal(cell.digits as u32), cell)
}

/// The narrowest type that holds the digits.
pub fn enter_fastnum<'a>(name: &'static str, cell: &'a Cell) -> Entry<'a> {
    match cell.digits {
        ..=19 => Contender::new(name, Fastnum::<1>(cell.digits), cell),
        20..=38 => Contender::new(name, Fastnum::<2>(cell.digits), cell),
        39..=154 => Contender::new(name, Fastnum::<8>(cell.digits), cell),
        _ => Err("out of its range"),
    }
}

struct RustDecimal(u32);

impl RustDecimal {
    #[inline]
    fn round(&self, value: Option<Decimal>) -> Option<Decimal> {
        value?.round_sf_with_strategy(self.0, RoundingStrategy::MidpointAwayFromZero)
    }
}

impl Library for RustDecimal {
    type Value = Decimal;
    type Outcome = Option<Decimal>;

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
    fn print(&mut self, a: &Self::Value) -> impl ToString + use<> {
        a.to_string()
    }

    fn keep(&mut self, outcome: Self::Outcome) -> Option<Self::Value> {
        outcome
    }
}

struct Fastnum<const N: usize>(usize);

impl<const N: usize> Fastnum<N> {
    #[inline]
    fn round(&self, value: decimal::Decimal<N>) -> Option<decimal::Decimal<N>> {
        let surplus = value.digits_count() as i16 - self.0 as i16;
        Some(if surplus > 0 {
            value.round(value.fractional_digits_count() - surplus)
        } else {
            value
        })
    }
}

impl<const N: usize> Library for Fastnum<N> {
    type Value = decimal::Decimal<N>;
    type Outcome = Option<Self::Value>;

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
    fn print(&mut self, a: &Self::Value) -> impl ToString + use<N> {
        a.to_string()
    }

    fn keep(&mut self, outcome: Self::Outcome) -> Option<Self::Value> {
        outcome.filter(decimal::Decimal::is_finite)
    }
}
