//! The tokens that another side refuses, or reads differently.

use std::ops::Range;

use super::report::FindingKind;
use super::{Subject, interpreter};
use crate::compare::Side;
use crate::error::{Error, ErrorCode};
use crate::settings::Context;
use crate::syntax::{Lexeme, is_symbol_byte_to_all};
use crate::text::wording::{excerpt, quoted};

type Token = (Lexeme, Range<usize>);

impl Subject<'_> {
    /// The first side's tokens guide each other side's lexer, so one fault leads to no others.
    pub(super) fn check_tokens(&mut self) {
        let (text, ours) = (self.source.text(), self.context(self.first));
        // A hexadecimal string must have the same text on both.
        let contexts: Vec<_> = self
            .others
            .iter()
            .map(|&side| self.context(side).with_code_page(ours.code_page()))
            .collect();
        // Where the last comment ends that only that side has.
        let mut resumes = vec![0; contexts.len()];
        let mut offset = 0;
        while offset < text.len() {
            let token = match ours.lexeme_at(text, offset) {
                Ok(token) => token,
                Err(error) => {
                    offset = error.span().map_or(0, |span| span.end).max(offset + 1);
                    continue;
                }
            };
            if !is_universal(&text[offset..token.1.start], &token.0, &text[token.1.clone()]) {
                for (index, theirs) in contexts.iter().enumerate() {
                    if offset >= resumes[index]
                        && let Some(reading) = other_reading(theirs, (text, offset), &token)
                    {
                        resumes[index] = reading.as_ref().map_or(0, |(_, span)| span.start);
                        self.note_token(self.others[index], &token, reading);
                    }
                }
            }
            offset = token.1.end.max(offset + 1);
        }
    }

    fn note_token(&mut self, side: Side, (lexeme, span): &Token, reading: Result<Token, Error>) {
        let (name, text) = (interpreter(side), &self.source.text()[span.clone()]);
        let kind = match lexeme {
            Lexeme::Name(_) | Lexeme::Constant(_) => FindingKind::Symbol,
            Lexeme::Operator(_) | Lexeme::CompoundAssignment(_) | Lexeme::Not => {
                FindingKind::Operator
            }
            _ => FindingKind::Syntax,
        };
        let mut faulty = self.outline.faults.iter().map(|(_, clause)| clause);
        let faulty = faulty.find(|clause| clause.contains(&span.start));
        let (kind, span, message) = match reading {
            Err(error) => {
                let at = error.span().filter(|at| at.start < span.start).unwrap_or(span.clone());
                (kind, at, refusal(side, &error))
            }
            Ok(_) if let Some(clause) = faulty => {
                self.reread.insert((side, clause.start));
                return;
            }
            Ok((_, theirs)) if theirs.start > span.start => (
                FindingKind::Syntax,
                span.clone(),
                format!("{name} reads -- as the start of a comment"),
            ),
            Ok((_, theirs)) if theirs.start < span.start => (
                FindingKind::Syntax,
                theirs,
                format!("{name} reads -- as two signs, and not as a comment"),
            ),
            Ok((Lexeme::Constant(value), theirs)) if theirs == *span => {
                (kind, theirs, format!("{name} reads {} as {}", excerpt(text), value.excerpt()))
            }
            Ok(_) => {
                (kind, span.clone(), format!("{name} does not read {} as one {kind}", quoted(text)))
            }
        };
        self.add(side, kind, span, message);
    }
}

/// What `context` makes of the text from `offset` on, unless that is `token`.
fn other_reading(
    context: &Context,
    (text, offset): (&[u8], usize),
    token: &Token,
) -> Option<Result<Token, Error>> {
    match context.lexeme_at(text, offset) {
        Ok(read) if read == *token => None,
        // A symbol may end early, at the character that is refused.
        Ok(read) if read.1.start == token.1.start && read.1.end < token.1.end => {
            Some(context.lexeme_at(text, read.1.end).map(|_| read))
        }
        reading => Some(reading),
    }
}

/// Whether all dialects read a token alike, after this space. It spares most of them a second
/// reading.
fn is_universal(space: &[u8], lexeme: &Lexeme, text: &[u8]) -> bool {
    let is_plain = match lexeme {
        Lexeme::Name(_) => text.iter().all(|&byte| is_symbol_byte_to_all(byte) == Some(true)),
        Lexeme::String(_) => !text.contains(&b'\n') && text.first() == text.last(),
        Lexeme::Open | Lexeme::Close | Lexeme::Colon | Lexeme::End => true,
        _ => false,
    };
    is_plain && !space.array_windows().any(|pair| pair == b"--")
}

/// For an `error` that `side` gives before it runs anything.
pub(super) fn refusal(side: Side, error: &Error) -> String {
    let name = interpreter(side);
    match (error.code(), error.values()) {
        (ErrorCode::INVALID_CHARACTER, [sign]) => {
            format!("{name} refuses a whole program that has the character {}", sign.excerpt())
        }
        _ => format!("{name} refuses the whole program: {}", error.message()),
    }
}
