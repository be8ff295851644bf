//! Builds the text of a case when memory may run out.

use std::collections::TryReserveError;

pub(super) const NO_MEMORY: &str = "there is not enough memory left for this case";

/// `concat`, for parts that may be too long for the memory that is left.
pub(super) fn joined(parts: &[&str]) -> Result<String, TryReserveError> {
    let mut text = String::new();
    text.try_reserve_exact(parts.iter().map(|part| part.len()).sum())?;
    text.extend(parts.iter().copied());
    Ok(text)
}
