//! From tokens to postfix code, by precedence.

use std::ops::Range;

use super::code::{Action, CallSite, Instruction, Term};
use super::lexer::{Lexer, Token};
use super::tokens::TokenKind;
use crate::error::{Error, ErrorCode};
use crate::magnitude::Short;
use crate::memory::{self, MemoryError, Meter};
use crate::operator::{Operator, Prefix};
use crate::text::wording;
use crate::value::Value;

/// What the last token was.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Last {
    /// None yet, a `(` or a `,`.
    #[default]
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
    /// See `Parser::rank`.
    rank: usize,
    start: usize,
    end: usize,
}

#[derive(Clone, Copy, Debug)]
enum Pending {
    Prefix(Prefix),
    Binary { operator: Operator, is_suspect: bool },
}

/// An open parenthesis.
#[derive(Clone, Debug)]
struct Group {
    span: Range<usize>,
    /// The function, and the span of its name.
    call: Option<(Box<CallSite>, Range<usize>)>,
}

/// Writes code. Its allocations can serve one clause after another.
#[derive(Clone, Debug, Default)]
pub(crate) struct Parser {
    pub(crate) code: Vec<Instruction>,
    waiting: Vec<Waiting>,
    groups: Vec<Group>,
    last: Last,
    /// Counts what takes memory beyond its instruction.
    meter: Meter,
}

impl Parser {
    /// Forgets all of the last expression but its code.
    #[inline]
    pub(super) fn start(&mut self) {
        self.waiting.clear();
        self.groups.clear();
        (self.last, self.meter) = (Last::Opening, Meter::default());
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
                return self.open_call(&lexer, span);
            }
            TokenKind::Close => return self.close(span),
            TokenKind::Comma => return self.comma(span),
            TokenKind::Not if follows_term && lexer.is_power_slip(&token) => {
                let template = "{} is \"not\", which cannot stand between two terms";
                return Err(
                    Error::about(ErrorCode::INVALID_CHARACTER, template, ["^".into()]).or_at(span)
                );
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
        let (term, last) = match token.kind {
            TokenKind::Number(size) => return self.number(size, span),
            TokenKind::Constant => (Term::Constant(lexer.value(token)?), Last::Symbol),
            TokenKind::String => (Term::Constant(lexer.value(token)?), Last::String),
            TokenKind::Name => (Term::Variable(lexer.name(token)?), Last::Symbol),
            TokenKind::Open => return self.open(&lexer, span, None),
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
        self.emit(span, || Action::Term(term))
    }

    /// The action is made once there is room for it, so that it is written straight to its place.
    #[inline]
    fn emit(&mut self, span: Range<usize>, action: impl FnOnce() -> Action) -> Result<(), Error> {
        while self.code.len() == self.code.capacity() {
            grow(&mut self.code, span.clone())?;
        }
        self.code.push(Instruction { action: action(), span });
        Ok(())
    }

    /// How tightly an operator binds here: within parentheses, more than any outside them.
    #[inline]
    fn rank(&self, precedence: u8) -> usize {
        self.groups.len() << u8::BITS | usize::from(precedence)
    }

    #[inline(always)]
    fn wait(&mut self, action: Pending, span: Range<usize>) -> Result<(), Error> {
        while self.waiting.len() == self.waiting.capacity() {
            grow(&mut self.waiting, span.clone())?;
        }
        let rank = self.rank(match action {
            Pending::Prefix(_) => u8::MAX,
            Pending::Binary { operator, .. } => operator.precedence(),
        });
        self.waiting.push(Waiting { action, rank, start: span.start, end: span.end });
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
        let rank = self.rank(precedence);
        while let Some(Waiting { action, start, end, .. }) =
            self.waiting.pop_if(|last| last.rank >= rank)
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
        lexer: &Lexer<'_>,
        span: Range<usize>,
        call: Option<(Box<CallSite>, Range<usize>)>,
    ) -> Result<(), Error> {
        let max_nesting = lexer.context.limits().max_nesting();
        if self.groups.len() >= max_nesting {
            return Err(Error::about(
                ErrorCode::NESTING_TOO_DEEP,
                "parentheses and calls nest past the limit of {} levels",
                [max_nesting.into()],
            )
            .or_at(span));
        }
        memory::push(&mut self.groups, Group { span, call })?;
        self.last = Last::Opening;
        Ok(())
    }

    /// The term that was just emitted turns out to name a function.
    fn open_call(&mut self, lexer: &Lexer<'_>, span: Range<usize>) -> Result<(), Error> {
        let Some(Instruction { action, span: name_span }) = self.code.pop() else {
            return self.open(lexer, span, None);
        };
        let name = match action {
            Action::Term(Term::Variable(symbol)) => symbol.into_bytes(),
            Action::Term(Term::Constant(value)) => value.into_bytes()?,
            Action::Number(size) => Value::from_word(size).into_bytes()?,
            _ => Vec::new(),
        };
        let site = CallSite { name, is_quoted: self.last == Last::String, given: Vec::new() };
        self.meter.hold(0)?;
        self.open(lexer, span, Some((Box::new(site), name_span)))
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
                self.emit(name.start..span.end, || Action::Term(Term::Call(site)))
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
                Err(Error::new(ErrorCode::UNCLOSED_PARENTHESIS, "this '(' has no ')' to close it")
                    .or_at(group.span.clone()))
            }
            None => Ok(()),
        }
    }
}

#[cold]
fn missing_term(place: &str, span: Range<usize>) -> Error {
    Error::new(ErrorCode::INVALID_EXPRESSION, format!("a term is missing {place}")).or_at(span)
}

/// Makes room for one more item. A caller that loops until there is room lets the compiler see
/// that `push` need not look again.
#[cold]
#[inline(never)]
fn grow<T>(items: &mut Vec<T>, span: Range<usize>) -> Result<(), Error> {
    items.try_reserve(1).map_err(|_| out_of_memory(span))
}

#[cold]
fn out_of_memory(span: Range<usize>) -> Error {
    Error::from(MemoryError).or_at(span)
}
