//! Concatenation, in place where that can be done.

use super::Value;
use super::inline::Inline;
use crate::memory::{self, MemoryError};
use crate::number::ShortText;

impl Value {
    /// Adds perhaps a blank, and then `more`, unless the text would pass `max_length`; says
    /// whether it did. A text that no clone shares grows where it lies. A failure changes nothing.
    #[inline(always)]
    pub(crate) fn append(
        &mut self,
        with_blank: bool,
        more: &Self,
        max_length: usize,
    ) -> Result<bool, MemoryError> {
        if let Some(joined) = self.short_join(with_blank, more) {
            if Self::is_non_numeric(&joined) {
                // The old value was short too, and so owned nothing.
                std::mem::forget(std::mem::replace(self, Self::of_non_numeric(joined)));
            } else {
                *self = joined.read(Self::copy_of_any)?;
            }
            return Ok(true);
        }
        match more.as_text() {
            Some(more) => self.append_bytes(with_blank, more, max_length),
            None => more.read_bytes(|more| self.append_bytes(with_blank, more, max_length))?,
        }
    }

    #[inline(always)]
    fn short_join(&self, with_blank: bool, more: &Self) -> Option<ShortText> {
        self.short_text()?.joined(with_blank.then_some(b' '), more.short_text()?)
    }

    #[inline(never)]
    fn append_bytes(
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
        if let Some(bytes) = self.own_bytes().filter(|bytes| bytes.len() + added <= max_length) {
            memory::reserve(bytes, added)?;
            extend(bytes);
            return Ok(true);
        }
        let joined = self.read_bytes(|start| match start.len() + added {
            len if len > max_length => Ok(None),
            len if len <= Inline::ROOM => {
                let mut bytes = [b' '; Inline::ROOM];
                bytes[..start.len()].copy_from_slice(start);
                bytes[len - more.len()..len].copy_from_slice(more);
                Self::copy_of_any(&bytes[..len]).map(Some)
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
