//! A line as code, strings and comments, for those who see text before the lexer does: to find
//! where a clause ends, and to mend what a manual or a web page has done to it.

use std::ops::Range;

use nom::Parser;
use nom::bytes::complete::take;
use nom::combinator::not;
use nom::sequence::preceded;

use super::alphabet::is_blank;
use super::space::{comment, line_comment, rest_of_comment};
use super::tokens::quoted;
use crate::text::parsed::Parsed;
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
        let (byte, len) = keystroke(text);
        // Most characters can start no comment, and are spared the attempt.
        if (self.is_in_comment() || matches!(byte, b'/' | b'-'))
            && let Some(comment) = self.comment_piece(text, line_comments)
        {
            return comment;
        }
        if matches!(byte, b'\'' | b'"') { string_piece(text) } else { (Piece::Code(byte), len) }
    }

    /// The comment that `text` starts with or starts in, and its length.
    #[inline(never)]
    fn comment_piece(&mut self, text: &[u8], line_comments: bool) -> Option<(Piece, usize)> {
        let in_comment = match self.depth {
            0 => comment().parse_complete(text),
            depth => rest_of_comment(depth).parse_complete(text),
        };
        if let Ok((rest, depth)) = in_comment {
            self.depth = depth;
            return Some((Piece::Comment, text.len() - rest.len()));
        }
        let is_line_comment = line_comment(line_comments).parse_complete(text).is_ok();
        is_line_comment.then_some((Piece::LineComment, text.len()))
    }
}

/// The string that `text` starts with, and its length.
#[inline(never)]
fn string_piece(text: &[u8]) -> (Piece, usize) {
    let quote = |input| quote_of(text, input);
    match quoted(quote, preceded(not(quote), take(1_usize))).parse_complete(text) {
        Ok((rest, _)) => (Piece::String, text.len() - rest.len()),
        Err(_) => (Piece::OpenString, text.len()),
    }
}

/// The quote that `string` starts with. Curly quotes count only in a string that one of them opened.
fn quote_of<'a>(string: &[u8], input: &'a [u8]) -> Parsed<'a, u8> {
    let (byte, len) = match input {
        [] => return Err(nom::Err::Error(())),
        [first, ..] if string[0].is_ascii() => (*first, 1),
        _ => keystroke(input),
    };
    if byte == keystroke(string).0 { Ok((&input[len..], byte)) } else { Err(nom::Err::Error(())) }
}

/// Appends one piece of a line as the lexer wants it.
pub(crate) fn straighten(out: &mut Vec<u8>, piece: Piece, text: &[u8]) {
    match piece {
        Piece::Code(byte) => out.push(byte),
        Piece::String | Piece::OpenString if !text[0].is_ascii() => {
            let mut rest = text;
            while let [first, after @ ..] = rest {
                let byte;
                (rest, byte) = quote_of(text, rest).unwrap_or((after, *first));
                out.push(byte);
            }
        }
        _ => out.extend(text),
    }
}
