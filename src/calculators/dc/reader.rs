//! Where lines come from, both for the program and for `?`.
//!
//! GNU dc reads a file or its input one byte ahead, and `?` can make that byte run out of turn.
//! Programs can see this, so it is kept:
//!
//! - After a file's conditional has run a register, the next `?` gets the byte that follows the
//!   conditional before its own line.
//! - When a macro's `?` takes a line from under a program on standard input, the program goes on
//!   with that line's first byte before its own next line. If the macro is itself the answer to
//!   the program's `?`, the byte goes to the program alone.

use std::mem;

use super::console::DcConsole;
use super::syntax;
use super::value::Text;
use crate::calculators::common::bounds::{Bounded, Bounds};
use crate::calculators::common::room;

pub(super) enum Origin<'a> {
    /// Has no lines: its whole text runs as a macro.
    Expression,
    File(&'a mut dyn Iterator<Item = Vec<u8>>),
    Input,
}

pub(super) struct ProgramReader<'a> {
    origin: Origin<'a>,
    /// What is left of the current line.
    pub(super) line: Text,
    /// The byte that will run out of turn.
    read_ahead: Option<u8>,
    /// Whether what runs is the line that the program's own `?` took from standard input.
    in_answer: bool,
}

impl<'a> ProgramReader<'a> {
    pub(super) fn new(origin: Origin<'a>) -> Self {
        Self { origin, line: Text::default(), read_ahead: None, in_answer: false }
    }

    pub(super) fn is_expression(&self) -> bool {
        matches!(self.origin, Origin::Expression)
    }

    /// Moves to the next line, if there is one.
    pub(super) fn advance(&mut self, console: &mut dyn DcConsole) -> Bounded<bool> {
        self.in_answer = false;
        let next = self.next_line(console)?;
        self.line = Text::new(next.as_deref().unwrap_or_default())?;
        Ok(next.is_some())
    }

    /// Adds lines to the current one until the token at its start is whole, scanning each once.
    pub(super) fn complete_token(
        &mut self,
        console: &mut dyn DcConsole,
        bounds: Bounds<'_>,
    ) -> Bounded<()> {
        let Some(mut awaited) = Awaited::at_start_of(&self.line) else {
            return Ok(());
        };
        room::claim(self.line.len())?;
        let mut joined = self.line.to_vec();
        while let Some(next) = self.next_line(console)? {
            bounds.check_length(joined.len() as u64)?;
            room::reserve(&mut joined, next.len())?;
            joined.extend_from_slice(&next);
            match awaited.after(&next) {
                Some(still_awaited) => awaited = still_awaited,
                None => break,
            }
        }
        self.line = Text::new(&joined)?;
        Ok(())
    }

    /// Notes that a conditional on the current line, outside any macro, runs its register.
    pub(super) fn conditional_taken(&mut self, console: &mut dyn DcConsole) -> Bounded<()> {
        if matches!(self.origin, Origin::File(_)) {
            if self.line.is_empty() {
                self.advance(console)?;
            }
            self.read_ahead = self.line.first().copied();
        }
        Ok(())
    }

    /// The line that `?` runs, without its newline.
    pub(super) fn answer(&mut self, console: &mut dyn DcConsole, in_macro: bool) -> Bounded<Text> {
        let line = match self.origin {
            Origin::Input => self.answer_from_program(console, in_macro)?,
            _ => Text::new(&self.next_input(console)?.unwrap_or_default())?,
        };
        Ok(line.slice(0, line.strip_suffix(b"\n").unwrap_or(&line).len()))
    }

    fn answer_from_program(
        &mut self,
        console: &mut dyn DcConsole,
        in_macro: bool,
    ) -> Bounded<Text> {
        let mut refill = |line: &mut Text| -> Bounded<()> {
            if line.is_empty() {
                *line = Text::new(&console.read_line().unwrap_or_default())?;
            }
            Ok(())
        };
        refill(&mut self.line)?;
        if !in_macro {
            self.in_answer = true;
        } else if let (None, [first, rest @ ..]) = (self.read_ahead, &*self.line) {
            self.read_ahead = Some(*first);
            if self.in_answer {
                self.line.keep_last(rest.len());
                refill(&mut self.line)?;
            }
        }
        Ok(mem::take(&mut self.line))
    }

    fn next_line(&mut self, console: &mut dyn DcConsole) -> Bounded<Option<Vec<u8>>> {
        match &mut self.origin {
            Origin::Expression => Ok(None),
            Origin::File(lines) => Ok(lines.next()),
            Origin::Input => self.next_input(console),
        }
    }

    fn next_input(&mut self, console: &mut dyn DcConsole) -> Bounded<Option<Vec<u8>>> {
        Ok(match self.read_ahead.take() {
            None => console.read_line(),
            Some(b'\n') => Some(vec![b'\n']),
            Some(byte) => {
                let mut line = console.read_line().unwrap_or_default();
                room::reserve(&mut line, 1)?;
                line.insert(0, byte);
                Some(line)
            }
        })
    }
}

/// What a token lacks at the end of a line.
#[derive(Clone, Copy)]
enum Awaited {
    ClosingBrackets(usize),
    DigitsAfterSign,
}

impl Awaited {
    fn at_start_of(line: &[u8]) -> Option<Self> {
        match line {
            [b'_', rest @ ..] => Self::DigitsAfterSign.after(rest),
            [b'[', rest @ ..] => Self::ClosingBrackets(1).after(rest),
            _ => None,
        }
    }

    fn after(self, text: &[u8]) -> Option<Self> {
        match self {
            Self::ClosingBrackets(open) => {
                syntax::closing_bracket(text, open).err().map(Self::ClosingBrackets)
            }
            Self::DigitsAfterSign => text.iter().copied().all(syntax::is_space).then_some(self),
        }
    }
}
