//! A short cut past the scanner for the commonest lines, a word at a time.

use crate::limbs::text::first_eight;

/// Whether `text` is one line with nothing to mend, and nothing that can carry a clause past it.
#[inline]
pub(super) fn needs_no_scan(text: &[u8], line_comments: bool) -> bool {
    // With no `/*`, only blanks or a line comment can follow a comma that continues the line.
    let may_continue = line_comments || matches!(text.last(), Some(b',' | ..=b' '));
    is_plain(text) && !(may_continue && text.contains(&b','))
}

/// Whether `text` is ASCII, with no line end and no `/*`.
#[inline]
fn is_plain(text: &[u8]) -> bool {
    const ONES: u64 = u64::MAX / 0xFF;
    let unlike = |word: u64, byte: u8| word ^ (ONES * u64::from(byte));
    // The top bit of each byte of ASCII that is not zero.
    let is_set = |word: u64| word.wrapping_add(ONES * 0x7F);
    let is_clear_word = |word: u64| {
        let opens_no_comment = is_set(unlike(word, b'/') | unlike(word >> 8, b'*'));
        !word & is_set(unlike(word, b'\n')) & opens_no_comment & (ONES * 0x80) == ONES * 0x80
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
        const CHARACTERS: [&str; 13] =
            ["1", "a", " ", "-", "'", "/", "*", ",", "\x0B", "\n", "×", "“", "”"];
        let mut random = fastrand::Rng::with_seed(12);
        let mut spared = 0;
        for _ in 0..50_000 {
            let reach = random.usize(7..=CHARACTERS.len());
            let line: String =
                (0..random.usize(..24)).map(|_| CHARACTERS[random.usize(..reach)]).collect();
            let line_comments = random.bool();
            if !needs_no_scan(line.as_bytes(), line_comments) {
                continue;
            }
            let (mut scanner, mut scanned) = (Scanner::default(), Vec::new());
            let mut last_code = None;
            for (piece, range) in scanner.pieces(line.as_bytes(), line_comments) {
                last_code = Some(piece).filter(|piece| !piece.is_space()).or(last_code);
                straighten(&mut scanned, piece, &line.as_bytes()[range]);
            }
            assert_ne!(last_code, Some(Piece::Code(b',')), "{line:?}");
            assert!(!scanner.is_in_comment() && !line.contains('\n'), "{line:?}");
            assert_eq!(scanned, line.as_bytes());
            spared += 1;
        }
        assert!(spared > 5_000, "only {spared} lines were spared");
    }
}
