//! Tells an expression that starts with a minus sign from an option, before clap sees either.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use super::mark::marked;

/// The options whose value is the next argument, in any subcommand but dc.
const TAKES_A_VALUE: &[&str] = &[
    "-d",
    "--digits",
    "--fuzz",
    "--form",
    "--dialect",
    "--dialects",
    "--code-page",
    "--set",
    "--color",
    "--routines",
    "--input",
    "--output",
    "--path",
    "--answer",
    "-f",
    "--file",
];
const SUBCOMMANDS: [&str; 10] =
    ["run", "audit", "check", "compare", "completions", "man", "dc", "rpn", "script", "archetype"];

/// Marks the operands, and moves a subcommand before its options so that they may precede it.
/// What follows a program's FILE is all operands.
/// A program that is named `dc` gets that subcommand.
pub(crate) fn disambiguate(arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut arguments: Vec<OsString> = arguments.collect();
    if cfg!(feature = "calculators") && arguments.first().is_some_and(|name| is_dc(name)) {
        arguments.splice(..1, ["rexxcalc".into(), "dc".into()]);
    }
    let (mut index, mut has_operand) = (1, false);
    while let Some(argument) = arguments.get(index).map(|argument| argument.to_string_lossy()) {
        if argument == "--" {
            break;
        } else if TAKES_A_VALUE.contains(&&*argument) {
            index += 1;
        } else if !is_option(&argument) {
            if !has_operand && SUBCOMMANDS.contains(&&*argument) {
                arguments[1..=index].rotate_right(1);
                // Its operands are files, never expressions.
                if arguments[1] == "dc" {
                    break;
                }
            } else if takes_a_program(&arguments[1..index]) {
                arguments.insert(index, "--".into());
                break;
            } else if argument.starts_with('-') {
                arguments[index] = marked(&arguments[index]);
            }
            has_operand = true;
        }
        index += 1;
    }
    arguments
}

/// Whether the operand after these `arguments` is a program's FILE.
fn takes_a_program(arguments: &[OsString]) -> bool {
    match arguments {
        [subcommand, ..] if subcommand == "run" => true,
        [subcommand, options @ ..] if subcommand == "compare" => {
            options.iter().any(|option| option == "--run")
        }
        _ => false,
    }
}

fn is_dc(program: &OsStr) -> bool {
    let name = Path::new(program).file_name().and_then(OsStr::to_str);
    name.and_then(|name| name.strip_prefix("dc"))
        .is_some_and(|rest| rest.is_empty() || rest == std::env::consts::EXE_SUFFIX)
}

/// Whether the arguments are one expression and nothing else, which needs no further parsing.
pub(crate) fn is_bare_expression(arguments: &[OsString]) -> bool {
    let is_operand = |argument: &OsString| !argument.as_encoded_bytes().starts_with(b"-");
    arguments
        .get(1)
        .is_some_and(|first| first != "help" && !SUBCOMMANDS.iter().any(|name| first == name))
        && arguments.iter().all(is_operand)
}

/// An option, right or mistyped, is dashes and a name, with perhaps a value attached.
fn is_option(argument: &str) -> bool {
    let name = argument.trim_start_matches('-');
    if name.len() == argument.len() || !name.starts_with(|first: char| first.is_ascii_alphabetic())
    {
        return false;
    }
    let after_name = name
        .trim_start_matches(|next: char| next.is_ascii_alphanumeric() || matches!(next, '-' | '_'));
    let has_attached_text = argument.starts_with("-f") && !after_name.starts_with(['(', '*', '+']);
    after_name.is_empty() || after_name.starts_with('=') || has_attached_text
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::{SUBCOMMANDS, TAKES_A_VALUE};
    use crate::options::command_line::CommandLine;

    /// The lists are written out because building the command twice would slow every start.
    #[test]
    fn the_lists_cover_the_command() {
        let root = CommandLine::command();
        for command in
            root.get_subcommands().chain([&root]).filter(|command| command.get_name() != "dc")
        {
            assert!(
                command.get_name() == root.get_name() || SUBCOMMANDS.contains(&command.get_name())
            );
            for option in command.get_arguments() {
                let names = [
                    option.get_short().map(|name| format!("-{name}")),
                    option.get_long().map(|name| format!("--{name}")),
                ];
                for name in names.into_iter().flatten() {
                    assert_eq!(
                        TAKES_A_VALUE.contains(&name.as_str()),
                        option.get_action().takes_values(),
                        "{name}"
                    );
                }
            }
        }
    }
}
