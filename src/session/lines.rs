//! Gathers lines until their clauses are complete, in time that grows with their length alone.

use super::short_cut::needs_no_scan;
use crate::memory::MemoryError;
use crate::syntax::{Piece, Scanner, straighten};

#[derive(Clone, Debug, Default)]
pub(super) struct Lines {
    /// The lines whose clauses have not all run, as the lexer wants them.
    text: Vec<u8>,
    pub(super) scanner: Scanner,
    /// The last character of code was a comma.
    is_continued: bool,
    /// There was no room for `text`, which is dropped up to the end of its last clause.
    is_lost: bool,
    /// Where the next clause starts; `None` when all have run.
    next: Option<usize>,
    pub(super) lines_read: usize,
    /// An offset in `text`, and the number of its line.
    mark: (usize, usize),
}

impl Lines {
    #[inline]
    pub(super) fn text(&self) -> &[u8] {
        &self.text
    }

    #[inline]
    pub(super) fn is_complete(&self) -> bool {
        !self.is_continued && !self.scanner.is_in_comment()
    }

    /// Lets what has been gathered run as it is.
    pub(super) fn close(&mut self) {
        (self.scanner, self.is_continued) = (Scanner::default(), false);
    }

    #[inline]
    pub(super) fn push(&mut self, text: &[u8], line_comments: bool) {
        if self.is_complete() && needs_no_scan(text, line_comments) {
            if self.start_line(text.len()) {
                self.text.extend_from_slice(text);
            }
        } else {
            self.scan(text, line_comments);
        }
    }

    /// Says whether the line, of `len` bytes, can be kept.
    #[inline(always)]
    fn start_line(&mut self, len: usize) -> bool {
        self.lines_read += 1;
        let is_first = self.next.is_none();
        if is_first {
            self.text.clear();
            (self.next, self.mark) = (Some(0), (0, self.lines_read));
        }
        if self.is_lost || self.text.try_reserve(len + 1).is_err() {
            (self.text, self.next, self.mark.0, self.is_lost) = (Vec::new(), Some(0), 0, true);
        } else if !is_first {
            self.text.push(b'\n');
        }
        !self.is_lost
    }

    #[inline(never)]
    fn scan(&mut self, text: &[u8], line_comments: bool) {
        text.split(|&byte| byte == b'\n').for_each(|line| self.scan_line(line, line_comments));
    }

    fn scan_line(&mut self, line: &[u8], line_comments: bool) {
        let is_kept = self.start_line(line.len());
        self.is_continued &= self.scanner.is_in_comment();
        for (piece, range) in self.scanner.pieces(line, line_comments) {
            if is_kept {
                straighten(&mut self.text, piece, &line[range]);
            }
            if !piece.is_space() {
                self.is_continued = piece == Piece::Code(b',');
            }
        }
    }

    /// Fails once, in place of the clauses that there was no room for.
    #[inline]
    pub(super) fn report_loss(&mut self) -> Result<(), MemoryError> {
        if self.is_lost {
            (self.is_lost, self.next) = (false, None);
            return Err(MemoryError);
        }
        Ok(())
    }

    /// Where the next clause starts, if one is ready to run.
    #[inline]
    pub(super) fn next_clause(&self) -> Option<usize> {
        self.next.filter(|_| self.is_complete())
    }

    /// Records that a clause stood from `start` to before `end`.
    #[inline]
    pub(super) fn advance(&mut self, start: usize, end: usize) {
        let (offset, line) = self.mark;
        self.mark =
            (start, line + self.text[offset..start].iter().filter(|&&byte| byte == b'\n').count());
        self.next = (end < self.text.len()).then_some(end);
    }

    /// The offset and the line at which the last clause started.
    #[inline]
    pub(super) fn mark(&self) -> (usize, usize) {
        self.mark
    }
}
