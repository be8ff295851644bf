//! How each operator is written.

use std::fmt;

use super::{Operator, Prefix};

/// Defines both directions between operators and spellings from one list; the first spelling
/// prints.
macro_rules! spellings {
    ($($operator:ident: $usual:literal $(| $other:literal)*,)*) => {
        impl Operator {
            /// Needs `\` in place of `¬`.
            #[inline]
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
    #[inline]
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
