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

#[cfg(test)]
mod tests {
    use super::needs_no_scan;
    use crate::syntax::{Piece, Scanner, straighten};

    #[test]
    fn a_scan_would_change_nothing_in_a_line_that_is_spared_it() {
        const CHARACTERS: [&str; 12] =
            ["1", "a", " ", "-", "'", "/", "*", ",", "\n", "×", "“", "”"];
        let mut random = fastrand::Rng::with_seed(12);
        let mut spared = 0;
        for _ in 0..50_000 {
            let reach = random.usize(7..=CHARACTERS.len());
            let line: String =
                (0..random.usize(..24)).map(|_| CHARACTERS[random.usize(..reach)]).collect();
            if !needs_no_scan(line.as_bytes()) {
                continue;
            }
            let (mut scanner, mut scanned) = (Scanner::default(), Vec::new());
            for (piece, range) in scanner.pieces(line.as_bytes(), random.bool()) {
                assert_ne!(piece, Piece::Code(b','), "{line:?}");
                straighten(&mut scanned, piece, &line.as_bytes()[range]);
            }
            assert!(!scanner.is_in_comment() && !line.contains('\n'), "{line:?}");
            assert_eq!(scanned, line.as_bytes());
            spared += 1;
        }
        assert!(spared > 5_000, "only {spared} lines were spared");
    }
}
