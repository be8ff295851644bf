//! A compiled program: flat code, whose ops name the slots of their operands.

use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::errors::push;
use super::intrinsic::Intrinsic;
use super::names::{Names, Part, Variable};
use super::notice::Notice;
use super::trap::{Handler, Trap};
use crate::error::Error;
use crate::eval::{Condition, Finish, Operands, Slot};
use crate::functions::Function;
use crate::operator::{Operator, Orders, Prefix};
use crate::settings::Construct;
use crate::value::Value;

/// The index of an op in its unit.
pub(super) type Address = usize;
pub(super) type Labels = HashMap<Box<[u8]>, Label>;

#[derive(Clone, Copy)]
pub(super) struct Label {
    pub(super) address: Address,
    /// Whether it stands inside DO, IF or SELECT.
    pub(super) is_nested: bool,
}

/// What a source is compiled for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Run,
    /// To pause at each value.
    Step,
    /// To exchange the outcome of each operation with another run.
    Probe,
    /// To be read, with an `Op::Meet` for every construct.
    Audit,
}

pub(super) struct Script {
    pub(super) source: Vec<u8>,
    /// What every span has added to its offsets in `source`.
    pub(super) origin: usize,
    pub(super) lines: Lines,
    pub(super) unit: Unit,
    pub(super) labels: Labels,
    pub(super) names: Names,
    pub(super) purpose: Purpose,
    /// See `Context::lenient`.
    pub(super) is_lenient: bool,
    pub(super) remembering: Remembering,
    /// Whether any clause might read SIGL. If none does, a call need not set it.
    pub(super) reads_sigl: bool,
    pub(super) notices: Vec<Notice>,
    /// The NUMERIC instructions before the first label.
    pub(super) opening_settings: Vec<Address>,
}

/// What must remember its DIGITS. That shows only in the base of a power or after a prefix sign,
/// and only if DIGITS changes, so most programs need none of it.
#[derive(Default)]
pub(super) enum Remembering {
    #[default]
    Nothing,
    /// Literals, and these variables and stems.
    Only(HashSet<Slot>),
    Everything,
}

/// Where each line of a source starts.
pub(crate) struct Lines(Vec<usize>);

impl Lines {
    pub(crate) fn of(source: &[u8]) -> Result<Self, Error> {
        let mut starts = vec![0];
        for end in (0..source.len()).filter(|&index| source[index] == b'\n') {
            push(&mut starts, end + 1)?;
        }
        starts.pop_if(|last| *last == source.len());
        Ok(Self(starts))
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn number_at(&self, offset: usize) -> usize {
        self.0.partition_point(|&start| start <= offset).max(1)
    }

    /// The line of this number, from 1, without its end.
    pub(super) fn text<'a>(&self, source: &'a [u8], number: usize) -> Option<&'a [u8]> {
        source[*self.0.get(number.checked_sub(1)?)?..].split(|&byte| byte == b'\n').next()
    }
}

/// The code of a program, or of one INTERPRET.
#[derive(Default)]
pub(super) struct Unit {
    /// The last is `Op::End`.
    pub(super) ops: Vec<Op>,
    /// These two have one item for each op.
    pub(super) fast_paths: Vec<FastPath>,
    pub(super) sites: Vec<Site>,
}

/// Where an op came from, in the program's source.
#[derive(Clone)]
pub(super) struct Site {
    pub(super) span: Range<usize>,
    pub(super) clause: Range<usize>,
    /// An offset in the line that SIGL gets, and that line's number.
    pub(super) line_start: usize,
    pub(super) line: Value,
}

