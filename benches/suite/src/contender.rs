//! A library that is ready to be timed in one cell.

use std::hint::black_box;
use std::time::{Duration, Instant};

use crate::cell::{Cell, Operation, Text};

/// A decimal library at one precision. Every result is rounded to that precision.
pub trait Library {
    type Value;
    type Outcome;

    fn parse(&mut self, text: &Text) -> Self::Outcome;
    fn add(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome;
    fn subtract(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome;
    fn multiply(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome;
    fn divide(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome;
    fn power(&mut self, a: &Self::Value) -> Self::Outcome;
    /// A newly allocated string.
    fn print(&mut self, a: &Self::Value) -> impl ToString + use<Self>;
    /// Not timed. `None` if the operation failed.
    fn keep(&mut self, outcome: Self::Outcome) -> Option<Self::Value>;
}

pub struct Contender<'a> {
    pub name: &'static str,
    pub results: Vec<String>,
    /// Seconds for one call, in the fastest pass over all operands.
    pub best: f64,
    pub passes: u32,
    pub spent: Duration,
    pass: Box<dyn FnMut() + 'a>,
}

impl<'a> Contender<'a> {
    pub fn new<L: Library + 'a>(
        name: &'static str,
        mut library: L,
        cell: &'a Cell,
    ) -> Result<Self, &'static str> {
        let values = cell.operands.iter().map(|text| {
            let outcome = library.parse(text);
            library.keep(outcome)
        });
        let values: Vec<L::Value> = values.collect::<Option<_>>().ok_or("out of its range")?;
        let mut results = Vec::new();
        for (index, text) in cell.operands.iter().enumerate().take(values.len() - 1) {
            let (a, b) = (&values[index], &values[index + 1]);
            let outcome = match cell.operation {
                Operation::Add => library.add(a, b),
                Operation::Subtract => library.subtract(a, b),
                Operation::Multiply => library.multiply(a, b),
                Operation::Divide => library.divide(a, b),
                Operation::Power => library.power(a),
                Operation::Parse | Operation::Print => library.parse(text),
            };
            let value = library.keep(outcome).ok_or("out of its range")?;
            results.push(library.print(&value).to_string());
        }
        let pass = move || match cell.operation {
            Operation::Add => each_pair(&values, |a, b| library.add(a, b)),
            Operation::Subtract => each_pair(&values, |a, b| library.subtract(a, b)),
            Operation::Multiply => each_pair(&values, |a, b| library.multiply(a, b)),
            Operation::Divide => each_pair(&values, |a, b| library.divide(a, b)),
            Operation::Power => each_pair(&values, |a, _| library.power(a)),
            Operation::Parse => each_pair(&cell.operands, |text, _| library.parse(text)),
            Operation::Print => each_pair(&values, |a, _| library.print(a)),
        };
        Ok(Self {
            name,
            results,
            best: f64::INFINITY,
            passes: 0,
            spent: Duration::ZERO,
            pass: Box::new(pass),
        })
    }

    /// Makes passes for a few milliseconds.
    pub fn take_turn(&mut self) {
        let end = self.spent + Duration::from_millis(5);
        while self.spent < end {
            let start = Instant::now();
            (self.pass)();
            let elapsed = start.elapsed();
            self.best = self.best.min(elapsed.as_secs_f64() / self.results.len() as f64);
            (self.passes, self.spent) = (self.passes + 1, self.spent + elapsed);
        }
    }
}

#[inline(never)]
fn each_pair<T, U>(items: &[T], mut call: impl FnMut(&T, &T) -> U) {
    for pair in items.windows(2) {
        black_box(&call(black_box(&pair[0]), black_box(&pair[1])));
    }
}
