//! A short cut that takes each step of an expression for a block of rows at once. It is quicker
//! since no value is read just after it was written.
//!
//! It words no error: a block in which any row fails is done again, a row at a time.

use std::ops::Range;

use rexx_decimal::{
    Context, Error, Expression, Function, Host, Number, Operator, Postfix, Prefix, Value,
};

use crate::host::{LONG_DIGITS, Variables, Watch};
use crate::typed;

pub(super) struct Plan {
    context: Context,
    steps: Vec<Step>,
}

enum Step {
    Constant(Value),
    Column(usize),
    Prefix(Prefix),
    Binary(Operator),
    Call { function: Function, given: Vec<bool> },
}

/// A value for each row of a block.
enum Operand<'a> {
    Constant(&'a Value),
    Column(&'a [Value]),
    Values(Vec<Value>),
    /// As typed methods left them, since a copy of each would cost as much as the arithmetic.
    Numbers(Vec<Result<Number, Error>>),
}

impl Operand<'_> {
    #[inline(always)]
    fn value(&self, row: usize) -> Option<Value> {
        Some(match self {
            Self::Constant(value) => (*value).clone(),
            Self::Column(values) => values[row].clone(),
            Self::Values(values) => values[row].clone(),
            Self::Numbers(numbers) => numbers[row].as_ref().ok()?.clone().into(),
        })
    }

    #[inline(always)]
    fn number(&self, row: usize) -> Option<&Number> {
        match self {
            Self::Constant(value) => typed::operand(value),
            Self::Column(values) => typed::operand(&values[row]),
            Self::Values(values) => typed::operand(&values[row]),
            Self::Numbers(numbers) => numbers[row].as_ref().ok(),
        }
    }
}

impl Plan {
    /// `None` where the short cut does not apply. The first `columns` variables are columns.
    pub(super) fn new(
        context: Context,
        expression: &Expression,
        variables: &Variables,
        columns: usize,
    ) -> Option<Self> {
        if !context.chains_typed_results() || context.digits() >= LONG_DIGITS {
            return None;
        }
        let mut steps = Vec::new();
        for (item, _) in expression.postfix() {
            steps.try_reserve(1).ok()?;
            steps.push(match item {
                Postfix::Constant(value) => Step::Constant(value),
                // A compound name may stand for another variable in each row.
                Postfix::Variable(symbol) if symbol.as_bytes().contains(&b'.') => return None,
                Postfix::Variable(symbol) => match variables.index_of(symbol.as_bytes())? {
                    index if index < columns => Step::Column(index),
                    index => Step::Constant(variables.0[index].1.clone()),
                },
                Postfix::Prefix(prefix) => Step::Prefix(prefix),
                Postfix::Binary(operator) => Step::Binary(operator),
                Postfix::Call { name, given, .. } => {
                    Step::Call { function: context.function(name)?, given: given.to_vec() }
                }
            });
        }
        Some(Self { context, steps })
    }

    /// `None` if anything fails.
    pub(super) fn values(
        &self,
        columns: &[Vec<Value>],
        rows: Range<usize>,
        watch: &mut Watch,
    ) -> Option<Vec<Value>> {
        let (context, len, mut stack) = (&self.context, rows.len(), Vec::<Operand<'_>>::new());
        for step in &self.steps {
            if watch.should_halt() {
                return None;
            }
            let operand = match step {
                Step::Constant(value) => Operand::Constant(value),
                Step::Column(index) => Operand::Column(&columns[*index][rows.clone()]),
                Step::Prefix(prefix) => {
                    let operand = stack.pop()?;
                    let value = |row| context.apply_prefix(*prefix, &operand.value(row)?).ok();
                    Operand::Values(each(len, value)?)
                }
                Step::Binary(operator) => {
                    let (right, left) = (stack.pop()?, stack.pop()?);
                    self.binary(*operator, &left, &right, len, watch)?
                }
                Step::Call { function, given } => {
                    let first = stack.len() - given.iter().filter(|&&given| given).count();
                    let mut arguments = each(given.len(), |_| Some(None))?;
                    let values = each(len, |row| {
                        let slots = arguments.iter_mut().zip(given).filter(|(_, given)| **given);
                        for ((slot, _), operand) in slots.zip(&stack[first..]) {
                            *slot = Some(operand.value(row)?);
                        }
                        function.call(context, &arguments, watch).ok()
                    })?;
                    stack.truncate(first);
                    Operand::Values(values)
                }
            };
            stack.try_reserve(1).ok()?;
            stack.push(operand);
        }
        match stack.pop()? {
            Operand::Values(values) => Some(values),
            other => each(len, |row| other.value(row)),
        }
    }

    fn binary(
        &self,
        operator: Operator,
        left: &Operand<'_>,
        right: &Operand<'_>,
        len: usize,
        watch: &mut Watch,
    ) -> Option<Operand<'static>> {
        let context = &self.context;
        let Some(method) = typed::method(operator) else {
            let value = |row| {
                context.apply_with(operator, &left.value(row)?, &right.value(row)?, watch).ok()
            };
            return each(len, value).map(Operand::Values);
        };
        let operands = each(len, |row| left.number(row).zip(right.number(row)))?;
        let mut numbers = Vec::new();
        numbers.try_reserve_exact(len).ok()?;
        numbers.extend(operands.into_iter().map(|(a, b)| method(context, a, b)));
        Some(Operand::Numbers(numbers))
    }
}

#[inline(always)]
fn each<T>(len: usize, mut item: impl FnMut(usize) -> Option<T>) -> Option<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(len).ok()?;
    for index in 0..len {
        items.push(item(index)?);
    }
    Some(items)
}
