//! Gathers lines until their clauses are complete, in time that grows with their length alone.

use crate::syntax::{Piece, Scanner, straighten};

#[derive(Clone, Debug, Default)]
pub(super) struct Source {
    /// The lines whose clauses have not all run, as the lexer wants them.
    text: Vec<u8>,
    pub(super) scanner: Scanner,
    /// The last character of code was a comma.
    is_continued: bool,
    /// Where the next clause starts; `None` when all have run.
    next: Option<usize>,
    pub(super) lines_read: usize,
    /// An offset in `text`, and the number of its line.
    mark: (usize, usize),
}

impl Source {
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
        // Only these can carry a clause past its line, or need mending.
        let is_plain =
            text.iter().fold(true, |plain, &byte| plain & !matches!(byte, b'\n' | b',' | 0x80..))
                && !text.windows(2).any(|pair| pair == b"/*");
        if is_plain && self.is_complete() {
            self.start_line();
            self.text.extend_from_slice(text);
        } else {
            text.split(|&byte| byte == b'\n').for_each(|line| self.scan(line, line_comments));
        }
    }

    #[inline]
    fn start_line(&mut self) {
        self.lines_read += 1;
        if self.next.is_some() {
            self.text.push(b'\n');
        } else {
            self.text.clear();
            (self.next, self.mark) = (Some(0), (0, self.lines_read));
        }
    }

    fn scan(&mut self, line: &[u8], line_comments: bool) {
        self.start_line();
        self.is_continued &= self.scanner.is_in_comment();
        for (piece, range) in self.scanner.pieces(line, line_comments) {
            straighten(&mut self.text, piece, &line[range]);
            if !piece.is_space() {
                self.is_continued = piece == Piece::Code(b',');
            }
        }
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
