//! The grammar of what stands between tokens.
//!
//! ```text
//! space        = (separator | continuation)*
//! separator    = blanks | comment | line_comment
//! continuation = "," separator* line_end
//! comment      = "/*" (comment | character)* "*/"
//! line_comment = "--" rest_of_line                    in some dialects
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take, take_till, take_till1, take_while1};
use nom::character::complete::char;
use nom::combinator::{success, value, verify};
use nom::multi::{fold_many0, many0_count};
use nom::sequence::preceded;

use super::alphabet::{Alphabet, is_blank};
use crate::text::parsed::Reads;

/// Says whether the space counts as a blank, which comments alone do not.
pub(super) fn space<'a>(alphabet: Alphabet) -> impl Reads<'a, bool> {
    let part = alt((separator(alphabet), value(true, continuation(alphabet))));
    fold_many0(part, || false, |has_blank, is_blank| has_blank | is_blank)
}

fn separator<'a>(alphabet: Alphabet) -> impl Reads<'a, bool> {
    alt((
        value(true, take_while1(is_blank)),
        value(false, verify(comment(), |&still_open| still_open == 0)),
        value(false, line_comment(alphabet.has_line_comments())),
    ))
}

fn continuation<'a>(alphabet: Alphabet) -> impl Reads<'a, ()> {
    value((), (char(','), many0_count(separator(alphabet)), char('\n')))
}

/// Gives the number of comments that are still open, if the input ends first.
pub(super) fn comment<'a>() -> impl Reads<'a, usize> {
    preceded(tag("/*"), rest_of_comment(1))
}

/// Like `comment`, from inside `depth` of them. It counts, so that no nesting exhausts the stack.
pub(super) fn rest_of_comment<'a>(depth: usize) -> impl Reads<'a, usize> {
    move |mut input: &'a [u8]| {
        let text = alt((take_till1(|byte| matches!(byte, b'/' | b'*')), take(1_usize)));
        let mut part = alt((value(1, tag("/*")), value(-1, tag("*/")), value(0, text)));
        let mut open = depth;
        while open > 0
            && let Ok::<_, nom::Err<()>>((rest, change)) = part.parse_complete(input)
        {
            (input, open) = (rest, open.saturating_add_signed(change));
        }
        Ok((input, open))
    }
}

pub(super) fn line_comment<'a>(is_allowed: bool) -> impl Reads<'a, &'a [u8]> {
    preceded((verify(success(()), move |()| is_allowed), tag("--")), rest_of_line())
}

pub(super) fn rest_of_line<'a>() -> impl Reads<'a, &'a [u8]> {
    take_till(|byte| byte == b'\n')
}

/// Whether the `space` between two tokens has a comment that goes over a line's end, after the
/// comma of a continuation.
#[cfg(feature = "program")]
pub(crate) fn has_tall_continuation(mut space: &[u8]) -> bool {
    let mut follows_comma = false;
    let mut part = nom::combinator::recognize(alt((
        value((), comment()),
        value((), line_comment(true)),
        value((), take(1_usize)),
    )));
    while let Ok((rest, text)) = part.parse_complete(space) {
        match text {
            b"," => follows_comma = true,
            b"\n" => follows_comma = false,
            _ if follows_comma && text.contains(&b'\n') => return true,
            _ => {}
        }
        space = rest;
    }
    false
}
