//! DO, LEAVE and ITERATE.
//!
//! ```text
//!           start, TO, BY, FOR; Enter ──┐
//!   ┌─────> WHILE; Branch ──────────────┤
//!   │       the body ── LEAVE ──────────┤
//!   │       UNTIL; Branch ──────────────┤     ITERATE comes to this line
//!   └────── Next                        │
//!           Unwind <────────────────────┘
//! ```

use super::Compiler;
use super::open_block::{BlockKind, Loop, Repetitor};
use crate::error::{Error, ErrorCode};
use crate::eval::Condition;
use crate::operator::Operator;
use crate::program::code::{Address, LoopOp, Op, Pauses, Phrase};
use crate::program::errors::{self, push};
use crate::syntax::Lexeme;

const KEYWORDS: &[&str] = &["to", "by", "for", "while", "until"];
const PHRASES: &[(Phrase, &str)] = &[(Phrase::To, "TO"), (Phrase::By, "BY"), (Phrase::For, "FOR")];

impl Compiler<'_> {
    pub(super) fn start_do(&mut self) -> Result<(), Error> {
        if self.is_at_end()? {
            return self.open(BlockKind::Group);
        }
        let mut exits = Vec::new();
        let repetitor = self.repetitor(&mut exits)?;
        let (top, mut until) = (self.here(), None);
        if let (Repetitor::Control(_, variable), Pauses::AtValues) = (&repetitor, self.pauses) {
            self.emit_load(variable.clone(), self.clause_span())?;
            self.emit_pause()?;
            self.emit(Op::Discard)?;
        }
        if self.take_keyword("WHILE")? {
            self.expression(KEYWORDS)?;
            exits.push(self.emit(Op::Branch {
                condition: Condition::While,
                when: false,
                target: 0,
            })?);
        } else if self.take_keyword("UNTIL")? {
            until = Some(self.read_expression(KEYWORDS)?);
        }
        if !self.is_at_end()? {
            return Err(self.unexpected(errors::DO_KEYWORD, "this DO must end here"));
        }
        let (clause, iterations) = (self.clause_span(), Vec::new());
        self.open(BlockKind::Loop(Box::new(Loop {
            repetitor,
            clause,
            top,
            until,
            exits,
            iterations,
        })))
    }

    fn repetitor(&mut self, exits: &mut Vec<Address>) -> Result<Repetitor, Error> {
        let start = self.offset;
        if let Some(name) = self.take_symbol()? {
            if self.take(&Lexeme::Operator(Operator::Equal))? {
                let variable = self.names.variable(&name)?;
                self.phrases()?;
                exits.push(self.emit(Op::Loop(LoopOp::Enter(variable.clone(), 0)))?);
                return Ok(Repetitor::Control(name, variable));
            }
            if name.as_bytes() == b"FOREVER" {
                return Ok(Repetitor::Forever);
            }
            self.offset = start;
            if matches!(name.as_bytes(), b"WHILE" | b"UNTIL") {
                return Ok(Repetitor::Forever);
            }
        }
        self.expression(KEYWORDS)?;
        exits.push(self.emit(Op::Loop(LoopOp::Repeat(0)))?);
        Ok(Repetitor::Count)
    }

    /// The first value, then TO, BY and FOR in any order, each once.
    fn phrases(&mut self) -> Result<(), Error> {
        self.expression(KEYWORDS)?;
        self.emit(Op::Loop(LoopOp::Start))?;
        let mut unused = PHRASES.to_vec();
        while let Some(phrase) = self.take_one_of(&unused)? {
            unused.retain(|other| other.0 != phrase);
            self.expression(KEYWORDS)?;
            self.emit(Op::Loop(LoopOp::Phrase(phrase)))?;
        }
        Ok(())
    }

    pub(super) fn end_loop(&mut self, mut ended: Loop) -> Result<(), Error> {
        let (has_state, first) = (ended.has_state(), self.here());
        ended.iterations.iter().for_each(|&jump| self.land(jump));
        if let Some(until) = &ended.until {
            self.emit_expression(until)?;
            self.emit_pause()?;
            let branch = Op::Branch { condition: Condition::Until, when: true, target: 0 };
            push(&mut ended.exits, self.emit_at(branch, ended.clause.clone())?)?;
        }
        let again = match ended.repetitor {
            Repetitor::Forever => Op::Jump(ended.top),
            Repetitor::Count => Op::Loop(LoopOp::CountDown(ended.top)),
            Repetitor::Control(_, variable) => Op::Loop(LoopOp::Next(variable, ended.top)),
        };
        self.emit_at(again, ended.clause.clone())?;
        ended.exits.iter().for_each(|&jump| self.land(jump));
        if has_state {
            self.emit(Op::Loop(LoopOp::Unwind(1)))?;
        }
        self.close_clause();
        self.unit.sites[first..].iter_mut().for_each(|site| site.clause = ended.clause.clone());
        Ok(())
    }

    pub(super) fn leave(&mut self) -> Result<(), Error> {
        self.jump_in_loop("LEAVE", errors::STRAY_LEAVE, |target| &mut target.exits)
    }

    pub(super) fn iterate(&mut self) -> Result<(), Error> {
        self.jump_in_loop("ITERATE", errors::STRAY_ITERATE, |target| &mut target.iterations)
    }

    /// Ends the loops within the one that is named, and adds a jump to one of its lists.
    fn jump_in_loop(
        &mut self,
        keyword: &str,
        stray: ErrorCode,
        list: fn(&mut Loop) -> &mut Vec<Address>,
    ) -> Result<(), Error> {
        let (name, mut inner, next) = (self.take_symbol()?, 0, self.here());
        for block in self.blocks.iter_mut().rev() {
            let BlockKind::Loop(target) = &mut block.kind else { continue };
            if name.is_none() || name.as_ref() == target.name() {
                push(list(target), next + usize::from(inner > 0))?;
                (inner > 0).then(|| self.emit(Op::Loop(LoopOp::Unwind(inner)))).transpose()?;
                return self.emit(Op::Jump(0)).map(drop);
            }
            inner += usize::from(target.has_state());
        }
        let error = match name {
            None => Error::new(stray, format!("{keyword} is in no loop")),
            Some(name) => Error::about(
                ErrorCode::new(stray.number(), stray.sub_code().unwrap_or_default() + 2),
                &format!("{keyword} is in no loop whose variable is {{}}"),
                [name.as_bytes().into()],
            ),
        };
        self.emit(Op::Fail(error)).map(drop)
    }
}
