//! What a decimal library must do to be timed, and how each operation is put to it.

use std::cmp::Ordering;

use crate::cell::{Cell, Operation, Text};
use crate::contender::{Contender, Entry};

/// A decimal library at one precision. Every result is rounded to that precision.
pub trait Library: Sized + 'static {
    type Value;
    type Outcome;
    /// A newly allocated string.
    type Printed: ToString;

    fn parse(&mut self, text: &Text) -> Self::Outcome;
    fn add(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome;
    fn subtract(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome;
    fn multiply(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome;
    fn divide(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome;
    fn power(&mut self, a: &Self::Value) -> Self::Outcome;
    fn print(&mut self, a: &Self::Value) -> Self::Printed;
    /// Not timed. `None` if the operation failed.
    fn keep(&mut self, outcome: Self::Outcome) -> Option<Self::Value>;

    fn enter<'a>(mut self, name: &'static str, cell: &'a Cell) -> Entry<'a> {
        let values = values(&mut self, cell)?;
        match cell.operation {
            Operation::Add => Contender::new(name, self, values, Self::add, number),
            Operation::Subtract => Contender::new(name, self, values, Self::subtract, number),
            Operation::Multiply => Contender::new(name, self, values, Self::multiply, number),
            Operation::Divide => Contender::new(name, self, values, Self::divide, number),
            Operation::Power => Contender::new(name, self, values, |us, a, _| us.power(a), number),
            Operation::Parse => {
                Contender::new(name, self, &cell.texts, |us, text, _| us.parse(text), number)
            }
            Operation::Print => Contender::new(name, self, values, |us, a, _| us.print(a), text),
            _ => Err("no such operation"),
        }
    }

    /// Like `enter`, for a `function` of one argument.
    fn enter_function<'a>(
        mut self,
        name: &'static str,
        cell: &'a Cell,
        function: impl Fn(&mut Self, &Self::Value) -> Self::Outcome + 'a,
    ) -> Entry<'a> {
        let values = values(&mut self, cell)?;
        Contender::new(name, self, values, move |us, a, _| function(us, a), number)
    }
}

/// A library that is quick on short numbers.
pub trait Everyday: Library {
    fn integer_divide(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome;
    fn remainder(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome;
    fn compare(&mut self, a: &Self::Value, b: &Self::Value) -> Option<Ordering>;
    fn format(&mut self, a: &Self::Value) -> Self::Printed;
    fn trunc(&mut self, a: &Self::Value) -> Self::Printed;

    /// Like `enter`, for any operation.
    fn enter_any<'a>(mut self, name: &'static str, cell: &'a Cell) -> Entry<'a> {
        if Operation::AT_ANY_LENGTH.contains(&cell.operation) {
            return self.enter(name, cell);
        }
        let values = values(&mut self, cell)?;
        let sign = |_: &mut Self, order: Option<Ordering>| Some((order? as i8).to_string());
        match cell.operation {
            Operation::IntegerDivide => {
                Contender::new(name, self, values, Self::integer_divide, number)
            }
            Operation::Remainder => Contender::new(name, self, values, Self::remainder, number),
            Operation::Compare => Contender::new(name, self, values, Self::compare, sign),
            Operation::Format => Contender::new(name, self, values, |us, a, _| us.format(a), text),
            Operation::Trunc => Contender::new(name, self, values, |us, a, _| us.trunc(a), text),
            _ => Err("no such operation"),
        }
    }
}

fn values<L: Library>(library: &mut L, cell: &Cell) -> Result<Vec<L::Value>, &'static str> {
    let values = cell.texts.iter().map(|text| {
        let outcome = library.parse(text);
        library.keep(outcome)
    });
    values.collect::<Option<_>>().ok_or("out of its range")
}

fn number<L: Library>(library: &mut L, outcome: L::Outcome) -> Option<String> {
    let value = library.keep(outcome)?;
    Some(library.print(&value).to_string())
}

fn text<L: Library>(_: &mut L, printed: L::Printed) -> Option<String> {
    Some(printed.to_string())
}
