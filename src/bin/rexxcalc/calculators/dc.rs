//! `rexxcalc dc`: GNU dc's streams and exit statuses.

use std::cell::RefCell;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use rexx_decimal::calculators::{Dc, DcConsole, DcOutcome};

use super::interrupt::Interrupt;
use crate::error::CommandError;
use crate::input::lines::Lines;
use crate::options::dc::{DcProgram, DcPrograms};
use crate::output::Output;
use crate::output::escape::printable;

struct Streams<'a> {
    output: &'a mut Output,
    /// The first; it ends the run.
    error: Option<CommandError>,
}

impl Streams<'_> {
    fn keep<T>(&mut self, outcome: Result<T, impl Into<CommandError>>) -> Option<T> {
        outcome.map_err(|error| self.error.get_or_insert(error.into())).ok()
    }

    fn line_of(&mut self, lines: &mut Lines) -> Option<Vec<u8>> {
        let line = lines.next(|| self.output.flush());
        let line = self.keep(line)??;
        let mut copy = Vec::new();
        let reserved = copy.try_reserve_exact(line.bytes.len() + 1);
        self.keep(reserved.map_err(|_| {
            CommandError::file("dc", "there is not enough memory left for this line")
        }))?;
        copy.extend_from_slice(line.bytes);
        copy.extend(line.is_ended.then_some(b'\n'));
        Some(copy)
    }
}

/// Shares the streams with the file that is being read, if any.
struct StandardConsole<'a, 'b> {
    streams: &'a RefCell<Streams<'b>>,
    input: Lines,
    /// Caught only while a program from the terminal runs, as in GNU dc.
    interrupt: Option<Interrupt>,
}

impl DcConsole for StandardConsole<'_, '_> {
    fn print(&mut self, bytes: &[u8]) {
        if self.interrupt.as_ref().is_some_and(Interrupt::is_pending) {
            return;
        }
        let mut streams = self.streams.borrow_mut();
        let written = streams.output.show(bytes);
        streams.keep(written);
    }

    fn report(&mut self, message: &str) {
        let mut streams = self.streams.borrow_mut();
        let written = streams.output.complain(message);
        streams.keep(written);
    }

    fn read_line(&mut self) -> Option<Vec<u8>> {
        self.interrupt.iter().for_each(|interrupt| interrupt.set_fatal(true));
        let line = self.streams.borrow_mut().line_of(&mut self.input);
        self.interrupt.iter().for_each(|interrupt| interrupt.set_fatal(false));
        line
    }

    fn take_interrupt(&mut self) -> bool {
        self.interrupt.as_ref().is_some_and(Interrupt::take)
    }

    fn should_stop(&mut self) -> bool {
        self.streams.borrow().error.is_some()
    }
}

pub(super) fn run(
    DcPrograms(programs): &DcPrograms,
    output: &mut Output,
) -> Result<(), CommandError> {
    let mut dc = match std::env::var_os("DC_LINE_LENGTH") {
        Some(setting) => Dc::new().with_line_length(&setting.to_string_lossy()),
        None => Dc::new(),
    };
    let streams = RefCell::new(Streams { output, error: None });
    let mut console = StandardConsole {
        streams: &streams,
        input: Lines::open(Path::new("-"), None)?,
        interrupt: None,
    };
    let standard_input = [DcProgram::File("-".into())];
    for program in if programs.is_empty() { &standard_input[..] } else { programs } {
        let outcome = match program {
            DcProgram::Expression(text) => dc.run(text.as_encoded_bytes(), &mut console),
            DcProgram::File(path) if path == Path::new("-") => run_input(&mut dc, &mut console)?,
            DcProgram::File(path) => run_file(&mut dc, path, &mut console),
        };
        if outcome != DcOutcome::Finished {
            let is_clean = matches!(
                (outcome, program),
                (DcOutcome::Stopped, _) | (DcOutcome::Quit, DcProgram::Expression(_))
            );
            streams.borrow_mut().output.set_failed(!is_clean);
            break;
        }
    }
    streams.into_inner().error.map_or(Ok(()), Err)
}

fn run_input(
    dc: &mut Dc,
    console: &mut StandardConsole<'_, '_>,
) -> Result<DcOutcome, CommandError> {
    console.interrupt = io::stdin().is_terminal().then(Interrupt::catch).transpose()?;
    let outcome = dc.run_input(console);
    if let Some(interrupt) = console.interrupt.take() {
        interrupt.set_fatal(true);
    }
    Ok(outcome)
}

fn run_file(dc: &mut Dc, path: &Path, console: &mut StandardConsole<'_, '_>) -> DcOutcome {
    let (streams, name) = (console.streams, printable(&path.to_string_lossy()));
    match Lines::open(path, None) {
        Ok(_) if path.is_dir() => {
            console.report(&format!("dc: Will not attempt to process directory {name}"))
        }
        Ok(mut lines) => {
            return dc.run_file(
                std::iter::from_fn(|| streams.borrow_mut().line_of(&mut lines)),
                console,
            );
        }
        Err(_) if name.contains(' ') => {
            console.report(&format!("dc: Could not open file {name} (a program goes after -e)"))
        }
        Err(_) => console.report(&format!("dc: Could not open file {name}")),
    }
    DcOutcome::Finished
}
