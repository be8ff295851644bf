//! `rexxcalc run`: a whole program.

mod console;

use std::io::Write;

use rexx_decimal::program::{Program, Progress};
use rexx_decimal::{Error, Value};

use self::console::Console;
use crate::error::CommandError;
use crate::options::invocation::RunOptions;
use crate::output::Output;
use crate::output::escape::{escaped, printable};
use crate::report::diagnostic::Painter;
use crate::report::explanation::Explanation;
use crate::report::hints::commands::Place;
use crate::report::hints::programs::other_dialect;
use crate::report::monitor::Monitor;
use crate::report::quotation;
use crate::report::warnings::Warnings;
use crate::world::library::Library;
use crate::world::outside::{Outside, Provisions};

pub(crate) fn run(options: &RunOptions, output: &mut Output) -> Result<(), CommandError> {
    let invocation = options.invocation()?;
    let context = options.settings.context(options.dialect.name)?;
    let provisions = Provisions::new(invocation.file, &[], &options.bindings, context, true)?;
    let (library, source) = (&provisions.library, &provisions.library.main);
    let painter = Painter::new(options.settings.color, Place::File);
    let diagnosed = |error, help: Option<String>| {
        let source = library.source_of(&error);
        let help = help.or_else(|| other_dialect(&source, context, &error));
        CommandError::Program(painter.in_source(&source, &error, help))
    };
    let program = source.load(context).map_err(|error| diagnosed(error, None))?;

    let mut monitor = Monitor::new(options.settings.lostdigits);
    monitor.explanation = options.explain.then(|| Explanation::new(false));
    let mut warnings = Warnings::new(options.settings.color);
    warnings.at_start(source, &program).iter().try_for_each(|warning| output.complain(warning))?;
    let mut console = Console::new(output, monitor, Outside::new(&provisions)?, warnings)?;
    let ended = if options.explain {
        explain(&program, &invocation.arguments(), library, &mut console)
    } else {
        program.run(&invocation.arguments(), &mut console)
    };
    let Console { mut outside, mut breakdown, .. } = console;
    outside.finish(ended.is_ok(), output)?;
    breakdown.check()?;
    let value = ended.map_err(|error| {
        let help = provisions.help(&error);
        diagnosed(error, help)
    })?;
    output.set_status(value.and_then(|value| exit_status(&value)).unwrap_or(0));
    Ok(())
}

/// As Regina gives it: the last byte of a whole number that fits in 32 bits.
fn exit_status(value: &Value) -> Option<u8> {
    let whole = i32::try_from(value.try_as_number().ok()??).ok()?;
    Some(whole.to_le_bytes()[0])
}

/// Runs the program, and writes each value that it works out under its clause and steps.
fn explain(
    program: &Program,
    arguments: &[Option<Value>],
    library: &Library,
    console: &mut Console<'_>,
) -> Result<Option<Value>, Error> {
    let mut run = program.start(arguments)?;
    loop {
        let progress = run.step(console);
        let has_steps = console.monitor.explanation.as_ref().is_some_and(|steps| !steps.is_empty());
        let (place, value) = match &progress {
            Ok(Progress::Value { clause, value }) => {
                (Some(library.clause_at(clause.clone())), Some(value))
            }
            Err(error) if has_steps => (Some(library.clause_of(error)), None),
            _ => (None, None),
        };
        let heading = place.map(|(source, clause)| {
            let line = source.line_at(clause.start);
            format!("{}:{line}: {}", source.name, quotation::first_line(&source.text()[clause]))
        });
        write_clause(console, heading, value).map_err(|error| console.breakdown.keep(error))?;
        if let Progress::Ended(value) = progress? {
            return Ok(value);
        }
    }
}

fn write_clause(
    Console { output, monitor, .. }: &mut Console<'_>,
    heading: Option<String>,
    value: Option<&Value>,
) -> Result<(), CommandError> {
    if let Some(heading) = heading {
        output.line(printable(&heading).as_bytes())?;
    }
    if let Some(explanation) = &mut monitor.explanation {
        explanation.drain_into(output)?;
    }
    if let Some(value) = value {
        let written = value.try_with_bytes(|bytes| write!(output, "value: {}", escaped(bytes)));
        written.map_err(|error| CommandError::file("--explain", error))??;
        output.line(b"")?;
    }
    Ok(())
}
