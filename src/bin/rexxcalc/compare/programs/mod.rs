//! `rexxcalc compare --run`: a whole program in every dialect.

mod causes;
mod json;
mod omissions;
mod place;
mod stage;
mod text;

use std::io::Write;

use rexx_decimal::compare::{Outcome, Summary};
use rexx_decimal::program::NoticeKind;
use rexx_decimal::{Context, Dialect, Error};

use self::json::Json;
use self::stage::Conditions;
use self::text::Text;
use super::records::reporter;
use crate::error::CommandError;
use crate::options::command_line::CompareOptions;
use crate::options::invocation::Invocation;
use crate::options::sides;
use crate::output::Output;
use crate::report::diagnostic::Painter;
use crate::report::hints::commands::Place;
use crate::report::warnings::Warnings;
use crate::world::outside::Provisions;

pub(super) fn run(options: &CompareOptions, output: &mut Output) -> Result<(), CommandError> {
    let invocation = invocation(options, output)?;
    let (sides, shared) = (options.dialects.sides(), options.settings.context(Dialect::default())?);
    let page = sides::reading_page(shared.code_page(), &sides);
    let reading = Context::default().with_code_page(page);
    let provisions =
        Provisions::new(invocation.file, &[], &options.routines.bindings, reading, false)?;
    let conditions =
        Conditions::new(provisions, shared, invocation.arguments(), options.settings.lostdigits)?;
    let (library, explains) = (&conditions.provisions.library, options.explain);
    let json = Json { library, explains };
    let text = Text { library, width: sides::width(sides.iter().copied()), explains };

    let (comparison, mut written) = (conditions.comparison(&sides), Ok(()));
    let report = reporter(output, &mut written, |output, difference| match options.json {
        true => json.difference(output, difference),
        false => text.difference(output, difference),
    });
    let summary = conditions.checked(comparison.run(&|| conditions.new_world(), report))?;
    written?;
    let passes = if options.output_only { Summary::has_same_output } else { Summary::is_same };
    output.set_failed(!passes(&summary));
    let mut warnings = Warnings::new(options.settings.color);
    for (_, notice) in summary.notices.iter().filter(|told| told.1.kind() == NoticeKind::Warning) {
        let warning = warnings.word(&library.at(notice.span().start), notice);
        warning.map(|warning| output.complain(&warning)).transpose()?;
    }
    let shared_error = shared_error(&summary).filter(|_| !options.json);
    if !options.json && shared_error.is_none() {
        text.summary(output, &summary)?;
        output.flush()?;
    }
    let causes = conditions.checked(comparison.causes(&summary, &|| conditions.new_world()))?;
    match options.json {
        true => json.summary(output, &summary, &causes)?,
        false => causes::write_text(output, &causes, library, text.width)?,
    }
    let help = summary.endings.iter().find_map(|entry| match &entry.outcome {
        Outcome::Withdrawn(error) => conditions.provisions.help(error),
        _ => None,
    });
    if options.output_only && summary.exits_differ {
        output.complain("note: the value of EXIT differs, and counts as output")?;
    }
    help.map(|help| output.complain(&format!("help: {help}"))).transpose()?;
    if passes(&summary) {
        return omissions::note(options, &conditions, output);
    }
    shared_error.map_or(Ok(()), |error| {
        let painter = Painter::new(options.settings.color, Place::File);
        let help = "the program fails in every dialect, and nothing differs up to there";
        Err(CommandError::Program(painter.in_source(
            &library.source_of(error),
            error,
            Some(help.to_owned()),
        )))
    })
}

fn fails_everywhere(summary: &Summary) -> bool {
    summary.endings.iter().all(|entry| entry.outcome.error().is_some())
}

/// The first side's error, if all have one and there is nothing else to tell.
fn shared_error(summary: &Summary) -> Option<&Error> {
    let is_all = fails_everywhere(summary) && !summary.differs && !summary.has(NoticeKind::Doubt);
    summary.endings.first()?.outcome.error().filter(|_| is_all)
}

fn invocation<'a>(
    options: &'a CompareOptions,
    output: &mut Output,
) -> Result<Invocation<'a>, CommandError> {
    let Some((file, words)) = options.program.words().split_first() else {
        return Err(CommandError::Usage("--run needs the FILE of a program".to_owned()));
    };
    let options_meant = [
        "--dialects",
        "--explain",
        "--json",
        "--output-only",
        "--input",
        "--output",
        "--path",
        "--answer",
    ];
    if let Some(option) =
        options_meant.iter().find(|option| words.iter().any(|word| word == *option))
    {
        output.complain(&format!(
            "warning: {option} comes after FILE, and so goes to the program; \
             put an option before FILE"
        ))?;
    }
    Invocation::new(file, words, &options.settings)
}
