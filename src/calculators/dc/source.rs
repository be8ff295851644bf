//! Where a program's lines come from, and how a token that spans lines is put together.

use super::console::DcConsole;
use super::syntax;
use super::value::Text;
use crate::calculators::common::bounds::{Bounded, Bounds};

pub(super) enum Source<'a> {
    /// Has no lines: its whole text runs as a macro.
    Expression,
    File(&'a mut dyn Iterator<Item = Vec<u8>>),
    Input,
}

impl Source<'_> {
    pub(super) fn next_line(&mut self, console: &mut dyn DcConsole) -> Option<Vec<u8>> {
        match self {
            Self::Expression => None,
            Self::File(lines) => lines.next(),
            Self::Input => console.read_line(),
        }
    }

    /// Adds lines to `line` until the token at its start is whole, scanning each of them once.
    pub(super) fn complete_token(
        &mut self,
        line: &mut Text,
        console: &mut dyn DcConsole,
        bounds: Bounds,
    ) -> Bounded<()> {
        let Some(mut awaited) = Awaited::at_start_of(line) else {
            return Ok(());
        };
        let mut joined = line.to_vec();
        while let Some(next) = self.next_line(console) {
            bounds.check_length(joined.len() as u64)?;
            joined.extend_from_slice(&next);
            match awaited.after(&next) {
                Some(still_awaited) => awaited = still_awaited,
                None => break,
            }
        }
        *line = Text::new(&joined);
        Ok(())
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
            Self::ClosingBrackets(open) => syntax::closing_bracket(text, open)
                .err()
                .map(Self::ClosingBrackets),
            Self::DigitsAfterSign => text.iter().copied().all(syntax::is_space).then_some(self),
        }
    }
}
