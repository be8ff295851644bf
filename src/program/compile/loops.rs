//! DO, LEAVE and ITERATE.
//!
//! ```text
//!           start, TO, BY, FOR; Enter ──┐
//!           WHILE; Branch ──────────────┤
//!   ┌─────> the body ── LEAVE ──────────┤
//!   │       UNTIL; Branch ──────────────┤     ITERATE comes to this line
//!   └────── Next; WHILE; Branch         │
//!           Unwind <────────────────────┘
//! ```

use super::Compiler;
use super::open_block::{BlockKind, Loop, Repetitor};
use super::tree::Ending;
use crate::error::{Error, ErrorCode};
use crate::eval::{Condition, Finish, Slot};
use crate::operator::Operator;
use crate::program::code::{Address, LoopOp, Op, Phrase, Purpose, Watched};
use crate::program::errors::push;
use crate::program::names::Variable;
use crate::settings::Construct;
use crate::syntax::{Lexeme, Postfix};

const KEYWORDS: &[&str] = &["to", "by", "for", "while", "until"];
const TESTS: &[(Condition, &str)] = &[(Condition::While, "WHILE"), (Condition::Until, "UNTIL")];
const PHRASES: &[(Phrase, &str)] = &[(Phrase::To, "TO"), (Phrase::By, "BY"), (Phrase::For, "FOR")];

