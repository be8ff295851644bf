//! Asks whether memory is there before it is taken, so that a lack of it is an error.
//!
//! Rust aborts when an allocation fails, and the limits bound each value but not their sum. So
//! long work, and whatever gathers values, first reserves what it may need and hands it back.

/// The system has too little memory left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct OutOfMemory;

/// Less is never asked for: it counts as there. A smaller request would also teach glibc's
/// allocator to keep memory that it would otherwise give back.
const SMALL: usize = 32 << 20;
/// Making, copying and printing a value takes up to this much for each of its digits or bytes.
const BYTES_PER_UNIT: usize = 4;
/// What a value takes beyond its digits or bytes: its slot and its allocation.
pub(crate) const ITEM_BYTES: usize = 64;
/// How much a `Meter` lets gather before it asks again.
const STRIDE: usize = SMALL / 2;

#[inline(always)]
pub(crate) fn ensure_bytes(bytes: usize) -> Result<(), OutOfMemory> {
    if bytes <= SMALL { Ok(()) } else { probe(bytes) }
}

/// Makes sure of the room to work on a value of `len` digits or bytes.
#[inline(always)]
pub(crate) fn ensure_room_for(len: usize) -> Result<(), OutOfMemory> {
    ensure_bytes(len.saturating_mul(BYTES_PER_UNIT))
}

/// Makes room for `more` bytes in a text. Only growth asks, so that many small additions are cheap.
#[inline]
pub(crate) fn reserve(text: &mut Vec<u8>, more: usize) -> Result<(), OutOfMemory> {
    if text.capacity() - text.len() < more {
        ensure_room_for(text.len() + more)?;
        // Doubling would leave every long string holding twice its size.
        text.reserve_exact(more + text.len() / 8 + ITEM_BYTES);
    }
    Ok(())
}

#[cold]
fn probe(bytes: usize) -> Result<(), OutOfMemory> {
    let mut trial = Vec::<u8>::new();
    trial.try_reserve_exact(bytes).map_err(|_| OutOfMemory)?;
    // The compiler may drop an allocation that nobody sees.
    std::hint::black_box(&trial);
    Ok(())
}

/// Watches a collection of values grow, and keeps enough free to work on any of them.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Meter {
    /// The bytes gained since memory was last asked for.
    unchecked: usize,
    items: usize,
    longest: usize,
}

impl Meter {
    /// Counts a value of `len` digits or bytes, unless there is no room for it.
    #[inline]
    pub(crate) fn hold(&mut self, len: usize) -> Result<(), OutOfMemory> {
        let mut grown = Self {
            unchecked: self.unchecked + len + ITEM_BYTES,
            items: self.items + 1,
            longest: self.longest.max(len),
        };
        if grown.unchecked > STRIDE {
            probe(grown.reserve())?;
            grown.unchecked = 0;
        }
        *self = grown;
        Ok(())
    }

    /// Takes back a `hold`.
    #[inline]
    pub(crate) fn release(&mut self, len: usize) {
        self.unchecked = self.unchecked.saturating_sub(len + ITEM_BYTES);
        self.items -= 1;
    }

    /// Enough for the next stride, for any work that does not ask, and for the collection to double.
    fn reserve(self) -> usize {
        (STRIDE + SMALL)
            .saturating_add(self.longest.saturating_mul(BYTES_PER_UNIT))
            .saturating_add(self.items.saturating_mul(2 * ITEM_BYTES))
    }
}
