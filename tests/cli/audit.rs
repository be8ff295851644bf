//! `rexxcalc audit`.

use pretty_assertions::assert_eq;
use rexx_decimal::CodePage;
use serde_json::json;

use crate::compare_runs::objects;
use crate::{Folder, Ran};

fn library() -> Folder {
    Folder::with(&[
        ("lib/CLEAN", &b"/* REXX */\n'LISTCAT'; say sysvar('SYSUID')"[..]),
        ("lib/deep/port.rexx", b"'LISTCAT'\nsay index('abc', 'b')"),
        ("lib/JOB", b"//JOB1 JOB CLASS=A\n//S1 EXEC PGM=IKJEFT01"),
        ("lib/notes.txt", b"It's not a program, and a @ in it is no finding."),
        ("lib/load.bin", b"\0\0\x01\x02"),
    ])
}

#[test]
fn it_lists_findings_and_ends_with_the_counts() {
    let out = "\
lib/deep/port.rexx:2: oorexx: ooRexx does not accept the function INDEX
1 finding in 1 of 2 programs; 3 other files passed over
2 host commands
      2 LISTCAT
1 external routine call
      1 SYSVAR
";
    assert_eq!(library().run(&["audit", "lib"]), Ran { status: 1, ..Ran::clean(out) });
    let ran = library().run(&["--dialects", "classic,regina", "audit", "lib"]);
    assert_eq!((ran.status, ran.err.as_str()), (0, ""));
}

#[test]
fn json_has_an_object_for_each_finding_and_a_summary() {
    let expected = [
        json!({"file": "lib/deep/port.rexx", "line": 2, "dialect": "oorexx", "kind": "function",
            "message": "ooRexx does not accept the function INDEX"}),
        json!({"kind": "summary", "programs": 2, "programs_with_findings": 1, "findings": 1,
            "passed_over": 3, "commands": {"LISTCAT": 2}, "computed_commands": 0,
            "routines": {"SYSVAR": 1}}),
    ];
    assert_eq!(objects(&library().run(&["audit", "--json", "lib"])), expected);
}

#[test]
fn a_file_that_was_meant_is_not_passed_over_in_silence() {
    let exec = CodePage::Ibm037.encode("/* REXX */\nupper x\n").unwrap();
    let folder = Folder::with(&[
        ("lib/open.rexx", &b"nop\n/* no end"[..]),
        ("OPEN", b"/* REXX */\n/* no end"),
        ("bin/script", b"#!/usr/bin/env rexx\nx = index(a, b)"),
        ("JOB", b"//JOB1 JOB"),
        ("host/EXEC", &exec),
    ]);
    for (path, status, in_err) in [
        ("lib", 0, "passed over lib/open.rexx:2: classic cannot read it: error 6.1"),
        ("OPEN", 1, ""),
        ("bin", 1, ""),
        ("JOB", 0, "passed over JOB: it does not seem to be REXX"),
        ("host", 2, "--code-page"),
        ("missing", 2, "missing"),
    ] {
        let ran = folder.run(&["audit", path]);
        assert!(ran.status == status && ran.err.contains(in_err), "{ran:?}");
    }
    let ran = folder.run(&["audit", "--dialects", "classic:037,oorexx", "missing", "host"]);
    assert!(ran.status == 2 && ran.out.starts_with("host/EXEC:2: oorexx:"), "{ran:?}");
    folder.run(&["audit", "--dialects", "classic,classic+9", "lib"]).assert(2, "", "extra digits");
}
