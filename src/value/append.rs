//! Concatenation, in place where that can be done.

use triomphe::Arc;

use super::inline::Inline;
use super::{Repr, Value};
use crate::memory::{self, MemoryError};

impl Value {
    /// Adds perhaps a blank, and then `more`, unless the text would pass `max_length`; says
    /// whether it did. A text that no clone shares grows where it lies. A failure changes nothing.
    pub(crate) fn append(
        &mut self,
        with_blank: bool,
        more: &[u8],
        max_length: usize,
    ) -> Result<bool, MemoryError> {
        let added = usize::from(with_blank) + more.len();
        let extend = |bytes: &mut Vec<u8>| {
            bytes.extend(with_blank.then_some(b' '));
            bytes.extend_from_slice(more);
        };
        if let Repr::Text(text) = &mut self.0
            && let Some(text) = Arc::get_mut(text)
            && text.bytes.len() + added <= max_length
        {
            memory::reserve(&mut text.bytes, added)?;
            extend(&mut text.bytes);
            text.number.take();
            return Ok(true);
        }
        let joined = self.read_bytes(|start| match start.len() + added {
            len if len > max_length => Ok(None),
            len if len <= Inline::ROOM => {
                let mut bytes = [b' '; Inline::ROOM];
                bytes[..start.len()].copy_from_slice(start);
                bytes[len - more.len()..len].copy_from_slice(more);
                Self::copy_of(&bytes[..len]).map(Some)
            }
            len => {
                let mut bytes = Vec::new();
                memory::reserve(&mut bytes, len)?;
                bytes.extend_from_slice(start);
                extend(&mut bytes);
                Ok(Some(Self::on_heap(bytes)))
            }
        })??;
        Ok(joined.map(|joined| *self = joined).is_some())
    }
}
