//! A short cut past the scanner for the commonest lines, a word at a time.

use crate::limbs::text::first_eight;

/// Whether `text` is one line with nothing to mend, and nothing that can carry a clause past it.
#[inline]
pub(super) fn needs_no_scan(text: &[u8]) -> bool {
    const ONES: u64 = u64::MAX / 0xFF;
    // The top bit of each byte of ASCII that differs from `byte`.
    let differs = |word: u64, byte: u8| (word ^ (ONES * u64::from(byte))).wrapping_add(ONES * 0x7F);
    let is_clear_word = |word: u64| {
        let opens_no_comment = differs(word, b'/') | differs(word >> 8, b'*');
        !word & differs(word, b'\n') & differs(word, b',') & opens_no_comment & (ONES * 0x80)
            == ONES * 0x80
    };
    // Words overlap by a byte, so that each pair lies within one.
    let Some(last) = text.len().checked_sub(8) else { return is_clear_word(first_eight(text)) };
    let is_clear_at = |start: usize| is_clear_word(first_eight(&text[start..start + 8]));
    let mut start = 0;
    while start < last && is_clear_at(start) {
        start += 7;
    }
    start >= last && is_clear_at(last)
}
