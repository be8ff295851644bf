//! `check --bless` loses nothing, and writes only what then passes.

use pretty_assertions::assert_eq;

use crate::{Folder, Ran};

const BLESS: [&str; 3] = ["check", "--bless", "cases"];

#[track_caller]
fn assert_blessed(before: impl AsRef<[u8]>, after: impl AsRef<[u8]>) {
    let folder = Folder::with(&[("cases", before)]);
    let ran = folder.run(&BLESS);
    assert_eq!((ran.status, ran.err.as_str()), (0, ""));
    let shown = |bytes: &[u8]| bytes.escape_ascii().to_string();
    assert_eq!(shown(&folder.read("cases")), shown(after.as_ref()));
    assert_eq!(folder.run(&["check", "cases"]).status, 0);
}

#[track_caller]
fn assert_refused(folder: &Folder, reason: &str) {
    let before = folder.read("cases");
    folder.run(&BLESS).assert(2, "", reason);
    assert_eq!(folder.read("cases"), before);
}

#[test]
fn a_result_is_written_in_the_encoding_of_the_file_or_else_in_hexadecimal() {
    assert_blessed(b"x = '\xE9'\nx ->\n", b"x = '\xE9'\nx -> '\xE9'\n");
    assert_blessed(b"'C3A9'x ->\n# \xE9\n", b"'C3A9'x -> '\xE9'\n# \xE9\n");
    assert_blessed("'C3A9'x ->\n", "'C3A9'x -> 'é'\n");
    // Windows-1252 has no pi.
    assert_blessed(b"'CF80'x -> 1 /* \xE9 */", b"'CF80'x -> 'CF80'x /* \xE9 */");
    // In Windows-1252 these two characters would be read as one of UTF-8.
    assert_blessed(b"# \xE9\n'C383C2A9'x ->", b"# \xE9\n'C383C2A9'x -> 'C383C2A9'x");
    assert_blessed(
        b"'\xE9' ->\n'\xC3\xA9' ->\n'C3A9'x ->\n",
        b"'\xE9' -> '\xE9'\n'\xC3\xA9' -> '\xC3\xA9'\n'C3A9'x -> 'C3A9'x\n",
    );
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    assert_blessed(utf16("\u{FEFF}'CF80'x ->\r\n"), utf16("\u{FEFF}'CF80'x -> 'π'\r\n"));
}

#[test]
fn a_blank_is_added_where_the_line_would_be_misread() {
    let case = format!("{:67}->", "format(1,1) d2x(256,8)");
    assert_blessed(format!("{case}\n"), format!("{case}  1 00000100\n"));
    assert_blessed("dialect oorexx\n'-' -> x-- c\n", "dialect oorexx\n'-' -> - -- c\n");
}

#[test]
fn a_file_that_would_then_fail_is_not_written() {
    // Without its last byte the line is UTF-8, and so has another left side.
    let folder = Folder::with(&[("cases", b"'\xC3\xA9' == 'C3A9'x -> \xE9")]);
    assert_refused(&folder, "left as it was: it would fail the check: cases:1");
}

#[test]
fn a_likely_slip_is_pinned_with_a_warning() {
    for (case, pinned, warning) in [
        ("fromat(1.5,,0)", "error 43.1", "FROMAT"),
        ("(1 + 2", "error 36", "error 36"),
        ("1 + rate", "error 41", "RATE is not set"),
        ("10 mod 3", "10 MOD 3", "MOD is not set"),
    ] {
        let folder = Folder::with(&[("cases", format!("{case} ->"))]);
        let ran = folder.run(&BLESS);
        ran.assert(0, "cases: 1 updated\n1 passed, 0 failed\n", warning);
        assert!(ran.err.starts_with("warning: cases:1: "), "{ran:?}");
        assert!(folder.read("cases").starts_with(format!("{case} -> {pinned}").as_bytes()));
        assert_eq!(folder.run(&BLESS), Ran::clean("1 passed, 0 failed\n"));
    }
    assert_blessed("1/0 ->\nabs('x') ->\n", "1/0 -> error 42.3\nabs('x') -> error 40.11\n");
}

#[cfg(feature = "calculators")]
#[test]
fn a_word_that_a_calculator_does_not_know_is_a_slip() {
    let folder = Folder::with(&[("cases", "calculator rpn\n1 2 plsu ->\n")]);
    folder.run(&BLESS).assert(0, "cases: 1 updated\n1 passed, 0 failed\n", "plsu");
}

#[cfg(unix)]
#[test]
fn a_file_with_a_hard_link_is_left_alone_and_the_others_are_blessed() {
    let folder = Folder::with(&[("cases", "1+1 ->\n"), ("other", "2+2 ->\n")]);
    std::fs::hard_link(folder.path("cases"), folder.path("link")).unwrap();
    assert_refused(&folder, "hard link");
    let ran = folder.run(&["check", "--bless", "absent", "cases", "other"]);
    ran.assert(2, "other: 1 updated\n1 passed, 1 failed\n", "absent");
    assert_eq!(folder.read("other"), b"2+2 -> 4\n");
    assert_eq!(folder.path("").read_dir().unwrap().count(), 3);
}

#[cfg(unix)]
#[test]
fn the_owner_and_extended_attributes_are_kept() {
    use std::os::unix::fs::{MetadataExt, chown};

    let folder = Folder::with(&[("cases", "1+1 ->\n")]);
    let path = folder.path("cases");
    // Each takes effect only where the user and the file system allow it.
    let _ = xattr::set(&path, "user.origin", b"ledger");
    let _ = chown(&path, Some(1234), Some(5678));
    let facts = || {
        let metadata = path.metadata().unwrap();
        (metadata.uid(), metadata.gid(), metadata.mode(), xattr::get(&path, "user.origin").ok())
    };
    let before = facts();
    assert_eq!(folder.run(&BLESS), Ran::clean("cases: 1 updated\n1 passed, 0 failed\n"));
    assert_eq!(facts(), before);
}

#[cfg(target_os = "linux")]
#[test]
fn a_lack_of_room_or_memory_is_told_and_leaves_the_file() {
    for (limit, padding, reason) in
        [("-f 1", 2_000, "too large"), ("-v 100000", 50 << 20, "memory")]
    {
        let text = format!("#{:999}\n", "").repeat(padding / 1_000) + "1+1 ->\n";
        let folder = Folder::with(&[("cases", &text)]);
        let mut command = std::process::Command::new("sh");
        command.args(["-c", &format!("ulimit {limit} && exec \"$0\" \"$@\""), crate::REXXCALC]);
        let output = command.args(BLESS).current_dir(folder.path("")).output().unwrap();
        let told = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(2) && told.contains(reason), "{output:?}");
        assert!(folder.read("cases") == text.as_bytes());
        assert_eq!(folder.path("").read_dir().unwrap().count(), 1);
    }
}
