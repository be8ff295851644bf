//! Text of up to sixteen bytes, in registers: a short cut for printing, joining and hashing.

use crate::limbs::text::{EIGHT_DIGITS, first_eight, write_eight};
use crate::magnitude::Short;

const ROOM: usize = size_of::<u128>();

/// The bytes of a value in plain notation. Needs no exponent above zero.
#[inline(always)]
pub(super) fn plain_len(negative: bool, size: Short<u64>) -> usize {
    let places = size.exponent.unsigned_abs() as usize;
    (size.len as usize).max(places + 1) + usize::from(places > 0) + usize::from(negative)
}

/// Text with its first byte lowest, and zeros after its last.
#[derive(Clone, Copy)]
pub(crate) struct ShortText {
    bytes: u128,
    len: usize,
}

impl ShortText {
    /// The value in plain notation, if that fits. Needs no exponent above zero.
    #[inline(always)]
    pub(crate) fn of(negative: bool, size: Short<u64>) -> Option<Self> {
        let places = size.exponent.unsigned_abs() as usize;
        let len = plain_len(negative, size);
        // The point and the sign take the places of leading zeros.
        macro_rules! lay_out {
            ($word:ty, $digits:expr) => {{
                let (mut bytes, room) = ($digits, size_of::<$word>());
                if places > 0 {
                    let point = 8 * (room - 1 - places);
                    let fraction = bytes & (<$word>::MAX << 8) << point;
                    bytes = (bytes ^ fraction) >> 8 | <$word>::from(b'.') << point | fraction;
                }
                (bytes >> (8 * (room - len))) ^ <$word>::from(u8::from(negative) * (b'0' ^ b'-'))
            }};
        }
        let eight = |value| u64::from_le_bytes(write_eight(value));
        let bytes = match len {
            ..=8 => lay_out!(u64, eight(size.coefficient)).into(),
            9..=ROOM => {
                let (first, last) =
                    (size.coefficient / EIGHT_DIGITS, size.coefficient % EIGHT_DIGITS);
                lay_out!(u128, u128::from(eight(first)) | u128::from(eight(last)) << 64)
            }
            _ => return None,
        };
        Some(Self { bytes, len })
    }

    #[inline(always)]
    pub(crate) fn of_bytes(text: &[u8]) -> Option<Self> {
        let len = text.len();
        let rest = match text.last_chunk() {
            Some(&last) if len > 8 => u64::from_le_bytes(last) >> (8 * ROOM.checked_sub(len)?),
            _ => 0,
        };
        Some(Self { bytes: u128::from(first_eight(text)) | u128::from(rest) << 64, len })
    }

    /// Needs zeros in `bytes` from `len` on.
    #[inline(always)]
    pub(crate) fn of_padded(bytes: [u8; ROOM], len: usize) -> Option<Self> {
        (len <= ROOM).then_some(Self { bytes: u128::from_le_bytes(bytes), len })
    }

    #[inline(always)]
    pub(crate) fn into_padded(self) -> ([u8; ROOM], usize) {
        (self.bytes.to_le_bytes(), self.len)
    }

    #[inline(always)]
    pub(crate) fn first(&self) -> Option<u8> {
        (self.len > 0).then_some(self.bytes as u8)
    }

    /// This text, perhaps a byte between, and then `more`.
    #[inline(always)]
    pub(crate) fn joined(self, between: Option<u8>, more: Self) -> Option<Self> {
        let len = self.len + usize::from(between.is_some()) + more.len;
        let more = between.map_or(more.bytes, |byte| more.bytes << 8 | u128::from(byte));
        (len < ROOM).then(|| Self { bytes: self.bytes | more << (8 * self.len), len })
    }

    /// The text and its length in one number, if there is room.
    #[cfg(feature = "program")]
    #[inline(always)]
    pub(crate) fn key(self) -> Option<u128> {
        (self.len < ROOM).then_some(self.bytes | (self.len as u128) << (8 * (ROOM - 1)))
    }

    #[inline(always)]
    pub(crate) fn read<T>(self, read: impl FnOnce(&[u8]) -> T) -> T {
        read(&self.bytes.to_le_bytes()[..self.len])
    }
}

/// Needs ASCII.
impl From<ShortText> for String {
    #[inline(always)]
    fn from(text: ShortText) -> Self {
        // All sixteen bytes are copied and validated in two words, where fewer would take a loop.
        let mut string = Self::from_utf8(text.bytes.to_le_bytes().into()).unwrap_or_default();
        string.truncate(text.len);
        string
    }
}

#[cfg(test)]
mod tests {
    use super::{ROOM, Short, ShortText};
    use crate::number::print::with_text;

    #[test]
    fn the_short_cut_lays_out_every_text_that_fits() {
        let mut random = fastrand::Rng::with_seed(16);
        for _ in 0..50_000 {
            let power = 10_u64.pow(random.u32(..19));
            let size = Short::new(random.u64(..power), random.i64(-18..=0));
            let negative = random.bool();
            let expected = with_text(negative, &size, 0, <[u8]>::to_vec).unwrap();
            let expected = Some(expected).filter(|text| text.len() <= ROOM);
            let text = ShortText::of(negative, size);
            assert_eq!(text.map(|text| text.read(<[u8]>::to_vec)), expected);
            assert_eq!(text.map(|text| String::from(text).into_bytes()), expected);
        }
    }
}
