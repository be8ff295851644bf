//! Faulty clauses, which IBM finds only when it reaches them. Read leniently, each becomes an op
//! that fails, and the blocks around it stay as IBM would pair them.

use super::Compiler;
use super::open_block::{Block, BlockKind};
use crate::error::{Error, ErrorCode};
use crate::program::code::{Address, Op};
use crate::program::errors::{self, push};
use crate::program::notice::{Notice, NoticeKind};
use crate::settings::{Construct, Context};
use crate::syntax::{Lexeme, Lexer};

impl Compiler<'_> {
    /// Gives `error` back, or if it can wait, emits the op that gives it.
    pub(super) fn defer(&mut self, error: Error) -> Result<Address, Error> {
        if !self.context.is_lenient() || error.code() == ErrorCode::RESOURCES_EXHAUSTED {
            return Err(error);
        }
        let span = error.span().unwrap_or_else(|| self.clause_span());
        let message =
            format!("this will be error {} if it is reached: {}", error.code(), error.message());
        push(&mut self.notices, Notice::new(NoticeKind::Warning, message, span.clone()))?;
        self.emit_at(Op::Fail(error), span)
    }

    /// Reads an instruction that starts with `keyword`, and goes on after a fault in it.
    pub(super) fn or_recover(
        &mut self,
        keyword: &[u8],
        read: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (offset, clause, first) = (self.offset, self.clause.0, self.here());
        let Err(error) = read(self) else { return Ok(()) };
        (self.offset, self.clause) = (offset, (clause, first));
        (self.operands, self.copied_operands) = Default::default();
        // What was emitted of the clause stays, since jumps may be noted in it, but behind the fault.
        let fault = self.defer(error)?;
        self.unit.ops.swap(first, fault);
        self.unit.sites.swap(first, fault);
        let is_conditional = matches!(keyword, b"IF" | b"WHEN");
        self.skip_clause(is_conditional);
        if is_conditional && self.take_after_labels("THEN")? {
            let skip = self.emit(Op::Jump(0))?;
            return self.open(if keyword == b"IF" {
                BlockKind::Then(skip)
            } else {
                BlockKind::When(skip)
            });
        }
        match keyword {
            b"DO" => self.open(BlockKind::Faulty),
            b"SELECT" => self.open(BlockKind::Select { exits: Vec::new(), has_otherwise: false }),
            _ => self.complete_instruction(),
        }
    }

    /// Moves to the end of the clause, whatever is in it; or to a THEN, if that `ends_at_then`.
    pub(super) fn skip_clause(&mut self, ends_at_then: bool) {
        loop {
            match self.context.lexeme_at(self.source, self.offset) {
                Ok((Lexeme::End, _)) => return,
                Ok((Lexeme::Name(name), _)) if ends_at_then && name.as_bytes() == b"THEN" => return,
                Ok((_, span)) => self.offset = span.end,
                Err(_) => self.offset = self.after_token(self.offset),
            }
        }
    }

    /// Where the text ends that stands next after `offset`, even if it is no token.
    pub(super) fn after_token(&self, offset: usize) -> usize {
        let mut lexer = Lexer::new(self.context, self.source, offset);
        drop(lexer.next());
        lexer.position()
    }

    /// Ends the source. Whatever needs the END of a block that is still open fails.
    pub(super) fn close_open_blocks(&mut self) -> Result<(), Error> {
        let Some(Block { kind, span }) = self.blocks.last() else { return Ok(()) };
        let (code, message) = match kind {
            BlockKind::Then(_) | BlockKind::When(_) => {
                (ErrorCode::INCOMPLETE_THEN, "THEN needs an instruction")
            }
            BlockKind::Else(_) => (ErrorCode::INCOMPLETE_ELSE, "ELSE needs an instruction"),
            BlockKind::Select { .. } => (ErrorCode::INCOMPLETE_SELECT, "this SELECT has no END"),
            _ => (ErrorCode::INCOMPLETE_DO, "this DO has no END"),
        };
        let error = Error::new(code, message).at(span.clone());
        if self.last_label > Some(span.start) {
            // A run that gets here has most likely come through that label, and not the DO.
            self.meet(Construct::END_OF_OPEN_BLOCK)?;
            self.emit(Op::End)?;
        }
        for block in std::mem::take(&mut self.blocks) {
            block.kind.into_jumps().into_iter().for_each(|jump| self.land(jump));
        }
        self.defer(error).map(drop)
    }
}

/// The error to give for a source that could not be read, when `error` was the one that arose.
#[cold]
pub(crate) fn true_cause(context: &Context, source: &[u8], error: Error) -> Error {
    let span = error.span().unwrap_or_default();
    let tokens = std::iter::successors(Some(context.lexeme_at(source, 0)), |last| {
        let (_, last) =
            last.as_ref().ok().filter(|(_, last)| !last.is_empty() && last.end <= span.start)?;
        Some(context.lexeme_at(source, last.end))
    });
    let is_open_string =
        |error: &Error| error.code().number() == 6 && error.code() != ErrorCode::UNCLOSED_COMMENT;
    if is_open_string(&error) {
        // Where strings cross lines, the last quote is left over, but an earlier one is at fault.
        return tokens.filter_map(Result::err).find(is_open_string).unwrap_or(error);
    }
    let interpreter = context.interpreter();
    let is_further = |text: &[u8]| {
        interpreter.further_syntax.iter().any(|word| text.eq_ignore_ascii_case(word.as_bytes()))
    };
    let mut names = tokens.flatten().filter(|(lexeme, _)| matches!(lexeme, Lexeme::Name(_)));
    let at_fault = &source[span.clone()];
    let is_further_fault = interpreter.further_faults.iter().any(|&(number, text)| {
        number == error.code().number()
            && (text.is_empty() || at_fault.eq_ignore_ascii_case(text.as_bytes()))
    });
    if !(is_further_fault
        || is_further(at_fault)
        || names.any(|(_, span)| is_further(&source[span])))
    {
        return error;
    }
    errors::may_be_accepted(interpreter.name, &error).at(span)
}
