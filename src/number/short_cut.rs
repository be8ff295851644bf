//! A short cut past the grammar for the commonest text: `[-]digits[.digits]`, a word at a time.

use std::hint::select_unpredictable;

use crate::limbs::text::{self, EIGHT_DIGITS};
use crate::magnitude::{Short, Word};

/// The most bytes that `read` takes with each width: the digits, and a point.
pub(crate) const WORD_BYTES: usize = u64::DIGITS as usize + 1;
pub(crate) const DOUBLE_BYTES: usize = u128::DIGITS as usize + 1;

/// The value of unsigned text that has only digits, but for a point among its first eight bytes.
#[inline(always)]
pub(crate) fn read<W: Word>(text: &[u8]) -> Option<Short<W>> {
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
        head = without_byte(head, point);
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

/// The number that `text` starts with, and its length, if that is below eight bytes and the number
/// prints exactly as it is spelled. What follows is not a digit, but may go on with the number.
#[inline(always)]
pub(crate) fn leading_canonical(text: &[u8]) -> Option<(Short<u64>, usize)> {
    let values = text::digit_values(text::first_eight(text));
    let whole = text::leading_digit_values(values);
    let has_point = text.get(whole) == Some(&b'.');
    let digits = select_unpredictable(has_point, without_byte(values, whole % 8), values);
    let len = text::leading_digit_values(digits);
    let has_leading_zero = values & 0xFF == 0;
    if whole == 0 || len == 8 || (has_point & (len == whole + 1)) {
        return None;
    }
    let coefficient = text::read_eight(digits << (64 - 8 * len));
    let exponent = (whole + usize::from(has_point)) as i64 - len as i64;
    if has_leading_zero {
        let is_canonical = whole == 1 && (coefficient != 0 || !has_point);
        return is_canonical.then(|| (Short::new(coefficient, exponent), len));
    }
    Some((Short { coefficient, exponent, len: whole as i64 - exponent }, len))
}

/// Eight bytes without the one at `index`: those before it move up, behind a zero.
#[inline(always)]
fn without_byte(bytes: u64, index: usize) -> u64 {
    let after = (u64::MAX << 8) << (8 * index);
    bytes << 8 & !after | bytes & after
}
