use pretty_assertions::assert_eq;

use crate::{Folder, Ran, run_on};

/// The same text, as people and their editors save it.
pub(crate) fn variants(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(unit).collect::<Vec<u8>>()
    };
    let (marked, windows) = (format!("\u{FEFF}{text}"), text.replace('\n', "\r\n"));
    vec![
        ("plain", text.into()),
        ("byte-order mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE, unmarked", utf16(text, u16::to_le_bytes)),
        ("UTF-16BE, unmarked", utf16(text, u16::to_be_bytes)),
        ("Windows-1252", encoding_rs::WINDOWS_1252.encode(&windows).0.into()),
        ("CRLF and Ctrl-Z", format!("{windows}\u{1A}").into()),
        ("lone CR", text.replace('\n', "\r").into()),
        ("no final newline", text.trim_end().into()),
        ("tabs and blank lines", text.replace(' ', "\t").replace("5\n", "5\n\n \n").into()),
        ("#! line", format!("#!/usr/bin/env rexxcalc -f\n{text}").into()),
    ]
}

#[test]
fn every_way_to_save_a_file_gives_the_clean_result() {
    for (name, bytes) in variants("Numeric Digits 5\n/* é */ 2 ÷ ,\n3\n1 ¬= 2\nSAY “é”\n") {
        assert_eq!(run_on(&bytes, &[]), Ran::clean("0.66667\n1\né\n"), "{name}");
        assert_eq!(run_on(&bytes, &["compare"]), Ran::clean("0 of 3 lines differ\n"), "{name}");
    }
    for (name, bytes) in variants("numeric digits 5\n2 ÷ 3 -> 0.66667\n1 ¬= 2 -> 1\n“é” -> é\n")
    {
        assert_eq!(
            Folder::with(&[("cases", bytes)]).run(&["check", "cases"]),
            Ran::clean("3 passed, 0 failed\n"),
            "{name}"
        );
    }
}

#[test]
fn lines_and_characters_may_straddle_reads() {
    for (name, bytes) in variants(&"1 ¬= 22\n".repeat(12_000)) {
        let ran = run_on(bytes, &["--json"]);
        let last = 12_000 + usize::from(name == "#! line");
        assert!(
            ran.out.ends_with(&format!("{{\"line\":{last},\"value\":\"1\"}}\n")) && ran.status == 0,
            "{name}"
        );
    }
}

#[test]
fn an_odd_line_is_cleaned_wherever_a_read_ends() {
    for odd in [&b"2 \xD7 3"[..], b"\xEF\xBB\xBF2 * 3", b"2 * 3\x1A"] {
        for before in [(1 << 16) - 8, (1 << 16) - 4, 1 << 16] {
            let file = [&vec![b'\n'; before], odd, b"\n7\n"].concat();
            let ran = Folder::with(&[("sums", file)]).run(&["-f", "sums"]);
            assert_eq!(ran, Ran::clean("6\n7\n"), "{} after {before}", odd.escape_ascii());
        }
    }
}

#[test]
fn what_cannot_be_read_for_certain_is_refused_by_name() {
    // `say 1+1` and `12` in code page 037.
    for ebcdic in [&b"\xA2\x81\xA8\x40\xF1\x4E\xF1\x15"[..], b"\xF1\xF2\x25"] {
        run_on(ebcdic, &[]).assert(2, "", "EBCDIC");
    }
    run_on(b"\xFF\xFE\0\0\x31\0\0\0", &[]).assert(2, "", "UTF-32");
    run_on(b"\xFF\xFE1\0\n\0\x32", &[]).assert(2, "1\n", "cut short");
}

#[test]
fn sequence_numbers_are_refused_and_lookalikes_are_not() {
    let full = format!("{}11", "1+".repeat(35));
    for (code, field) in [
        ("say 1+1", "00000100"),
        ("1 +,", "00010000"),
        ("say 1", "PGM00010"),
        ("say 1", "12345678"),
        (&format!("/*{:68}*/", ""), "00000100"),
    ] {
        run_on(format!("{code:72}{field}\r\n"), &[]).assert(2, "", "<stdin>:1: columns 73 to 80");
    }
    run_on(format!("{full}00000100\n{full}00000200\n"), &[]).assert(2, "", "columns 73 to 80");
    assert_eq!(run_on(format!("{:72}12345678\n", "1 +"), &[]), Ran::clean("12345679\n"));
    assert_eq!(run_on(format!("1{:079}\n", 0), &[]), Ran::clean(&format!("1{:079}\n", 0)));
    assert_eq!(
        run_on(format!("{:72}00000100\n", "d2x(256, 8) ->"), &["check", "-"]),
        Ran::clean("1 passed, 0 failed\n")
    );
}

#[cfg(unix)]
#[test]
fn an_argument_in_windows_1252_may_start_with_a_minus_sign() {
    use std::os::unix::ffi::OsStrExt;

    let argument = std::ffi::OsStr::from_bytes(b"-1 \xAC= 1");
    assert_eq!(crate::finish(crate::piped(&[]).arg(argument), b""), Ran::clean("1\n"));
}

#[test]
fn an_argument_has_no_sequence_number() {
    let card = format!("{:72}00000100", "say 1");
    assert_eq!(run_on("", &[&card]), Ran::clean("1 00000100\n"));
}

#[cfg(unix)]
#[test]
fn an_argument_is_never_taken_for_ebcdic() {
    use std::os::unix::ffi::OsStrExt;

    // This is `é` in Windows-1252, and `Z` in code page 037.
    let argument = std::ffi::OsStr::from_bytes(b"\xE9");
    crate::finish(crate::piped(&[]).arg(argument), b"").assert(1, "", "error 13");
}

#[test]
fn only_a_file_can_start_with_the_name_of_its_interpreter() {
    run_on("", &["#!1"]).assert(1, "", "error 13.1");
    // As the shell makes of "$(cat FILE)".
    assert_eq!(run_on("", &["\u{FEFF}1\u{1A}"]), Ran::clean("1\n"));
    run_on("1\n#!2\n", &[]).assert(1, "1\n", "error 13.1");
}
