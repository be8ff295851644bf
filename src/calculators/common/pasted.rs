//! Mends a line that was pasted from a manual or a web page.

use std::borrow::Cow;

use super::bounds::Bounded;
use super::room;
use crate::text::typeset::keystroke;

/// `line` with keyboard characters for typeset ones, outside its `"strings"`.
pub(in crate::calculators) fn straightened(line: &str) -> Bounded<Cow<'_, str>> {
    if line.is_ascii() {
        return Ok(line.into());
    }
    // Curly quotes close only a string that one of them opened.
    let (mut opened_by, mut is_escaped) = (None::<char>, false);
    let mend = |(index, character): (usize, char)| {
        let (byte, _) = keystroke(&line.as_bytes()[index..]);
        let mended = if byte.is_ascii() { char::from(byte) } else { character };
        let Some(opener) = opened_by else {
            opened_by = (mended == '"').then_some(character);
            return mended;
        };
        let is_quote = character == '"' || (mended == '"' && opener != '"');
        opened_by = opened_by.filter(|_| is_escaped || !is_quote);
        is_escaped = !is_escaped && character == '\\';
        if is_quote { '"' } else { character }
    };
    // No character grows.
    let mut mended = String::new();
    room::reserve_text(&mut mended, line.len())?;
    mended.extend(line.char_indices().map(mend));
    Ok(mended.into())
}
