//! The types of values.

/// The three number types come first, in the order of their promotion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Type {
    Nat,
    Int,
    Rational,
    Tez,
    Duration,
    Date,
    Bool,
    String,
    Bytes,
    Option(Division),
}

/// What `/%` divided, which settles the types of its quotient and remainder.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Division {
    Nats,
    Ints,
    TezByTez,
    TezByNat,
}

impl Type {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Nat => "nat",
            Self::Int => "int",
            Self::Rational => "rational",
            Self::Tez => "tez",
            Self::Duration => "duration",
            Self::Date => "date",
            Self::Bool => "bool",
            Self::String => "string",
            Self::Bytes => "bytes",
            Self::Option(Division::Nats) => "option<nat * nat>",
            Self::Option(Division::Ints) => "option<int * nat>",
            Self::Option(Division::TezByTez) => "option<nat * tez>",
            Self::Option(Division::TezByNat) => "option<tez * tez>",
        }
    }
}

impl Division {
    pub(super) fn of(dividend: Type, divisor: Type) -> Option<Self> {
        use Type::{Int, Nat, Tez};

        match (dividend, divisor) {
            (Nat, Nat) => Some(Self::Nats),
            (Nat | Int, Nat | Int) => Some(Self::Ints),
            (Tez, Tez) => Some(Self::TezByTez),
            (Tez, Nat) => Some(Self::TezByNat),
            _ => None,
        }
    }

    pub(super) fn part_types(self) -> [Type; 2] {
        match self {
            Self::Nats => [Type::Nat, Type::Nat],
            Self::Ints => [Type::Int, Type::Nat],
            Self::TezByTez => [Type::Nat, Type::Tez],
            Self::TezByNat => [Type::Tez, Type::Tez],
        }
    }
}
