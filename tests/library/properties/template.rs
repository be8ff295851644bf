//! What holds of PARSE on any text. The fuzz targets share this file.

use std::fmt::Write;

use rexx_decimal::Context;
use rexx_decimal::program::Program;

/// Holds the variables `p0`, `p1` and so on to `pieces`, after `clauses` have run.
fn assert_pieces(clauses: &str, arguments: &[&[u8]], pieces: &[&[u8]]) {
    let says: String = (0..pieces.len()).map(|index| format!("; say p{index}")).collect();
    let program = Program::parse(Context::default(), format!("{clauses}{says}")).unwrap();
    let values: Vec<_> = arguments.iter().map(|bytes| Some(bytes.to_vec().into())).collect();
    let mut output = Vec::new();
    program.run(&values, &mut output).unwrap();
    let expected: Vec<u8> = pieces.iter().flat_map(|piece| [piece, &b"\n"[..]].concat()).collect();
    assert_eq!(output, expected, "{clauses} on {arguments:?}");
}

/// Rising positions, however they are written, cut `text` into pieces that join to it. Each byte of
/// `cuts` chooses a piece's width and the form of its position.
pub(crate) fn check_positions(text: &[u8], cuts: &[u8]) {
    let (mut setup, mut template) = (String::new(), String::from("p0"));
    let (mut rest, mut pieces, mut column) = (text, Vec::new(), 1);
    for (cut, index) in cuts.iter().zip(1..) {
        let width = usize::from(cut % 8) + 1;
        column += width;
        write!(setup, "width{index} = {width}; column{index} = {column}; ").unwrap();
        let position = match cut / 8 % 5 {
            0 => format!("{column}"),
            1 => format!("={column}"),
            2 => format!("=(column{index})"),
            3 => format!("+{width}"),
            _ => format!("+(width{index})"),
        };
        write!(template, " {position} p{index}").unwrap();
        let piece;
        (piece, rest) = rest.split_at(width.min(rest.len()));
        pieces.push(piece);
    }
    pieces.push(rest);
    assert_pieces(&format!("{setup}parse arg {template}"), &[text], &pieces);
}

/// A string cuts `text` at its first match, or at the end if it is empty or has none.
pub(crate) fn check_separator(text: &[u8], separator: &[u8]) {
    let found =
        (0..text.len()).find(|&at| !separator.is_empty() && text[at..].starts_with(separator));
    let (start, end) = found.map_or((text.len(), text.len()), |at| (at, at + separator.len()));
    assert_pieces(
        "parse arg text, s; parse var text p0 (s) p1 1 (s) +0 p2",
        &[text, separator],
        &[&text[..start], &text[end..], &text[start..]],
    );
}
