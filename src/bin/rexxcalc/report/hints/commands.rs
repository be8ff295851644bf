//! Advice for an option or a command that was typed as a word of an expression.

use clap::CommandFactory;
use rexx_decimal::Session;

use super::names::{LONGEST_NAME, closest, variables};
use crate::options::command_line::CommandLine;
use crate::options::program::Program;

/// Where the clauses were typed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Arguments,
    Repl,
    File,
}

impl Place {
    pub(crate) fn of(program: &Program) -> Self {
        if program.is_in_arguments() {
            Self::Arguments
        } else if program.is_interactive() {
            Self::Repl
        } else {
            Self::File
        }
    }
}

/// What the first word of the last clause may have been meant as.
pub(crate) fn command(session: &Session, place: Place) -> Option<String> {
    let word = leading_word(session)?;
    let numeric = match &*word {
        "digits" | "precision" | "scale" => Some("digits 30"),
        "fuzz" => Some("fuzz 1"),
        "form" => Some("form engineering"),
        _ => None,
    };
    match place {
        Place::Arguments => in_arguments(&word),
        Place::Repl => in_repl(&word),
        Place::File => None,
    }
    .or_else(|| numeric.map(|example| format!("a setting is written `numeric {example}`")))
}

/// In lower case; `None` if it is a variable, a keyword of a session, or an operand.
fn leading_word(session: &Session) -> Option<String> {
    let clause = &session.source()[session.offset()..];
    let clause = String::from_utf8_lossy(&clause[..clause.len().min(LONGEST_NAME)]);
    let mut words = clause.split([';', '\n']).next()?.split_ascii_whitespace();
    let word = words.next()?.to_ascii_lowercase();
    let is_operator = |next: &str| next.starts_with('=') || "**//%+-<=>=||&&".contains(next);
    let is_command = word.bytes().all(|byte| byte.is_ascii_alphabetic())
        && !["say", "numeric"].contains(&&*word)
        && !words.next().is_some_and(is_operator)
        && !variables(session).contains(&word.to_ascii_uppercase().as_bytes());
    is_command.then_some(word)
}

fn in_arguments(word: &str) -> Option<String> {
    let mut root = CommandLine::command();
    root.build();
    let options = || root.get_arguments().filter_map(clap::Arg::get_long);
    let subcommands = root.get_subcommands().map(clap::Command::get_name);
    let meant = closest(word, options().chain(subcommands))?;
    Some(if options().any(|option| option == meant) {
        format!("did you mean the option --{meant}?")
    } else {
        format!("did you mean `rexxcalc {meant}`? A subcommand is the first argument, on its own")
    })
}

fn in_repl(word: &str) -> Option<String> {
    match word {
        "compare" => Some(
            "run `rexxcalc compare` from the shell; here, `dialect ansi` changes the dialect"
                .to_owned(),
        ),
        "version" => Some("run `rexxcalc --version` from the shell".to_owned()),
        _ if CommandLine::command().find_subcommand(word).is_some() => {
            Some(format!("run `rexxcalc {word}` from the shell"))
        }
        _ => closest(word, ["dialect", "exit", "explain", "help", "numeric", "quit"].into_iter())
            .filter(|&meant| meant != word)
            .map(|meant| format!("did you mean `{meant}`?")),
    }
}
