//! One operation at one precision: its operands, and what counts as the same result.

use std::ffi::CString;
use std::fmt;

use rexx_decimal::{Context, Error, Number};

pub const POWER: i32 = 365;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Parse,
    Print,
}

impl Operation {
    pub const ALL: [Self; 7] = [
        Self::Add,
        Self::Subtract,
        Self::Multiply,
        Self::Divide,
        Self::Power,
        Self::Parse,
        Self::Print,
    ];
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["add", "subtract", "multiply", "divide", "power", "parse", "print"][*self as usize])
    }
}

/// An operand's text, in the form that each peer likes best.
pub struct Text {
    pub rust: String,
    pub c: CString,
}

pub struct Cell {
    pub operation: Operation,
    pub digits: usize,
    /// Each is paired with the next.
    pub operands: Vec<Text>,
}

impl Cell {
    /// Operands of either sign, with all `digits` digits and one to four of them before the point.
    pub fn new(operation: Operation, digits: usize) -> Self {
        let mut random = fastrand::Rng::with_seed(digits as u64);
        let operand = |_| {
            let mut text: String = (0..digits).map(|_| random.digit(10)).collect();
            text.replace_range(..1, &random.u8(1..10).to_string());
            text.insert(random.usize(1..=4), '.');
            text.insert_str(0, if random.bool() { "-" } else { "" });
            Text { c: CString::new(text.clone()).expect("digits have no NUL"), rust: text }
        };
        Self {
            operation,
            digits,
            operands: (0..=(100_000 / digits).clamp(1, 1_000)).map(operand).collect(),
        }
    }

    /// Whether results are equal in value but for their last digit, where rounding rules differ.
    pub fn agrees(&self, ours: &[String], theirs: &[String]) -> bool {
        let is_close = |index: usize| -> Result<bool, Error> {
            let context = Context::default().with_digits(self.digits as u32 + 10)?;
            let (ours, theirs): (Number, Number) = (ours[index].parse()?, theirs[index].parse()?);
            let scale = match self.operation {
                Operation::Parse | Operation::Print => Number::ZERO,
                // REXX rounds a sum where the larger term's digits end.
                Operation::Add | Operation::Subtract => {
                    let size = |index: usize| context.abs(&self.operands[index].rust.parse()?);
                    context.add(&size(index)?, &size(index + 1)?)?
                }
                _ => context.abs(&ours)?,
            };
            let allowed =
                context.multiply(&scale, &format!("2E{}", 1 - self.digits as i64).parse()?)?;
            Ok(context
                .compare(&context.abs(&context.subtract(&ours, &theirs)?)?, &allowed)?
                .is_le())
        };
        (0..ours.len()).all(|index| is_close(index) == Ok(true))
    }
}
