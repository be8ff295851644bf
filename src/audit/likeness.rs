//! Tells REXX from the JCL, CLISTs, panels and prose that share its libraries.

use memchr::memmem;

use super::report::Likeness;
use crate::program::Outline;

/// `outline` is `None` if the text could not be read.
pub(super) fn of(text: &[u8], outline: Option<&Outline>) -> Likeness {
    match outline {
        _ if says_rexx(text) => Likeness::Evident,
        None => Likeness::Possible,
        Some(outline) if outline.has_instruction && 4 * outline.strays <= outline.clauses => {
            Likeness::Evident
        }
        Some(outline) if outline.has_instruction || 2 * outline.strays <= outline.clauses => {
            Likeness::Possible
        }
        Some(_) => Likeness::Unlike,
    }
}

/// This is how TSO tells an exec from a CLIST.
fn says_rexx(text: &[u8]) -> bool {
    let line = text.trim_ascii_start().split(|&byte| byte == b'\n').next().unwrap_or_default();
    line.starts_with(b"/*")
        && memmem::find(&line[..line.len().min(255)].to_ascii_uppercase(), b"REXX").is_some()
}
