//! The clauses that a session understands.

use super::code::{Action, Instruction, Term};
use super::lexer::{Lexer, Token};
use super::precedence::Parser;
use super::refusal;
use super::symbol::Symbol;
use super::tokens::TokenKind;
use crate::error::{Error, ErrorCode};
use crate::memory;
use crate::operator::Operator;
use crate::settings::{Dialect, Form};
use crate::text::wording;

/// What to do with the value of a clause's expression, if it has one.
pub(crate) enum Clause {
    Expression,
    /// An expression that starts with an instruction's keyword, and so may have to be refused.
    Doubtful,
    Say,
    Assign(Symbol),
    Numeric(Setting),
    Dialect(Dialect),
}

#[derive(Clone, Copy)]
pub(crate) enum Setting {
    Digits,
    Fuzz,
    Form,
}

impl Clause {
    /// Reads one clause with its end, and leaves the code of its expression in `parser`.
    #[inline]
    pub(crate) fn parse(lexer: &mut Lexer<'_>, parser: &mut Parser) -> Result<Self, Error> {
        parser.code.clear();
        let clause = if lexer.is_at_name() {
            if lexer.context.habits().compound_assignment
                && let Some(clause) = Self::parse_compound_assignment(lexer, parser)?
            {
                return Ok(clause);
            }
            Self::parse_keywords(lexer, &mut parser.code)?
        } else {
            Self::Expression
        };
        parser.expression(lexer, &[])?;
        Ok(clause)
    }

    /// Reads `name += expression` or its kin, if that is the clause, as `name = name + (expression)`.
    #[inline(never)]
    fn parse_compound_assignment(
        lexer: &mut Lexer<'_>,
        parser: &mut Parser,
    ) -> Result<Option<Self>, Error> {
        let mut ahead = *lexer;
        let name = ahead.next()?;
        let Some((operator, span)) = ahead.compound_assignment() else { return Ok(None) };
        *lexer = ahead;
        let target = Action::Term(Term::Variable(lexer.name(name)?));
        memory::push(&mut parser.code, Instruction { action: target, span: name.span() })?;
        parser.expression(lexer, &[])?;
        if parser.code.len() == 1 {
            let error =
                Error::new(ErrorCode::INVALID_EXPRESSION, "a term is missing after this operator");
            return Err(error.or_at(span));
        }
        let action = Action::Binary { operator, is_suspect: false };
        memory::push(&mut parser.code, Instruction { action, span })?;
        Ok(Some(Self::Assign(lexer.name(name)?)))
    }

    /// Leaves `lexer` where the expression starts.
    fn parse_keywords(lexer: &mut Lexer<'_>, code: &mut Vec<Instruction>) -> Result<Self, Error> {
        let start = *lexer;
        let first = lexer.next()?;
        let after_first = *lexer;
        let second = lexer.next()?;
        if matches!(second.kind, TokenKind::Operator(Operator::Equal)) {
            return lexer.name(first).map(Self::Assign);
        }
        if lexer.is_keyword(&first, "numeric") {
            return Self::parse_setting(lexer, &second, code).map(Self::Numeric);
        }
        if lexer.is_keyword(&first, "dialect") {
            let name =
                if matches!(second.kind, TokenKind::End) { &[] } else { lexer.text(&second) };
            let dialect = String::from_utf8_lossy(name)
                .parse()
                .map_err(|error: Error| error.or_at(second.span()))?;
            return expect_end(*lexer, ErrorCode::INVALID_KEYWORD).map(|()| Self::Dialect(dialect));
        }
        if lexer.is_keyword(&first, "say") {
            *lexer = after_first;
            return Ok(Self::Say);
        }
        *lexer = start;
        let is_keyword = refusal::sequel(lexer.context, lexer.text(&first)).is_some()
            || lexer.text(&first).starts_with(b"#!");
        Ok(if is_keyword { Self::Doubtful } else { Self::Expression })
    }

    fn parse_setting(
        lexer: &mut Lexer<'_>,
        keyword: &Token,
        code: &mut Vec<Instruction>,
    ) -> Result<Setting, Error> {
        if lexer.is_keyword(keyword, "digits") {
            return Ok(Setting::Digits);
        }
        if lexer.is_keyword(keyword, "fuzz") {
            return Ok(Setting::Fuzz);
        }
        if !lexer.is_keyword(keyword, "form") {
            return Err(unexpected(
                lexer,
                keyword,
                ErrorCode::INVALID_NUMERIC_KEYWORD,
                "NUMERIC needs DIGITS, FUZZ or FORM",
            ));
        }
        let mut ahead = *lexer;
        let word = ahead.next()?;
        if !matches!(word.kind, TokenKind::Name | TokenKind::Constant | TokenKind::Number(_)) {
            return Ok(Setting::Form);
        }
        *lexer = ahead;
        if [Form::Scientific, Form::Engineering]
            .iter()
            .any(|form| lexer.is_keyword(&word, &form.to_string()))
        {
            expect_end(*lexer, ErrorCode::INVALID_FORM_KEYWORD)?;
            code.push(Instruction {
                action: Action::Term(Term::Constant(lexer.text(&word).into())),
                span: word.span(),
            });
        } else if !lexer.is_keyword(&word, "value") {
            return Err(unexpected(
                lexer,
                &word,
                ErrorCode::INVALID_FORM_KEYWORD,
                "NUMERIC FORM needs SCIENTIFIC, ENGINEERING or VALUE",
            ));
        } else if matches!(ahead.next()?.kind, TokenKind::End) {
            return Err(Error::new(
                ErrorCode::INVALID_EXPRESSION,
                "an expression is missing after VALUE",
            )
            .or_at(word.span()));
        }
        Ok(Setting::Form)
    }
}

fn expect_end(mut lexer: Lexer<'_>, code: ErrorCode) -> Result<(), Error> {
    let token = lexer.next()?;
    if matches!(token.kind, TokenKind::End) {
        Ok(())
    } else {
        Err(unexpected(&lexer, &token, code, "the clause must end here"))
    }
}

fn unexpected(lexer: &Lexer<'_>, token: &Token, code: ErrorCode, wanted: &str) -> Error {
    let error = match lexer.text(token) {
        _ if matches!(token.kind, TokenKind::End) => Error::new(code, wanted),
        text => Error::new(code, format!("{wanted}, but {} follows", wording::quoted(text)))
            .with_text(text),
    };
    error.or_at(token.span())
}
