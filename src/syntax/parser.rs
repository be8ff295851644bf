//! From tokens to postfix code, by precedence.

use std::ops::Range;

use smallvec::SmallVec;

use super::lexer::{Kind, Lexer, Token};
use super::{Action, CallSite, Instruction, Symbol};
use crate::error::{ErrorCode, wording};
use crate::{Context, Error, Operator, Prefix};

/// Appends the code of one expression, which may be empty, and gives the span of what ended it.
#[inline]
pub(super) fn parse_expression(
    context: &Context,
    lexer: &mut Lexer<'_>,
    keywords: &[&str],
    code: &mut Vec<Instruction>,
) -> Result<Range<usize>, Error> {
    let mut parser = Parser {
        code,
        waiting: SmallVec::new(),
        groups: Vec::new(),
        last: Last::Opening,
        max_nesting: context.limits().max_nesting(),
    };
    loop {
        let token = lexer.next()?;
        let is_keyword = || {
            parser.groups.is_empty()
                && keywords.iter().any(|keyword| lexer.is_keyword(&token, keyword))
        };
        if matches!(token.kind, Kind::End) || is_keyword() {
            parser.finish()?;
            return Ok(token.span);
        }
        parser.take(lexer.text(&token), token)?;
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
#[derive(Clone, Copy)]
struct Waiting {
    action: Pending,
    start: usize,
    end: usize,
}

#[derive(Clone, Copy)]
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

struct Parser<'a> {
    code: &'a mut Vec<Instruction>,
    waiting: SmallVec<[Waiting; 8]>,
    groups: Vec<Group>,
    last: Last,
    max_nesting: usize,
}

impl Parser<'_> {
    #[inline(always)]
    fn take(&mut self, text: &[u8], token: Token) -> Result<(), Error> {
        let Token { kind, span, after_blank } = token;
        let follows_term = !matches!(self.last, Last::Opening | Last::Operator);
        match kind {
            Kind::Operator(operator) if follows_term => return self.infix(operator, false, span),
            Kind::Open if matches!(self.last, Last::Symbol | Last::String) && !after_blank => {
                return self.open_call(span);
            }
            Kind::Close => return self.close(span),
            Kind::Comma => return self.comma(span),
            _ if follows_term => {
                let operator = if after_blank {
                    Operator::ConcatenateWithBlank
                } else {
                    Operator::Concatenate
                };
                let is_suspect = self.last != Last::String && !matches!(kind, Kind::String(_));
                self.infix(
                    operator,
                    is_suspect,
                    span.start - usize::from(after_blank)..span.start,
                )?;
            }
            _ => {}
        }
        let (action, last) = match kind {
            Kind::Constant(value) => (Action::Push(value), Last::Symbol),
            Kind::String(value) => (Action::Push(value), Last::String),
            Kind::Name => (Action::Variable(Symbol::new(text)), Last::Symbol),
            Kind::Open => return self.open(span, None),
            Kind::Operator(Operator::Add) => return self.wait(Pending::Prefix(Prefix::Plus), span),
            Kind::Operator(Operator::Subtract) => {
                return self.wait(Pending::Prefix(Prefix::Minus), span);
            }
            Kind::Not => return self.wait(Pending::Prefix(Prefix::Not), span),
            _ => return Err(missing_term(&format!("before {}", wording::quoted(text)), span)),
        };
        self.last = last;
        self.emit(action, span)
    }

    #[inline(always)]
    fn emit(&mut self, action: Action, span: Range<usize>) -> Result<(), Error> {
        if self.code.try_reserve(1).is_err() {
            return Err(out_of_memory(span));
        }
        self.code.push(Instruction { action, span });
        Ok(())
    }

    #[inline(always)]
    fn wait(&mut self, action: Pending, span: Range<usize>) -> Result<(), Error> {
        if self.waiting.len() == self.waiting.capacity() && self.waiting.try_reserve(1).is_err() {
            return Err(out_of_memory(span));
        }
        self.waiting.push(Waiting { action, start: span.start, end: span.end });
        self.last = Last::Operator;
        Ok(())
    }

    #[inline(always)]
    fn infix(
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
        while let Some(&Waiting { action, start, end }) = self.waiting[outer..].last() {
            let action = match action {
                Pending::Binary { operator, .. } if operator.precedence() < precedence => break,
                Pending::Binary { operator, is_suspect } => Action::Binary { operator, is_suspect },
                Pending::Prefix(prefix) => Action::Prefix(prefix),
            };
            self.waiting.pop();
            self.emit(action, start..end)?;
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
        if self.groups.len() >= self.max_nesting {
            return Err(Error::about(
                ErrorCode::NESTING,
                "parentheses and calls nest past the limit of {} levels",
                [self.max_nesting.into()],
            )
            .at(span));
        }
        self.groups.push(Group { outer: self.waiting.len(), span, call });
        self.last = Last::Opening;
        Ok(())
    }

    /// The term that was just emitted turns out to name a function.
    fn open_call(&mut self, span: Range<usize>) -> Result<(), Error> {
        let call = self.code.pop().map(|Instruction { action, span }| {
            let name = match action {
                Action::Variable(symbol) => symbol.to_string().into_bytes(),
                Action::Push(value) => value.into_bytes(),
                _ => Vec::new(),
            };
            (
                Box::new(CallSite {
                    name,
                    is_quoted: self.last == Last::String,
                    given: Vec::new(),
                }),
                span,
            )
        });
        self.open(span, call)
    }

    fn comma(&mut self, span: Range<usize>) -> Result<(), Error> {
        let given = self.complete();
        let Some(Group { call: Some((site, _)), .. }) = self.groups.last_mut() else {
            return Err(Error::new(
                ErrorCode::STRAY_COMMA,
                "a comma can only separate a function's arguments, or continue a line",
            )
            .at(span));
        };
        site.given.push(given?);
        self.last = Last::Opening;
        Ok(())
    }

    fn close(&mut self, span: Range<usize>) -> Result<(), Error> {
        let given = self.complete();
        let Some(group) = self.groups.pop() else {
            return Err(
                Error::new(ErrorCode::STRAY_PARENTHESIS, "this ')' has no '(' to close").at(span)
            );
        };
        let given = given?;
        self.last = Last::Closing;
        match group.call {
            Some((mut site, name)) => {
                if given || !site.given.is_empty() {
                    site.given.push(given);
                }
                self.emit(Action::Call(site), name.start..span.end)
            }
            None if given => Ok(()),
            None => Err(missing_term("between these parentheses", group.span.start..span.end)),
        }
    }

    #[inline(always)]
    fn finish(&mut self) -> Result<(), Error> {
        self.complete()?;
        match self.groups.last() {
            Some(group) => {
                Err(Error::new(ErrorCode::OPEN_PARENTHESIS, "this '(' has no ')' to close it")
                    .at(group.span.clone()))
            }
            None => Ok(()),
        }
    }
}

#[cold]
fn missing_term(place: &str, span: Range<usize>) -> Error {
    Error::new(ErrorCode::EXPRESSION, format!("a term is missing {place}")).at(span)
}

#[cold]
fn out_of_memory(span: Range<usize>) -> Error {
    Error::new(ErrorCode::LIMIT, "the expression is too long for the memory that is left").at(span)
}
