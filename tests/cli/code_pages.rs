//! `--code-page`, and files that were saved in EBCDIC.

use std::io::{BufRead, BufReader, Write};

use rexx_decimal::CodePage;

use crate::{Folder, Ran, piped, run, run_on};

const PAGE: [&str; 2] = ["--code-page", "1047"];

/// `\n` becomes LF, and `\u{85}` NL.
fn saved(text: &str) -> Vec<u8> {
    CodePage::Ibm1047.encode(text).unwrap()
}

#[test]
fn the_option_sets_the_page() {
    assert_eq!(run(&["--code-page", "cp500", "c2x('[') 'C1'x"]), Ran::clean("4A A\n"));
    run(&["--code-page", "1252", "1"]).assert(2, "", "037, 273, 500, 1047 or 1140");
    run(&["--code-page", "37", "--set", "x=€", "x < 1"]).assert(1, "", "no character '€'");
    let compared = run(&["--code-page", "37", "compare", "c2d('A')"]);
    assert!(compared.status == 0 && compared.out.contains("193"), "{compared:?}");
    let explained = run(&["--code-page", "37", "--explain", "'a' << 1"]).out;
    assert!(explained.contains("code page 037: '81'x and 'F1'x"), "{explained}");
}

#[test]
fn source_is_read_in_the_page_with_any_line_end() {
    for end in ["\u{85}", "\n", "\r", "\r\n", "\r\u{85}"] {
        let source = saved(&["/* REXX */", "x = 1 ¬= 2", "say x c2x('[¢')", ""].join(end));
        assert_eq!(run_on(&source, &PAGE), Ran::clean("1 AD4A\n"), "{end:?}");
        run_on(&source, &[]).assert(2, "", "--code-page");
    }
    for (source, out) in
        [("12", "12\n"), ("'Cs'\u{85}", "Cs\n"), ("say c2x('\u{80}') 1 2\n", "20 1 2\n")]
    {
        assert_eq!(run_on(saved(source), &PAGE), Ran::clean(out), "{source:?}");
    }
    assert_eq!(run_on(saved(&"'é'\u{85}".repeat(9_000)), &PAGE), Ran::clean(&"é\n".repeat(9_000)));
}

#[test]
fn other_encodings_are_still_read() {
    let line = "c2x('¬¢') (1 ¬= 2)\n";
    let utf16 = line.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let windows_1252 = line.chars().map(|character| character as u8).collect();
    for source in [line.as_bytes().to_vec(), utf16, windows_1252] {
        assert_eq!(run_on(source, &PAGE), Ran::clean("B04A 1\n"));
    }
    assert_eq!(run_on("7%2", &PAGE), Ran::clean("3\n"));
}

#[test]
fn what_has_no_line_ends_of_the_page_is_refused() {
    let records = format!("{:80}{:80}", "say 1", "say 2");
    run_on(saved(&records), &PAGE).assert(2, "", "fixed records");
    run_on(saved(&(records + "\u{85}")), &PAGE).assert(2, "", "fixed records");
    run_on(b"\xF1\n\xF2\n", &PAGE).assert(2, "", "line ends of ASCII");
    assert_eq!(run_on(saved(&format!("{:80}", "say 1")), &PAGE), Ran::clean("1\n"));
    run_on(saved(&format!("{:72}00000100\n", "say 1")), &PAGE).assert(2, "", "sequence number");
}

#[test]
fn a_pipe_can_converse_in_ebcdic() {
    let mut child = piped(&PAGE).spawn().unwrap();
    let (mut stdin, mut answer) = (child.stdin.take().unwrap(), String::new());
    stdin.write_all(&saved("7\u{85}")).unwrap();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut answer).unwrap();
    assert_eq!(answer, "7\n");
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn blessing_keeps_the_page_and_each_line_end() {
    let before = "c2d('A') -> 65\u{85}'4A'x ->\nd2c(21) -> 0 /* é */\r\u{85}";
    let after = "c2d('A') -> 193\u{85}'4A'x -> '¢'\nd2c(21) -> '15'x /* é */\r\u{85}";
    let folder = Folder::with(&[("cases", saved(before))]);
    let ran = folder.run(&["check", "--code-page", "1047", "--bless", "cases"]);
    assert_eq!(ran, Ran::clean("cases: 3 updated\n3 passed, 0 failed\n"));
    assert_eq!(folder.read("cases"), saved(after));
    let ran = folder.run(&["check", "--code-page", "1047", "cases"]);
    assert_eq!(ran, Ran::clean("3 passed, 0 failed\n"));
}
