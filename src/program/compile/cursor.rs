//! Reading the tokens around expressions.

use super::{Compiler, Token};
use crate::error::{Error, ErrorCode};
use crate::operator::Operator;
use crate::program::names::Variable;
use crate::syntax::{Lexeme, Symbol};
use crate::value::Value;

impl Compiler<'_> {
    pub(super) fn peek(&self) -> Result<Token, Error> {
        self.lexeme_at(self.offset)
    }

    /// A bad hexadecimal string must fail in its own clause, and not in one that looks ahead. So
    /// it passes for a token that nothing takes.
    fn lexeme_at(&self, offset: usize) -> Result<Token, Error> {
        let mut recent = self.recent_tokens.borrow_mut();
        if let Some((_, token)) = recent.iter().flatten().find(|(at, _)| *at == offset) {
            return Ok(token.clone());
        }
        let token =
            self.context.lexeme_at(self.source, offset).or_else(|error| match error.span() {
                Some(span) if self.can_wait(&error) => Ok((Lexeme::Not, span)),
                _ => Err(error),
            })?;
        recent.swap(0, 1);
        recent[0] = Some((offset, token.clone()));
        Ok(token)
    }

    /// Whether this fault of a token counts only when its clause is reached.
    pub(super) fn can_wait(&self, error: &Error) -> bool {
        self.context.is_lenient() && error.code() == ErrorCode::INVALID_HEX_OR_BINARY
    }

    pub(super) fn peek_second(&self) -> Result<Lexeme, Error> {
        Ok(self.lexeme_at(self.peek()?.1.end)?.0)
    }

    /// Takes the next token if `accept` makes something of it.
    pub(super) fn take_if<T>(
        &mut self,
        accept: impl FnOnce(Lexeme) -> Option<T>,
    ) -> Result<Option<T>, Error> {
        let (lexeme, span) = self.peek()?;
        Ok(accept(lexeme).inspect(|_| self.offset = span.end))
    }

    pub(super) fn take(&mut self, wanted: &Lexeme) -> Result<bool, Error> {
        Ok(self.take_if(|lexeme| (lexeme == *wanted).then_some(()))?.is_some())
    }

    /// Takes one of some keywords, and gives what goes with it.
    pub(super) fn take_one_of<T: Copy>(
        &mut self,
        choices: &[(T, &str)],
    ) -> Result<Option<T>, Error> {
        self.take_if(|lexeme| {
            let Lexeme::Name(name) = lexeme else { return None };
            choices
                .iter()
                .find(|choice| choice.1.as_bytes() == name.as_bytes())
                .map(|choice| choice.0)
        })
    }

    pub(super) fn take_keyword(&mut self, keyword: &str) -> Result<bool, Error> {
        Ok(self.take_one_of(&[((), keyword)])?.is_some())
    }

    pub(super) fn take_symbol(&mut self) -> Result<Option<Symbol>, Error> {
        self.take_if(|lexeme| if let Lexeme::Name(symbol) = lexeme { Some(symbol) } else { None })
    }

    /// The name of a label or a routine, and whether it was a string.
    pub(super) fn take_name(&mut self) -> Result<Option<(Value, bool)>, Error> {
        self.take_if(|lexeme| match lexeme {
            Lexeme::Name(symbol) => {
                Some(Value::try_from_bytes(symbol.as_bytes()).map(|name| (name, false)))
            }
            Lexeme::Constant(name) => Some(Ok((name, false))),
            Lexeme::String(name) => Some(Ok((name, true))),
            _ => None,
        })?
        .transpose()
    }

    pub(super) fn variable(&mut self) -> Result<Variable, Error> {
        match self.take_symbol()? {
            Some(symbol) => self.target(&symbol),
            None => {
                Err(self.unexpected(ErrorCode::NAME_EXPECTED, "the name of a variable is wanted"))
            }
        }
    }

    /// A variable that is named outside an expression, and so may be set.
    pub(super) fn target(&mut self, symbol: &Symbol) -> Result<Variable, Error> {
        let variable = self.names.variable(symbol)?;
        if self.names.is_stem(&variable) {
            self.names.whole_stems.try_reserve(1)?;
            self.names.whole_stems.insert(variable.slot());
        }
        self.note_name(symbol, None).map(|()| variable)
    }

    /// `(name)`, if a parenthesis is next.
    pub(super) fn take_reference(&mut self) -> Result<Option<Variable>, Error> {
        if !self.take(&Lexeme::Open)? {
            return Ok(None);
        }
        let variable = self.variable()?;
        if !self.take(&Lexeme::Close)? {
            return Err(
                self.unexpected(ErrorCode::UNCLOSED_REFERENCE, "a ')' is wanted after the name")
            );
        }
        Ok(Some(variable))
    }

    pub(super) fn is_at_end(&self) -> Result<bool, Error> {
        Ok(self.peek()?.0 == Lexeme::End)
    }

    /// Whether an assignment starts here, whatever the name.
    pub(super) fn is_at_assignment(&self) -> Result<bool, Error> {
        Ok(matches!(self.peek()?.0, Lexeme::Name(_))
            && matches!(
                self.peek_second()?,
                Lexeme::Operator(Operator::Equal) | Lexeme::CompoundAssignment(_)
            ))
    }

    /// Moves to the start of the next clause that is not empty, and says whether there is one.
    pub(super) fn start_clause(&mut self) -> Result<bool, Error> {
        self.close_clause();
        loop {
            let (lexeme, span) = self.peek()?;
            if lexeme != Lexeme::End || span.is_empty() {
                (self.offset, self.clause.0) = (span.start, span.start);
                return Ok(lexeme != Lexeme::End);
            }
            self.offset = span.end;
        }
    }

    pub(super) fn expect_end(&self) -> Result<(), Error> {
        if self.is_at_end()? {
            return Ok(());
        }
        Err(self.unexpected(ErrorCode::CLAUSE_END_EXPECTED, "the clause must end here"))
    }

    /// An error at the next token.
    pub(super) fn unexpected(&self, code: ErrorCode, wanted: &str) -> Error {
        match self.context.lexeme_at(self.source, self.offset) {
            Ok((Lexeme::End, span)) => Error::new(code, wanted).at(span.start..span.start),
            Ok((_, span)) => Value::try_from_bytes(&self.source[span.clone()]).map_or_else(
                |error| error,
                |text| Error::about(code, &format!("{wanted}, but {{}} follows"), [text]).at(span),
            ),
            Err(error) => error,
        }
    }

    /// An error at the clause.
    pub(super) fn refuse(&self, code: ErrorCode, message: &str) -> Error {
        Error::new(code, message).at(self.clause_span())
    }
}
