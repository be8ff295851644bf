//! Characters that a manual or a web page puts in place of those on a keyboard.

const TYPESET: [(&str, u8); 15] = [
    ("\u{A0}", b' '),
    ("\u{2007}", b' '),
    ("\u{2009}", b' '),
    ("\u{202F}", b' '),
    ("\u{3000}", b' '),
    ("−", b'-'),
    ("–", b'-'),
    ("\u{2011}", b'-'),
    ("×", b'*'),
    ("÷", b'/'),
    ("‘", b'\''),
    ("’", b'\''),
    ("“", b'"'),
    ("”", b'"'),
    ("„", b'"'),
];

/// The byte that the first character of `text` stands for, and its length. Needs some text.
#[inline]
pub(crate) fn keystroke(text: &[u8]) -> (u8, usize) {
    if text[0].is_ascii() { (text[0], 1) } else { typeset(text).unwrap_or((text[0], 1)) }
}

#[cold]
fn typeset(text: &[u8]) -> Option<(u8, usize)> {
    let found = TYPESET.iter().find(|(character, _)| text.starts_with(character.as_bytes()));
    found.map(|(character, byte)| (*byte, character.len()))
}
