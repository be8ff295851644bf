//! The operators and their spellings.

use std::cmp::Ordering;
use std::fmt;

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

/// Defines both directions between operators and spellings from one list; the first spelling
/// prints.
macro_rules! spellings {
    ($($operator:ident: $usual:literal $(| $other:literal)*,)*) => {
        impl Operator {
            /// Needs `\` in place of `¬`.
            #[inline(always)]
pub(crate) const fn from_ascii(symbol: &[u8]) -> Option<Self> {
                match symbol {
                    $($usual $(| $other)* => Some(Self::$operator),)*
                    _ => None,
                }
            }

            fn symbol(self) -> &'static [u8] {
                match self {
                    $(Self::$operator => $usual,)*
                }
            }
        }
    };
}

spellings! {
    Add: b"+",
    Subtract: b"-",
    Multiply: b"*",
    Divide: b"/",
    IntegerDivide: b"%",
    Remainder: b"//",
    Power: b"**",
    Concatenate: b"||",
    ConcatenateWithBlank: b" ",
    Equal: b"=",
    NotEqual: b"\\=" | b"/=" | b"<>" | b"><",
    Less: b"<",
    LessOrEqual: b"<=" | b"\\>",
    Greater: b">",
    GreaterOrEqual: b">=" | b"\\<",
    StrictEqual: b"==",
    StrictNotEqual: b"\\==" | b"/==",
    StrictLess: b"<<",
    StrictLessOrEqual: b"<<=" | b"\\>>",
    StrictGreater: b">>",
    StrictGreaterOrEqual: b">>=" | b"\\<<",
    And: b"&",
    Or: b"|",
    ExclusiveOr: b"&&",
}

impl Operator {
    /// The operator that `symbol` spells, with `\` or `¬`. One blank is
    /// [`Self::ConcatenateWithBlank`].
    #[must_use]
    pub fn from_symbol(symbol: &str) -> Option<Self> {
        Self::from_ascii(symbol.replace('¬', "\\").as_bytes())
    }

    /// The operator of one character, from a table, which takes no jump.
    #[inline(always)]
    pub(crate) fn from_byte(byte: u8) -> Option<Self> {
        static TABLE: [Option<Operator>; 256] = {
            let mut table = [None; 256];
            let mut byte = b'!';
            while byte.is_ascii() {
                table[byte as usize] = Operator::from_ascii(&[byte]);
                byte += 1;
            }
            table
        };
        TABLE[usize::from(byte)]
    }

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

    /// Whether a comparison holds for operands in this order. Needs a comparison.
    #[inline]
    pub(crate) fn accepts(self, order: Ordering) -> bool {
        match self {
            Self::Equal | Self::StrictEqual => order.is_eq(),
            Self::Less | Self::StrictLess => order.is_lt(),
            Self::LessOrEqual | Self::StrictLessOrEqual => order.is_le(),
            Self::Greater | Self::StrictGreater => order.is_gt(),
            Self::GreaterOrEqual | Self::StrictGreaterOrEqual => order.is_ge(),
            _ => order.is_ne(),
        }
    }
}

impl fmt::Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&String::from_utf8_lossy(self.symbol()))
    }
}

impl fmt::Display for Prefix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Plus => "+",
            Self::Minus => "-",
            Self::Not => "\\",
        })
    }
}
