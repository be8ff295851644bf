//! From source to code, in one pass and with no recursion: open blocks wait on a stack.

mod blocks;
mod clause;
mod cursor;
mod expression;
mod faults;
mod instructions;
mod link;
mod loops;
mod memory;
mod notices;
mod open_block;
mod operands;
mod survey;
mod template;
mod tree;

use std::cell::RefCell;
use std::ops::Range;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::Program;
use super::code::{Address, Labels, Lines, Op, Purpose, Remembering, Script, Site, Unit};
use super::errors::copied;
use super::errors::{keep_headroom, push};
use super::names::Names;
use super::notice::{Notice, moved};
use crate::error::Error;
use crate::eval::Slot;
use crate::settings::Context;
use crate::syntax::{Lexeme, Symbol};
use crate::value::Value;
pub(crate) use faults::true_cause;
use link::{link, may_read_sigl};
use open_block::Block;
use survey::Survey;

type Token = (Lexeme, Range<usize>);

struct Compiler<'a> {
    context: &'a Context,
    source: &'a [u8],
    /// Where the next token is looked for.
    offset: usize,
    /// The last two that were read, by offset. Telling a clause's kind looks at each several times.
    recent_tokens: RefCell<[Option<(usize, Token)>; 2]>,
    /// Where the clause starts, and its first op.
    clause: (usize, Address),
    /// Whether nothing but labels has come since the last label.
    follows_label: bool,
    /// Where the last label ends.
    last_label: Option<usize>,
    names: &'a mut Names,
    /// `None` under INTERPRET, which may have none of its own.
    labels: Option<Labels>,
    purpose: Purpose,
    remembering: &'a Remembering,
    /// The variables that are the base of a power, or follow a prefix sign.
    bases: HashSet<Slot>,
    survey: Survey,
    /// The slots of the values that wait for an op, the latest last.
    operands: Vec<Slot>,
    /// So many of the first are known to be no variables.
    copied_operands: usize,
    /// Each literal, and whether it is held as a number. To ooRexx too, `'200'` and `200` are one
    /// literal, of the type that came first.
    literals: HashMap<(Value, bool), Option<Slot>>,
    /// The names with `!!` in them, and where each that is never set is first read.
    mangled_joins: HashMap<Symbol, Option<Range<usize>>>,
    notices: Vec<Notice>,
    unit: Unit,
    blocks: Vec<Block>,
}

/// Its spans count from `origin`, but those of an error from 0.
pub(super) fn script(
    context: &Context,
    (source, origin): (Vec<u8>, usize),
    purpose: Purpose,
) -> Result<Script, Error> {
    let (mut names, lines) = (Names::new()?, Lines::of(&source)?);
    let mut compiler = Compiler::new(context, &source, &mut names, purpose, &Remembering::Nothing);
    compiler.program()?;
    // What must be remembered is known only at the end, and then takes a second pass.
    let remembering = compiler.needed_memory();
    if !matches!(remembering, Remembering::Nothing) {
        compiler = Compiler::new(context, &source, compiler.names, purpose, &remembering);
        compiler.program()?;
    }
    let (mut unit, labels) = (compiler.unit, compiler.labels.unwrap_or_default());
    let mut notices = compiler.notices;
    notices.iter_mut().for_each(|notice| notice.move_by(origin));
    link(&mut unit, context, &labels, &names)?;
    for site in &mut unit.sites {
        site.line = lines.number_at(site.line_start).into();
        (site.span, site.clause) =
            (moved(site.span.clone(), origin), moved(site.clause.clone(), origin));
    }
    let first_label = labels.values().map(|label| label.address).min().unwrap_or_default();
    let mut opening_settings = Vec::new();
    (0..first_label)
        .filter(|&address| matches!(unit.ops[address], Op::Numeric(..)))
        .try_for_each(|address| push(&mut opening_settings, address))?;
    let is_lenient = context.is_lenient();
    Ok(Script {
        is_lenient,
        reads_sigl: may_read_sigl(&unit, &names),
        source,
        origin,
        lines,
        unit,
        labels,
        names,
        purpose,
        remembering,
        notices,
        opening_settings,
    })
}

