//! What the checker says about a line.

/// What a line of a golden file came to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Finding {
    /// A case gave what was expected.
    Passed,
    /// A case gave something else, or expects nothing yet.
    #[non_exhaustive]
    Mismatch {
        /// The left side.
        case: String,
        /// The right side, as written.
        expected: String,
        /// The result, written as a right side.
        actual: String,
        /// The whole line, with `actual` in place of `expected`.
        blessed: String,
        /// Where `actual` starts in `blessed`, in bytes.
        actual_start: usize,
        /// The result as a hexadecimal string, if `actual` is text that is not all ASCII. It can
        /// stand for `actual` in a file whose encoding lacks those characters.
        hexadecimal: Option<String>,
        /// Why the result looks like that of a typing slip, if it does. The wording may change.
        slip: Option<String>,
    },
    /// A line is neither a case nor input that runs.
    #[non_exhaustive]
    Unreadable {
        /// The number of the line, from 1. It may be an earlier one, if the clause started there.
        line: usize,
        /// The cause.
        reason: String,
    },
}
