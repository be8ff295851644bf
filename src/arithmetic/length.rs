//! The limit of length, as it binds the steps of an operation.

use super::Work;
use super::error::OperationError;
use crate::number::Storable;

impl<O> Work<'_, O> {
    /// Whether work on `len` digits is past the limit of length. Two guard digits are free.
    #[inline]
    pub(super) fn is_too_long(&self, len: i64) -> bool {
        len > self.context.max_length() + 2
    }

    /// Refuses work on `len` digits before it starts.
    #[inline]
    pub(super) fn admit<M: Storable>(&self, len: i64) -> Result<(), OperationError> {
        if M::UNBOUNDED && self.is_too_long(len) { Err(OperationError::TooLong) } else { Ok(()) }
    }
}
