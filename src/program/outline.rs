//! What can be read off a program's code without running it, for an audit.

use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::code::{Call, Callee, Op, Purpose, Script, Setting, Site};
use super::compile;
use super::errors::{copied, push};
use super::names::Kind;
use super::notice::Notice;
use crate::error::Error;
use crate::eval::Slot;
use crate::memory;
use crate::operator::Operator;
use crate::settings::{Construct, Context};
use crate::value::Value;

#[derive(Default)]
pub(crate) struct Outline {
    /// The errors of syntax that wait until their clauses are reached, with those clauses.
    pub(crate) faults: Vec<(Error, Range<usize>)>,
    /// All that the table of constructs knows of, whatever this dialect makes of it.
    pub(crate) constructs: Vec<(Construct, Range<usize>)>,
    /// But for those of labels, in the order of the code.
    pub(crate) calls: Vec<CallSite>,
    /// The clauses of TRACE and NUMERIC FORM that have a literal.
    pub(crate) settings: Vec<Range<usize>>,
    /// The first word of each in capitals, after any environment that its clause names. It is
    /// `None` if no literal gives it.
    pub(crate) commands: Vec<Option<String>>,
    pub(crate) may_set_digits: bool,
    /// Those that have code; how many of them are faulty or start with a bare word, as prose does;
    /// and whether any starts with a keyword.
    pub(crate) clauses: usize,
    pub(crate) strays: usize,
    pub(crate) has_instruction: bool,
}

pub(crate) struct CallSite {
    pub(crate) name: Value,
    pub(crate) span: Range<usize>,
    pub(crate) is_built_in: bool,
    pub(crate) arguments: Vec<Argument>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Argument {
    Omitted,
    Literal(Value),
    /// That of the call with this index.
    Result(usize),
    Unknown,
}

/// What a temporary is known to hold.
#[derive(Clone, Copy)]
enum Origin {
    Call(usize),
    /// A join whose first word is that of this constant or variable.
    Join(Slot),
}

struct Reader<'a> {
    script: &'a Script,
    /// The spans of its warnings, of which each fault has one.
    warned: HashSet<Range<usize>>,
    origins: HashMap<Slot, Origin>,
    outline: Outline,
}

impl Outline {
    /// Reads `text` as `Program::load` would.
    pub(crate) fn of(context: Context, text: &[u8]) -> Result<Self, Error> {
        let reading = context.for_loading();
        let script = compile::script(&reading, (copied(text)?, 0), Purpose::Audit)
            .map_err(|error| compile::true_cause(&reading.lenient(false), text, error))?;
        let mut reader = Reader {
            script: &script,
            warned: script.notices.iter().map(Notice::span).collect(),
            origins: HashMap::default(),
            outline: Self::default(),
        };
        for (op, site) in script.unit.ops.iter().zip(&script.unit.sites) {
            reader.read(op, site)?;
        }
        let sites = &script.unit.sites[..script.unit.sites.len() - 1];
        let clauses = sites.chunk_by(|one, next| one.clause.start == next.clause.start).count();
        Ok(Self { clauses, ..reader.outline })
    }
}

