//! The parts of a case: `left -> expected /* comment */`.

use std::collections::TryReserveError;
use std::ops::Range;

use super::joining::joined;
use crate::syntax::{Piece, Scanner};

/// Offsets in the line as it was written.
pub(super) struct Case {
    /// Where the arrow starts.
    pub(super) left_end: usize,
    /// Empty, just after the arrow, if nothing is expected yet.
    pub(super) expected: Range<usize>,
}

impl Case {
    /// Finds the first arrow outside strings and comments. A string that is never closed, or a line
    /// comment after code, may be the very thing under test, so an arrow in those counts too.
    pub(super) fn in_rexx(line: &str, mut scanner: Scanner, line_comments: bool) -> Option<Self> {
        let mut has_code = false;
        let mut minus = None;
        for (piece, range) in scanner.pieces(line.as_bytes(), line_comments) {
            match (piece, minus) {
                (Piece::Code(b'>'), Some(start)) => {
                    return Some(Self::at(line, start..range.end, line_comments));
                }
                (Piece::OpenString, _) => return Self::at_last_arrow(line, range.start),
                (Piece::LineComment, _) if has_code => {
                    return Self::at_last_arrow(line, range.start);
                }
                _ => {}
            }
            has_code |= !piece.is_space();
            minus = (piece == Piece::Code(b'-')).then_some(range.start);
        }
        None
    }

    /// Finds the last arrow from `from` on that has a blank before it, and a blank or nothing
    /// after.
    pub(super) fn at_last_arrow(line: &str, from: usize) -> Option<Self> {
        let stands_alone = |&start: &usize| {
            line[..start].ends_with(char::is_whitespace)
                && line[start + 2..].chars().next().is_none_or(char::is_whitespace)
        };
        let start = line
            .rmatch_indices("->")
            .map(|(start, _)| start)
            .take_while(|&start| start >= from)
            .find(stands_alone)?;
        Some(Self::at(line, start..start + 2, false))
    }

    fn at(line: &str, arrow: Range<usize>, line_comments: bool) -> Self {
        let mut scanner = Scanner::default();
        let mut text = scanner
            .pieces(&line.as_bytes()[arrow.end..], line_comments)
            .filter(|(piece, _)| !piece.is_space())
            .map(|(_, range)| range);
        let first = text.next().unwrap_or(0..0);
        let end = text.last().map_or(first.end, |last| last.end);
        Self { left_end: arrow.start, expected: arrow.end + first.start..arrow.end + end }
    }

    /// `line` with `actual` as its expected side, and where that starts.
    pub(super) fn blessed(
        &self,
        line: &str,
        actual: &str,
    ) -> Result<(String, usize), TryReserveError> {
        let (before, after) = (&line[..self.expected.start], &line[self.expected.end..]);
        let lead = if self.expected.is_empty() { " " } else { "" };
        // A closing minus sign would become the start of a line comment that touches it.
        let touches =
            actual.ends_with('-') && after.starts_with(|next: char| !next.is_whitespace());
        let trail = if touches { " " } else { "" };
        Ok((joined(&[before, lead, actual, trail, after])?, before.len() + lead.len()))
    }
}
