use pretty_assertions::assert_eq;

use crate::input::variants;
use crate::{Folder, Ran, finish, piped, run, run_on};

#[test]
fn a_failure_is_status_one_with_its_cause() {
    run(&["rpn", "1", "0", "div"]).assert(1, "", "division by zero");
    run(&["rpn", "9", "99999999999", "pow"]).assert(1, "", "limit");
    run(&["script", "1", "0", "OP_MOD"]).assert(1, "", "Modulo by zero error");
    run(&["archetype", "-1", "div", "0"]).assert(1, "", "DIV_BY_ZERO");
    run_on("6\n2 0 div\n2 -\n", &["rpn", "--keep-going"]).assert(
        1,
        "6\n4\n",
        "<stdin>:2: division by zero",
    );
}

#[test]
fn every_calculator_reads_files_as_they_are_saved() {
    for (calculator, text, out) in [
        ("dc", "7 2\n/p\n", "3\n"),
        ("rpn", "7\n2 ÷\n", "7\n3.5\n"),
        ("script", "7 2 OP_MOD\n", "1\n"),
        ("archetype", "7 ÷ 2\n", "7/2\n"),
    ] {
        for (name, bytes) in variants(text) {
            assert_eq!(run_on(bytes, &[calculator]), Ran::clean(out), "{calculator}, {name}");
        }
    }
}

/// The expected values are GNU dc 1.4.1's.
#[test]
fn dc_takes_its_sources_in_order_and_exits_as_gnu_dc_does() {
    let folder = Folder::with(&[("two", "2p\n"), ("four", "4p"), ("quit", "5p q 6p\n")]);
    assert_eq!(
        folder.run(&["dc", "four", "-e", "1p", "-f", "two", "--expr=3p"]),
        Ran::clean("1\n2\n3\n4\n")
    );
    folder.run(&["dc", "absent", "two"]).assert(0, "2\n", "dc: Could not open file absent");
    folder.run(&["dc", "quit", "two"]).assert(1, "5\n", "");
    assert_eq!(run(&["dc", "-e", "1p q", "-e", "2p"]), Ran::clean("1\n"));
    assert_eq!(run_on("6 7*\n", &["dc", "-e", "?p", "-e", "-1p"]).out, "42\n1\n");
    run(&["dc", "--nonsense"]).assert(1, "", "--nonsense");
    assert_eq!(
        finish(piped(&["dc", "-e", "2 20^p"]).env("DC_LINE_LENGTH", "5"), b""),
        Ran::clean("1048\\\n576\n")
    );
}

#[test]
fn an_endless_dc_program_ends_with_its_pipe() {
    let mut child = piped(&["dc", "-e", "[1p lax]dsax"]).spawn().unwrap();
    drop(child.stdout.take());
    assert_eq!(child.wait_with_output().unwrap().stderr, b"");
}
