//! The options and subcommands.

use std::collections::HashSet;
use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::builder::{OsStringValueParser, PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice, Parser, Subcommand};
use rexx_decimal::{Context, Dialect, Error, Form, Session, Symbol, Value};

use crate::command_line::unmarked;
use crate::input::Lines;
use crate::trouble::Trouble;

const AFTER_HELP: &str = "\
Examples:
  rexxcalc -d 5 '1.7**8'              69.758
  rexxcalc -10//3                     -1
  rexxcalc --explain -d 5 '1.7**8'    every step behind those digits
  rexxcalc compare 1/30000000         the three dialects side by side
  rexxcalc --set n=3 'format(n/7,,2)' 0.43
  rexxcalc -f sums.rexx               one result for each line
  rexxcalc check tests/               run golden files
  rexxcalc                            an interactive session

Exit status: 0 for success; 1 for a REXX error, a failed check or a difference;
2 for a usage or I/O error.";

/// Exact REXX decimal arithmetic at any NUMERIC DIGITS
#[derive(Parser)]
#[command(name = "rexxcalc", version, after_help = AFTER_HELP)]
#[command(args_conflicts_with_subcommands = true, args_override_self = true)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Option<Command>,
    #[command(flatten)]
    pub(crate) evaluate: Evaluate,
}

impl Arguments {
    /// What clap would make of a command line with no option or subcommand.
    pub(crate) fn for_expression(command_line: Vec<OsString>) -> Self {
        let program =
            Program { words: command_line.into_iter().skip(1).map(unmarked).collect(), file: None };
        Self { command: None, evaluate: Evaluate { program, ..Evaluate::default() } }
    }
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Run golden files of `expression -> expected` lines
    Check(Check),
    /// Evaluate an expression or a file in every dialect, and show the differences
    Compare(Compare),
    #[cfg(feature = "calculators")]
    #[command(flatten)]
    Calculator(crate::calculators::Calculator),
    /// Print a completion script
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    Man,
}

#[derive(Args, Default)]
pub(crate) struct Evaluate {
    #[command(flatten)]
    pub(crate) program: Program,
    #[command(flatten)]
    pub(crate) settings: Settings,
    #[command(flatten)]
    pub(crate) dialect: DialectChoice,
    /// Show how each result came about
    #[arg(long)]
    pub(crate) explain: bool,
    /// Write one JSON object for each result or error
    #[arg(long)]
    pub(crate) json: bool,
    /// Go on after an error; the exit status is still 1
    #[arg(long)]
    pub(crate) keep_going: bool,
}

#[derive(Args)]
pub(crate) struct Check {
    /// Golden files, folders of them, or - for standard input
    #[arg(value_name = "PATH", required = true)]
    #[arg(value_parser = OsStringValueParser::new().map(unmarked).map(PathBuf::from))]
    pub(crate) paths: Vec<PathBuf>,
    /// Write the actual results into the files as the expected ones
    #[arg(long)]
    pub(crate) bless: bool,
    #[command(flatten)]
    pub(crate) settings: Settings,
    #[command(flatten)]
    pub(crate) dialect: DialectChoice,
}

#[derive(Args)]
pub(crate) struct Compare {
    #[command(flatten)]
    pub(crate) program: Program,
    #[command(flatten)]
    pub(crate) settings: Settings,
    /// Show the first step at which the dialects part
    #[arg(long)]
    pub(crate) explain: bool,
    /// Write one JSON object for each line that is compared
    #[arg(long)]
    pub(crate) json: bool,
}

/// Where the input comes from.
#[derive(Args, Default)]
pub(crate) struct Program {
    /// What to evaluate, joined with blanks; standard input if there is none
    #[arg(value_name = "EXPRESSION", value_parser = OsStringValueParser::new().map(unmarked))]
    words: Vec<OsString>,
    /// Read from a file, or from standard input for -
    #[arg(short, long, value_name = "FILE", conflicts_with = "words")]
    file: Option<PathBuf>,
}

impl Program {
    pub(crate) fn is_in_arguments(&self) -> bool {
        !self.words.is_empty()
    }

    pub(crate) fn is_interactive(&self) -> bool {
        !self.is_in_arguments() && self.file.is_none() && io::stdin().is_terminal()
    }

