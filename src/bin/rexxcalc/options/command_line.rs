//! The subcommands and their options, as clap reads them.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{OsStringValueParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};

use super::mark::unmarked;
use super::program::Program;
use super::settings::{DialectChoice, RoutinesChoice, Settings};
use super::sides::SideList;

const AFTER_HELP: &str = "\
Examples:
  rexxcalc -d 5 '1.7**8'              69.758
  rexxcalc -10//3                     -1
  rexxcalc -d 20 'sqrt(2)'            1.4142135623730950488
  rexxcalc --explain -d 5 '1.7**8'    every step behind those digits
  rexxcalc compare 1/30000000         the dialects side by side
  rexxcalc --set n=3 'format(n/7,,2)' 0.43
  rexxcalc -f sums.rexx               one result for each line
  rexxcalc run loan.rexx 250000       a whole program, with its argument
  rexxcalc run --code-page 037 --input LEDGER=ledger.bin,fb=80 total.rexx
                                      a mainframe's exec, on its records
  rexxcalc compare --run loan.rexx    where its digits part between dialects
  rexxcalc compare --run --dialects classic:1047,regina loan.rexx
                                      z/OS in EBCDIC beside Regina in ASCII
  rexxcalc compare --run --dialects classic,classic+20 report.rexx
                                      is DIGITS enough? 20 more digits tell
  rexxcalc audit execs/               what ooRexx and Regina would refuse
  rexxcalc check tests/               run golden files
  rexxcalc                            an interactive session

Exit status: 0 for success; 1 for a REXX error, a failed check, a difference,
a doubt or a finding; 2 for a usage or I/O error. A program's EXIT sets its own.";

/// Exact REXX decimal arithmetic at any NUMERIC DIGITS
#[derive(Parser)]
#[command(name = "rexxcalc", version, after_help = AFTER_HELP)]
#[command(args_conflicts_with_subcommands = true, args_override_self = true)]
pub(crate) struct CommandLine {
    #[command(subcommand)]
    pub(crate) command: Option<Command>,
    #[command(flatten)]
    pub(crate) evaluate: EvaluateOptions,
}

impl CommandLine {
    /// What clap would make of a command line with no option or subcommand.
    pub(crate) fn for_expression(command_line: Vec<OsString>) -> Self {
        let program = Program::of_words(command_line.into_iter().skip(1));
        Self { command: None, evaluate: EvaluateOptions { program, ..EvaluateOptions::default() } }
    }
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Run the computing part of a REXX program, on only the files that you name
    #[cfg(feature = "program")]
    Run(super::invocation::RunOptions),
    /// Run golden files of `expression -> expected` lines
    Check(CheckOptions),
    /// Evaluate an expression, a file or a program in several dialects, and show the differences
    Compare(CompareOptions),
    /// Read programs without running them, and list what another dialect refuses or reads differently
    #[cfg(feature = "program")]
    Audit(super::audit::AuditOptions),
    #[cfg(feature = "calculators")]
    #[command(flatten)]
    Calculator(super::calculators::CalculatorCommand),
    /// Print a completion script
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    Man,
}

#[derive(Args, Default)]
pub(crate) struct EvaluateOptions {
    #[command(flatten)]
    pub(crate) program: Program,
    #[command(flatten)]
    pub(crate) settings: Settings,
    #[command(flatten)]
    pub(crate) dialect: DialectChoice,
    #[command(flatten)]
    pub(crate) routines: RoutinesChoice,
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
pub(crate) struct CheckOptions {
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
    #[command(flatten)]
    pub(crate) routines: RoutinesChoice,
}

#[derive(Args)]
pub(crate) struct CompareOptions {
    #[command(flatten)]
    pub(crate) program: Program,
    #[command(flatten)]
    pub(crate) settings: Settings,
    #[command(flatten)]
    pub(crate) dialects: SideList,
    #[command(flatten)]
    pub(crate) routines: RoutinesChoice,
    /// Run a whole program: the first operand is its FILE, and all that follows is its argument
    #[cfg(feature = "program")]
    #[arg(long, conflicts_with_all = ["file", "routines"])]
    pub(crate) run: bool,
    /// With --run, pass if the outputs agree and nothing is in doubt, even if a value differs
    #[cfg(feature = "program")]
    #[arg(long, requires = "run")]
    pub(crate) output_only: bool,
    /// Show the first step at which the dialects part
    #[arg(long)]
    pub(crate) explain: bool,
    /// Write one JSON object for each line that is compared
    #[arg(long)]
    pub(crate) json: bool,
}