impl Compiler<'_> {
    pub(super) fn start_do(&mut self) -> Result<(), Error> {
        if self.is_at_end()? {
            return self.open(BlockKind::Group);
        }
        let mut exits = Vec::new();
        let repetitor = self.repetitor(&mut exits)?;
        let test = match self.take_one_of(TESTS)? {
            Some(condition) => Some((condition, self.read_expression(KEYWORDS)?)),
            None => None,
        };
        if !self.is_at_end()? {
            return Err(self.unexpected(ErrorCode::INVALID_DO, "this DO must end here"));
        }
        let clause = self.clause_span();
        let mut opened = Loop { repetitor, clause, top: 0, test, exits, iterations: Vec::new() };
        opened.top = self.start_pass(&mut opened)?;
        self.open(BlockKind::Loop(Box::new(opened)))
    }

    /// Emits what comes before the body, and gives the address at which a later pass joins it.
    fn start_pass(&mut self, repeated: &mut Loop) -> Result<Address, Error> {
        let start = self.here();
        if let Repetitor::Control(_, variable) = &repeated.repetitor {
            self.recall(variable, false)?;
            if self.purpose == Purpose::Step {
                self.push_variable(variable.clone(), repeated.clause.clone())?;
                let slot = self.pop_operand();
                self.emit(Op::Pause(Watched { slot, is_copy: true }, Finish::AsText))?;
            }
        }
        if !repeated.has_while() {
            self.emit_if_stepped(Op::PauseIfIdle)?;
            return Ok(start);
        }
        self.emit_test(repeated).map(|()| self.here())
    }

    /// Emits the WHILE or the UNTIL, with its jump out of the loop.
    fn emit_test(&mut self, repeated: &mut Loop) -> Result<(), Error> {
        let Some((condition, expression)) = &repeated.test else { return Ok(()) };
        let branch = self.branch(*condition, expression)?;
        let exit = self.emit_at(branch, repeated.clause.clone())?;
        push(&mut repeated.exits, exit)
    }

    fn repetitor(&mut self, exits: &mut Vec<Address>) -> Result<Repetitor, Error> {
        let start = self.offset;
        if let Some(name) = self.take_symbol()? {
            if self.take(&Lexeme::Operator(Operator::Equal))? {
                let variable = self.target(&name)?;
                self.phrases()?;
                let enter = Op::Loop(LoopOp::Enter(variable.clone(), 0));
                exits.push(self.emit_operation(enter, self.clause_span(), false)?);
                return Ok(Repetitor::Control(name, variable));
            }
            if name.as_bytes() == b"FOREVER" {
                return Ok(Repetitor::Forever);
            }
            self.meet_if(matches!(name.as_bytes(), b"COUNTER" | b"LABEL"), Construct::DO_OPTION)?;
            self.offset = start;
            if matches!(name.as_bytes(), b"WHILE" | b"UNTIL") {
                return Ok(Repetitor::Forever);
            }
        }
        let count = self.expression(KEYWORDS)?;
        exits.push(self.emit(Op::Loop(LoopOp::Repeat(count, 0)))?);
        Ok(Repetitor::Count)
    }

    /// The first value, then TO, BY and FOR in any order, each once.
    fn phrases(&mut self) -> Result<(), Error> {
        let (start, _, variable) = self.phrase()?;
        let borrowed = variable.filter(|_| self.watches_operands());
        borrowed.clone().map(|variable| self.emit(Op::Borrow(variable))).transpose()?;
        self.emit(Op::Loop(LoopOp::Start(start)))?;
        let mut unused = PHRASES.to_vec();
        while let Some(phrase) = self.take_one_of(&unused)? {
            unused.retain(|other| other.0 != phrase);
            let (slot, Ending { finish, is_negated, .. }, variable) = self.phrase()?;
            if let Some(variable) = variable.filter(|_| phrase != Phrase::For) {
                self.recall(&variable, false)?;
            }
            self.emit(Op::Loop(LoopOp::Phrase { phrase, value: (slot, finish), is_negated }))?;
        }
        borrowed.map(|variable| self.emit(Op::GiveBack(variable))).transpose().map(drop)
    }

    /// Compiles the next expression. It also gives the variable that is all of it, if one is.
    fn phrase(&mut self) -> Result<(Slot, Ending, Option<Variable>), Error> {
        let expression = self.read_expression(KEYWORDS)?;
        let ending = self.push_shown(&expression, false)?;
        let variable = match expression.0.postfix().last() {
            Some((Postfix::Variable(symbol), _)) => Some(self.names.variable(symbol)?),
            _ => None,
        };
        Ok((self.pop_operand(), ending, variable))
    }

    pub(super) fn end_loop(&mut self, mut ended: Loop) -> Result<(), Error> {
        let (has_state, first) = (ended.has_state(), self.here());
        ended.iterations.iter().for_each(|&jump| self.land(jump));
        if !ended.has_while() {
            self.emit_test(&mut ended)?;
        }
        let step = match &ended.repetitor {
            Repetitor::Forever => self.emit_at(Op::Jump(ended.top), ended.clause.clone()),
            Repetitor::Count => {
                self.emit_at(Op::Loop(LoopOp::CountDown(ended.top)), ended.clause.clone())
            }
            Repetitor::Control(_, variable) => self.emit_operation(
                Op::Next(variable.clone(), ended.top),
                ended.clause.clone(),
                false,
            ),
        }?;
        // A WHILE comes after the step, and has ops of its own there, since its line may differ.
        if ended.has_while() {
            push(&mut ended.exits, self.emit(Op::Jump(0))?)?;
            self.land(step);
            self.start_pass(&mut ended)?;
            self.emit_at(Op::Jump(ended.top), ended.clause.clone())?;
        }
        ended.exits.iter().for_each(|&jump| self.land(jump));
        if let Repetitor::Control(_, variable) = &ended.repetitor {
            self.recall(variable, false)?;
        }
        if has_state {
            self.emit(Op::Loop(LoopOp::Unwind(1)))?;
        }
        self.close_clause();
        for site in &mut self.unit.sites[first..] {
            site.clause = ended.clause.clone();
            if !self.context.interpreter().steps_at_end {
                site.line_start = ended.clause.start;
            }
        }
        Ok(())
    }

    pub(super) fn leave(&mut self) -> Result<(), Error> {
        self.jump_in_loop("LEAVE", ErrorCode::STRAY_LEAVE, |target| &mut target.exits)
    }

    pub(super) fn iterate(&mut self) -> Result<(), Error> {
        self.jump_in_loop("ITERATE", ErrorCode::STRAY_ITERATE, |target| &mut target.iterations)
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
