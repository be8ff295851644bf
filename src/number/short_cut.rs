//! A short cut past the grammar for the commonest text: `[-]digits[.digits]`, a word at a time.

use std::hint::select_unpredictable;

use super::Number;
use crate::limbs::text::{self, EIGHT_DIGITS};
use crate::magnitude::{Short, Word};

/// The most bytes that are read with each width: the digits, and a point.
const WORD_BYTES: usize = u64::DIGITS as usize + 1;
const DOUBLE_BYTES: usize = u128::DIGITS as usize + 1;

/// The first eight bytes of a text, read as digits with at most one point.
struct Opening {
    /// The value of each digit, a byte each, behind a zero that makes up for the point.
    digits: u64,
    /// The digits before the point.
    whole: usize,
    has_point: bool,
    has_leading_zero: bool,
}

impl Opening {
    #[inline]
    fn of(text: &[u8]) -> Self {
        let values = text::digit_values(text::first_eight(text));
        let whole = text::leading_digit_values(values);
        // After eight digits this looks at the first again, which is no point.
        let has_point = text.get(whole % 8) == Some(&b'.');
        let digits = select_unpredictable(has_point, without_byte(values, whole % 8), values);
        Self { digits, whole, has_point, has_leading_zero: values & 0xFF == 0 }
    }

    /// The first `len` bytes of `digits`, behind zeros. Needs 1 to 8.
    #[inline]
    fn first(&self, len: usize) -> u64 {
        self.digits << (64 - 8 * len)
    }
}

/// Gives the number to `found` if the short cut can read all of `text`, or else the text to
/// `otherwise`.
#[inline]
pub(crate) fn read_or<T>(
    text: &[u8],
    found: impl FnOnce(Number) -> T,
    otherwise: impl FnOnce(&[u8]) -> T,
) -> T {
    let unsigned = &text[usize::from(text.first() == Some(&b'-'))..];
    match unsigned.len() {
        ..=8 => read_sized::<u64, 1, 8, T>(text, unsigned, found, otherwise),
        9..=16 => read_sized::<u64, 9, 16, T>(text, unsigned, found, otherwise),
        17..=WORD_BYTES => read_sized::<u64, 17, WORD_BYTES, T>(text, unsigned, found, otherwise),
        _ => read_sized::<u128, WORD_BYTES, DOUBLE_BYTES, T>(text, unsigned, found, otherwise),
    }
}

/// `read_or` for `FEWEST` to `MOST` bytes after the sign. Each range of lengths gets code of its
/// own, with no loop or test that it does not need.
#[inline(never)]
fn read_sized<W: Word, const FEWEST: usize, const MOST: usize, T>(
    text: &[u8],
    unsigned: &[u8],
    found: impl FnOnce(Number) -> T,
    otherwise: impl FnOnce(&[u8]) -> T,
) -> T {
    if (FEWEST..=MOST).contains(&unsigned.len())
        && let Some(size) = read_unsigned::<W>(unsigned)
    {
        return found(Number::short(unsigned.len() < text.len(), &size));
    }
    otherwise(text)
}

/// The value of text that has only digits, but for a point among its first eight bytes. Needs some
/// text.
#[inline(always)]
fn read_unsigned<W: Word>(text: &[u8]) -> Option<Short<W>> {
    let (len, start) = (text.len(), Opening::of(text));
    if start.has_point && len == 1 {
        return None;
    }
    let places = if start.has_point { len - start.whole - 1 } else { 0 };
    let eight =
        |values: u64| (text::non_digits(values) == 0).then(|| W::from(text::read_eight(values)));
    let mut coefficient = eight(start.first(len.min(8)))?;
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
    let digits = if len <= 8 {
        8 - i64::from(start.first(len).trailing_zeros() / 8)
    } else if text[0] > b'0' {
        (len - usize::from(start.has_point)) as i64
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
    let start @ Opening { whole, has_point, digits, .. } = Opening::of(text);
    let len = text::leading_digit_values(digits);
    if whole == 0 || len == 8 || (has_point & (len == whole + 1)) {
        return None;
    }
    let coefficient = text::read_eight(start.first(len));
    let exponent = (whole + usize::from(has_point)) as i64 - len as i64;
    if start.has_leading_zero {
        let is_canonical = whole == 1 && (coefficient != 0 || !has_point);
        return is_canonical.then(|| (Short::new(coefficient, exponent), len));
    }
    Some((Short { coefficient, exponent, len: whole as i64 - exponent }, len))
}

/// Eight bytes without the one at `index`: those before it move up, behind a zero.
#[inline]
fn without_byte(bytes: u64, index: usize) -> u64 {
    let after = (u64::MAX << 8) << (8 * index);
    bytes << 8 & !after | bytes & after
}

#[cfg(test)]
mod tests {
    use super::{Number, read_or};

    #[test]
    fn the_short_cut_reads_what_the_grammar_would() {
        let mut random = fastrand::Rng::with_seed(12);
        let mut taken = 0;
        for _ in 0..100_000 {
            let mut text: Vec<u8> =
                (0..random.usize(..44)).map(|_| b"0000123456789"[random.usize(..13)]).collect();
            for _ in 0..random.usize(..3) {
                let reach = if random.bool() { text.len().min(9) } else { text.len() };
                text.insert(random.usize(..=reach), b".....-+ e/:\0\xB0"[random.usize(..13)]);
            }
            if random.bool() {
                text.insert(0, b'-');
            }
            let Some(number) = read_or(&text, Some, |_| None) else { continue };
            let parts = |number: Number| (number.to_string(), number.len(), number.exponent());
            let by_grammar =
                Number::read_by_grammar(&text, crate::text::blanks::Blanks::Space).ok().flatten();
            assert_eq!(Some(parts(number)), by_grammar.map(parts), "{}", text.escape_ascii());
            taken += 1;
        }
        assert!(taken > 25_000, "only {taken} took the short cut");
    }
}
