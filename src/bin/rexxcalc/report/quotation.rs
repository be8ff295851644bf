//! A clause as a report quotes it.

/// The most bytes that are quoted.
const LONGEST: usize = 1_000;

/// The start of the first line of `text`. It is not yet safe to show.
pub(crate) fn first_line(text: &[u8]) -> String {
    let start = &text[..text.len().min(LONGEST)];
    let (line, cut) = match memchr::memchr(b'\n', start) {
        Some(end) => (&start[..end], ""),
        None => (start, if start.len() < text.len() { "..." } else { "" }),
    };
    String::from_utf8_lossy(line.trim_ascii_end()).into_owned() + cut
}
