//! Blanks, and the words between them.

use std::ops::Range;

use crate::text::blanks::Blanks;

/// The bytes of a set of blanks, in a form that is tested without a branch.
#[derive(Clone, Copy)]
pub(super) struct BlankBytes {
    /// Space, tab and LF, with a space in place of one that is no blank.
    singles: [u8; 3],
    /// How many of VT, FF and CR are blanks. They are '0B'x to '0D'x in EBCDIC as in ASCII.
    controls: u8,
}

impl BlankBytes {
    #[inline]
    pub(super) fn new(blanks: Blanks, byte_of: impl Fn(u8) -> u8) -> Self {
        let single = |ascii| byte_of(if blanks.has(ascii) { ascii } else { b' ' });
        let singles = [single(b' '), single(b'\t'), single(b'\n')];
        Self { singles, controls: if blanks.has(b'\r') { 3 } else { 0 } }
    }

    #[inline]
    pub(super) fn has(self, byte: u8) -> bool {
        let [space, tab, line_feed] = self.singles;
        let is_control = byte.wrapping_sub(0x0B) < self.controls;
        (byte == space) | (byte == tab) | (byte == line_feed) | is_control
    }

    #[inline]
    pub(super) fn words(self, text: &[u8]) -> Words<'_> {
        self.words_from(text, 0)
    }

    /// The word that starts at `start`.
    #[inline(always)]
    pub(super) fn word_at(self, text: &[u8], start: usize) -> Range<usize> {
        let mut words = self.words_from(text, start);
        words.pass_word_at(start);
        start..words.end
    }

    /// Needs a `start` that is not within a word.
    #[inline]
    pub(super) fn words_from(self, text: &[u8], start: usize) -> Words<'_> {
        Words { text, blanks: self, end: start }
    }
}

/// Where each word of a text lies. It reads little further than the word that it gives.
#[derive(Clone)]
pub(super) struct Words<'a> {
    text: &'a [u8],
    blanks: BlankBytes,
    /// Of the last word that was passed.
    end: usize,
}

impl Words<'_> {
    /// The bytes in a vector register.
    const BLOCK: usize = 16;

    #[inline]
    fn pass_word_at(&mut self, index: usize) {
        // No blank is above the space, in ASCII or in EBCDIC.
        let is_letter = |&&byte: &&u8| byte > self.blanks.singles[0] || !self.blanks.has(byte);
        self.end = index + self.text[index..].iter().take_while(is_letter).count();
    }

    /// Passes at most `most` words, by counting their starts a block at a time, and says how many.
    /// A loop over a list calls WORD once for each word, so this is where its time goes.
    #[inline]
    fn pass_blocks(&mut self, most: usize) -> usize {
        let (rest, blanks) = (&self.text[self.end..], self.blanks);
        // `passed` counts the words that start at or before `index`.
        let mut index = 0;
        let mut passed = usize::from(rest.first().is_some_and(|&byte| !blanks.has(byte)));
        while let Some(block) = rest[index..].first_chunk::<{ Words::BLOCK + 1 }>() {
            let starts_after = |at: usize| blanks.has(block[at]) & !blanks.has(block[at + 1]);
            let starts: u8 = (0..Self::BLOCK).map(|at| u8::from(starts_after(at))).sum();
            if passed + usize::from(starts) > most {
                break;
            }
            index += Self::BLOCK;
            passed += usize::from(starts);
        }
        if index == 0 {
            return 0;
        }
        self.pass_word_at(self.end + index);
        passed
    }
}

impl Iterator for Words<'_> {
    type Item = Range<usize>;

    #[inline]
    fn next(&mut self) -> Option<Range<usize>> {
        let rest = &self.text[self.end..];
        let start = self.end + rest.iter().position(|&byte| !self.blanks.has(byte))?;
        self.pass_word_at(start);
        Some(start..self.end)
    }

    #[inline]
    fn nth(&mut self, count: usize) -> Option<Range<usize>> {
        for _ in self.pass_blocks(count)..count {
            self.next()?;
        }
        self.next()
    }

    #[inline]
    fn count(mut self) -> usize {
        let passed = self.pass_blocks(usize::MAX);
        self.fold(passed, |count, _| count + 1)
    }
}
