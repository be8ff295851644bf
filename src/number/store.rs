//! From a magnitude of any width to the narrowest `Number` that holds it.
//!
//! What is not inlined here returns limbs, never a `Number`. One that came back through memory
//! would send the short results that way too, at the cost of a stalled load.

use triomphe::Arc;

use super::{Header, MAX_EXPONENT, Notation, Number, Repr, Style};
use crate::limbs::{Buffer, LIMB_DIGITS};
use crate::magnitude::{Aligned, Long, Magnitude, Medium, Short, Word};
use crate::memory::MemoryError;

/// A larger exponent is held with limbs, so that the other forms are in range for every dialect.
const MAX_INLINE_EXPONENT: i64 = MAX_EXPONENT - u128::PRODUCT_DIGITS;

/// A magnitude that a `Number` can store.
pub(crate) trait Storable: Magnitude {
    /// The number, with zeros added down to `10^exponent`. Needs a value that is not zero and does
    /// not end below that; see also `Number::new`.
    fn store(
        &self,
        exponent: i64,
        negative: bool,
        notation: Notation,
    ) -> Result<Number, MemoryError>;
}

impl Number {
    /// The number that its text would be read as, if that is another.
    #[inline]
    pub(crate) fn reread(&self) -> Result<Option<Self>, MemoryError> {
        let last = self.exponent().min(self.written_exponent());
        if last == self.exponent() && !self.is_shortened() {
            return Ok(None);
        }
        self.long().store(last, self.is_negative(), self.header().0.style.notation()).map(Some)
    }

    /// The magnitude, if it is held in limbs.
    #[inline(always)]
    pub(crate) fn medium(&self) -> Option<Medium<'_>> {
        let Repr::Long(_, exponent, limbs) = &self.0 else { return None };
        Some(Medium::operand(limbs, (*exponent).into(), self.len()))
    }

    /// The number without its trailing zeros. It prints alike only if none was after the point.
    pub(crate) fn stripped(&self) -> Result<Self, MemoryError> {
        let mut size = self.long();
        size.strip();
        Self::new(self.is_negative(), &size, self.header().0.style.notation())
    }
}

#[inline]
fn is_inline(len: i64, exponent: i64) -> bool {
    len <= u128::PRODUCT_DIGITS && exponent.abs() <= MAX_INLINE_EXPONENT
}

impl<W: Word> Storable for Short<W> {
    #[inline(always)]
    fn store(
        &self,
        exponent: i64,
        negative: bool,
        notation: Notation,
    ) -> Result<Number, MemoryError> {
        let (len, mut coefficient) = (self.top() - exponent, self.coefficient.into());
        let header = Header { negative, style: Style::of(notation), len: len as u8 };
        if !is_inline(len, exponent) {
            let limbs = limbs_of(coefficient, self.exponent, exponent)?;
            return Ok(with_limbs(limbs, len, exponent, negative, notation));
        }
        if exponent != self.exponent {
            coefficient *= u128::ten_to(self.exponent - exponent);
        }
        Ok(Number(if len <= u64::DIGITS {
            Repr::Word(header, exponent as i32, coefficient as u64)
        } else {
            Repr::Double(header, exponent as i32, [coefficient as u64, (coefficient >> 64) as u64])
        }))
    }
}

#[inline]
fn with_limbs(
    limbs: Arc<[u64]>,
    len: i64,
    exponent: i64,
    negative: bool,
    notation: Notation,
) -> Number {
    let unused = (limbs.len() * LIMB_DIGITS) as i64 - len;
    Number(Repr::Long(
        Header { negative, style: Style::of(notation), len: unused as u8 },
        exponent as i32,
        limbs,
    ))
}

#[inline(never)]
fn limbs_of(coefficient: u128, exponent: i64, padded_to: i64) -> Result<Arc<[u64]>, MemoryError> {
    padded_limbs(&Long::from_short(coefficient.to_limbs(), exponent), padded_to)
}

#[inline(never)]
fn padded_limbs(long: &Long<'_>, exponent: i64) -> Result<Arc<[u64]>, MemoryError> {
    shared(long.padded(exponent)?.limbs())
}

/// The standard library's `Arc` cannot be made fallibly.
#[inline(always)]
fn shared(limbs: &[u64]) -> Result<Arc<[u64]>, MemoryError> {
    Arc::try_from_header_and_slice((), limbs).map(Arc::from).map_err(|_| MemoryError)
}

impl<B: Buffer> Storable for Aligned<B> {
    #[inline(always)]
    fn store(
        &self,
        exponent: i64,
        negative: bool,
        notation: Notation,
    ) -> Result<Number, MemoryError> {
        if is_inline(self.top() - exponent, exponent) {
            let short = Short {
                coefficient: self.to_long().coefficient(),
                exponent: self.exponent(),
                len: self.len(),
            };
            return short.store(exponent, negative, notation);
        }
        let limbs = if exponent == self.exponent() {
            shared(self.limbs())?
        } else {
            padded_limbs(&self.to_long(), exponent)?
        };
        Ok(with_limbs(limbs, self.top() - exponent, exponent, negative, notation))
    }
}
