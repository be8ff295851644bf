//! Feeds a calculator its lines, from a terminal or from the input, and shows the answers.

use std::io::{self, Write};

use rexx_decimal::calculators::Failure;

use super::interrupt::Interrupt;
use crate::editor::{Editor, Entry};
use crate::error::CommandError;
use crate::options::calculators::CalculatorOptions;
use crate::output::Output;
use crate::output::escape::printable;

/// Runs a line and shows the answer. The inner result is that of the writing.
pub(super) trait Respond:
    FnMut(&str, &Interrupt, &mut Output) -> Result<io::Result<()>, Failure>
{
}

impl<F: FnMut(&str, &Interrupt, &mut Output) -> Result<io::Result<()>, Failure>> Respond for F {}

/// Writes the parts as one line, which Ctrl-C cuts short.
pub(super) fn show(parts: &[&str], interrupt: &Interrupt, output: &mut Output) -> io::Result<()> {
    const PIECE_BYTES: usize = 1 << 12;

    let pieces = parts.iter().flat_map(|part| part.as_bytes().chunks(PIECE_BYTES));
    pieces.take_while(|_| !interrupt.is_pending()).try_for_each(|piece| output.write_all(piece))?;
    output.line(b"")
}

/// Has `respond` answer each line that is not blank.
pub(super) fn answer(
    options: &CalculatorOptions,
    name: &str,
    words: &[&str],
    output: &mut Output,
    mut respond: impl Respond,
) -> Result<(), CommandError> {
    if options.program.is_interactive() {
        return converse(name, words, output, respond);
    }
    let mut lines = options.program.open(None)?;
    let file = (!options.program.is_in_arguments()).then(|| printable(lines.name()));
    let never = Interrupt::default();
    while let Some(line) = lines.next(|| output.flush())? {
        match (!line.text().trim().is_empty()).then(|| respond(line.text(), &never, output)) {
            None => {}
            Some(Ok(written)) => written?,
            Some(Err(failure)) => {
                let place = file.as_ref().map(|file| format!("{file}:{}: ", line.number));
                output.set_failed(true);
                output.complain(&format!("{}{failure}", place.unwrap_or_default()))?;
                if !options.keep_going {
                    break;
                }
            }
        }
    }
    Ok(())
}

fn converse(
    name: &str,
    words: &[&str],
    output: &mut Output,
    mut respond: impl Respond,
) -> Result<(), CommandError> {
    let mut editor = Editor::new(&format!("{name}-history"))?;
    let interrupt = Interrupt::catch()?;
    loop {
        output.flush()?;
        match editor.read(&format!("{name}> "), words.iter().map(ToString::to_string).collect())? {
            Entry::Line(line) if matches!(line.trim(), "exit" | "quit") => return Ok(()),
            Entry::Line(line) if !line.trim().is_empty() => {
                let outcome = respond(&line, &interrupt, output);
                let is_interrupted = interrupt.take();
                match outcome {
                    Ok(written) => written?,
                    // The terminal has echoed the key, and stands after it.
                    Err(failure) if is_interrupted => output.complain(&format!("\n{failure}"))?,
                    Err(failure) => output.complain(&failure.to_string())?,
                }
            }
            Entry::Line(_) | Entry::Cancelled => {}
            Entry::End => return Ok(()),
        }
    }
}
