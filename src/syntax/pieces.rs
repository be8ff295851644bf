//! A line as code, strings and comments, for those who see text before the lexer does: to find
//! where a clause ends, and to mend what a manual or a web page has done to it.

use std::ops::Range;

use super::tokens::{comment_body, is_blank};
use crate::text::typeset::keystroke;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    /// One character outside strings and comments, as the byte that it stands for.
    Code(u8),
    String,
    /// A string that the line does not close.
    OpenString,
    Comment,
    LineComment,
}

impl Piece {
    /// Whether the piece only separates tokens.
    pub(crate) fn is_space(self) -> bool {
        matches!(self, Self::Comment | Self::LineComment)
            || matches!(self, Self::Code(byte) if is_blank(byte))
    }
}

/// Follows comments from line to line.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Scanner {
    depth: usize,
}

impl Scanner {
    pub(crate) fn is_in_comment(self) -> bool {
        self.depth > 0
    }

    pub(crate) fn pieces<'a>(
        &'a mut self,
        line: &'a [u8],
        line_comments: bool,
    ) -> impl Iterator<Item = (Piece, Range<usize>)> + 'a {
        let mut start = 0;
        std::iter::from_fn(move || {
            let rest = line.get(start..).filter(|rest| !rest.is_empty())?;
            let (piece, len) = self.first_piece(rest, line_comments);
            start += len;
            Some((piece, start - len..start))
        })
    }

    fn first_piece(&mut self, text: &[u8], line_comments: bool) -> (Piece, usize) {
        if self.is_in_comment() || text.starts_with(b"/*") {
            let rest;
            (rest, self.depth) = if self.is_in_comment() {
                comment_body(self.depth, text)
            } else {
                comment_body(1, &text[2..])
            };
            return (Piece::Comment, text.len() - rest.len());
        }
        if line_comments && text.starts_with(b"--") {
            return (Piece::LineComment, text.len());
        }
        let (first, mut end) = keystroke(text);
        if !matches!(first, b'\'' | b'"') {
            return (Piece::Code(first), end);
        }
        while end < text.len() {
            let (is_quote, len) = quote_at(text, end);
            end += len;
            if is_quote {
                // A doubled quote stands for one.
                match (end < text.len()).then(|| quote_at(text, end)) {
                    Some((true, len)) => end += len,
                    _ => return (Piece::String, end),
                }
            }
        }
        (Piece::OpenString, end)
    }
}

/// Whether the character at `index` is the quote of `string`, and its length. Curly quotes count
/// only in a string that one of them opened.
fn quote_at(string: &[u8], index: usize) -> (bool, usize) {
    let (byte, len) =
        if string[0].is_ascii() { (string[index], 1) } else { keystroke(&string[index..]) };
    (byte == keystroke(string).0, len)
}

/// Appends one piece of a line as the lexer wants it.
pub(crate) fn straighten(out: &mut Vec<u8>, piece: Piece, text: &[u8]) {
    match piece {
        Piece::Code(byte) => out.push(byte),
        Piece::String | Piece::OpenString if !text[0].is_ascii() => {
            let mut index = 0;
            while index < text.len() {
                let (is_quote, len) = quote_at(text, index);
                if is_quote {
                    out.push(keystroke(text).0)
                } else {
                    out.extend(&text[index..index + len])
                }
                index += len;
            }
        }
        _ => out.extend(text),
    }
}
