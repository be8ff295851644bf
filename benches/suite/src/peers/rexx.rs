//! rexx-decimal, through its public API.

use std::cmp::Ordering;

use rexx_decimal::{Context, Error, Format, Number};

use crate::cell::{Cell, Operation, POWER, Text};
use crate::contender::Entry;
use crate::library::{Everyday, Library};

pub fn enter<'a>(name: &'static str, cell: &'a Cell) -> Entry<'a> {
    let rexx = Rexx::new(cell.digits);
    match cell.operation {
        Operation::Sqrt => rexx.enter_function(name, cell, |us, a| us.context.sqrt(a)),
        Operation::Exp => rexx.enter_function(name, cell, |us, a| us.context.exp(a)),
        Operation::Ln => rexx.enter_function(name, cell, |us, a| us.context.ln(a)),
        Operation::Sin => rexx.enter_function(name, cell, |us, a| us.context.sin(a)),
        Operation::Pi => rexx.enter_function(name, cell, |us, _| us.context.pi()),
        _ => rexx.enter_any(name, cell),
    }
}

pub struct Rexx {
    context: Context,
    power: Number,
}

impl Rexx {
    pub fn new(digits: usize) -> Self {
        Self {
            context: Context::default().with_digits(digits as u32).expect("within the limit"),
            power: POWER.into(),
        }
    }
}

impl Library for Rexx {
    type Value = Number;
    type Outcome = Result<Number, Error>;
    type Printed = String;

    #[inline]
    fn parse(&mut self, text: &Text) -> Self::Outcome {
        text.rust.parse()
    }

    #[inline]
    fn add(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        self.context.add(a, b)
    }

    #[inline]
    fn subtract(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        self.context.subtract(a, b)
    }

    #[inline]
    fn multiply(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        self.context.multiply(a, b)
    }

    #[inline]
    fn divide(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        self.context.divide(a, b)
    }

    #[inline]
    fn power(&mut self, a: &Self::Value) -> Self::Outcome {
        self.context.power(a, &self.power)
    }

    #[inline]
    fn print(&mut self, a: &Self::Value) -> String {
        a.to_string()
    }

    fn keep(&mut self, outcome: Self::Outcome) -> Option<Self::Value> {
        outcome.ok()
    }
}

impl Everyday for Rexx {
    #[inline]
    fn integer_divide(&mut self, a: &Number, b: &Number) -> Self::Outcome {
        self.context.integer_divide(a, b)
    }

    #[inline]
    fn remainder(&mut self, a: &Number, b: &Number) -> Self::Outcome {
        self.context.remainder(a, b)
    }

    #[inline]
    fn compare(&mut self, a: &Number, b: &Number) -> Option<Ordering> {
        self.context.compare(a, b).ok()
    }

    #[inline]
    fn format(&mut self, a: &Number) -> String {
        self.context.format(a, Format { after: Some(1), ..Format::default() }).unwrap_or_default()
    }

    #[inline]
    fn trunc(&mut self, a: &Number) -> String {
        self.context.trunc(a, 0).unwrap_or_default()
    }
}
