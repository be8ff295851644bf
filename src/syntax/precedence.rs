//! From tokens to postfix code, by precedence.

use std::ops::Range;

use super::code::{Action, CallSite, Instruction};
use super::lexer::{Lexer, Token};
use super::tokens::TokenKind;
use crate::error::{Error, ErrorCode};
use crate::magnitude::Short;
use crate::memory::{self, MemoryError, Meter};
use crate::operator::{Operator, Prefix};
use crate::settings::Limits;
use crate::text::wording;
use crate::value::Value;

/// Code being written. Its allocations can serve one clause after another.
#[derive(Clone, Debug, Default)]
pub(crate) struct CodeBuffer {
    pub(crate) code: Vec<Instruction>,
    waiting: Vec<Waiting>,
}

impl CodeBuffer {
    /// As `Vec::clear`, which would make a call to drop each number and operator.
    #[inline]
    pub(crate) fn clear(&mut self) {
        while let Some(Instruction { action, .. }) = self.code.pop() {
            match action {
                Action::Number(_) | Action::Prefix(_) | Action::Binary { .. } => {}
                Action::Push(value) => drop(value),
                Action::Variable(symbol) => drop(symbol),
                Action::Call(site) => drop(site),
            }
        }
    }
}

/// What the last token was.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Last {
    /// None yet, a `(` or a `,`.
    Opening,
    Operator,
    Symbol,
    String,
    Closing,
}

/// An operator that waits for its right operand.
#[derive(Clone, Copy, Debug)]
struct Waiting {
    action: Pending,
    precedence: u8,
    start: usize,
    end: usize,
}

#[derive(Clone, Copy, Debug)]
enum Pending {
    Prefix(Prefix),
    Binary { operator: Operator, is_suspect: bool },
}

/// An open parenthesis.
struct Group {
    /// The operators that wait outside it.
    outer: usize,
    span: Range<usize>,
    /// The function, and the span of its name.
    call: Option<(Box<CallSite>, Range<usize>)>,
}

pub(super) struct Parser<'a> {
    code: &'a mut Vec<Instruction>,
    waiting: &'a mut Vec<Waiting>,
    groups: Vec<Group>,
    last: Last,
    limits: Limits,
    /// Counts what takes memory beyond its instruction.
    meter: Meter,
}

impl<'a> Parser<'a> {
    /// A parser that appends to `buffer`.
    #[inline]
    pub(super) fn new(buffer: &'a mut CodeBuffer, limits: Limits) -> Self {
        let CodeBuffer { code, waiting } = buffer;
        waiting.clear();
        Self {
            code,
            waiting,
            groups: Vec::new(),
            last: Last::Opening,
            limits,
            meter: Meter::default(),
        }
    }

    #[inline]
    pub(super) fn is_in_group(&self) -> bool {
        !self.groups.is_empty()
    }

    #[inline]
    pub(super) fn follows_term(&self) -> bool {
        !matches!(self.last, Last::Opening | Last::Operator)
    }

    #[inline(never)]
    pub(super) fn take(&mut self, lexer: Lexer<'_>, token: Token) -> Result<(), Error> {
        let (Token { kind, after_blank, .. }, span) = (token, token.span());
        let follows_term = self.follows_term();
        match kind {
            TokenKind::Operator(operator) if follows_term => {
                return self.infix(operator, false, span);
            }
            TokenKind::Open if matches!(self.last, Last::Symbol | Last::String) && !after_blank => {
                return self.open_call(span);
            }
            TokenKind::Close => return self.close(span),
            TokenKind::Comma => return self.comma(span),
            TokenKind::Not if follows_term && lexer.is_power_slip(&token) => {
                let template = "{} is \"not\", which cannot stand between two terms";
                return Err(Error::about(ErrorCode::CHARACTER, template, ["^".into()]).or_at(span));
            }
            _ if follows_term => {
                let operator = if after_blank {
                    Operator::ConcatenateWithBlank
                } else {
                    Operator::Concatenate
                };
                let is_suspect = self.last != Last::String && !matches!(kind, TokenKind::String);
                self.infix(
                    operator,
                    is_suspect,
                    span.start - usize::from(after_blank)..span.start,
                )?;
            }
            _ => {}
        }
        self.take_term(lexer, token)
    }

    #[inline]
    pub(super) fn number(&mut self, size: Short<u64>, span: Range<usize>) -> Result<(), Error> {
        self.last = Last::Symbol;
        self.emit(span, || Action::Number(size))
    }

    fn take_term(&mut self, lexer: Lexer<'_>, token: Token) -> Result<(), Error> {
        let (span, text) = (token.span(), lexer.text(&token));
        if matches!(token.kind, TokenKind::Constant | TokenKind::String | TokenKind::Name) {
            self.meter.hold(text.len()).map_err(|_| out_of_memory(token.span()))?;
        }
        let (action, last) = match token.kind {
            TokenKind::Number(size) => return self.number(size, span),
            TokenKind::Constant => (Action::Push(lexer.value(token)?), Last::Symbol),
            TokenKind::String => (Action::Push(lexer.value(token)?), Last::String),
            TokenKind::Name => (Action::Variable(lexer.name(token)?), Last::Symbol),
            TokenKind::Open => return self.open(span, None),
            TokenKind::Operator(Operator::Add) => {
                return self.wait(Pending::Prefix(Prefix::Plus), span);
            }
            TokenKind::Operator(Operator::Subtract) => {
                return self.wait(Pending::Prefix(Prefix::Minus), span);
            }
            TokenKind::Not => return self.wait(Pending::Prefix(Prefix::Not), span),
            _ => return Err(missing_term(&format!("before {}", wording::quoted(text)), span)),
        };
        self.last = last;
        self.emit(span, || action)
    }

