//! The subcommands `dc`, `rpn`, `script` and `archetype`.

mod dc;

use std::io::Write;

use clap::{Args, Subcommand};
use rexx_decimal::calculators::{Archetype, Failure, Rpn, Script};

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
            input.answer("rpn", &Rpn::operations().collect::<Vec<_>>(), output, |line| {
                rpn.enter(line).map(|()| rpn.to_string())
            })
        }
        Calculator::Script { input, hex } => {
            let mut script = Script::new();
            let show = if *hex { Script::to_hex } else { Script::to_string };
            input.answer("script", &["OP_DIV", "OP_MOD", "OP_MULPOW2"], output, |line| {
                script.run(line).map(|()| show(&script))
            })
        }
        Calculator::Archetype { input, shows_type } => {
            input.answer("archetype", &["div", "xor", "true", "false"], output, |line| {
                let value = Archetype::new().eval(line)?;
                Ok(if *shows_type {
                    format!("{value} : {}", value.type_name())
                } else {
                    value.to_string()
                })
            })
        }
    }
}

impl Input {
    /// Prints what `respond` makes of each line that is not blank.
    fn answer(
        &self,
        name: &str,
        words: &[&str],
        output: &mut Output,
        mut respond: impl FnMut(&str) -> Result<String, Failure>,
    ) -> Result<(), Trouble> {
        if self.program.is_interactive() {
            return converse(name, words, output, respond);
        }
        let mut lines = self.program.open()?;
        let file = (!self.program.is_in_arguments()).then(|| printable(lines.name()));
        while let Some(line) = lines.next(|| output.flush())? {
            match (!line.text().trim().is_empty()).then(|| respond(line.text())) {
                None => {}
                Some(Ok(answer)) => output.line(answer.as_bytes())?,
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
    mut respond: impl FnMut(&str) -> Result<String, Failure>,
) -> Result<(), Trouble> {
    let mut editor = Editor::new(&format!("{name}-history"))?;
    loop {
        output.flush()?;
        match editor.read(&format!("{name}> "), words.iter().map(ToString::to_string).collect())? {
            Entry::Line(line) if matches!(line.trim(), "exit" | "quit") => return Ok(()),
            Entry::Line(line) if !line.trim().is_empty() => match respond(&line) {
                Ok(answer) => output.line(answer.as_bytes())?,
                Err(failure) => output.complain(&failure.to_string())?,
            },
            Entry::Line(_) | Entry::Cancelled => {}
            Entry::End => return Ok(()),
        }
    }
}
