//! IBM's decNumber, through the `dec` crate.

use std::cmp::Ordering;

use dec::{Context, Decimal, Rounding};

use crate::cell::{Cell, POWER, Text};
use crate::contender::Entry;
use crate::library::{Everyday, Library};

/// The narrowest type that holds the digits, at three to a unit.
pub fn enter<'a>(name: &'static str, cell: &'a Cell) -> Entry<'a> {
    match cell.digits {
        ..=36 => enter_with::<12>(name, cell),
        37..=102 => enter_with::<34>(name, cell),
        103..=1_002 => enter_with::<334>(name, cell),
        1_003..=10_002 => enter_with::<3_334>(name, cell),
        10_003..=100_002 => enter_with::<33_334>(name, cell),
        _ => enter_with::<333_334>(name, cell),
    }
}

fn enter_with<'a, const N: usize>(name: &'static str, cell: &'a Cell) -> Entry<'a> {
    let mut context = Context::<Decimal<N>>::default();
    context.set_precision(cell.digits).map_err(|_| "out of its range")?;
    context.set_rounding(Rounding::HalfUp);
    let mut cutting = context.clone();
    cutting.set_rounding(Rounding::Down);
    let tenth = context.parse("0.1").expect("this is a number");
    DecNumber { context, cutting, tenth, power: POWER.into() }.enter_any(name, cell)
}

struct DecNumber<const N: usize> {
    context: Context<Decimal<N>>,
    cutting: Context<Decimal<N>>,
    tenth: Decimal<N>,
    power: Decimal<12>,
}

/// Its operations overwrite their left operand.
#[inline]
fn on_copy<T: Copy>(value: &T, change: impl FnOnce(&mut T)) -> T {
    let mut copy = *value;
    change(&mut copy);
    copy
}

impl<const N: usize> Library for DecNumber<N> {
    type Value = Decimal<N>;
    type Outcome = Decimal<N>;
    type Printed = String;

    #[inline]
    fn parse(&mut self, text: &Text) -> Self::Outcome {
        self.context.parse_c_str(&text.c).expect("an operand is a number")
    }

    #[inline]
    fn add(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        on_copy(a, |a| self.context.add(a, b))
    }

    #[inline]
    fn subtract(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        on_copy(a, |a| self.context.sub(a, b))
    }

    #[inline]
    fn multiply(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        on_copy(a, |a| self.context.mul(a, b))
    }

    #[inline]
    fn divide(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        on_copy(a, |a| self.context.div(a, b))
    }

    #[inline]
    fn power(&mut self, a: &Self::Value) -> Self::Outcome {
        on_copy(a, |a| self.context.pow(a, &self.power))
    }

    #[inline]
    fn print(&mut self, a: &Self::Value) -> String {
        a.to_string()
    }

    fn keep(&mut self, outcome: Self::Outcome) -> Option<Self::Value> {
        outcome.is_finite().then_some(outcome)
    }
}

impl<const N: usize> Everyday for DecNumber<N> {
    #[inline]
    fn integer_divide(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        on_copy(a, |a| self.context.div_integer(a, b))
    }

    #[inline]
    fn remainder(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Outcome {
        on_copy(a, |a| self.context.rem(a, b))
    }

    #[inline]
    fn compare(&mut self, a: &Self::Value, b: &Self::Value) -> Option<Ordering> {
        self.context.partial_cmp(a, b)
    }

    #[inline]
    fn format(&mut self, a: &Self::Value) -> String {
        on_copy(a, |a| self.context.quantize(a, &self.tenth)).to_string()
    }

    #[inline]
    fn trunc(&mut self, a: &Self::Value) -> String {
        on_copy(a, |a| self.cutting.round(a)).to_string()
    }
}
