//! From source to code, in one pass and with no recursion: open blocks wait on a stack.

mod blocks;
mod clause;
mod cursor;
mod expression;
mod instructions;
mod loops;
mod open_block;
mod template;

use std::ops::Range;

use super::code::{Address, Callee, Intrinsic, Labels, Lines, Op, Pauses, Script, Site, Unit};
use super::errors::{keep_headroom, push};
use super::names::Names;
use crate::error::Error;
use crate::settings::Context;
use crate::value::Value;
use open_block::Block;

struct Compiler<'a> {
    context: &'a Context,
    source: &'a [u8],
    /// Where the next token is looked for.
    offset: usize,
    /// Where the clause starts, and its first op.
    clause: (usize, Address),
    names: &'a mut Names,
    /// `None` under INTERPRET, which may have none of its own.
    labels: Option<Labels>,
    pauses: Pauses,
    unit: Unit,
    blocks: Vec<Block>,
}

pub(super) fn script(context: &Context, source: Vec<u8>, pauses: Pauses) -> Result<Script, Error> {
    let (mut names, lines) = (Names::new()?, Lines::of(&source)?);
    let mut compiler = Compiler::new(context, &source, &mut names, pauses);
    compiler.labels = Some(Labels::default());
    compiler.all_clauses()?;
    let (mut unit, labels) = (compiler.unit, compiler.labels.unwrap_or_default());
    link(&mut unit, context, &labels);
    for site in &mut unit.sites {
        site.line = lines.number_at(site.clause.start).into();
    }
    Ok(Script { source, lines, unit, labels, names, pauses })
}

/// The code of an INTERPRET that stands at `site` in `script`.
pub(super) fn interpreted(
    context: &Context,
    source: &[u8],
    names: &mut Names,
    script: &Script,
    site: &Site,
) -> Result<Unit, Error> {
    let mut compiler = Compiler::new(context, source, names, script.pauses);
    compiler.all_clauses()?;
    let mut unit = compiler.unit;
    link(&mut unit, context, &script.labels);
    unit.sites.fill(Site { span: site.clause.clone(), ..site.clone() });
    Ok(unit)
}

/// Finds what each call means, now that all the labels are known.
fn link(unit: &mut Unit, context: &Context, labels: &Labels) {
    let mut precedes_label = false;
    for op in unit.ops.iter_mut().rev() {
        if let Op::PauseAtArguments { calls_label, .. } = op {
            *calls_label = precedes_label;
        }
        let Op::Call(call) = op else { continue };
        let callee = call.name.with_bytes(|name| {
            let label = labels.get(name).filter(|_| !call.is_quoted).copied().map(Callee::Label);
            let intrinsic = || Intrinsic::NAMED.iter().find(|row| row.1.as_bytes() == name);
            label
                .or_else(|| intrinsic().map(|row| Callee::Intrinsic(row.0)))
                .or_else(|| context.function(name).map(Callee::Library))
        });
        call.callee = callee.unwrap_or(Callee::Unknown);
        precedes_label = matches!(call.callee, Callee::Label(_));
    }
}

impl<'a> Compiler<'a> {
    fn new(context: &'a Context, source: &'a [u8], names: &'a mut Names, pauses: Pauses) -> Self {
        let (unit, blocks) = Default::default();
        Self {
            context,
            source,
            offset: 0,
            clause: (0, 0),
            names,
            labels: None,
            pauses,
            unit,
            blocks,
        }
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
        let site = Site { span, clause: self.clause_span(), line: Value::default() };
        push(&mut self.unit.sites, site)?;
        push(&mut self.unit.ops, op)?;
        Ok(address)
    }

    /// Gives the ops of the clause its whole span.
    fn close_clause(&mut self) {
        let span = self.clause_span();
        self.unit.sites[self.clause.1..].iter_mut().for_each(|site| site.clause = span.clone());
        self.clause.1 = self.here();
    }
}
