//! A number laid out to a count of places, for FORMAT and TRUNC.

use super::explain;
use crate::error::Error;
use crate::magnitude::{Long, Magnitude};
use crate::memory::{self, MemoryError};
use crate::number::print::with_text;
use crate::settings::Context;
use crate::trace::{AnyObserver, Observer};

/// A count as a signed integer. Counts this large all act alike, and their sums cannot overflow.
pub(super) fn signed(count: usize) -> i64 {
    (count as u64).min(1 << 40) as i64
}

impl Context {
    pub(super) fn admit_places(&self, function: &str, places: i64) -> Result<(), Error> {
        self.admit_result(function, usize::try_from(places).unwrap_or(usize::MAX))
    }
}

/// Tells what becomes of `size / 10^exponent` at `places` after the point, by a step of `kind`.
pub(super) fn note_places(
    observer: &mut AnyObserver<'_>,
    kind: &'static str,
    size: &Long<'_>,
    exponent: i64,
    places: i64,
) {
    if size.exponent() < exponent - places {
        observer.note(|| explain::shortened(kind, size, exponent - places, places));
    } else if size.exponent().min(exponent) > exponent - places {
        observer.note(|| explain::padded("fraction", places, "zeros"));
    }
}

/// `size / 10^exponent`, which has at most `places` digits after the point.
pub(super) struct Mantissa<'a> {
    pub(super) negative: bool,
    pub(super) size: Long<'a>,
    pub(super) exponent: i64,
    pub(super) places: i64,
}

impl Mantissa<'_> {
    pub(super) fn whole_width(&self) -> i64 {
        i64::from(self.negative) + (self.size.top() - self.exponent).max(1)
    }

    pub(super) fn fraction_width(&self) -> i64 {
        self.places + i64::from(self.places > 0)
    }

    /// The text after some `blanks`, with room for `more` bytes.
    pub(super) fn write(&self, blanks: usize, more: usize) -> Result<Vec<u8>, MemoryError> {
        let point = blanks + self.whole_width() as usize;
        let mut text = memory::with_capacity(point + self.fraction_width() as usize + more)?;
        text.resize(blanks, b' ');
        if self.size.is_zero() {
            text.extend(self.negative.then_some(b'-'));
        } else {
            with_text(self.negative, &self.size, self.exponent, |digits| {
                text.extend(digits.iter().take_while(|&&byte| byte != b'E'))
            })?;
        }
        text.resize(point + self.fraction_width() as usize, b'0');
        if let Some(byte) = text.get_mut(point) {
            *byte = b'.';
        }
        Ok(text)
    }
}
