//! Runs the lines of a golden file that follow a line `calculator NAME`.

use std::cell::RefCell;

use crate::calculators::common::bounds::LimitError;
use crate::calculators::common::room;
use crate::calculators::{Archetype, Dc, DcConsole, DcOutcome, DcTranscript, Failure, Rpn, Script};
use crate::magnitude::HaltCheck;
use crate::memory::MemoryError;
use crate::settings::Limits;

#[derive(Clone, Debug)]
pub(super) enum Calculator {
    Dc(Box<Dc>),
    Rpn(Rpn),
    Script(Script),
    Archetype(Archetype),
}

/// Why a line failed.
pub(super) struct CalculatorError {
    /// What `error` is followed by when the case is blessed.
    pub(super) code: String,
    pub(super) message: String,
}

impl From<Failure> for CalculatorError {
    fn from(failure: Failure) -> Self {
        Self { code: failure.code().to_owned(), message: failure.to_string() }
    }
}

impl From<MemoryError> for CalculatorError {
    fn from(cause: MemoryError) -> Self {
        Failure::from(cause).into()
    }
}

impl Calculator {
    /// Needs the name in lower case.
    pub(super) fn named(name: &str, limits: Limits) -> Option<Self> {
        Some(match name {
            "dc" => Self::Dc(Box::new(Dc::with_limits(limits).with_line_length("0"))),
            "rpn" => Self::Rpn(Rpn::with_limits(limits)),
            "script" => Self::Script(Script::with_limits(limits)),
            "archetype" => Self::Archetype(Archetype::with_limits(limits)),
            _ => return None,
        })
    }

    fn try_clone(&self) -> Result<Self, LimitError> {
        Ok(match self {
            Self::Dc(dc) => Self::Dc(Box::new(dc.try_clone()?)),
            Self::Rpn(rpn) => Self::Rpn(rpn.try_clone()?),
            Self::Script(script) => Self::Script(script.try_clone()?),
            Self::Archetype(archetype) => Self::Archetype(archetype.clone()),
        })
    }

    /// Runs one line on a clone, and leaves room to judge what it gives.
    pub(super) fn run_case(
        &self,
        line: &str,
        limits: Limits,
        halt: HaltCheck<'_>,
    ) -> Result<Vec<u8>, CalculatorError> {
        /// A mismatch is quoted, which can double it, and is held as a result and as a new line.
        const COPIES_IN_A_FINDING: usize = 12;

        let text = self.try_clone().map_err(Failure::from)?.run(line, limits, halt)?;
        room::claim(text.len().saturating_mul(COPIES_IN_A_FINDING))?;
        Ok(text)
    }

    /// Runs one line, and gives what the subcommand would print, as one line.
    pub(super) fn run(
        &mut self,
        line: &str,
        limits: Limits,
        halt: HaltCheck<'_>,
    ) -> Result<Vec<u8>, CalculatorError> {
        let halt = RefCell::new(halt);
        let should_halt = || halt.borrow_mut()();
        let text = match self {
            Self::Dc(dc) => return run_dc(dc, line, limits, halt.into_inner()),
            Self::Rpn(rpn) => rpn.answer(line, should_halt, |text| text),
            Self::Script(script) => script.answer(line, false, should_halt, |text| text),
            Self::Archetype(archetype) => archetype.answer(line, should_halt).map(|(text, _)| text),
        };
        Ok(text?.into_bytes())
    }
}

fn run_dc(
    dc: &mut Dc,
    line: &str,
    limits: Limits,
    halt: HaltCheck<'_>,
) -> Result<Vec<u8>, CalculatorError> {
    let mut console = CaseConsole {
        transcript: DcTranscript::default(),
        max_length: limits.max_length(),
        halt,
        kept: Ok(()),
    };
    let outcome = dc.run(line.as_bytes(), &mut console);
    console.kept?;
    let DcTranscript { output, messages, .. } = console.transcript;
    let message = match messages.into_iter().next() {
        Some(message) => message,
        None if outcome == DcOutcome::Stopped => "interrupted, or too much output".to_owned(),
        None => return Ok(as_one_line(&output)?),
    };
    // The code stops short of a quoted register, which would not read back as plain text.
    let code = message
        .trim_start_matches("dc: ")
        .split(['\'', '('])
        .map(str::trim)
        .find(|part| part.len() > 1);
    Err(CalculatorError { code: code.unwrap_or_default().to_owned(), message })
}

fn as_one_line(output: &[u8]) -> Result<Vec<u8>, MemoryError> {
    let mut joined = Vec::new();
    let lines = output.strip_suffix(b"\n").unwrap_or(output).split(|&byte| byte == b'\n');
    for (index, line) in lines.enumerate() {
        let separator: &[u8] = if index > 0 { b" | " } else { b"" };
        room::reserve(&mut joined, separator.len() + line.len())?;
        joined.extend(separator.iter().chain(line));
    }
    Ok(joined)
}

/// A transcript that stops a program which fails, or prints without end.
struct CaseConsole<'a> {
    transcript: DcTranscript,
    max_length: usize,
    halt: HaltCheck<'a>,
    /// Whether there was memory for all the output.
    kept: Result<(), MemoryError>,
}

impl DcConsole for CaseConsole<'_> {
    fn print(&mut self, bytes: &[u8]) {
        self.kept =
            self.kept.and_then(|()| room::reserve(&mut self.transcript.output, bytes.len()));
        if self.kept.is_ok() {
            self.transcript.print(bytes);
        }
    }

    fn report(&mut self, message: &str) {
        self.transcript.report(message);
    }

    fn read_line(&mut self) -> Option<Vec<u8>> {
        None
    }

    fn should_stop(&mut self) -> bool {
        !self.transcript.messages.is_empty()
            || self.kept.is_err()
            || self.transcript.output.len() > self.max_length
            || (self.halt)()
    }
}
