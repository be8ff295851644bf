//! The operators and their spellings.

mod spelling;

use std::cmp::Ordering;

/// A binary operator.
///
/// # Examples
///
/// ```
/// use rexx_decimal::{Context, Operator};
///
/// let operator = Operator::from_symbol("\\<").unwrap();
/// assert_eq!(operator, Operator::GreaterOrEqual);
/// assert_eq!(Context::default().apply(operator, &"1.0".into(), &1.into())?, "1");
/// # Ok::<(), rexx_decimal::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operator {
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `/`
    Divide,
    /// `%`
    IntegerDivide,
    /// `//`
    Remainder,
    /// `**`
    Power,
    /// `||`, or two terms that touch.
    Concatenate,
    /// Two terms with a blank between them.
    ConcatenateWithBlank,
    /// `=`
    Equal,
    /// `\=`, `/=`, `<>`, `><`
    NotEqual,
    /// `<`
    Less,
    /// `<=`, `\>`
    LessOrEqual,
    /// `>`
    Greater,
    /// `>=`, `\<`
    GreaterOrEqual,
    /// `==`
    StrictEqual,
    /// `\==`, `/==`
    StrictNotEqual,
    /// `<<`
    StrictLess,
    /// `<<=`, `\>>`
    StrictLessOrEqual,
    /// `>>`
    StrictGreater,
    /// `>>=`, `\<<`
    StrictGreaterOrEqual,
    /// `&`
    And,
    /// `|`
    Or,
    /// `&&`
    ExclusiveOr,
}

/// A prefix operator.
///
/// # Examples
///
/// ```
/// use rexx_decimal::{Context, Prefix};
///
/// assert_eq!(Context::default().apply_prefix(Prefix::Minus, &"1e3".into())?, "-1000");
/// # Ok::<(), rexx_decimal::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Prefix {
    /// `+x`, which is `0 + x`.
    Plus,
    /// `-x`, which is `0 - x`.
    Minus,
    /// `\x`
    Not,
}

impl Operator {
    /// How tightly the operator binds: higher is tighter, and 0 is below all.
    #[inline]
    pub(crate) fn precedence(self) -> u8 {
        match self {
            Self::Power => 7,
            Self::Multiply | Self::Divide | Self::IntegerDivide | Self::Remainder => 6,
            Self::Add | Self::Subtract => 5,
            Self::Concatenate | Self::ConcatenateWithBlank => 4,
            Self::And => 2,
            Self::Or | Self::ExclusiveOr => 1,
            _ => 3,
        }
    }

    #[inline]
    pub(crate) fn is_arithmetic(self) -> bool {
        use Operator::*;
        matches!(self, Add | Subtract | Multiply | Divide | IntegerDivide | Remainder | Power)
    }

    pub(crate) fn is_comparison(self) -> bool {
        self.precedence() == Self::Equal.precedence()
    }

    #[inline]
    pub(crate) fn is_join(self) -> bool {
        matches!(self, Self::Concatenate | Self::ConcatenateWithBlank)
    }

    pub(crate) fn is_logical(self) -> bool {
        matches!(self, Self::And | Self::Or | Self::ExclusiveOr)
    }

    /// Whether it compares numbers as numbers.
    pub(crate) fn is_ordinary_comparison(self) -> bool {
        use Operator::*;
        matches!(self, Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual)
    }

    /// Needs a logical operator.
    #[inline]
    pub(crate) fn combines(self, left: bool, right: bool) -> bool {
        match self {
            Self::And => left & right,
            Self::Or => left | right,
            _ => left ^ right,
        }
    }

    /// Whether a comparison holds for operands in this order. Needs a comparison.
    #[inline]
    pub(crate) fn accepts(self, order: Ordering) -> bool {
        self.orders().has(order)
    }

    /// The orders for which a comparison holds. Needs a comparison.
    #[inline]
    pub(crate) fn orders(self) -> Orders {
        Orders(match self {
            Self::Less | Self::StrictLess => 0b001,
            Self::Equal | Self::StrictEqual => 0b010,
            Self::LessOrEqual | Self::StrictLessOrEqual => 0b011,
            Self::Greater | Self::StrictGreater => 0b100,
            Self::GreaterOrEqual | Self::StrictGreaterOrEqual => 0b110,
            _ => 0b101,
        })
    }
}

/// A set of orders: from the lowest, a bit each for less, equal and greater.
#[derive(Clone, Copy)]
pub(crate) struct Orders(u8);

impl Orders {
    #[inline(always)]
    pub(crate) fn has(self, order: Ordering) -> bool {
        self.0 >> (order as i8 + 1) & 1 == 1
    }
}

impl std::ops::Not for Orders {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0)
    }
}
