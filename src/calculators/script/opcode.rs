//! The three operations, and their failures in the order in which they are checked.

use super::item::Item;
use crate::calculators::common::hex::Hex;
use crate::calculators::failure::{EXCERPT_LENGTH, Failure, excerpt};

#[derive(Clone, Copy, Debug)]
pub(super) enum Opcode {
    Div,
    Mod,
    MulPow2,
}

impl Opcode {
    pub(super) fn apply(self, operands: Option<&[Item; 2]>) -> Result<Item, Failure> {
        let [left, right] = operands.ok_or_else(|| {
            Failure::new(
                "INVALID_STACK_OPERATION",
                "Operation not valid with the current stack size",
            )
        })?;
        let (left, right) = (number(left)?, number(right)?);
        let result = match self {
            Self::Div => left
                .checked_div(right)
                .ok_or_else(|| Failure::new("DIV_BY_ZERO", "Division by zero error")),
            Self::Mod => left
                .checked_rem(right)
                .ok_or_else(|| Failure::new("MOD_BY_ZERO", "Modulo by zero error")),
            Self::MulPow2 => shift(left, right)
                .ok_or_else(|| unknown_error(&format!("{left} times 2^{right} overflows"))),
        };
        result.map(Item::from_number)
    }
}

fn number(item: &Item) -> Result<i64, Failure> {
    item.to_number().map_err(|reason| {
        let start = &item.bytes()[..item.bytes().len().min(EXCERPT_LENGTH)];
        let shown = excerpt(&Hex(start).to_string());
        unknown_error(&format!("{shown} {reason}"))
    })
}

/// Lotus says no more than "unknown error", so the cause follows its words.
fn unknown_error(cause: &str) -> Failure {
    Failure::new("UNKNOWN_ERROR", format!("unknown error: {cause}"))
}

/// Shifts the magnitude and keeps the sign, which rounds toward zero.
fn shift(number: i64, places: i64) -> Option<i64> {
    // At 64 places every bit has left an `i64`, whichever way it went.
    let distance = places.unsigned_abs().min(64);
    let magnitude = u128::from(number.unsigned_abs());
    let shifted = if places < 0 { magnitude >> distance } else { magnitude << distance };
    Some(i64::try_from(shifted).ok()? * number.signum())
}
