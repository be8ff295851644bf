//! Spots the line numbers that mainframe editors keep in columns 73 to 80, or 1 to 8.
//!
//! Read as REXX, one would be joined to the line's value without any error.

pub const CODE_COLUMNS: usize = 72;
pub const CARD_COLUMNS: usize = 80;
/// Holds a line end and a card, even one of four-byte characters.
const CARD_BYTES: usize = 2 + 4 * CARD_COLUMNS;

/// Whether `line`, in UTF-8, ends in a sequence number. `following` is the text after a file's
/// first line.
#[inline]
pub fn is_numbered<'a>(line: &[u8], following: impl FnOnce() -> &'a [u8]) -> bool {
    line.len() >= CARD_COLUMNS
        && std::str::from_utf8(line)
            .ok()
            .and_then(split)
            .is_some_and(|(code, field)| is_sequence_number(code, field, following()))
}

/// Whether `line` could count as numbered, or make the line before it count so.
pub fn may_be_numbered(line: &str) -> bool {
    split(line).is_some_and(|(code, _)| !is_case(code))
}

/// Whether the field is the expected side of a golden case.
fn is_case(code: &str) -> bool {
    code.trim_end().ends_with("->")
}

/// The code and the field, if the line is a full card that ends like `00000100` or `PGM00010`.
fn split(line: &str) -> Option<(&str, &str)> {
    let line = line.trim_end();
    let (code, field) = line.split_at_checked(line.char_indices().nth(CODE_COLUMNS)?.0)?;
    let (label, count) = field.as_bytes().split_at_checked(3)?;
    let is_field = field.len() == CARD_COLUMNS - CODE_COLUMNS
        && label.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b' ')
        && count.iter().all(u8::is_ascii_digit);
    is_field.then_some((code, field))
}

/// An ordinary line can be 80 columns wide and end in digits too, so more evidence is needed.
fn is_sequence_number(code: &str, field: &str, following: &[u8]) -> bool {
    if is_case(code) {
        return false;
    }
    let is_zero_filled = field.starts_with("00")
        || (field.starts_with(char::is_alphabetic) && field[3..].starts_with('0'));
    let stands_apart = !code.ends_with(|last: char| last.is_ascii_alphanumeric() || last == '.');
    let is_padded = code.ends_with("  ")
        && !code.trim_end().ends_with(['+', '-', '*', '/', '%', '=', '<', '>', '|', '&', '(']);
    let next_is_alike = || {
        let text = String::from_utf8_lossy(&following[..following.len().min(CARD_BYTES)]);
        let next = text.trim_start_matches('\n').split(['\r', '\n']).next().and_then(split);
        next.is_some_and(|(_, next)| next[..3] == field[..3] && next > field)
    };
    is_padded || (is_zero_filled && (stands_apart || next_is_alike()))
}

/// Where a program's lines have their sequence numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbering {
    /// In columns 73 to 80, as fixed records have them.
    AtEnd,
    /// In columns 1 to 8, as records of varying length have them.
    AtStart,
}

impl Numbering {
    const WIDTH: usize = CARD_COLUMNS - CODE_COLUMNS;

    /// Judges by a program's first two lines. TSO takes any eight digits for a number, since it
    /// knows how long a record is; a file's first line may just happen to be 80 columns wide.
    #[must_use]
    pub fn of(first: &[u8], second: &[u8]) -> Option<Self> {
        let is_number =
            |field: &[u8]| field.len() == Self::WIDTH && field.iter().all(u8::is_ascii_digit);
        let (code, field) = Self::AtEnd.split(first);
        let is_evident = code.ends_with(b"*/") || is_number(Self::AtEnd.split(second).1);
        // Only the columns count, so a line that is not UTF-8 may stand as Latin-1.
        let is_labelled = || match std::str::from_utf8(first) {
            Ok(_) => is_numbered(first, || second),
            Err(_) => is_numbered(
                first.iter().copied().map(char::from).collect::<String>().as_bytes(),
                || second,
            ),
        };
        if is_number(field) && is_evident || field.len() == Self::WIDTH && is_labelled() {
            return Some(Self::AtEnd);
        }
        is_number(Self::AtStart.split(first).1).then_some(Self::AtStart)
    }

    /// A line's code and its field. A line of more than 80 columns has no field at its end.
    #[must_use]
    pub fn split(self, line: &[u8]) -> (&[u8], &[u8]) {
        let wide = (!line.is_ascii()).then(|| std::str::from_utf8(line).ok()).flatten();
        let column = |count| match wide {
            Some(text) => text.char_indices().nth(count).map_or(line.len(), |(index, _)| index),
            None => count.min(line.len()),
        };
        match self {
            Self::AtStart => (&line[column(Self::WIDTH)..], &line[..column(Self::WIDTH)]),
            Self::AtEnd if !line[column(CARD_COLUMNS)..].trim_ascii().is_empty() => (line, &[]),
            Self::AtEnd => {
                (&line[..column(CODE_COLUMNS)], line[column(CODE_COLUMNS)..].trim_ascii_end())
            }
        }
    }

    /// Whether nothing is lost with this field.
    #[must_use]
    pub fn is_number_or_blank(field: &[u8]) -> bool {
        let is_number = field.len() == Self::WIDTH && field[3..].iter().all(u8::is_ascii_digit);
        is_number || field.trim_ascii().is_empty()
    }
}
