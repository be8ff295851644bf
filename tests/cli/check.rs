use pretty_assertions::assert_eq;

use crate::input::variants;
use crate::{Folder, Ran, run};

#[test]
fn the_examples_and_vectors_pass() {
    let root = env!("CARGO_MANIFEST_DIR");
    let ran = run(&[
        "check",
        &format!("{root}/tests/vectors"),
        &format!("{root}/spec-examples/power-divide-remainder.txt"),
    ]);
    assert!(ran.status == 0 && ran.out.ends_with(" passed, 0 failed\n"), "{ran:?}");
}

#[test]
fn mismatches_and_unreadable_lines_are_listed() {
    let files = [
        ("cases/a.txt", "numeric digits 3\n2/3 -> 0.666\n1 ~ 2\n"),
        ("cases/deep/b", "2/3 -> 0.666666667\n"),
        ("cases/README.md", "# ^"),
        ("cases/.hidden", "^"),
    ];
    let expected = "cases/a.txt:2: 2/3\n  expected: 0.666\n  actual:   0.667\ncases/a.txt:3: cannot read this line: error 13.1: REXX does not know the character '~'\n1 passed, 2 failed\n";
    Folder::with(&files).run(&["check", "cases"]).assert(1, expected, "");
}

#[test]
fn no_case_and_no_file_are_failures() {
    let folder =
        Folder::with(&[("empty", &b"1 + 1\n"[..]), ("ebcdic", b"\xF1\x40\x60\x6E\x40\xF1\x15")]);
    folder.run(&["check", "empty"]).assert(1, "0 passed, 0 failed\n", "no case was found");
    folder.run(&["check", "absent"]).assert(2, "", "absent");
    let ran = folder.run(&["check", "ebcdic"]);
    assert!(ran.status == 1 && ran.out.contains("EBCDIC"), "{ran:?}");
}

#[test]
fn options_set_the_start_of_each_file_from_either_side() {
    let folder = Folder::with(&[("cases", "x/3 -> 0.667\n")]);
    assert_eq!(
        folder.run(&["-d", "3", "check", "--set", "x=2", "cases"]),
        Ran::clean("1 passed, 0 failed\n")
    );
}

#[test]
fn blessing_changes_the_expected_values_and_no_other_byte() {
    let before = variants("/* é */ numeric digits 5\n2 ÷ 3  ->  9  /* é */\n1 -> '1'\n1/0 -> x\n");
    let after = variants(
        "/* é */ numeric digits 5\n2 ÷ 3  ->  0.66667  /* é */\n1 -> '1'\n1/0 -> error 42.3\n",
    );
    for ((name, before), (_, after)) in
        before.into_iter().zip(after).filter(|((name, _), _)| !name.starts_with("tabs"))
    {
        let folder = Folder::with(&[("cases", before)]);
        assert_eq!(
            folder.run(&["check", "--bless", "cases"]),
            Ran::clean("cases: 2 updated\n3 passed, 0 failed\n"),
            "{name}"
        );
        assert_eq!(folder.read("cases"), after, "{name}");
        assert_eq!(folder.path("").read_dir().unwrap().count(), 1);
    }
}

#[test]
fn a_file_with_an_unreadable_line_is_not_blessed() {
    let text = "numeric digts 3\n2/3 ->\n";
    let folder = Folder::with(&[("cases", text)]);
    assert_eq!(folder.run(&["check", "--bless", "cases"]).status, 1);
    assert_eq!(folder.read("cases"), text.as_bytes());
}

#[cfg(unix)]
#[test]
fn blessing_keeps_links_and_permissions_and_respects_read_only() {
    use std::fs::{Permissions, set_permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with(&[("real", "1+1 ->\n")]);
    symlink("real", folder.path("link")).unwrap();
    set_permissions(folder.path("real"), Permissions::from_mode(0o444)).unwrap();
    folder.run(&["check", "--bless", "link"]).assert(2, "", "read-only");
    set_permissions(folder.path("real"), Permissions::from_mode(0o754)).unwrap();
    assert_eq!(folder.run(&["check", "--bless", "link"]).status, 0);
    assert_eq!(folder.read("real"), b"1+1 -> 2\n");
    assert!(folder.path("link").is_symlink());
    assert_eq!(folder.path("real").metadata().unwrap().permissions().mode() & 0o777, 0o754);
}

#[cfg(unix)]
#[test]
fn what_a_folder_passes_over_gives_no_trouble_and_each_file_counts_once() {
    let folder = Folder::with(&[("g/deep/a", "1 -> 1\n")]);
    for (target, link) in [
        ("me@host.1", "g/.#a"),
        (".", "g/.up"),
        ("b~", "g/b~"),
        ("gone", "g/notes.md"),
        ("deep", "g/again"),
        ("deep/a", "g/b"),
    ] {
        std::os::unix::fs::symlink(target, folder.path(link)).unwrap();
    }
    let made = std::process::Command::new("mkfifo").arg(folder.path("g/pipe")).status();
    assert!(made.unwrap().success());
    assert_eq!(folder.run(&["check", "g", "./g/deep/a"]), Ran::clean("1 passed, 0 failed\n"));
}

#[cfg(unix)]
#[test]
fn trouble_in_a_folder_names_the_path_and_the_cause_and_stops_nothing() {
    for (target, told) in [("gone", "g/a: a link to gone: No such file"), (".", "g/a: a loop")] {
        let folder = Folder::with(&[("g/b", "1 -> 1\n")]);
        std::os::unix::fs::symlink(target, folder.path("g/a")).unwrap();
        folder.run(&["check", "g"]).assert(2, "1 passed, 0 failed\n", told);
    }
}
