//! Bytes as text, with no meaning as a number yet.

pub(crate) mod blanks;
pub(crate) mod ebcdic;
pub(crate) mod parsed;
pub(crate) mod radix;
pub(crate) mod typeset;
pub(crate) mod wording;
