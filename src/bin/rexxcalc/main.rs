//! The `rexxcalc` command.

#[cfg(feature = "program")]
mod audit;
#[cfg(feature = "calculators")]
mod calculators;
mod check;
mod compare;
mod editor;
mod error;
mod evaluate;
mod input;
mod options;
mod output;
mod replacement;
mod report;
mod routines;
#[cfg(feature = "program")]
mod run;
#[cfg(feature = "program")]
mod world;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use error::CommandError;
use options::command_line::{Command, CommandLine};
use options::{disambiguation, mark};
use output::{Output, escape};

fn main() -> ExitCode {
    let words = disambiguation::disambiguate(std::env::args_os());
    let is_dc = words.get(1).is_some_and(|word| word == "dc");
    // Building clap's description of the command takes longer than most calculations.
    let parsed = if disambiguation::is_bare_expression(&words) {
        Ok(CommandLine::for_expression(words))
    } else {
        CommandLine::try_parse_from(words).map_err(mark::safe_to_show)
    };
    let arguments = match parsed {
        Ok(arguments) => arguments,
        // GNU dc's status for a bad option.
        Err(error) if is_dc && error.use_stderr() => {
            return error.print().map_or(ExitCode::from(2), |()| ExitCode::FAILURE);
        }
        Err(error) => error.exit(),
    };
    let mut output = Output::new();
    let outcome = run(arguments, &mut output);
    // Earlier results go out first, even if the run ended in an error.
    let flushed = output.flush().map_err(CommandError::from);
    match outcome.and(flushed) {
        Ok(()) | Err(CommandError::ClosedPipe) => ExitCode::from(output.status()),
        #[cfg(feature = "program")]
        Err(CommandError::Program(diagnostic)) => {
            output::tell(&diagnostic);
            ExitCode::FAILURE
        }
        Err(error) => {
            output::tell(&format!("rexxcalc: {}", escape::printable(&error.to_string())));
            ExitCode::from(2)
        }
    }
}

fn run(arguments: CommandLine, output: &mut Output) -> Result<(), CommandError> {
    match arguments.command {
        None => evaluate::run(&arguments.evaluate, output),
        #[cfg(feature = "program")]
        Some(Command::Run(program)) => run::run(&program, output),
        #[cfg(feature = "program")]
        Some(Command::Audit(options)) => audit::run(&options, output),
        Some(Command::Check(check)) => check::run(&check, output),
        Some(Command::Compare(compare)) => compare::run(&compare, output),
        #[cfg(feature = "calculators")]
        Some(Command::Calculator(calculator)) => calculators::run(&calculator, output),
        Some(Command::Completions { shell }) => {
            // The generator panics if a write fails, so it gets memory to write to.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut CommandLine::command(), "rexxcalc", &mut script);
            Ok(output.write_all(&script)?)
        }
        Some(Command::Man) => Ok(clap_mangen::Man::new(CommandLine::command()).render(output)?),
    }
}
