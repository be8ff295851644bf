//! Operators, and the postfix code that an expression becomes.

use std::cmp::Ordering;

use super::value::Value;

#[derive(Debug)]
pub(super) enum Instruction {
    Push(Value),
    Unary(Unary),
    Binary(Binary),
    /// Goes on at `end` if the top value is the bool that settles an `and` or an `or`.
    ShortCircuit {
        settled_by: bool,
        end: usize,
    },
    /// A comparison that another follows. If it holds, its right operand stays for the next;
    /// if not, the whole chain is false and the code goes on at `end`.
    Link {
        relation: Relation,
        end: usize,
    },
}

/// Why no stage looks for a missing operand.
pub(super) const WELL_FORMED: &str = "the parser gives every operator its operands";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unary {
    Negate,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Quotient,
    Remainder,
    QuotientAndRemainder,
    ShiftLeft,
    ShiftRight,
    And,
    Or,
    Xor,
    Compare,
    Test(Relation),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relation {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Unary {
    pub(super) fn symbol(self) -> &'static str {
        match self {
            Self::Negate => "-",
            Self::Not => "not",
        }
    }
}

impl Binary {
    /// Each symbol comes before those that it starts with, so that the first match is the longest.
    pub(super) const SYMBOLS: [(&'static str, Self); 19] = [
        ("+", Self::Add),
        ("-", Self::Subtract),
        ("*", Self::Multiply),
        ("/%", Self::QuotientAndRemainder),
        ("/", Self::Divide),
        ("%", Self::Remainder),
        ("<<|", Self::ShiftLeft),
        ("|>>", Self::ShiftRight),
        ("<=>", Self::Compare),
        ("<=", Self::Test(Relation::LessOrEqual)),
        ("<>", Self::Test(Relation::NotEqual)),
        ("<", Self::Test(Relation::Less)),
        (">=", Self::Test(Relation::GreaterOrEqual)),
        (">", Self::Test(Relation::Greater)),
        ("=", Self::Test(Relation::Equal)),
        ("div", Self::Quotient),
        ("and", Self::And),
        ("or", Self::Or),
        ("xor", Self::Xor),
    ];

    pub(super) fn symbol(self) -> &'static str {
        let entry = Self::SYMBOLS.iter().find(|entry| entry.1 == self);
        entry.expect("every operator was read from this table").0
    }
}

impl Relation {
    pub(super) fn holds(self, ordering: Ordering) -> bool {
        match self {
            Self::Equal => ordering.is_eq(),
            Self::NotEqual => ordering.is_ne(),
            Self::Less => ordering.is_lt(),
            Self::LessOrEqual => ordering.is_le(),
            Self::Greater => ordering.is_gt(),
            Self::GreaterOrEqual => ordering.is_ge(),
        }
    }
}
