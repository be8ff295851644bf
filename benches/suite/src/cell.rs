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
    IntegerDivide,
    Remainder,
    Power,
    Compare,
    /// The text of a number, rounded half up to one place.
    Format,
    /// The text of a number's whole part.
    Trunc,
    Parse,
    Print,
    Sqrt,
    Exp,
    Ln,
    Sin,
    Pi,
}

use Operation::*;

impl Operation {
    pub const AT_ANY_LENGTH: &[Self] = &[Add, Subtract, Multiply, Divide, Power, Parse, Print];
    pub const MATHEMATICAL: &[Self] = &[Sqrt, Exp, Ln, Sin, Pi];
    pub const EVERYDAY: &[Self] = &[
        Add,
        Subtract,
        Multiply,
        Divide,
        IntegerDivide,
        Remainder,
        Compare,
        Format,
        Trunc,
        Parse,
        Print,
    ];
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Add => "add",
            Subtract => "subtract",
            Multiply => "multiply",
            Divide => "divide",
            IntegerDivide => "integer-divide",
            Remainder => "remainder",
            Power => "power",
            Compare => "compare",
            Format => "format",
            Trunc => "trunc",
            Parse => "parse",
            Print => "print",
            Sqrt => "sqrt",
            Exp => "exp",
            Ln => "ln",
            Sin => "sin",
            Pi => "pi",
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operands {
    /// Of either sign, with all the digits, and one to four of them before the point.
    Full,
    /// Of one to six digits. One in four is negative.
    Integers,
    /// Such integers, as hundredths.
    Money,
    /// Such integers, with up to three of their places after the point.
    Mixed,
    /// From 2 to 3, with all the digits: in the domain of every function, and special to none.
    Arguments,
}

impl fmt::Display for Operands {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["full", "integers", "money", "mixed", "arguments"][*self as usize])
    }
}

impl Operands {
    pub fn fill_digits(self) -> bool {
        matches!(self, Self::Full | Self::Arguments)
    }

    fn draw(self, random: &mut fastrand::Rng, digits: usize) -> String {
        let len = if self.fill_digits() { digits } else { random.usize(1..=6) };
        let mut text: String = (0..len).map(|_| random.digit(10)).collect();
        let first = if self == Self::Arguments { 2 } else { random.u8(1..10) };
        text.replace_range(..1, &first.to_string());
        let (places, is_negative) = match self {
            Self::Full => (len - random.usize(1..=4), random.bool()),
            Self::Integers => (0, random.u8(..4) == 0),
            Self::Money => (2, random.u8(..4) == 0),
            Self::Mixed => (random.usize(..=3), random.u8(..4) == 0),
            Self::Arguments => (len - 1, false),
        };
        text.insert_str(0, &"0".repeat((places + 1).saturating_sub(len)));
        if places > 0 {
            text.insert(text.len() - places, '.');
        }
        if is_negative { format!("-{text}") } else { text }
    }
}

/// An operand's text, in the form that each peer likes best.
pub struct Text {
    pub rust: String,
    pub c: CString,
}

pub struct Cell {
    pub operation: Operation,
    pub operands: Operands,
    pub digits: usize,
    /// The operands. Each is paired with the next.
    pub texts: Vec<Text>,
}

impl Cell {
    pub fn new(operation: Operation, operands: Operands, digits: usize) -> Self {
        let mut random = fastrand::Rng::with_seed(digits as u64);
        let text = |_| {
            let text = operands.draw(&mut random, digits);
            Text { c: CString::new(text.clone()).expect("digits have no NUL"), rust: text }
        };
        let digits_a_pass = if operands == Operands::Arguments { 5_000 } else { 100_000 };
        let texts = (0..=(digits_a_pass / digits).clamp(1, 1_000)).map(text).collect();
        Self { operation, operands, digits, texts }
    }

    /// Whether a result can be too long for the digits. If not, a peer need not look.
    pub fn needs_rounding(&self) -> bool {
        let longest_everyday_product = 12;
        self.operands.fill_digits()
            || self.operation == Divide
            || (self.operation == Multiply && self.digits < longest_everyday_product)
    }

    /// Whether results are equal in value but for their last digit, where rounding rules differ.
    pub fn agrees(&self, ours: &[String], theirs: &[String]) -> bool {
        let is_close = |index: usize| -> Result<bool, Error> {
            let context = Context::default().with_digits(self.digits as u32 + 10)?;
            let (ours, theirs): (Number, Number) = (ours[index].parse()?, theirs[index].parse()?);
            let scale = match self.operation {
                IntegerDivide | Remainder | Compare | Format | Trunc | Parse | Print => {
                    Number::ZERO
                }
                // REXX rounds a sum where the larger term's digits end.
                Add | Subtract => {
                    let size = |index: usize| context.abs(&self.texts[index].rust.parse()?);
                    context.add(&size(index)?, &size(index + 1)?)?
                }
                Multiply | Divide | Power | Sqrt | Exp | Ln | Sin | Pi => context.abs(&ours)?,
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
