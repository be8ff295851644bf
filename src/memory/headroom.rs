//! Keeps memory free for the allocations that cannot be made to fail.

use super::{MemoryError, with_capacity};

/// Whether `bytes` could be had just now. That proves nothing of a later request, so it serves
/// only where the allocation itself cannot be made to fail.
#[cold]
pub(crate) fn probe(bytes: usize) -> Result<(), MemoryError> {
    // The compiler may drop an allocation that nobody sees.
    std::hint::black_box(with_capacity::<u8>(bytes)?);
    Ok(())
}

/// Stops a collection of values from growing until nothing is left for the few bytes of a `Box` or
/// an error's message, which stable Rust cannot take fallibly.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Meter {
    /// The bytes gained since the last look.
    unchecked: usize,
}

impl Meter {
    /// More than a value takes beyond its digits or bytes.
    const OVERHEAD: usize = 256;
    /// How much may gather between two looks.
    const STRIDE: usize = 1 << 20;

    /// Counts a value of `len` digits or bytes, unless too little memory is left beside it.
    #[inline]
    pub(crate) fn hold(&mut self, len: usize) -> Result<(), MemoryError> {
        self.unchecked += len + Self::OVERHEAD;
        if self.unchecked > Self::STRIDE {
            probe(4 * Self::STRIDE)?;
            self.unchecked = 0;
        }
        Ok(())
    }
}
