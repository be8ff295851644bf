//! What a `Number` knows of itself beside its value, in the one byte that it has to spare.

use super::Notation;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Style(u8);

impl Style {
    /// See `Number::is_shortened`. The bits below it hold the notation.
    const SHORTENED: u8 = 4;

    #[inline]
    pub(super) const fn of(notation: Notation) -> Self {
        Self(notation as u8)
    }

    #[inline]
    pub(super) fn notation(self) -> Notation {
        match self.0 % Self::SHORTENED {
            bits if bits == Notation::Plain as u8 => Notation::Plain,
            bits if bits == Notation::Scientific as u8 => Notation::Scientific,
            _ => Notation::Engineering,
        }
    }

    #[inline]
    pub(super) fn is_shortened(self) -> bool {
        self.0 >= Self::SHORTENED
    }

    #[inline]
    pub(super) fn shortened_if(self, is_shortened: bool) -> Self {
        Self(self.0 % Self::SHORTENED + u8::from(is_shortened) * Self::SHORTENED)
    }
}