impl Reader<'_> {
    fn read(&mut self, op: &Op, site: &Site) -> Result<(), Error> {
        use Op::{Address, Branch, Exit, Loop, Numeric, Parse, ParseArguments, Queue, Return, Say};
        let outline = &mut self.outline;
        outline.may_set_digits |= matches!(op, Op::Numeric(Setting::Digits, _) | Op::Interpret(_));
        outline.has_instruction |= matches!(
            op,
            Address(_)
                | Branch { .. }
                | Exit(_)
                | Loop(_)
                | Numeric(..)
                | Parse(_)
                | ParseArguments(..)
                | Queue(_)
                | Return(_)
                | Say(_)
        );
        let is_literal = |slot| self.script.names.kind(slot) == Kind::Constant;
        match *op {
            Op::Meet(construct) => push(&mut outline.constructs, (construct, site.span.clone()))?,
            // Any other is an error of a run, such as a SELECT in which nothing is true.
            Op::Fail(ref error) if self.warned.contains(&site.span) => {
                outline.strays += 1;
                push(
                    &mut outline.faults,
                    (error.clone().at(site.span.clone()), site.clause.clone()),
                )?;
            }
            Op::Trace(slot) | Op::Numeric(Setting::Form, Some(slot)) if is_literal(slot) => {
                push(&mut outline.settings, site.clause.clone())?;
            }
            Op::Signal(slot) if is_literal(slot) => {
                let label = self
                    .script
                    .names
                    .name(slot)
                    .try_with_bytes(|name| self.script.labels.get(name))?;
                if label.is_some_and(|label| label.is_nested) {
                    push(&mut outline.constructs, (Construct::JUMP_INTO_BLOCK, site.span.clone()))?;
                }
            }
            Op::Call(ref call) => self.call(call, site)?,
            Op::Command(slot, ref environment) => self.command(slot, environment.as_ref(), site)?,
            Op::Binary(operator, slots) if operator.is_join() => {
                let ends_word = |&first: &Slot| {
                    let has_blank = |text: &[u8]| text.trim_ascii_start().contains(&b' ');
                    first != slots.left
                        || operator != Operator::Concatenate
                        || self.script.names.name(first).with_bytes(has_blank)
                };
                let first = self.first_term(slots.left).filter(ends_word);
                self.note(slots.to, first.map(Origin::Join))?;
            }
            Op::Binary(..) | Op::Prefix(..) if let Some(to) = op.result() => self.note(to, None)?,
            Op::LoadCompound(to, ..) | Op::Copy((to, _)) => self.note(to, None)?,
            _ => {}
        }
        Ok(())
    }

    fn note(&mut self, slot: Slot, origin: Option<Origin>) -> Result<(), Error> {
        self.origins.try_reserve(1)?;
        match origin.filter(|_| self.script.names.kind(slot) == Kind::Temporary) {
            Some(origin) => self.origins.insert(slot, origin),
            None => self.origins.remove(&slot),
        };
        Ok(())
    }

    /// The constant or the variable that the value in `slot` starts with.
    fn first_term(&self, slot: Slot) -> Option<Slot> {
        match (self.script.names.kind(slot), self.origins.get(&slot)) {
            (Kind::Temporary, Some(&Origin::Join(first))) => Some(first),
            (Kind::Temporary, _) => None,
            _ => Some(slot),
        }
    }

    fn call(&mut self, call: &Call, site: &Site) -> Result<(), Error> {
        if let Callee::Label(_) = call.callee {
            if call.name.try_with_bytes(|name| self.script.labels[name].is_nested)? {
                push(
                    &mut self.outline.constructs,
                    (Construct::JUMP_INTO_BLOCK, site.span.clone()),
                )?;
            }
            return self.note(call.to, None);
        }
        let names = &self.script.names;
        let argument = |slot: &Option<Slot>| match *slot {
            None => Argument::Omitted,
            Some(slot) if names.kind(slot) == Kind::Constant => {
                Argument::Literal(names.name(slot).clone())
            }
            Some(slot) if let Some(&Origin::Call(index)) = self.origins.get(&slot) => {
                Argument::Result(index)
            }
            Some(_) => Argument::Unknown,
        };
        let arguments =
            memory::collected(call.arguments.len(), call.arguments.iter().map(argument))?;
        let is_built_in = !matches!(call.callee, Callee::Unknown);
        let call_site =
            CallSite { name: call.name.clone(), span: site.span.clone(), is_built_in, arguments };
        self.note(call.to, Some(Origin::Call(self.outline.calls.len())))?;
        push(&mut self.outline.calls, call_site)
    }

    fn command(
        &mut self,
        slot: Slot,
        environment: Option<&Value>,
        site: &Site,
    ) -> Result<(), Error> {
        let (names, first) = (&self.script.names, self.first_term(slot));
        let literal = first
            .filter(|&first| names.kind(first) == Kind::Constant)
            .map(|first| names.name(first));
        if literal.is_some_and(|text| *text == "" && first == Some(slot)) {
            return Ok(());
        }
        let is_bare = !matches!(self.script.source[site.clause.start], b'\'' | b'"');
        let is_call = matches!(self.origins.get(&slot), Some(Origin::Call(_)));
        self.outline.strays += usize::from(is_bare && !is_call && environment.is_none());
        let word = |text: &Value| {
            let text = text.to_string().to_ascii_uppercase();
            text.split([' ', '(']).find(|word| !word.is_empty()).map(str::to_owned)
        };
        let name = match (environment.and_then(word), literal.and_then(word)) {
            (Some(environment), Some(verb)) if !matches!(&*environment, "TSO" | "MVS") => {
                Some(format!("{environment} {verb}"))
            }
            (_, verb) => verb,
        };
        push(&mut self.outline.commands, name)
    }
}
