//! IF, SELECT, and the END of any block.

use super::Compiler;
use super::open_block::{Block, BlockKind};
use crate::error::{Error, ErrorCode};
use crate::eval::Condition;
use crate::program::code::{Address, LoopOp, Op};
use crate::program::errors::push;
use crate::syntax::{Lexeme, Symbol};

impl Compiler<'_> {
    pub(super) fn open(&mut self, kind: BlockKind) -> Result<(), Error> {
        let span = self.clause_span();
        push(&mut self.blocks, Block { kind, span })
    }

    /// Makes the jump at `address` lead to the next op.
    pub(super) fn land(&mut self, address: Address) {
        let here = self.here();
        if let Op::Jump(target)
        | Op::Branch { target, .. }
        | Op::Next(_, target)
        | Op::Loop(
            LoopOp::Enter(_, target) | LoopOp::Repeat(_, target) | LoopOp::CountDown(target),
        ) = &mut self.unit.ops[address]
        {
            *target = here;
        }
    }

    pub(super) fn start_if(&mut self) -> Result<(), Error> {
        let skip = self.condition_and_then(Condition::If, ErrorCode::IF_WITHOUT_THEN)?;
        self.open(BlockKind::Then(skip))
    }

    pub(super) fn start_select(&mut self) -> Result<(), Error> {
        self.expect_end()?;
        self.open(BlockKind::Select { exits: Vec::new(), has_otherwise: false })
    }

    pub(super) fn when(&mut self) -> Result<(), Error> {
        if self.open_select().is_none() {
            return Err(self.refuse(ErrorCode::STRAY_WHEN, "this WHEN has no SELECT"));
        }
        let skip = self.condition_and_then(Condition::When, ErrorCode::WHEN_WITHOUT_THEN)?;
        self.open(BlockKind::When(skip))
    }

    pub(super) fn otherwise(&mut self) -> Result<(), Error> {
        if let Some(BlockKind::Select { exits, has_otherwise }) =
            self.blocks.last_mut().map(|block| &mut block.kind)
            && !std::mem::replace(has_otherwise, true)
            && !exits.is_empty()
        {
            return Ok(());
        }
        self.defer(self.refuse(ErrorCode::STRAY_OTHERWISE, "this OTHERWISE follows no WHEN"))
            .map(drop)
    }

    pub(super) fn end(&mut self) -> Result<(), Error> {
        let name = self.take_symbol()?;
        let closes = |block: &mut Block| {
            !matches!(block.kind, BlockKind::Then(_) | BlockKind::Else(_) | BlockKind::When(_))
        };
        let block = self.blocks.pop_if(closes).map(|block| block.kind);
        let fault =
            self.expect_end().err().or_else(|| self.fault_of_end(block.as_ref(), name.as_ref()));
        let is_faulty = fault.map(|fault| self.defer(fault)).transpose()?.is_some();
        self.skip_clause(false);
        match block {
            Some(BlockKind::Loop(repeated)) => self.end_loop(*repeated)?,
            Some(BlockKind::Select { exits, has_otherwise }) => {
                if !has_otherwise && !is_faulty {
                    let message = "no WHEN of this SELECT was true, and it has no OTHERWISE";
                    self.emit(Op::Fail(Error::new(ErrorCode::MISSING_OTHERWISE, message)))?;
                }
                exits.into_iter().for_each(|exit| self.land(exit));
            }
            _ => {}
        }
        self.complete_instruction()
    }

    fn fault_of_end(&self, block: Option<&BlockKind>, name: Option<&Symbol>) -> Option<Error> {
        let control =
            if let Some(BlockKind::Loop(repeated)) = block { repeated.name() } else { None };
        let (code, message) = match block {
            None => (ErrorCode::STRAY_END, "this END has no DO or SELECT"),
            Some(BlockKind::Faulty) => return None,
            _ if name.is_some() && name != control => (
                ErrorCode::END_NAME_MISMATCH,
                "the name after END must be that of its loop's variable",
            ),
            Some(BlockKind::Select { exits, .. }) if exits.is_empty() => {
                (ErrorCode::SELECT_WITHOUT_WHEN, "a SELECT needs a WHEN")
            }
            _ => return None,
        };
        Some(self.refuse(code, message))
    }

    /// Closes each THEN and ELSE that was waiting for the instruction just read.
    pub(super) fn complete_instruction(&mut self) -> Result<(), Error> {
        loop {
            match self.blocks.last().map(|block| &block.kind) {
                Some(&BlockKind::Then(skip)) => {
                    if !self.take_after_labels("ELSE")? {
                        self.land(skip);
                        self.blocks.pop();
                        continue;
                    }
                    let jump = self.emit(Op::Jump(0))?;
                    self.land(skip);
                    self.blocks.pop();
                    return self.open(BlockKind::Else(jump));
                }
                Some(&BlockKind::Else(skip)) => self.land(skip),
                Some(&BlockKind::When(skip)) => {
                    let exit = self.emit(Op::Jump(0))?;
                    self.land(skip);
                    self.blocks.pop();
                    return self.open_select().map_or(Ok(()), |exits| push(exits, exit));
                }
                _ => return Ok(()),
            }
            self.blocks.pop();
        }
    }

    /// Refuses an instruction where a SELECT wants WHEN, OTHERWISE or END.
    pub(super) fn expect_no_when(&mut self) -> Result<(), Error> {
        let Some(exits) = self.open_select() else { return Ok(()) };
        let last_exit = exits.last().copied();
        let code = if last_exit.is_none() {
            ErrorCode::SELECT_WITHOUT_WHEN
        } else {
            ErrorCode::WHEN_EXPECTED
        };
        let fault = self.defer(self.refuse(code, "a SELECT needs WHEN, OTHERWISE or END here"))?;
        // The WHEN before it runs into it, even if it was true.
        if let Some(exit) = last_exit.filter(|exit| exit + 1 == fault) {
            self.unit.ops[exit] = Op::Nothing;
        }
        Ok(())
    }

    /// The exits of the innermost block, if that is a SELECT before its OTHERWISE.
    fn open_select(&mut self) -> Option<&mut Vec<Address>> {
        match &mut self.blocks.last_mut()?.kind {
            BlockKind::Select { exits, has_otherwise: false } => Some(exits),
            _ => None,
        }
    }

    /// Gives the address of the jump past the THEN's instruction.
    fn condition_and_then(
        &mut self,
        condition: Condition,
        missing: ErrorCode,
    ) -> Result<Address, Error> {
        let expression = self.read_expression(&["then"])?;
        let branch = self.branch(condition, &expression)?;
        let skip = self.emit(branch)?;
        if !self.take_after_labels("THEN")? {
            return Err(self.unexpected(missing, "THEN is wanted"));
        }
        Ok(skip)
    }

    /// Looks past empty clauses and labels for `keyword`. Without it, the labels are left unread.
    pub(super) fn take_after_labels(&mut self, keyword: &'static str) -> Result<bool, Error> {
        self.start_clause()?;
        let start = self.offset;
        while self.peek_second()? == Lexeme::Colon && self.take_name()?.is_some() {
            self.take(&Lexeme::Colon)?;
            self.start_clause()?;
        }
        let is_next =
            (keyword == "THEN" || !self.is_at_assignment()?) && self.take_keyword(keyword)?;
        self.offset = start;
        while self.start_clause()? && is_next && self.label(true)? {}
        Ok(is_next && self.take_keyword(keyword)?)
    }
}
