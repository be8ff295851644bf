//! Tokens, and the errors that point at one.

use nom::branch::alt;
use nom::bytes::complete::take_while1;
use nom::character::complete::char;
use nom::combinator::{fail, value};
use nom::{IResult, Parser};

use super::code::{Binary, Relation};
use super::literal;
use super::value::Value;
use crate::calculators::common::bounds::Bounds;
use crate::calculators::failure::{Failure, excerpt};

#[derive(Clone, Debug)]
pub(super) enum Token {
    Literal(Value),
    /// A minus is one of these, wherever it stands.
    Operator(Binary),
    Not,
    Open,
    Close,
    End,
}

pub(super) struct Lexer<'a> {
    /// The text from the start of the latest token.
    latest: &'a str,
    rest: &'a str,
    bounds: Bounds<'a>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, bounds: Bounds<'a>) -> Self {
        Self { latest: text, rest: text, bounds }
    }

    pub(super) fn next_token(&mut self) -> Result<Token, Failure> {
        self.latest = self.rest.trim_start();
        if self.latest.is_empty() {
            return Ok(Token::End);
        }
        let (rest, token) = if let Some((rest, value)) = literal::read(self.latest, self.bounds)? {
            (rest, Token::Literal(value))
        } else if self.latest.starts_with('"') {
            return Err(self.error("a string has no closing quote, or an unknown escape"));
        } else {
            alt((word, symbol))
                .parse(self.latest)
                .map_err(|_| self.error("unknown word or symbol"))?
        };
        self.rest = rest;
        Ok(token)
    }

    /// A syntax error at the latest token.
    pub(super) fn error(&self, cause: &str) -> Failure {
        let place = match self.latest {
            "" => "the end".to_owned(),
            text => format!("`{}`", excerpt(text)),
        };
        Failure::new("syntax_error", format!("syntax error at {place}: {cause}"))
    }
}

fn word(input: &str) -> IResult<&str, Token> {
    take_while1(|letter: char| letter.is_ascii_alphanumeric() || letter == '_')
        .map_opt(|word| match word {
            "true" => Some(Token::Literal(Value::Bool(true))),
            "false" => Some(Token::Literal(Value::Bool(false))),
            "not" => Some(Token::Not),
            _ => Binary::SYMBOLS
                .into_iter()
                .find_map(|(name, operator)| (name == word).then_some(Token::Operator(operator))),
        })
        .parse(input)
}

fn symbol(input: &str) -> IResult<&str, Token> {
    let test = |relation| Token::Operator(Binary::Test(relation));
    alt((
        value(Token::Open, char('(')),
        value(Token::Close, char(')')),
        value(test(Relation::LessOrEqual), char('≤')),
        value(test(Relation::GreaterOrEqual), char('≥')),
        punctuation.map(Token::Operator),
    ))
    .parse(input)
}

fn punctuation(input: &str) -> IResult<&str, Binary> {
    Binary::SYMBOLS
        .into_iter()
        .filter(|(symbol, _)| !symbol.starts_with(char::is_alphabetic))
        .find_map(|(symbol, operator)| Some((input.strip_prefix(symbol)?, operator)))
        .map_or_else(|| fail().parse(input), Ok)
}
