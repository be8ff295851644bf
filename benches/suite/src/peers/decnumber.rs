//! IBM's decNumber, through the `dec` crate.

use dec::{Context, Decimal, Rounding};

use super::Entry;
use crate::cell::{Cell, POWER, Text};
use crate::contender::{Contender, Library};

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
    Contender::new(name, DecNumber { context, power: POWER.into() }, cell)
}

struct DecNumber<const N: usize> {
    context: Context<Decimal<N>>,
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
    fn print(&mut self, a: &Self::Value) -> impl ToString + use<N> {
        a.to_string()
    }

    fn keep(&mut self, outcome: Self::Outcome) -> Option<Self::Value> {
        outcome.is_finite().then_some(outcome)
    }
}
