//! The subcommands `dc`, `rpn`, `script` and `archetype`.

mod dc;
mod interrupt;

use std::io::{self, Write};

use clap::{Args, Subcommand};
use rexx_decimal::calculators::{Archetype, Failure, Rpn, Script};

use self::interrupt::Interrupt;
use crate::arguments::Program;
use crate::editor::{Editor, Entry};
use crate::escape::printable;
use crate::output::Output;
use crate::trouble::Trouble;

#[derive(Subcommand)]
pub(crate) enum Calculator {
    /// Run a dc program, as GNU dc does
    Dc(dc::Sources),
    /// Use the zc stack calculator: `rexxcalc rpn -7 2 mod`
    Rpn(Input),
    /// Run script opcodes: `rexxcalc script -27 7 OP_MOD`
    Script {
        #[command(flatten)]
        input: Input,
        /// Show the encodings, not the numbers
        #[arg(long)]
        hex: bool,
    },
    /// Evaluate Archetype expressions: `rexxcalc archetype '(-7) /% 2'`
    Archetype {
        #[command(flatten)]
        input: Input,
        /// Show the type of each result
        #[arg(long = "type")]
        shows_type: bool,
    },
}

#[derive(Args)]
pub(crate) struct Input {
    #[command(flatten)]
    program: Program,
    /// Go on after a failure; the exit status is still 1
    #[arg(long)]
    keep_going: bool,
}

pub(crate) fn run(calculator: &Calculator, output: &mut Output) -> Result<(), Trouble> {
    match calculator {
        Calculator::Dc(sources) => dc::run(sources, output),
        Calculator::Rpn(input) => {
            let mut rpn = Rpn::new();
            input.answer(
                "rpn",
                &Rpn::operations().collect::<Vec<_>>(),
                output,
                |line, interrupt, output| {
                    rpn.answer(
                        line,
                        || interrupt.is_pending(),
                        |text| show(&[&text], interrupt, output),
                    )
                },
            )
        }
        Calculator::Script { input, hex } => {
            let mut script = Script::new();
            input.answer(
                "script",
                &["OP_DIV", "OP_MOD", "OP_MULPOW2"],
                output,
                |line, interrupt, output| {
                    let show = |text: String| show(&[&text], interrupt, output);
                    script.answer(line, *hex, || interrupt.is_pending(), show)
                },
            )
        }
        Calculator::Archetype { input, shows_type } => input.answer(
            "archetype",
            &["div", "xor", "true", "false"],
            output,
            |line, interrupt, output| {
                let (value, of_type) = Archetype::new().answer(line, || interrupt.is_pending())?;
                let parts = if *shows_type { &[&value, " : ", of_type][..] } else { &[&*value] };
                Ok(show(parts, interrupt, output))
            },
        ),
    }
}

/// Runs a line and shows the answer. The inner result is that of the writing.
trait Respond: FnMut(&str, &Interrupt, &mut Output) -> Result<io::Result<()>, Failure> {}

impl<F: FnMut(&str, &Interrupt, &mut Output) -> Result<io::Result<()>, Failure>> Respond for F {}

/// Writes the parts as one line, which Ctrl-C cuts short.
fn show(parts: &[&str], interrupt: &Interrupt, output: &mut Output) -> io::Result<()> {
    const PIECE_BYTES: usize = 1 << 12;

    let pieces = parts.iter().flat_map(|part| part.as_bytes().chunks(PIECE_BYTES));
    pieces.take_while(|_| !interrupt.is_pending()).try_for_each(|piece| output.write_all(piece))?;
    output.line(b"")
}

impl Input {
    /// Has `respond` answer each line that is not blank.
    fn answer(
        &self,
        name: &str,
        words: &[&str],
        output: &mut Output,
        mut respond: impl Respond,
    ) -> Result<(), Trouble> {
        if self.program.is_interactive() {
            return converse(name, words, output, respond);
        }
        let mut lines = self.program.open()?;
        let file = (!self.program.is_in_arguments()).then(|| printable(lines.name()));
        let never = Interrupt::default();
        while let Some(line) = lines.next(|| output.flush())? {
            match (!line.text().trim().is_empty()).then(|| respond(line.text(), &never, output)) {
                None => {}
                Some(Ok(written)) => written?,
                Some(Err(failure)) => {
                    let place = file.as_ref().map(|file| format!("{file}:{}: ", line.number));
                    output.set_failed(true);
                    output.complain(&format!("{}{failure}", place.unwrap_or_default()))?;
                    if !self.keep_going {
                        break;
                    }
                }
            }
        }
        Ok(())
    }
}

fn converse(
    name: &str,
    words: &[&str],
    output: &mut Output,
    mut respond: impl Respond,
) -> Result<(), Trouble> {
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
