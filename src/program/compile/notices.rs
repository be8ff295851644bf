//! Notes what the real interpreter would refuse, or might read otherwise.

use std::ops::Range;

use memchr::memmem;

use super::Compiler;
use crate::error::Error;
use crate::operator::Operator;
use crate::program::code::{Op, Purpose};
use crate::program::errors::push;
use crate::program::notice::{Notice, NoticeKind};
use crate::settings::{Construct, Stance};
use crate::syntax::{Lexeme, Symbol, has_tall_continuation};

/// The most characters in a string or a symbol that every interpreter takes.
const LONGEST_TOKEN: usize = 250;

impl Compiler<'_> {
    /// The clause, as far as it has been read, has `construct`.
    pub(super) fn meet(&mut self, construct: Construct) -> Result<(), Error> {
        self.meet_at(construct, self.clause_span())
    }

    pub(super) fn meet_if(&mut self, has_it: bool, construct: Construct) -> Result<(), Error> {
        if has_it { self.meet(construct) } else { Ok(()) }
    }

    pub(super) fn meet_at(
        &mut self,
        construct: Construct,
        span: Range<usize>,
    ) -> Result<(), Error> {
        let dialect = self.context.dialect();
        match construct.stance(dialect) {
            _ if self.purpose == Purpose::Audit => {
                self.emit_at(Op::Meet(construct), span).map(drop)
            }
            Stance::Runs => Ok(()),
            Stance::Varies if self.purpose != Purpose::Step => Ok(()),
            stance @ (Stance::Rejects | Stance::MayReject) if self.labels.is_some() => {
                push(&mut self.notices, Notice::of(construct, stance, dialect, span))
            }
            _ => self.emit_at(Op::Meet(construct), span).map(drop),
        }
    }

    /// Looks for what an interpreter refuses before it parses any clause. In a strict reading it
    /// ends at a fault, which the parser will meet in its turn.
    pub(super) fn look_over_tokens(&mut self) -> Result<(), Error> {
        let (mut last, mut previous) = (0, Lexeme::End);
        loop {
            match self.context.lexeme_at(self.source, last) {
                Ok((_, span)) if span.is_empty() => break,
                Ok((lexeme, span)) => {
                    let space = &self.source[last..span.start];
                    if let Some(comma) =
                        memchr::memchr(b',', space).filter(|_| has_tall_continuation(space))
                    {
                        self.meet_at(Construct::TALL_CONTINUATION, last + comma..last + comma + 1)?;
                    }
                    last = span.end;
                    let construct = construct_of(&lexeme, &self.source[span.clone()]);
                    construct.map(|construct| self.meet_at(construct, span)).transpose()?;
                    self.survey.note(&previous, &lexeme)?;
                    previous = lexeme;
                }
                Err(error) if self.can_wait(&error) => last = self.after_token(last),
                Err(error) if self.context.is_lenient() => return Err(error),
                Err(_) => return Ok(()),
            }
        }
        let text = self.source.trim_ascii_end();
        if text.get(last..).is_some_and(|rest| rest.trim_ascii() == b",") {
            self.meet_at(Construct::LAST_COMMA, text.len() - 1..text.len())?;
        }
        Ok(())
    }

    /// Notes a join with no `||`, if its right term starts with `\`.
    pub(super) fn note_joined_not(
        &mut self,
        operator: Operator,
        span: Range<usize>,
    ) -> Result<(), Error> {
        let construct = match operator {
            Operator::ConcatenateWithBlank => Construct::NOT_AFTER_BLANK,
            Operator::Concatenate if !self.source[span.clone()].starts_with(b"|") => {
                Construct::NOT_AFTER_TERM
            }
            _ => return Ok(()),
        };
        match self.context.lexeme_at(self.source, span.end) {
            Ok((Lexeme::Not, span)) => self.meet_at(construct, span),
            _ => Ok(()),
        }
    }

    /// Notes a use of a name: one that reads it `at` some place, or else one that may set it.
    pub(super) fn note_name(
        &mut self,
        name: &Symbol,
        at: Option<Range<usize>>,
    ) -> Result<(), Error> {
        if memmem::find(name.as_bytes(), b"!!").is_some() {
            self.mangled_joins.try_reserve(1)?;
            let first = self.mangled_joins.entry(name.clone()).or_insert(at.clone());
            first.take_if(|_| at.is_none());
        }
        Ok(())
    }

    pub(super) fn warn_of_mangled_joins(&mut self) -> Result<(), Error> {
        let message = "!! is a name, not an operator; \
            it is how || arrives from the code pages 273 and 500";
        let mut spans = self.mangled_joins.values().flatten();
        spans.try_for_each(|span| {
            push(&mut self.notices, Notice::new(NoticeKind::Warning, message, span.clone()))
        })
    }
}

fn construct_of(lexeme: &Lexeme, text: &[u8]) -> Option<Construct> {
    let is_long = |text: &[u8]| {
        text.len() > LONGEST_TOKEN
            && std::str::from_utf8(text).map_or(true, |text| text.chars().count() > LONGEST_TOKEN)
    };
    let has = |part: &str| memmem::find(text, part.as_bytes()).is_some();
    match lexeme {
        Lexeme::String(value) => value.with_bytes(is_long).then_some(Construct::LONG_STRING),
        Lexeme::Name(_) | Lexeme::Constant(_) => is_long(text).then_some(Construct::LONG_SYMBOL),
        Lexeme::Operator(_) if has("/*") => Some(Construct::SPLIT_OPERATOR),
        Lexeme::Operator(_) | Lexeme::Not if has("¬") || has("ª") => Some(Construct::NOT_SIGN),
        _ => None,
    }
}