/// The script of `program` for this purpose.
pub(super) fn script_of(program: &Program, purpose: Purpose) -> Result<Arc<Script>, Error> {
    let plain = &program.script;
    if purpose == Purpose::Run {
        return Ok(plain.clone());
    }
    let known = &program.watched[usize::from(purpose == Purpose::Probe)];
    if let Some(known) = known.get() {
        return Ok(known.clone());
    }
    let reading = program.context.lenient(plain.is_lenient);
    let made = Arc::new(script(&reading, (copied(&plain.source)?, plain.origin), purpose)?);
    Ok(known.get_or_init(|| made).clone())
}

/// The code of an INTERPRET that stands at `site` in `script`.
pub(super) fn interpreted(
    context: &Context,
    source: &[u8],
    names: &mut Names,
    script: &Script,
    site: &Site,
) -> Result<Unit, Error> {
    let context = &context.lenient(script.is_lenient);
    let mut compiler = Compiler::new(context, source, names, script.purpose, &script.remembering);
    if script.is_lenient {
        compiler.look_over_tokens()?;
    }
    compiler.all_clauses()?;
    let mut unit = compiler.unit;
    link(&mut unit, context, &script.labels, names)?;
    unit.sites.fill(Site { span: site.clause.clone(), ..site.clone() });
    Ok(unit)
}

impl<'a> Compiler<'a> {
    fn new(
        context: &'a Context,
        source: &'a [u8],
        names: &'a mut Names,
        purpose: Purpose,
        remembering: &'a Remembering,
    ) -> Self {
        Self {
            context,
            source,
            offset: 0,
            recent_tokens: RefCell::default(),
            clause: (0, 0),
            follows_label: false,
            last_label: None,
            names,
            labels: None,
            purpose,
            remembering,
            bases: HashSet::default(),
            survey: Survey::UNKNOWN,
            operands: Vec::new(),
            copied_operands: 0,
            literals: HashMap::default(),
            mangled_joins: HashMap::default(),
            notices: Vec::new(),
            unit: Unit::default(),
            blocks: Vec::new(),
        }
    }

    fn program(&mut self) -> Result<(), Error> {
        (self.labels, self.survey) = (Some(Labels::default()), Survey::new());
        self.look_over_tokens()?;
        self.all_clauses()?;
        self.warn_of_mangled_joins()?;
        self.notices.sort_unstable_by_key(|notice| notice.span().start);
        Ok(())
    }

    /// The address of the next op.
    fn here(&self) -> Address {
        self.unit.ops.len()
    }

    /// The clause, as far as it has been read.
    fn clause_span(&self) -> Range<usize> {
        self.clause.0..self.offset.max(self.clause.0)
    }

    fn emit(&mut self, op: Op) -> Result<Address, Error> {
        self.emit_at(op, self.clause_span())
    }

    fn emit_at(&mut self, op: Op, span: Range<usize>) -> Result<Address, Error> {
        let address = self.here();
        if address % 4096 == 4095 {
            keep_headroom()?;
        }
        let site = Site {
            span,
            clause: self.clause_span(),
            line_start: self.clause.0,
            line: Value::default(),
        };
        push(&mut self.unit.sites, site)?;
        push(&mut self.unit.ops, op)?;
        Ok(address)
    }

    /// Emits an op whose outcome may differ between dialects. For `is_operand`, see `Op::Probe`.
    fn emit_operation(
        &mut self,
        op: Op,
        span: Range<usize>,
        is_operand: bool,
    ) -> Result<Address, Error> {
        if self.purpose == Purpose::Probe {
            self.emit_at(Op::Probe { is_operand }, span.clone())?;
        }
        self.emit_at(op, span)
    }

    /// Gives the ops of the clause its whole span.
    fn close_clause(&mut self) {
        let span = self.clause_span();
        self.unit.sites[self.clause.1..].iter_mut().for_each(|site| site.clause = span.clone());
        self.clause.1 = self.here();
    }
}
