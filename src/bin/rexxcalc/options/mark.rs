//! The mark that gets an operand such as `-1` past clap.

use std::ffi::{OsStr, OsString};

use clap::error::{ContextKind, ContextValue};
use clap_lex::OsStrExt;

use crate::output::escape::printable;

/// Goes before an operand that looks like an option. No real argument can contain it.
const MARK: &str = "\0";

pub(super) fn marked(argument: &OsStr) -> OsString {
    [MARK.as_ref(), argument].join(OsStr::new(""))
}

/// Undoes the marking.
pub(super) fn unmarked(argument: OsString) -> OsString {
    argument.strip_prefix(MARK).map(OsString::from).unwrap_or(argument)
}

/// `error` with the arguments that it quotes unmarked and escaped, which clap would print raw.
pub(crate) fn safe_to_show(mut error: clap::Error) -> clap::Error {
    let quoted: Vec<_> = error.context().map(|(kind, value)| (kind, value.clone())).collect();
    for (kind, value) in quoted {
        let ContextValue::String(text) = value else { continue };
        let safe = printable(text.trim_start_matches(MARK));
        if safe != text {
            error.insert(kind, ContextValue::String(safe));
            // The tips quote it again, among styles of their own.
            error.remove(ContextKind::Suggested);
        }
    }
    error
}