/// A pair of slots is that of the result, and then that of the operand.
#[repr(u8)]
pub(super) enum Op {
    Binary(Operator, Operands),
    Prefix(Prefix, (Slot, Slot)),
    /// Keeps a variable's value from a call that may change it.
    Copy((Slot, Slot)),
    /// A literal of an INTERPRET, which has no slot of its own since those are never freed.
    Constant(Slot, Value),
    /// The slot of the result, and the stem with its tail.
    LoadCompound(Slot, Slot, Box<[Part]>),
    /// Raises NOVALUE if that is due. No other op does so for a simple variable.
    CheckSet(Slot),
    /// Refuses the left operand of this operator before the right one is worked out.
    CheckLeft(Operator, Slot),
    Call(Box<Call>),
    Assign(Variable, Slot, Finish),
    /// `Binary` and `Assign` in one, for a join whose left operand came from the variable.
    Append(Operator, Operands, Variable),
    /// `Assign` of a number, which remembers the DIGITS at which it was made.
    Remember(Variable, Slot),
    /// The variable was read as a number, and so remembers DIGITS from now on. If it is the base
    /// of a power or follows a sign, its value is given those digits.
    Recall(Variable, Option<(Slot, Slot)>),
    /// The same, for a literal that is a base.
    RecallLiteral((Slot, Slot)),
    /// The variable is the left operand of an operator whose right one has a call.
    Borrow(Variable),
    /// That operator is next.
    GiveBack(Variable),
    /// Tells the world that the interpreter would refuse this, or might do otherwise.
    Meet(Construct),
    /// Shows a value to whoever steps through the run.
    Pause(Watched, Finish),
    /// Shows the arguments of the call that follows, if it is a label's.
    PauseAtArguments {
        arguments: Box<[Watched]>,
        calls_label: bool,
    },
    /// Lies on every way round a loop, so that one with no values pauses too.
    PauseIfIdle,
    /// Runs the next op as a part of an exchange; see `exchange.rs`.
    Probe {
        /// Whether its result goes straight to more arithmetic, and so is never finished.
        is_operand: bool,
    },
    Say(Slot),
    Jump(Address),
    /// Jumps if the value's truth is `when`.
    Branch {
        condition: Condition,
        value: (Slot, Finish),
        when: bool,
        target: Address,
    },
    /// Steps a loop's variable, and jumps back unless the loop is over.
    Next(Variable, Address),
    Loop(LoopOp),
    Return(Option<Slot>),
    Exit(Option<Slot>),
    End,
    Procedure(Box<[Listed]>),
    Drop(Box<[Listed]>),
    Upper(Variable),
    Numeric(Setting, Option<Slot>),
    Parse(Box<Parse>),
    /// A PARSE ARG in which each template is just one simple variable.
    ParseArguments(Box<[Slot]>, Box<Parse>),
    Push(Slot),
    Queue(Slot),
    Interpret(Slot),
    Signal(Slot),
    /// Sets a trap, or takes it off.
    Trap(Trap, Option<Handler>),
    Trace(Slot),
    /// Sets the environment, or without a value goes back to the last one.
    Address(Option<Slot>),
    /// With its environment, unless that is the present one.
    Command(Slot, Option<Value>),
    Discard(Slot),
    Nothing,
    Fail(Error),
}

impl Op {
    /// The slot that gets the result of an operator or a call.
    pub(super) fn result(&self) -> Option<Slot> {
        match self {
            Self::Binary(_, Operands { to, .. }) | Self::Prefix(_, (to, _)) => Some(*to),
            Self::Call(call) => Some(call.to),
            _ => None,
        }
    }

    /// The binary operator that it applies or prepares for, if any, with its last operand.
    pub(super) fn operation(&self) -> Option<(Operator, Slot)> {
        match *self {
            Self::Binary(operator, operands) => Some((operator, operands.right)),
            Self::CheckLeft(operator, left) => Some((operator, left)),
            _ => None,
        }
    }
}

