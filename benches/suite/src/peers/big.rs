//! `dashu-float` and `bigdecimal`, which keep their digits in binary.

use bigdecimal::{BigDecimal, RoundingMode};
use dashu_float::DBig;

use crate::cell::{Cell, POWER, Text};
use crate::contender::Entry;
use crate::library::Library;

pub fn enter_dashu<'a>(name: &'static str, cell: &'a Cell) -> Entry<'a> {
    Dashu.enter(name, cell)
}

pub fn enter_bigdecimal<'a>(name: &'static str, cell: &'a Cell) -> Entry<'a> {
    let context =
        bigdecimal::Context::default().with_prec(cell.digits).ok_or("out of its range")?;
    Big(context.with_rounding_mode(RoundingMode::HalfUp)).enter(name, cell)
}

/// A parsed value has the precision of its digits, and passes that on to results.
struct Dashu;

impl Library for Dashu {
    type Value = DBig;
    type Outcome = DBig;
    type Printed = String;

    #[inline]
    fn parse(&mut self, text: &Text) -> Self::Outcome {
        text.rust.parse().expect("an operand is a number")
    }

    #[inline]
    fn add(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        a + b
    }

    #[inline]
    fn subtract(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        a - b
    }

    #[inline]
    fn multiply(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        a * b
    }

    #[inline]
    fn divide(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        a / b
    }

    #[inline]
    fn power(&mut self, a: &Self::Value) -> Self::Outcome {
        a.powi(POWER.into())
    }

    #[inline]
    fn print(&mut self, a: &Self::Value) -> String {
        a.to_string()
    }

    fn keep(&mut self, outcome: Self::Outcome) -> Option<Self::Value> {
        Some(outcome)
    }
}

struct Big(bigdecimal::Context);

impl Library for Big {
    type Value = BigDecimal;
    type Outcome = BigDecimal;
    type Printed = String;

    #[inline]
    fn parse(&mut self, text: &Text) -> Self::Outcome {
        text.rust.parse().expect("an operand is a number")
    }

    #[inline]
    fn add(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        self.0.add_refs(a, b)
    }

    #[inline]
    fn subtract(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        self.0.add_refs(a, -b.to_ref())
    }

    #[inline]
    fn multiply(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        self.0.multiply(a, b)
    }

    #[inline]
    fn divide(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        // `/` has a precision of 100, fixed at compile time.
        if self.0.precision().get() <= 100 {
            self.0.round_decimal(a / b)
        } else {
            self.0.multiply(a, &self.0.invert(b))
        }
    }

    #[inline]
    fn power(&mut self, a: &Self::Value) -> Self::Outcome {
        a.powi_with_context(POWER.into(), &self.0)
    }

    #[inline]
    fn print(&mut self, a: &Self::Value) -> String {
        a.to_string()
    }

    fn keep(&mut self, outcome: Self::Outcome) -> Option<Self::Value> {
        Some(outcome)
    }
}
