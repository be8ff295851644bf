//! Limbs in room that the caller lends, and the trait that lets work be written once for these and
//! for `Limbs`.
//!
//! `Limbs` may point into itself, so all of it lives in memory, and each use decodes it again.
//! A `Lent` only points elsewhere, and stays in registers as long as no call takes its address.

use std::ops::Deref;

use super::Limbs;
use crate::memory::MemoryError;

/// The limbs that can be lent.
pub(crate) const ROOM: usize = 24;

/// A run of limbs that results are written to.
pub(crate) trait Buffer: Deref<Target = [u64]> + Sized {
    /// Whether it can take any number of limbs.
    const GROWS: bool;

    fn constant(limbs: &'static [u64]) -> Self;

    fn try_clone(&self) -> Result<Self, MemoryError>;

    /// Becomes `len` zeros.
    fn reset(&mut self, len: usize) -> Result<&mut [u64], MemoryError>;

    /// Becomes what `work` writes to `Limbs`, whose old value it must not read.
    fn set_by<E: From<MemoryError>>(
        &mut self,
        work: impl FnOnce(&mut Limbs<'_>) -> Result<(), E>,
    ) -> Result<(), E>;

    #[inline(always)]
    fn set(&mut self, value: Limbs<'static>) -> Result<(), MemoryError> {
        self.set_by(|limbs| {
            *limbs = value;
            Ok(())
        })
    }

    fn writable(&mut self) -> Result<&mut [u64], MemoryError>;

    /// Drops `count` of the least significant limbs. Needs that many.
    fn drop_low(&mut self, count: usize);

    /// Keeps only the `len` least significant limbs. Needs that many.
    fn truncate(&mut self, len: usize);
}

impl Buffer for Limbs<'_> {
    const GROWS: bool = true;

    #[inline(always)]
    fn constant(limbs: &'static [u64]) -> Self {
        Self::borrowed(limbs)
    }

    #[inline]
    fn try_clone(&self) -> Result<Self, MemoryError> {
        self.try_clone()
    }

    #[inline(always)]
    fn reset(&mut self, len: usize) -> Result<&mut [u64], MemoryError> {
        self.reset(len)
    }

    #[inline(always)]
    fn set_by<E>(&mut self, work: impl FnOnce(&mut Limbs<'_>) -> Result<(), E>) -> Result<(), E> {
        work(self)
    }

    #[inline(always)]
    fn writable(&mut self) -> Result<&mut [u64], MemoryError> {
        self.writable()
    }

    #[inline(always)]
    fn drop_low(&mut self, count: usize) {
        self.drop_low(count);
    }

    #[inline(always)]
    fn truncate(&mut self, len: usize) {
        self.truncate(len);
    }
}

/// It never allocates, so it is out of memory for a copy, a write to an operand, or a result of
/// more than `ROOM` limbs.
pub(crate) enum Lent<'a> {
    Operand(&'a [u64]),
    Result(&'a mut [u64; ROOM], std::ops::Range<usize>),
}

impl Buffer for Lent<'_> {
    const GROWS: bool = false;

    #[inline(always)]
    fn constant(limbs: &'static [u64]) -> Self {
        Self::Operand(limbs)
    }

    fn try_clone(&self) -> Result<Self, MemoryError> {
        Err(MemoryError)
    }

    #[inline(always)]
    fn reset(&mut self, len: usize) -> Result<&mut [u64], MemoryError> {
        let Self::Result(room, used) = self else { return Err(MemoryError) };
        **room = [0; ROOM];
        let limbs = room.get_mut(..len).ok_or(MemoryError)?;
        *used = 0..len;
        Ok(limbs)
    }

    #[inline(always)]
    fn set_by<E: From<MemoryError>>(
        &mut self,
        work: impl FnOnce(&mut Limbs<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        std::hint::cold_path();
        let mut limbs = Limbs::empty();
        work(&mut limbs)?;
        self.reset(limbs.len())?.copy_from_slice(&limbs);
        Ok(())
    }

    #[inline(always)]
    fn writable(&mut self) -> Result<&mut [u64], MemoryError> {
        let Self::Result(room, used) = self else { return Err(MemoryError) };
        Ok(&mut room[used.clone()])
    }

    #[inline(always)]
    fn drop_low(&mut self, count: usize) {
        match self {
            Self::Operand(limbs) => *limbs = &limbs[count..],
            Self::Result(_, used) => used.start += count,
        }
    }

    #[inline(always)]
    fn truncate(&mut self, len: usize) {
        match self {
            Self::Operand(limbs) => *limbs = &limbs[..len],
            Self::Result(_, used) => used.end = used.start + len,
        }
    }
}

impl Deref for Lent<'_> {
    type Target = [u64];

    #[inline(always)]
    fn deref(&self) -> &[u64] {
        match self {
            Self::Operand(limbs) => limbs,
            Self::Result(room, used) => &room[used.clone()],
        }
    }
}
