//! The history file loses nothing.

use std::fs::{self, File, Permissions};
use std::io::Read;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

use super::{Terminal, home};
use crate::{Folder, REXXCALC};

const HISTORY: &str = ".local/state/rexxcalc/history";
const UP: &str = "\u{1B}[A";

/// A history of the numbers in `entries`.
fn numbers(entries: std::ops::Range<usize>) -> String {
    entries.fold("#V2\n".to_owned(), |text, entry| text + &format!("{entry}\n"))
}

fn enter(home: &Folder, line: &str) {
    let mut repl = Terminal::start(home, &[], &[]);
    repl.at("> ").press(line).press("\r");
    repl.leave("> ", "\u{4}");
}

fn mode(home: &Folder) -> u32 {
    home.path(HISTORY).metadata().unwrap().permissions().mode() & 0o777
}

#[test]
fn a_new_history_is_private_and_escaped() {
    let home = home();
    enter(&home, "\\0");
    assert_eq!((home.read(HISTORY), mode(&home)), (b"#V2\n\\\\0\n".to_vec(), 0o600));
}

#[test]
fn a_full_history_is_replaced_and_never_written_over() {
    let full = numbers(0..100_000);
    let home = Folder::with(&[("real", &*full), (".real.rexxcalc-new", "left by a crash")]);
    fs::create_dir_all(home.path(HISTORY).parent().unwrap()).unwrap();
    symlink(home.path("real"), home.path(HISTORY)).unwrap();
    fs::set_permissions(home.path("real"), Permissions::from_mode(0o640)).unwrap();
    let (mut former, mut former_text) = (File::open(home.path("real")).unwrap(), String::new());

    enter(&home, "100000");
    assert!(home.read("real") == numbers(1..100_001).as_bytes());
    former.read_to_string(&mut former_text).unwrap();
    assert!(former_text.starts_with(&full));
    assert!(home.path(HISTORY).is_symlink() && !home.path(".real.rexxcalc-new").exists());
    assert_eq!(mode(&home), 0o640);
}

#[test]
fn two_sessions_at_once_lose_no_entry() {
    let home = Folder::with(&[(HISTORY, numbers(0..99_995))]);
    let mut sessions = [(); 2].map(|()| Terminal::start(&home, &[], &[]));
    for round in 0..10 {
        for (index, repl) in sessions.iter_mut().enumerate() {
            repl.at("> ").press(&format!("{}\r", 99_995 + 2 * round + index));
        }
    }
    sessions.into_iter().for_each(|repl| repl.leave("> ", "\u{4}"));
    let text = String::from_utf8(home.read(HISTORY)).unwrap();
    let mut entries: Vec<usize> = text.lines().skip(1).map(|line| line.parse().unwrap()).collect();
    entries.sort_unstable();
    assert!(entries.into_iter().eq(15..100_015));
}

#[test]
fn a_write_that_fails_leaves_no_trace_and_the_session_goes_on() {
    // The limit is 512 bytes, so a part of the entry fits.
    let stored = format!("#V2\n{}\n", "1".repeat(503));
    let home = Folder::with(&[(HISTORY, &stored)]);
    let mut command = Command::new("sh");
    command.args(["-c", "ulimit -f 1 && exec \"$0\"", REXXCALC]).env_clear();
    command.env("HOME", home.path("")).env("TERM", "xterm");
    let mut repl = Terminal(rexpect::session::spawn_command(command, Some(120_000)).unwrap());
    repl.at("> ").press("111 * 111\r").expect("the history is not kept");
    repl.expect("12321");
    repl.at("> ");
    assert_eq!(home.read(HISTORY), stored.as_bytes());

    fs::write(home.path(HISTORY), "#V2\n").unwrap();
    repl.press("2\r");
    repl.leave("> ", "\u{4}");
    assert_eq!(home.read(HISTORY), b"#V2\n111 * 111\n2\n");
}

#[test]
fn an_old_or_damaged_history_is_kept() {
    for (before, after) in [
        (&b""[..], &b"#V2\n7\n"[..]),
        (b"#V", b"#V2\n7\n"),
        (b"#V2\n1\n2 +", b"#V2\n1\n2 +\n7\n"),
        (b"#V2\r\n1\r\n", b"#V2\r\n1\r\n7\n"),
        (b"#V2\n\xFF\0\n\\x\n", b"#V2\n\xFF\0\n\\x\n7\n"),
        (b"\\0\n'\xE9'", b"#V2\n\\\\0\n'\xE9'\n7\n"),
    ] {
        let home = Folder::with(&[(HISTORY, before)]);
        enter(&home, "7");
        assert_eq!(home.read(HISTORY), after);
    }
}

#[test]
fn entries_are_recalled_from_past_a_damaged_one() {
    let home = Folder::with(&[(HISTORY, b"#V2\n\xFF\n111 *,\\n111\n")]);
    Terminal::start(&home, &[], &[]).at("> ").press(UP).press("\r").expect("12321");
}
