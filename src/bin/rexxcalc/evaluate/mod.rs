//! `rexxcalc` without a subcommand: runs clauses, in a batch or interactively.

mod repl;
mod runner;

use self::runner::Runner;
use crate::error::CommandError;
use crate::options::command_line::EvaluateOptions;
use crate::output::Output;

pub(crate) fn run(options: &EvaluateOptions, output: &mut Output) -> Result<(), CommandError> {
    let mut runner = Runner::new(options, output)?;
    if options.program.is_interactive() {
        return repl::run(runner);
    }
    runner.painter.advise(&options.program, runner.output)?;
    runner.run_all(options.program.open(options.settings.code_page)?)
}
