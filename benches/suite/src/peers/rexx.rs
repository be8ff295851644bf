//! rexx-decimal, through its public API.

use rexx_decimal::{Context, Error, Number};

use crate::cell::{POWER, Text};
use crate::contender::Library;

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
    fn print(&mut self, a: &Self::Value) -> impl ToString + use<> {
        a.to_string()
    }

    fn keep(&mut self, outcome: Self::Outcome) -> Option<Self::Value> {
        outcome.ok()
    }
}
