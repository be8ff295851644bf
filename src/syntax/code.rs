//! Flat postfix code, which runs and drops without recursion.

use std::ops::Range;

use super::symbol::Symbol;
use crate::magnitude::Short;
use crate::operator::{Operator, Prefix};
use crate::value::Value;

#[derive(Clone, Debug)]
pub(crate) struct Instruction {
    pub(crate) action: Action,
    pub(crate) span: Range<usize>,
}

/// With a tag of its own, which takes no arithmetic to read.
#[derive(Clone, Debug)]
#[repr(u8)]
pub(crate) enum Action {
    /// The commonest constant, in a form that costs nothing to copy.
    Number(Short<u64>),
    Term(Term),
    Prefix(Prefix),
    /// `is_suspect` marks terms joined with neither `||` nor a string to show that it was meant.
    Binary {
        operator: Operator,
        is_suspect: bool,
    },
}

/// Any term but a short number. Only these own memory, so the rest is dropped after one test.
#[derive(Clone, Debug)]
pub(crate) enum Term {
    Constant(Value),
    Variable(Symbol),
    Call(Box<CallSite>),
}

#[derive(Clone, Debug)]
pub(crate) struct CallSite {
    pub(crate) name: Vec<u8>,
    pub(crate) is_quoted: bool,
    /// For each argument, whether it is there or left out.
    pub(crate) given: Vec<bool>,
}

impl Action {
    /// How many values the action takes from the stack. It always leaves one.
    pub(crate) fn operands(&self) -> usize {
        match self {
            Self::Number(_) | Self::Term(Term::Constant(_) | Term::Variable(_)) => 0,
            Self::Prefix(_) => 1,
            Self::Binary { .. } => 2,
            Self::Term(Term::Call(site)) => site.given.iter().filter(|&&given| given).count(),
        }
    }
}
