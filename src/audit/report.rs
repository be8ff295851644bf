//! What an audit finds in one program.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

use crate::compare::Side;
use crate::error::Error;

/// The audit of one program.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Report {
    /// Whether the text seems to be REXX at all. If it does not, the rest may mean nothing.
    pub likeness: Likeness,
    /// Why the first side cannot read it. That is then the only finding, unless it comes from
    /// a limit or a lack of ours.
    pub unread: Option<Error>,
    /// By line, and then in the order of the sides.
    pub findings: Vec<Finding>,
    /// How many clauses give each command to the host. A name is the command's first word, after
    /// any environment but TSO and MVS that its clause names.
    pub commands: BTreeMap<String, usize>,
    /// How many more give one whose first word is no literal.
    pub computed_commands: usize,
    /// How many calls there are of each routine that is neither a label nor built in.
    pub routines: BTreeMap<String, usize>,
}

/// How much a text is like REXX. Nearly any line of prose is a valid command, so this is a guess.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Likeness {
    /// Most of it is faulty, or reads like prose.
    #[default]
    Unlike,
    /// It is REXX if something else says so, such as the name of its file.
    Possible,
    /// It starts with a comment that says REXX, or is made of instructions.
    Evident,
}

/// Something that will go otherwise on a side.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// Counted from 1.
    pub line: usize,
    /// In [`Source::text`](crate::program::Source::text).
    pub span: Range<usize>,
    /// The side on which it does.
    pub side: Side,
    /// What it is about.
    pub kind: FindingKind,
    /// One line, for people. The wording may change between releases.
    pub message: String,
}

/// What a [`Finding`] is about. It displays as a word in small letters, such as `code-page`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FindingKind {
    /// The spelling of an operator.
    Operator,
    /// A symbol.
    Symbol,
    /// An instruction, a label or an assignment.
    Instruction,
    /// A built-in function, or an option of one.
    Function,
    /// The length of a token, or the number of arguments.
    Limit,
    /// Any other syntax: a comment, a string, a faulty clause or sequence numbers.
    Syntax,
    /// C2D or X2D of more than DIGITS can hold.
    Digits,
    /// A conversion between a literal's text and its bytes.
    CodePage,
}

impl fmt::Display for FindingKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Operator => "operator",
            Self::Symbol => "symbol",
            Self::Instruction => "instruction",
            Self::Function => "function",
            Self::Limit => "limit",
            Self::Syntax => "syntax",
            Self::Digits => "digits",
            Self::CodePage => "code-page",
        })
    }
}
