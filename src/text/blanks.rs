//! The bytes that count as blanks in a value.

/// Each set holds those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Blanks {
    Space,
    SpaceAndTab,
    /// Also LF, VT, FF and CR.
    Whitespace,
}

impl Blanks {
    #[inline]
    pub(crate) fn has(self, byte: u8) -> bool {
        match byte {
            b' ' => true,
            b'\t' => self >= Self::SpaceAndTab,
            b'\n'..=b'\r' => self == Self::Whitespace,
            _ => false,
        }
    }

    /// The smallest set that has every blank of `text`.
    pub(crate) fn of(text: &[u8]) -> Self {
        let smallest = |&byte: &u8| match byte {
            b'\t' => Self::SpaceAndTab,
            b'\n'..=b'\r' => Self::Whitespace,
            _ => Self::Space,
        };
        text.iter().map(smallest).max().unwrap_or(Self::Space)
    }

    /// `text` without its outer blanks.
    #[inline]
    pub(crate) fn strip(self, text: &[u8]) -> &[u8] {
        if text.first().min(text.last()) > Some(&b' ') {
            return text;
        }
        let start = text.iter().take_while(|&&byte| self.has(byte)).count();
        &text[start..text.iter().rposition(|&byte| !self.has(byte)).map_or(start, |last| last + 1)]
    }
}
