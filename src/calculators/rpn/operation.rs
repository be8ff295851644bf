//! The operations by name.

use super::number::Number;
use super::{arithmetic, power};
use crate::calculators::common::bounds::{Bounded, Bounds};
use crate::calculators::failure::{Failure, excerpt};

#[derive(Clone, Copy)]
pub(super) enum Operation {
    Clear,
    Unary(fn(&Number) -> Bounded<Number>),
    Binary(fn(&Number, &Number, Bounds<'_>) -> Result<Number, Failure>),
}

/// Each operation's name, then its aliases.
const OPERATIONS: [(&[&str], Operation); 10] = [
    (&["add", "a", "+"], Operation::Binary(arithmetic::add)),
    (&["clear", "c"], Operation::Clear),
    (&["div", "d", "/"], Operation::Binary(arithmetic::divide)),
    (&["mod"], Operation::Binary(arithmetic::modulus)),
    (&["mul", "m", "*"], Operation::Binary(arithmetic::multiply)),
    (&["neg"], Operation::Unary(Number::negated)),
    (&["pow", "**"], Operation::Binary(power::power)),
    (&["rem"], Operation::Binary(arithmetic::remainder)),
    (&["sign"], Operation::Unary(|number| Ok(number.signum()))),
    (&["sub", "s", "-"], Operation::Binary(arithmetic::subtract)),
];

pub(super) fn names() -> impl Iterator<Item = &'static str> {
    OPERATIONS.into_iter().flat_map(|(names, _)| names).copied()
}

/// The operation that a word names, in either case, and its full name.
pub(super) fn find(word: &str) -> Result<(&'static str, Operation), Failure> {
    OPERATIONS
        .into_iter()
        .find(|(names, _)| names.iter().any(|name| name.eq_ignore_ascii_case(word)))
        .map(|(names, operation)| (names[0], operation))
        .ok_or_else(|| {
            let message = format!("unknown operation: {}", excerpt(word));
            Failure::new("unknown_operation", message)
        })
}