/// The usual case of an op, on short numbers. Where it does not apply it changes nothing, and the
/// op runs instead. None writes to a stem.
#[derive(Clone, Copy)]
pub(super) enum FastPath {
    /// Each of these moves on by so many ops: by two if it does the `Assign` that follows.
    Add(Operands, u8),
    Subtract(Operands, u8),
    Multiply(Operands, u8),
    Divide(Operands, u8),
    IntegerDivide(Operands, u8),
    Remainder(Operands, u8),
    Truth(Operator, Operands, u8),
    /// An ordinary comparison with its `Branch`, which jumps if the order is one of these.
    Compare((Slot, Slot), Orders, u32),
    /// So many joins in a row, each of which adds to the last one's result.
    Joins(u8),
    Length((Slot, Slot)),
    Not((Slot, Slot)),
    Copy((Slot, Slot)),
    /// The slots of a compound variable's value, its stem, and the one part of its tail.
    Load(Slot, Slot, Slot),
    Store(Slot, Slot, Slot),
    IsSet(Slot),
    IsNumber(Slot),
    Branch(Slot, bool, u32),
    Jump(u32),
    Next(Slot, u32),
    CountDown(u32),
    /// Notes a short value for the comparison, in place of a pause.
    Pause(Slot),
    PauseIfIdle,
    Probe,
    Nothing,
    None,
}

/// A value that a pause shows.
#[derive(Clone, Copy)]
pub(super) struct Watched {
    pub(super) slot: Slot,
    /// Whether it is just a variable's.
    pub(super) is_copy: bool,
}

/// A loop with a variable or a count keeps its state on a stack of its own.
pub(super) enum LoopOp {
    Start(Slot),
    Phrase {
        phrase: Phrase,
        value: (Slot, Finish),
        /// Whether its last step is a prefix minus.
        is_negated: bool,
    },
    /// Sets the variable for the first time, and jumps past the loop if it is not to run.
    Enter(Variable, Address),
    /// As `Enter` and `Op::Next`, for `do count`.
    Repeat(Slot, Address),
    CountDown(Address),
    /// Ends this many loops.
    Unwind(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Phrase {
    To,
    By,
    For,
}

#[derive(Clone, Copy)]
pub(super) enum Setting {
    Digits,
    Fuzz,
    Form,
}

/// A variable after EXPOSE or DROP.
pub(super) struct Listed {
    pub(super) variable: Variable,
    /// Whether it stood in parentheses, so that its value names more.
    pub(super) is_indirect: bool,
}

pub(super) struct Call {
    pub(super) name: Value,
    pub(super) is_quoted: bool,
    pub(super) callee: Callee,
    /// What the call is to the interpreter, if that would not just make it.
    pub(super) construct: Option<Construct>,
    /// `None` for one that is left out.
    pub(super) arguments: Box<[Option<Slot>]>,
    /// Those of them that are temporaries, but for the one that the result replaces.
    pub(super) spent: Box<[Slot]>,
    /// A temporary for a function, or else RESULT.
    pub(super) to: Slot,
    /// How many temporaries wait for the result.
    pub(super) depth: u32,
}

#[derive(Clone, Copy)]
pub(super) enum Callee {
    Label(Address),
    Library(Function),
    /// A string function with the right number of arguments, and none left out.
    OnStrings(Function),
    /// DIGITS, which must give what the program has set.
    Digits(Function),
    Intrinsic(Intrinsic),
    Unknown,
}

pub(super) struct Parse {
    pub(super) source: ParseSource,
    /// What UPPER or LOWER does to the text first.
    pub(super) change_case: Option<fn(&mut [u8])>,
    /// Whether a pattern matches in either case.
    pub(super) is_caseless: bool,
    /// One for each argument; any other source fills only the first.
    pub(super) templates: Vec<Vec<Section>>,
}

impl Parse {
    pub(super) fn targets(&self) -> impl Iterator<Item = &Variable> {
        self.templates.iter().flatten().flat_map(|section| &section.targets).flatten()
    }
}

#[derive(Clone, Copy)]
pub(super) enum ParseSource {
    /// VALUE or VAR.
    Value(Slot),
    Arg,
    Pull,
    LineIn,
    Numeric,
    Source,
    Version,
}

/// Some targets, and the pattern that ends their text. `None` is the placeholder `.`.
pub(super) struct Section {
    pub(super) targets: Vec<Option<Variable>>,
    pub(super) pattern: Pattern,
}

pub(super) enum Pattern {
    End,
    Text(Operand),
    Absolute(Operand),
    Forward(Operand),
    Back(Operand),
}

pub(super) enum Operand {
    Constant(Value),
    Variable(Variable),
}
