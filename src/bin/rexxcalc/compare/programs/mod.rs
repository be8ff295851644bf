//! `rexxcalc compare --run`: a whole program in every dialect.

mod findings;
mod json;
mod lane;
mod race;
mod text;
mod transcript;

use std::cell::RefCell;

use self::findings::{Entry, Summary};
use self::lane::{Conditions, Lane, State};
use self::race::{MOST_LINES_SHOWN, Race};
use crate::error::CommandError;
use crate::input::source::{Legacy, Source};
use crate::options::command_line::CompareOptions;
use crate::options::invocation::Invocation;
use crate::output::Output;
use crate::report::diagnostic::Painter;
use crate::report::hints::commands::Place;
use crate::world::clock::SteppedClock;
use crate::world::fresh_seed;
use crate::world::input::Input;
use crate::world::interrupt::Interrupt;

pub(super) fn run(options: &CompareOptions, output: &mut Output) -> Result<(), CommandError> {
    let invocation = invocation(options, output)?;
    let source = Source::read(invocation.file, options.settings.code_page, Legacy::Decoded)?;
    let interrupt = Interrupt::catch()?;
    let conditions = Conditions {
        arguments: invocation.arguments(),
        input: RefCell::new(Input::new(interrupt.clone())),
        clock: SteppedClock::from_now(),
        seed: fresh_seed(),
        traps_lost_digits: options.settings.lostdigits,
        interrupt,
    };
    // A dialect that cannot parse the program stays out, so as not to hide where the others part.
    let (mut lanes, mut endings) = (Vec::new(), Vec::new());
    for &dialect in &options.dialects.names {
        match source.parse(options.settings.context(dialect)?) {
            Ok(program) => lanes.push(Lane::new(dialect, program, &conditions)),
            Err(error) => endings.push((dialect, State::Failed(error))),
        }
    }
    let parses_unevenly = !lanes.is_empty() && !endings.is_empty();

    let (has_parted, lines, different_lines) = (false, 0, 0);
    let mut race =
        Race { lanes, has_parted, lines, different_lines, source: &source, options, output };
    race.run(&conditions.interrupt)?;
    let Race { lanes, has_parted, lines, different_lines, .. } = race;
    endings.extend(lanes.into_iter().map(|lane| (lane.dialect, lane.state)));
    let order = |dialect| options.dialects.names.iter().position(|&named| named == dialect);
    endings.sort_by_key(|(dialect, _)| order(*dialect));

    let summary = Summary {
        endings: endings
            .iter()
            .map(|(dialect, state)| Entry::new(*dialect, state, &source))
            .collect::<Result<_, _>>()?,
        differs: has_parted || parses_unevenly || different_lines > 0,
        lines,
        different_lines,
        omitted_lines: different_lines.saturating_sub(MOST_LINES_SHOWN),
    };
    output.set_failed(summary.differs || !summary.is_finished());
    if options.json {
        return Ok(json::write_summary(output, &summary)?);
    }
    match &endings[0].1 {
        State::Failed(error) if summary.fails_everywhere() && !summary.differs => {
            let painter = Painter::new(options.settings.color, Place::File);
            let help = "the program fails in every dialect, and nothing differs up to there";
            Err(CommandError::Program(painter.in_source(&source, error, Some(help.to_owned()))))
        }
        _ => Ok(text::write_summary(output, &summary)?),
    }
}

fn invocation<'a>(
    options: &'a CompareOptions,
    output: &mut Output,
) -> Result<Invocation<'a>, CommandError> {
    let Some((file, words)) = options.program.words().split_first() else {
        return Err(CommandError::Usage("--run needs the FILE of a program".to_owned()));
    };
    let options_meant = ["--dialects", "--explain", "--json"];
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
