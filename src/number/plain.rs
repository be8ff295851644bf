//! A short cut past the grammar for the commonest text: `[-]digits[.digits]`, a word at a time.

use crate::limbs::text::{self, EIGHT_DIGITS};
use crate::magnitude::{Short, Word};

/// The most bytes that `read` takes with each width: the digits, and a point.
pub(super) const WORD_BYTES: usize = u64::DIGITS as usize + 1;
pub(super) const DOUBLE_BYTES: usize = u128::DIGITS as usize + 1;

/// The value of unsigned text that has only digits, but for a point among its first eight bytes.
///
#[inline(always)]
pub(super) fn read<W: Word>(text: &[u8]) -> Option<Short<W>> {
    let len = text.len();
    // Short text moves to the end of the word, which puts zeros before it.
    let padding = 8_usize.saturating_sub(len);
    let mut head = text::digit_values(text::first_eight(text)).checked_shl(8 * padding as u32)?;
    let mut places = 0;
    let point = text::leading_digit_values(head);
    if point < 8 {
        if text[point - padding] != b'.' || len == 1 {
            return None;
        }
        let after = (u64::MAX << 8) << (8 * point);
        head = head << 8 & !after | head & after;
        places = len + padding - point - 1;
    }
    let eight =
        |values: u64| (text::non_digits(values) == 0).then(|| W::from(text::read_eight(values)));
    let mut coefficient = eight(head)?;
    if let (Some(last), true) = (text.last_chunk(), len > 8) {
        let middle = text[8..len - 1].as_chunks().0;
        for &digits in middle {
            coefficient = coefficient * W::from(EIGHT_DIGITS)
                + eight(text::digit_values(u64::from_le_bytes(digits)))?;
        }
        // The last eight bytes, less those that were read already.
        let unread = (len - 1) % 8 + 1;
        let values = text::digit_values(u64::from_le_bytes(*last)) & u64::MAX << (64 - 8 * unread);
        coefficient = coefficient * W::ten_to(unread as i64) + eight(values)?;
    }
    let digits = if text[0] > b'0' {
        (len - usize::from(point < 8)) as i64
    } else {
        coefficient.count_digits()
    };
    (digits <= W::PRODUCT_DIGITS).then_some(Short {
        coefficient,
        exponent: -(places as i64),
        len: digits,
    })
}