    pub(crate) fn open(&self) -> Result<Lines, Trouble> {
        if self.is_in_arguments() {
            return Ok(Lines::from_arguments(&self.words));
        }
        Lines::open(self.file.as_deref().unwrap_or(Path::new("-")))
    }

    /// Advice, if the shell seems to have put the names in this folder in place of a `*`.
    pub(crate) fn expanded_star(&self) -> Option<String> {
        let [_, between @ .., _] = &self.words[..] else { return None };
        // Most expressions name no file, and are spared the reading of the folder.
        between.iter().find(|word| Path::new(word).symlink_metadata().is_ok())?;
        let words: HashSet<_> = between.iter().collect();
        let names = std::fs::read_dir(".").ok()?.flatten().map(|entry| entry.file_name());
        let mut names = names.filter(|name| !name.as_encoded_bytes().starts_with(b".")).peekable();
        (names.peek().is_some() && names.all(|name| words.contains(&name))).then(|| {
            "the shell seems to have put file names in place of a *; \
             quote the expression, as in '2 * 3'"
                .to_owned()
        })
    }

    /// Advice, if the one argument was surely meant as a file. It is never read as one.
    pub(crate) fn mistaken_file(&self) -> Option<String> {
        let [word] = &self.words[..] else { return None };
        let path = Path::new(word);
        let is_named_like_a_file =
            path.extension()?.as_encoded_bytes().first()?.is_ascii_alphabetic();
        (is_named_like_a_file && path.is_file()).then(|| {
            format!("an argument is an expression; to read the file, use -f {}", path.display())
        })
    }
}

#[derive(Args, Default)]
pub(crate) struct DialectChoice {
    /// Whose digits to reproduce
    #[arg(
        id = "dialect",
        long,
        value_name = "NAME",
        default_value = "classic",
        ignore_case = true
    )]
    #[arg(value_parser = one_of::<Dialect>(&["classic", "ansi", "oorexx"]))]
    pub(crate) name: Dialect,
}

#[derive(Args, Default)]
pub(crate) struct Settings {
    /// NUMERIC DIGITS: the precision [default: 9]
    #[arg(short, long, value_name = "N", allow_negative_numbers = true)]
    digits: Option<u32>,
    /// NUMERIC FUZZ: the digits that a comparison ignores
    #[arg(long, value_name = "N", default_value_t, allow_negative_numbers = true)]
    fuzz: u32,
    /// NUMERIC FORM: how an exponent is written
    #[arg(long, default_value = "scientific", ignore_case = true)]
    #[arg(value_parser = one_of::<Form>(&["scientific", "engineering"]))]
    form: Form,
    /// Set a variable; the value is data, and is never evaluated
    #[arg(long = "set", value_name = "NAME=VALUE")]
    #[arg(value_parser = OsStringValueParser::new().try_map(assignment))]
    assignments: Vec<(Symbol, Value)>,
    /// Make it an error when an operand loses digits
    #[arg(long)]
    pub(crate) lostdigits: bool,
    /// When to colour diagnostics
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub(crate) color: ColorChoice,
}

impl Settings {
    pub(crate) fn session(&self, dialect: Dialect) -> Result<Session, Trouble> {
        let build = || {
            let context = Context::new(dialect).with_form(self.form);
            let context = context.with_digits(self.digits.unwrap_or(context.digits()))?;
            let mut session = Session::new(context.with_fuzz(self.fuzz)?);
            for (symbol, value) in &self.assignments {
                session.assign(symbol, value.clone())?;
            }
            Ok(session)
        };
        build().map_err(|error: Error| Trouble::Usage(error.to_string()))
    }
}

fn one_of<T>(names: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = Error> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

fn assignment(text: OsString) -> Result<(Symbol, Value), String> {
    let text = text.as_encoded_bytes();
    let equals = text
        .iter()
        .position(|&byte| byte == b'=')
        .ok_or("there is no = between a name and a value")?;
    let symbol = String::from_utf8_lossy(&text[..equals])
        .parse()
        .map_err(|error: Error| error.message().to_owned())?;
    Ok((symbol, text[equals + 1..].into()))
}
