//! The tokens of a dc program. Every text is a series of them, so reading cannot fail.
//!
//! ```text
//! token   = number | string | comment | shell | ["!"] ("<" | "=" | ">") register
//!         | ("s" | "l" | "S" | "L" | ":" | ";") register | any other byte
//! number  = ["_" space*] digit* ["." digit*]      (not empty; a digit is 0-9 or A-F)
//! string  = "[" (string | any byte but "]")* "]"
//! comment = "#" up to a newline
//! shell   = "!" up to a newline
//! ```

use std::cmp::Ordering;

use nom::bytes::complete::{tag, take_till, take_while};
use nom::combinator::opt;
use nom::sequence::preceded;
use nom::{IResult, Parser};

#[derive(Clone, Copy, Debug)]
pub(super) struct Literal<'a> {
    pub(super) negative: bool,
    pub(super) whole: &'a [u8],
    pub(super) fraction: &'a [u8],
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Token<'a> {
    Number(Literal<'a>),
    /// The contents follow the token's first byte. The end of the text closes any string.
    String {
        length: usize,
    },
    Instruction(Instruction),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Instruction {
    Command(u8),
    OnRegister {
        command: u8,
        register: u8,
    },
    /// Runs the register if the top value compares so with the next, or if `negated` does not.
    Conditional {
        ordering: Ordering,
        negated: bool,
        register: u8,
    },
    MissingRegister,
    ShellEscape,
}

/// The token at the start of a text and what follows it. Blanks have been [skipped](skip_blanks).
pub(super) fn token(text: &[u8]) -> Option<(&[u8], Token<'_>)> {
    // The first byte decides, which spares a loop's commands the trial of every alternative.
    Some(match text {
        [] => return None,
        [b'0'..=b'9' | b'A'..=b'F' | b'_' | b'.', ..] => {
            literal.map(Token::Number).parse(text).ok()?
        }
        [b'[', contents @ ..] => match closing_bracket(contents, 1) {
            Ok(length) => (&contents[length + 1..], Token::String { length }),
            Err(_) => (&[], Token::String { length: contents.len() }),
        },
        [relation @ b'<'..=b'>', rest @ ..] => conditional(*relation, false, rest),
        [b'!', relation @ b'<'..=b'>', rest @ ..] => conditional(*relation, true, rest),
        [b'!', rest @ ..] => (skip_line(rest), Token::Instruction(Instruction::ShellEscape)),
        &[command @ (b's' | b'l' | b'S' | b'L' | b':' | b';'), ref rest @ ..] => {
            with_register(rest, |register| Instruction::OnRegister { command, register })
        }
        [command, rest @ ..] => (rest, Token::Instruction(Instruction::Command(*command))),
    })
}

/// Skips blanks and comments. A carriage return is no blank to GNU dc.
pub(super) fn skip_blanks(mut text: &[u8]) -> &[u8] {
    loop {
        text = match text {
            [b' ' | b'\t' | b'\n', rest @ ..] => rest,
            [b'#', rest @ ..] => skip_line(rest),
            _ => return text,
        };
    }
}

/// Where the last of `open` brackets closes, or else how many are open at the end.
pub(super) fn closing_bracket(text: &[u8], mut open: usize) -> Result<usize, usize> {
    for (position, byte) in text.iter().enumerate() {
        match byte {
            b'[' => open += 1,
            b']' if open == 1 => return Ok(position),
            b']' => open -= 1,
            _ => {}
        }
    }
    Err(open)
}

/// White space as C has it, which may stand between `_` and its digits.
pub(super) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

fn skip_line(text: &[u8]) -> &[u8] {
    let line: IResult<_, _, ()> = take_till(|byte| byte == b'\n').parse(text);
    line.map_or(&[], |(rest, _)| rest)
}

fn literal(text: &[u8]) -> IResult<&[u8], Literal<'_>, ()> {
    let digits = || take_while(|byte| matches!(byte, b'0'..=b'9' | b'A'..=b'F'));
    let sign = opt((tag("_"), take_while(is_space)));
    (sign, digits(), opt(preceded(tag("."), digits())))
        .map(|(sign, whole, fraction)| Literal {
            negative: sign.is_some(),
            whole,
            fraction: fraction.unwrap_or_default(),
        })
        .parse(text)
}

fn conditional(relation: u8, negated: bool, rest: &[u8]) -> (&[u8], Token<'_>) {
    // `<`, `=` and `>` are neighbours in ASCII, in that order.
    let ordering = relation.cmp(&b'=');
    with_register(rest, |register| Instruction::Conditional { ordering, negated, register })
}

fn with_register(text: &[u8], instruction: impl Fn(u8) -> Instruction) -> (&[u8], Token<'_>) {
    match text {
        [register, rest @ ..] => (rest, Token::Instruction(instruction(*register))),
        [] => (text, Token::Instruction(Instruction::MissingRegister)),
    }
}
