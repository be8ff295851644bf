//! Storage for limbs that borrows what it can and keeps short runs off the heap.

use std::ops::Deref;

use crate::memory::MemoryError;

/// Enough for every intermediate value of an operation at 38 digits, a power included.
const INLINE: usize = 20;

#[derive(Debug)]
enum Store<'a> {
    Borrowed(&'a [u64]),
    Inline([u64; INLINE]),
    Heap(Vec<u64>),
}

/// A run of limbs that shrinks from either end without moving, and is copied on first write.
///
/// It is costly to move just after it was written, so hot paths fill it where it lies.
#[derive(Debug)]
pub(crate) struct Limbs<'a> {
    store: Store<'a>,
    start: usize,
    end: usize,
}

impl<'a> Limbs<'a> {
    #[inline(always)]
    pub(crate) fn borrowed(limbs: &'a [u64]) -> Self {
        Self { store: Store::Borrowed(limbs), start: 0, end: limbs.len() }
    }

    #[inline]
    pub(crate) fn empty() -> Self {
        Self::borrowed(&[])
    }

    /// A copy of a few limbs, which needs no heap.
    #[inline]
    pub(crate) fn inline<const N: usize>(limbs: [u64; N]) -> Self {
        let mut store = [0; INLINE];
        store[..N].copy_from_slice(&limbs);
        Self { store: Store::Inline(store), start: 0, end: N }
    }

    /// Becomes `len` zeros, in the allocation that it has if it has one.
    #[inline(always)]
    pub(crate) fn reset(&mut self, len: usize) -> Result<&mut [u64], MemoryError> {
        (self.start, self.end) = (0, 0);
        if !matches!(self.store, Store::Heap(_)) {
            if len <= INLINE {
                self.store = Store::Inline([0; INLINE]);
            } else {
                self.store = Store::Heap(Vec::new());
            }
        }
        if let Store::Heap(limbs) = &mut self.store {
            limbs.clear();
            limbs.try_reserve_exact(len)?;
            limbs.resize(len, 0);
        }
        self.end = len;
        self.writable()
    }

    /// A copy of `limbs` between `below` and `above` zero limbs.
    #[inline]
    pub(crate) fn padded(below: usize, limbs: &[u64], above: usize) -> Result<Self, MemoryError> {
        let mut copy = Self::empty();
        copy.reset(below + limbs.len() + above)?[below..below + limbs.len()].copy_from_slice(limbs);
        Ok(copy)
    }

    pub(crate) fn try_clone(&self) -> Result<Self, MemoryError> {
        match self.store {
            Store::Borrowed(limbs) => Ok(Self::borrowed(&limbs[self.start..self.end])),
            _ => Self::padded(0, self, 0),
        }
    }

    /// The limbs, which are copied first if they are borrowed.
    #[inline(always)]
    pub(crate) fn writable(&mut self) -> Result<&mut [u64], MemoryError> {
        if matches!(self.store, Store::Borrowed(_)) {
            self.make_owned()?;
        }
        let all = match &mut self.store {
            Store::Borrowed(_) => unreachable!("the limbs were just copied"),
            Store::Inline(limbs) => limbs.as_mut_slice(),
            Store::Heap(limbs) => limbs,
        };
        Ok(&mut all[self.start..self.end])
    }

    /// Drops up to `count` of the least significant limbs.
    #[inline]
    pub(crate) fn drop_low(&mut self, count: usize) {
        self.start += count.min(self.end - self.start);
    }

    /// Keeps only the `len` least significant limbs. Needs that many.
    #[inline]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.end = self.start + len;
    }

    /// Drops the zeros at the most significant end.
    #[inline]
    pub(crate) fn trim(&mut self) {
        self.truncate(super::trimmed(self).len());
    }

    #[cold]
    fn make_owned(&mut self) -> Result<(), MemoryError> {
        *self = Self::padded(0, self, 0)?;
        Ok(())
    }
}

impl Deref for Limbs<'_> {
    type Target = [u64];

    #[inline(always)]
    fn deref(&self) -> &[u64] {
        let all = match &self.store {
            Store::Borrowed(limbs) => limbs,
            Store::Inline(limbs) => limbs.as_slice(),
            Store::Heap(limbs) => limbs,
        };
        &all[self.start..self.end]
    }
}