    /// The action is made once there is room for it, so that it is written straight to its place.
    #[inline]
    fn emit(&mut self, span: Range<usize>, action: impl FnOnce() -> Action) -> Result<(), Error> {
        if self.code.len() == self.code.capacity() && self.code.try_reserve(1).is_err() {
            return Err(out_of_memory(span));
        }
        self.code.push(Instruction { action: action(), span });
        Ok(())
    }

    #[inline]
    fn wait(&mut self, action: Pending, span: Range<usize>) -> Result<(), Error> {
        if self.waiting.len() == self.waiting.capacity() && self.waiting.try_reserve(1).is_err() {
            return Err(out_of_memory(span));
        }
        let precedence = match action {
            Pending::Prefix(_) => u8::MAX,
            Pending::Binary { operator, .. } => operator.precedence(),
        };
        self.waiting.push(Waiting { action, precedence, start: span.start, end: span.end });
        self.last = Last::Operator;
        Ok(())
    }

    #[inline(always)]
    pub(super) fn infix(
        &mut self,
        operator: Operator,
        is_suspect: bool,
        span: Range<usize>,
    ) -> Result<(), Error> {
        self.release(operator.precedence())?;
        self.wait(Pending::Binary { operator, is_suspect }, span)
    }

    /// Emits the operators of the innermost group that bind at least this tightly.
    #[inline(always)]
    fn release(&mut self, precedence: u8) -> Result<(), Error> {
        let outer = self.groups.last().map_or(0, |group| group.outer);
        while self.waiting.len() > outer
            && let Some(Waiting { action, start, end, .. }) =
                self.waiting.pop_if(|last| last.precedence >= precedence)
        {
            match action {
                Pending::Binary { operator, is_suspect } => {
                    self.emit(start..end, || Action::Binary { operator, is_suspect })?
                }
                Pending::Prefix(prefix) => self.emit(start..end, || Action::Prefix(prefix))?,
            }
        }
        Ok(())
    }

    /// Ends what stands in the innermost group, and says whether there was anything.
    #[inline(always)]
    fn complete(&mut self) -> Result<bool, Error> {
        if let (Last::Operator, Some(operator)) = (self.last, self.waiting.last()) {
            return Err(missing_term("after this operator", operator.start..operator.end));
        }
        self.release(0)?;
        Ok(self.last != Last::Opening)
    }

    fn open(
        &mut self,
        span: Range<usize>,
        call: Option<(Box<CallSite>, Range<usize>)>,
    ) -> Result<(), Error> {
        if self.groups.len() >= self.limits.max_nesting() {
            return Err(Error::about(
                ErrorCode::NESTING,
                "parentheses and calls nest past the limit of {} levels",
                [self.limits.max_nesting().into()],
            )
            .or_at(span));
        }
        memory::push(&mut self.groups, Group { outer: self.waiting.len(), span, call })?;
        self.last = Last::Opening;
        Ok(())
    }

    /// The term that was just emitted turns out to name a function.
    fn open_call(&mut self, span: Range<usize>) -> Result<(), Error> {
        let Some(Instruction { action, span: name_span }) = self.code.pop() else {
            return self.open(span, None);
        };
        let name = match action {
            Action::Variable(symbol) => memory::copied(symbol.as_bytes())?,
            Action::Push(value) => value.into_bytes()?,
            Action::Number(size) => Value::from_word(size).into_bytes()?,
            _ => Vec::new(),
        };
        let site = CallSite { name, is_quoted: self.last == Last::String, given: Vec::new() };
        self.meter.hold(0)?;
        self.open(span, Some((Box::new(site), name_span)))
    }

    fn comma(&mut self, span: Range<usize>) -> Result<(), Error> {
        let given = self.complete();
        let Some(Group { call: Some((site, _)), .. }) = self.groups.last_mut() else {
            return Err(Error::new(
                ErrorCode::STRAY_COMMA,
                "a comma can only separate a function's arguments, or continue a line",
            )
            .or_at(span));
        };
        memory::push(&mut site.given, given?).map_err(|_| out_of_memory(span))?;
        self.last = Last::Opening;
        Ok(())
    }

    fn close(&mut self, span: Range<usize>) -> Result<(), Error> {
        let given = self.complete();
        let Some(group) = self.groups.pop() else {
            return Err(Error::new(ErrorCode::STRAY_PARENTHESIS, "this ')' has no '(' to close")
                .or_at(span));
        };
        let given = given?;
        self.last = Last::Closing;
        match group.call {
            Some((mut site, name)) => {
                if given || !site.given.is_empty() {
                    memory::push(&mut site.given, given)?;
                }
                self.emit(name.start..span.end, || Action::Call(site))
            }
            None if given => Ok(()),
            None => Err(missing_term("between these parentheses", group.span.start..span.end)),
        }
    }

    #[inline(always)]
    pub(super) fn finish(&mut self) -> Result<(), Error> {
        self.complete()?;
        match self.groups.last() {
            Some(group) => {
                Err(Error::new(ErrorCode::OPEN_PARENTHESIS, "this '(' has no ')' to close it")
                    .or_at(group.span.clone()))
            }
            None => Ok(()),
        }
    }
}

#[cold]
fn missing_term(place: &str, span: Range<usize>) -> Error {
    Error::new(ErrorCode::EXPRESSION, format!("a term is missing {place}")).or_at(span)
}

#[cold]
fn out_of_memory(span: Range<usize>) -> Error {
    Error::from(MemoryError).or_at(span)
}
