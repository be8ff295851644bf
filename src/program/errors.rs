//! The errors of the language around expressions, and memory taken so that its lack is one.

use crate::error::{Error, ErrorCode};
use crate::memory;

pub(super) const UNREADABLE: ErrorCode = ErrorCode::UNREADABLE_PROGRAM;
pub(super) const NO_CODE_PAGE: ErrorCode = ErrorCode::CODE_PAGE_NEEDED;
pub(super) const HALTED: ErrorCode = ErrorCode::HALTED;
pub(super) const NO_WHEN: ErrorCode = ErrorCode::SELECT_WITHOUT_WHEN;
pub(super) const NOT_WHEN: ErrorCode = ErrorCode::WHEN_EXPECTED;
pub(super) const NO_OTHERWISE: ErrorCode = ErrorCode::MISSING_OTHERWISE;
pub(super) const STRAY_THEN: ErrorCode = ErrorCode::STRAY_THEN;
pub(super) const STRAY_ELSE: ErrorCode = ErrorCode::STRAY_ELSE;
pub(super) const STRAY_WHEN: ErrorCode = ErrorCode::STRAY_WHEN;
pub(super) const STRAY_OTHERWISE: ErrorCode = ErrorCode::STRAY_OTHERWISE;
pub(super) const STRAY_END: ErrorCode = ErrorCode::STRAY_END;
pub(super) const END_NAME: ErrorCode = ErrorCode::END_NAME_MISMATCH;
pub(super) const TOO_DEEP: ErrorCode = ErrorCode::CALLS_TOO_DEEP;
pub(super) const OPEN_DO: ErrorCode = ErrorCode::INCOMPLETE_DO;
pub(super) const OPEN_SELECT: ErrorCode = ErrorCode::INCOMPLETE_SELECT;
pub(super) const OPEN_THEN: ErrorCode = ErrorCode::INCOMPLETE_THEN;
pub(super) const OPEN_ELSE: ErrorCode = ErrorCode::INCOMPLETE_ELSE;
pub(super) const NO_LABEL: ErrorCode = ErrorCode::UNKNOWN_LABEL;
pub(super) const STRAY_PROCEDURE: ErrorCode = ErrorCode::STRAY_PROCEDURE;
pub(super) const IF_WITHOUT_THEN: ErrorCode = ErrorCode::IF_WITHOUT_THEN;
pub(super) const WHEN_WITHOUT_THEN: ErrorCode = ErrorCode::WHEN_WITHOUT_THEN;
pub(super) const NO_STRING_OR_SYMBOL: ErrorCode = ErrorCode::STRING_OR_SYMBOL_EXPECTED;
pub(super) const NO_NAME: ErrorCode = ErrorCode::NAME_EXPECTED;
pub(super) const CLAUSE_GOES_ON: ErrorCode = ErrorCode::CLAUSE_END_EXPECTED;
pub(super) const KEYWORD: ErrorCode = ErrorCode::INVALID_KEYWORD;
pub(super) const FORM_KEYWORD: ErrorCode = ErrorCode::INVALID_FORM_KEYWORD;
pub(super) const PARSE_KEYWORD: ErrorCode = ErrorCode::INVALID_PARSE_KEYWORD;
pub(super) const NUMERIC_KEYWORD: ErrorCode = ErrorCode::INVALID_NUMERIC_KEYWORD;
pub(super) const DO_KEYWORD: ErrorCode = ErrorCode::INVALID_DO;
pub(super) const STRAY_LEAVE: ErrorCode = ErrorCode::STRAY_LEAVE;
pub(super) const STRAY_ITERATE: ErrorCode = ErrorCode::STRAY_ITERATE;
pub(super) const ASSIGNED_CONSTANT: ErrorCode = ErrorCode::ASSIGNMENT_TO_CONSTANT;
pub(super) const TEMPLATE: ErrorCode = ErrorCode::INVALID_TEMPLATE;
pub(super) const NO_WITH: ErrorCode = ErrorCode::MISSING_WITH;
pub(super) const NOT_A_SYMBOL: ErrorCode = ErrorCode::ARGUMENT_NOT_A_SYMBOL;
pub(super) const NO_SUCH_LINE: ErrorCode = ErrorCode::NO_SUCH_LINE;
pub(super) const NO_ROUTINE: ErrorCode = ErrorCode::UNKNOWN_FUNCTION;
pub(super) const NO_RESULT: ErrorCode = ErrorCode::NO_RESULT;
pub(super) const OPEN_REFERENCE: ErrorCode = ErrorCode::UNCLOSED_REFERENCE;
pub(super) const INTERPRETED_LABEL: ErrorCode = ErrorCode::LABEL_IN_INTERPRET;
/// Something that a real interpreter would do, and we do not. No trap may hide it.
pub(super) const OUT_OF_REACH: ErrorCode = ErrorCode::SYSTEM_FAILURE;
/// These three carry a condition to its trap; only LOSTDIGITS is ever seen as an error.
pub(super) const LOST_DIGITS: ErrorCode = ErrorCode::LOST_DIGITS;
pub(super) const NO_VALUE: ErrorCode = ErrorCode::new(98, 986);
pub(super) const NOT_READY: ErrorCode = ErrorCode::new(98, 974);

/// For an `error` of ours that the interpreter `name` might not give.
pub(super) fn may_be_accepted(name: &str, error: &Error) -> Error {
    let message = format!("{name} may accept this, but it is not run here: {}", error.message());
    Error::new(OUT_OF_REACH, message)
}

#[inline]
pub(super) fn push<T>(items: &mut Vec<T>, item: T) -> Result<(), Error> {
    Ok(memory::push(items, item)?)
}

#[inline]
pub(super) fn extend(text: &mut Vec<u8>, more: &[u8]) -> Result<(), Error> {
    text.try_reserve(more.len())?;
    text.extend_from_slice(more);
    Ok(())
}

/// Unlike `memory::copied`, it is fallible for a few bytes too, since a program can keep many.
pub(super) fn copied(bytes: &[u8]) -> Result<Vec<u8>, Error> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(bytes.len())?;
    copy.extend_from_slice(bytes);
    Ok(copy)
}

/// Fails unless some megabytes are free. Asked now and then, it stops short values, whose memory
/// cannot be taken fallibly, from gathering until there is none for an error.
#[cold]
pub(super) fn keep_headroom() -> Result<(), Error> {
    let mut trial = Vec::<u8>::new();
    trial.try_reserve_exact(4 << 20)?;
    // The compiler may drop an allocation that nobody sees.
    std::hint::black_box(trial);
    Ok(())
}
