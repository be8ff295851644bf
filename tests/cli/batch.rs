use std::io::{BufRead, BufReader, Write};

use pretty_assertions::assert_eq;

use crate::{Folder, Ran, piped, run, run_on};

#[test]
fn arguments_are_joined_and_may_start_with_a_minus() {
    for (arguments, out) in [
        (&["-d", "5", "1.7**8"][..], "69.758\n"),
        (&["-10//3"], "-1\n"),
        (&["-d", "5", "-(2)"], "-2\n"),
        (&["5", "-", "3", "-1"], "1\n"),
        (&["--7"], "7\n"),
        (&["-.5", "*", "2"], "-1.0\n"),
        (&["-digits()"], "-9\n"),
        (&["-format(1)"], "-1\n"),
        (&["2/3", "-d3"], "0.667\n"),
        (&["--set", "x=2", "-x*3"], "-6\n"),
        (&["--set=e=2", "--", "-e"], "-2\n"),
        (&["--set=e=2", "-e/4"], "-0.5\n"),
        (&["--fuzz", "1", "--digits=5", "4.9999 = 5"], "1\n"),
        (&["--form", "ENGINEERING", "--dialect", "ansi", "1e-7+0"], "100E-9\n"),
        (&["'a'", "check"], "a CHECK\n"),
    ] {
        assert_eq!(run(arguments), Ran::clean(out), "{arguments:?}");
    }
}

#[test]
fn a_bad_option_or_file_is_status_two() {
    run(&["--digit", "5", "1"]).assert(2, "", "--digits");
    run(&["-x", "1"]).assert(2, "", "unexpected argument '-x'");
    run(&["-d", "0", "1"]).assert(2, "", "must be above NUMERIC FUZZ");
    run(&["-d", "1000000000", "1"]).assert(2, "", "999999999");
    run(&["--dialect", "cobol", "1"]).assert(2, "", "oorexx");
    run(&["--set", "1x=2", "1"]).assert(2, "", "cannot be the name of a variable");
    run(&["-f", "no-such-file"]).assert(2, "", "no-such-file");
    run(&["-f", "."]).assert(2, "", "rexxcalc: .:");
}

#[test]
fn a_set_value_is_data() {
    assert_eq!(
        run(&["--set", "x=1+1; say 'a'=", "--set", "A.1= 007", "x a.1 a.1+0"]),
        Ran::clean("1+1; say 'a'=  007 7\n")
    );
}

#[test]
fn the_first_error_stops_the_run_unless_told_to_keep_going() {
    run_on("1+1\n1/0\n3\n", &[]).assert(1, "2\n", "error 42.3");
    run_on("1+1\n1/0\n3\n", &["--keep-going"]).assert(1, "2\n3\n", "<stdin>:2:2");
    run(&["--lostdigits", "-d", "3", "1.234 + 1"]).assert(1, "", "LOSTDIGITS: the operand 1.234");
}

#[test]
fn json_has_an_object_for_each_result_or_failure() {
    let ran = run_on("1/8\n1/0\nx = 1\nsay x,\n'220A'x\n'FF'x\n", &["--json", "--keep-going"]);
    let expected = r#"{"line":1,"value":"0.125"}
{"line":2,"error":{"code":"42.3","message":"1 / 0 divides by zero"}}
{"line":4,"value":"1 \"\n"}
{"line":6,"value":"�","hex":"FF"}
"#;
    assert_eq!(ran, Ran { status: 1, ..Ran::clean(expected) });
}

#[test]
fn json_carries_the_explanation() {
    let object: serde_json::Value =
        serde_json::from_str(&run(&["--json", "--explain", "-d5", "1.7**8"]).out).unwrap();
    let squares: Vec<_> = object["explain"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|step| step["kind"] == "square")
        .collect();
    assert_eq!((&object["value"], squares.len()), (&"69.758".into(), 3));
    assert_eq!(squares[1]["text"], "2.89 squared is 8.3521");
}

#[test]
fn a_long_result_is_one_line() {
    assert_eq!(run(&["-d", "5000", "1/3"]), Ran::clean(&format!("0.{}\n", "3".repeat(5_000))));
}

#[test]
fn each_answer_comes_before_the_next_line_is_sent() {
    for ending in ["\n", "\r", "\r\n"] {
        let mut child = piped(&[]).spawn().unwrap();
        let (mut stdin, mut answers) =
            (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
        for (line, answer) in [("1", "1"), ("x = 6; x * 7", "42")] {
            stdin.write_all(format!("{line}{ending}").as_bytes()).unwrap();
            assert_eq!(answers.next().unwrap().unwrap(), answer);
        }
        drop(stdin);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let folder = Folder::with(&[("many", "1/3\n".repeat(50_000))]);
    for arguments in [&["-f", folder.path("many").to_str().unwrap()][..], &["-d", "100000", "1/3"]]
    {
        let mut child = piped(arguments).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }
}

#[test]
fn help_has_examples_that_are_true() {
    let help = run(&["--help"]).out;
    assert!(help.contains("Examples:\n  rexxcalc -d 5 '1.7**8'"), "{help}");
    assert!(
        help.contains("'format(n/7,,2)' 0.43")
            && run(&["--set", "n=3", "format(n/7,,2)"]).out == "0.43\n"
    );
    assert!(run(&["completions", "bash"]).out.contains("--keep-going"));
    assert!(run(&["man"]).out.contains(".TH rexxcalc 1"));
}
