//! The clauses that belong to a program, and would give a wrong answer if read as expressions.

use super::lexer::{Lexer, Token};
use super::tokens::TokenKind;
use crate::error::{Error, ErrorCode};
use crate::operator::Operator;
use crate::settings::Context;
use crate::text::wording;
use crate::value::Value;

const LONGEST_KEYWORD: usize = "PROCEDURE".len();

/// What an instruction allows after its keyword.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sequel {
    /// An expression that ends at THEN.
    Condition,
    /// Something that may start with a sign.
    Signed,
    Unsigned,
}

/// `None` unless `word` is the keyword of an instruction that a session does not run.
pub(super) fn sequel(context: &Context, word: &[u8]) -> Option<Sequel> {
    let mut buffer = [0; LONGEST_KEYWORD];
    let capitals = buffer.get_mut(..word.len()).filter(|capitals| capitals.len() > 1)?;
    capitals.copy_from_slice(word);
    capitals.make_ascii_uppercase();
    match &*capitals {
        b"IF" | b"WHEN" => Some(Sequel::Condition),
        b"ADDRESS" | b"ARG" | b"DO" | b"ELSE" | b"EXIT" | b"INTERPRET" | b"OPTIONS"
        | b"OTHERWISE" | b"PULL" | b"PUSH" | b"QUEUE" | b"RETURN" | b"THEN" | b"TRACE" => {
            Some(Sequel::Signed)
        }
        b"CALL" | b"DROP" | b"END" | b"ITERATE" | b"LEAVE" | b"NOP" | b"PARSE" | b"PROCEDURE"
        | b"SELECT" | b"SIGNAL" | b"UPPER" => Some(Sequel::Unsigned),
        _ if !context.habits().object_keywords => None,
        b"LOOP" | b"REPLY" => Some(Sequel::Signed),
        b"EXPOSE" | b"FORWARD" | b"GUARD" | b"RAISE" | b"USE" => Some(Sequel::Unsigned),
        _ => None,
    }
}

/// A clause that starts with a label, a directive or an instruction's keyword.
pub(crate) struct Refusal {
    pub(crate) error: Error,
    /// The keyword, if the clause is an expression after all while a variable has that name.
    pub(crate) unless_set: Option<Vec<u8>>,
}

impl Refusal {
    /// Judges the clause at `lexer` by its start, whatever faults come later.
    #[cold]
    pub(crate) fn of(mut lexer: Lexer<'_>) -> Option<Self> {
        if let [b':', b':', ..] = lexer.rest() {
            return directive(lexer);
        }
        let first = lexer.next().ok()?;
        let mut ahead = lexer;
        ahead.skip_space();
        if ahead.rest().starts_with(b":") {
            return label(&lexer, first);
        }
        if lexer.text(&first).starts_with(b"#!") {
            return interpreter_line(&lexer, first);
        }
        let sequel = sequel(lexer.context, lexer.text(&first))?;
        let keyword = lexer.text(&first).to_ascii_uppercase();
        let is_operand = match lexer.next() {
            Ok(Token { kind: TokenKind::Operator(Operator::Equal), .. }) => return None,
            Ok(second) => follows_operand(lexer, &second, sequel),
            Err(_) => false,
        };
        let error = refused("instruction", keyword.as_slice().into()).or_at(first.span());
        Some(Self { error, unless_set: is_operand.then_some(keyword) })
    }
}

/// Whether `second`, just read, makes the keyword before it look like an operand: `end - start`
/// does, but not `return -1` or `if - x > 0 then`.
fn follows_operand(mut lexer: Lexer<'_>, second: &Token, sequel: Sequel) -> bool {
    match second.kind {
        TokenKind::Operator(Operator::Add | Operator::Subtract) if sequel != Sequel::Unsigned => {
            let is_sign = second.after_blank && !lexer.skip_space();
            !(is_sign || sequel == Sequel::Condition && has_then(lexer))
        }
        kind => matches!(kind, TokenKind::Operator(_)),
    }
}

fn has_then(mut lexer: Lexer<'_>) -> bool {
    loop {
        match lexer.next() {
            Ok(token) if lexer.is_keyword(&token, "then") => return true,
            Ok(Token { kind: TokenKind::End, .. }) | Err(_) => return false,
            Ok(_) => {}
        }
    }
}

fn label(lexer: &Lexer<'_>, token: Token) -> Option<Refusal> {
    let is_label = matches!(
        token.kind,
        TokenKind::Name | TokenKind::Constant | TokenKind::Number(_) | TokenKind::String
    );
    let name = is_label.then(|| lexer.value(token))?;
    let error = name.map_or_else(|error| error, |name| refused("label", name).or_at(token.span()));
    Some(Refusal { error, unless_set: None })
}

/// Where `#` is a letter, a stray `#!/usr/bin/rexx` would be read as a division of symbols.
fn interpreter_line(lexer: &Lexer<'_>, token: Token) -> Option<Refusal> {
    let message = "#! names an interpreter, and counts only at the start of a file";
    let error = Error::new(ErrorCode::INVALID_CHARACTER, message);
    let unless_set = Some(lexer.value(token).ok()?.into_bytes().ok()?);
    Some(Refusal { error: error.with_values(["#".into()]).or_at(token.span()), unless_set })
}

/// Needs `lexer` at `::`.
fn directive(mut lexer: Lexer<'_>) -> Option<Refusal> {
    let start = lexer.position();
    // Each colon is a fault that the lexer moves past.
    let _colons = [lexer.next(), lexer.next()];
    let word = lexer.next().ok().filter(|word| matches!(word.kind, TokenKind::Name))?;
    let text = lexer.text(&word);
    (lexer.context.habits().object_keywords && text.len() <= LONGEST_KEYWORD).then(|| {
        let name = [b"::", &*text.to_ascii_uppercase()].concat();
        let error = refused("directive", name.into()).or_at(start..word.span().end);
        Refusal { error, unless_set: None }
    })
}

fn refused(what: &str, name: Value) -> Error {
    let shown = name.with_bytes(wording::excerpt);
    let message = format!("the {what} {shown} belongs to a program, and is not run here");
    Error::new(ErrorCode::INVALID_EXPRESSION, message).with_values([name])
}
