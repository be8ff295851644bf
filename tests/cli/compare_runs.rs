//! `rexxcalc compare --run`. ooRexx alone gives 1 for `1 + 1e-20`; the others give 1.00000000.

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::{Folder, Ran, finish, piped};

const PARTS_IN_A_LOOP: &str = "\
tiny. = 1; tiny.4000 = 1e-20; say 'start'
do i = 1 to 5000
  x = 1 + tiny.i
  if i = 4000 then kept = x
end
say kept
say 'end'
";

fn compare_on(program: &str, options: &[&str], input: &str) -> Ran {
    let folder = Folder::with(&[("p.rexx", program)]);
    let arguments = [&["compare", "--run"], options, &["p.rexx", "-5", "b"]].concat();
    finish(piped(&arguments).current_dir(folder.path("")), input.as_bytes())
}

pub(crate) fn compare(program: &str, options: &[&str]) -> Ran {
    compare_on(program, options, "")
}

pub(crate) fn objects(ran: &Ran) -> Vec<Value> {
    ran.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn the_first_value_that_differs_comes_with_its_operands_and_then_the_output() {
    let out = "\
p.rexx:3: x = 1 + tiny.i
  classic  1.00000000
  oorexx   1
  the first operation that differs
    classic  1 + 1E-20 gives 1.00000000
    oorexx   1 + 1E-20 gives 1
output line 2
  classic  1.00000000
  oorexx   1
1 of 3 lines of output differ
1 cause
p.rexx:3: x = 1 + tiny.i
  changes the output; only the spelling differs; arose once, as 1 + 1E-20
  classic  1.00000000
  oorexx   1
DIGITS 29 makes the outputs agree, in a rerun with every DIGITS raised by 20
";
    assert_eq!(
        compare(PARTS_IN_A_LOOP, &["--dialects", "classic,oorexx"]),
        Ran { status: 1, ..Ran::clean(out) }
    );
}

#[test]
fn every_dialect_has_the_same_arguments_input_clock_and_random_numbers() {
    let program = "if arg(1) \\== '-5 b' then say 1/0
        do 3; pull line; if line == '' then say 1/0; say line random(0, 99999) time('L'); end
        call time 'R'; do until time('E') > 0.5; end; exit 7";
    let ran = compare_on(program, &["--dialects", "classic,ansi"], "a\nb\nc\n");
    assert_eq!(ran, Ran::clean("no value differs\n0 of 3 lines of output differ\n"));
}

#[test]
fn the_steps_are_found_again_with_the_same_input() {
    let ran = compare_on("pull a; pull b\nsay a + b", &["--explain"], "1\n1e-20\n");
    assert!(ran.out.contains("    oorexx   1 + 1E-20\n"), "{}", ran.out);
    assert!(ran.out.contains("= 1.00000000\n") && ran.out.contains("= 1\n"), "{}", ran.out);
}

#[test]
fn json_has_the_clause_the_lines_and_a_summary() {
    let ran = compare("say 'a'\nsay 1 + 1e-20", &["--json", "--dialects", "ansi,oorexx"]);
    let entry =
        |value| json!({"value": value, "line": 2, "operation": "1 + 1E-20", "result": value});
    let ended = json!({"ended": true});
    let cause = json!({"line": 2, "operation": "1 + 1E-20", "count": 1, "spelling_only": true,
        "changes_output": true,
        "dialects": {"ansi": {"value": "1.00000000"}, "oorexx": {"value": "1"}}});
    let expected = [
        json!({"kind": "clause", "line": 2, "source": "say 1 + 1e-20",
            "dialects": {"ansi": entry("1.00000000"), "oorexx": entry("1")}}),
        json!({"kind": "output", "line": 2,
            "dialects": {"ansi": {"value": "1.00000000"}, "oorexx": {"value": "1"}}}),
        json!({"kind": "summary", "differs": true, "fails": false, "finished": true, "lines": 2,
            "different_lines": 1, "doubts": [], "causes": [cause],
            "remedy": {"digits": 29, "extra_digits": 20}, "dialects": {"ansi": ended, "oorexx": ended}}),
    ];
    assert_eq!((ran.status, objects(&ran)), (1, expected.to_vec()));
    let explained = objects(&compare("say 1 + 1e-20", &["--json", "--explain"]));
    assert_eq!(explained[0]["dialects"]["oorexx"]["explain"][0]["kind"], "operation");
}

#[test]
fn a_value_that_differs_counts_even_if_it_is_never_written() {
    let ran = compare("x = 1 + 1e-20; say 'same'", &[]);
    assert_eq!(ran.status, 1);
    assert!(ran.out.contains("0 of 1 lines of output differ\n"), "{}", ran.out);
}

#[test]
fn a_program_that_does_not_finish_never_passes() {
    compare("say 1\nsay 1/0", &[]).assert(1, "", "--> p.rexx:2:6");
    compare("do 3", &[]).assert(1, "", "fails in every dialect");
    let ran = compare("x = 1; x += 1; say x", &["--json", "--dialects", "classic,oorexx"]);
    let summary = &objects(&ran).pop().unwrap();
    assert_eq!((ran.status, &summary["differs"]), (1, &json!(true)));
    assert_eq!(summary["dialects"]["classic"]["error"]["code"], "35.1");
    assert_eq!(summary["dialects"]["oorexx"]["ended"], true);
}

#[test]
fn a_dialect_that_never_ends_after_parting_is_stopped() {
    let ran = compare("if 1 + 1e-20 == 1 then do forever; say 'on'; end", &[]);
    assert_eq!(ran.status, 1);
    assert_eq!(ran.out.matches("output line").count(), 1_000);
    assert!(ran.out.contains("oorexx   (still running, and was stopped)  (line 1: say 'on')"));
}

#[test]
fn an_option_after_the_file_goes_to_the_program_with_a_warning() {
    let folder = Folder::with(&[("p.rexx", "if arg(1) \\== '--json' then say 1/0")]);
    let out = "no value differs\n0 of 0 lines of output differ\n";
    folder.run(&["compare", "--run", "p.rexx", "--json"]).assert(0, out, "put an option before");
    folder.run(&["compare", "--run"]).assert(2, "", "needs the FILE");
}

#[test]
fn a_difference_in_an_argument_is_found_at_the_call_and_not_in_the_routine() {
    let program = "say abs(-1) twice(2, , 1 + 1e-20)\nexit\ntwice: return 2 * arg(3)\n";
    let ran = compare(program, &["--dialects", "classic,oorexx"]);
    let start = "\
p.rexx:1: say abs(-1) twice(2, , 1 + 1e-20)
  classic  2, 1.00000000
  oorexx   2, 1
  the first operation that differs
    classic  1 + 1E-20 gives 1.00000000
";
    assert!(ran.out.starts_with(start), "{}", ran.out);
}

#[test]
fn the_first_difference_is_found_wherever_it_falls_among_the_values() {
    // A run goes ahead by batches of values, and a long text or an append ends a batch early.
    for first in [1, 50, 51, 52, 63, 64, 65, 127, 128, 129] {
        for more in ["", "s = s || i", "t = copies('x', 300)"] {
            let program = format!(
                "tiny. = 1; tiny.{first} = 1e-20\ndo i = 1 to 200; {more}; say i\n\
                 x = i + tiny.i; say x; end"
            );
            let found = objects(&compare(&program, &["--json", "--dialects", "classic,oorexx"]));
            let operation = &found[0]["dialects"]["oorexx"]["operation"];
            assert_eq!(*operation, format!("{first} + 1E-20"), "{program}");
            assert_eq!((&found[1]["line"], found.len()), (&json!(2 * first), 3), "{program}");
        }
    }
}

#[test]
fn output_only_passes_just_when_nothing_that_leaves_the_program_differs() {
    for (program, status) in [
        ("x = 1 + 1e-20; say x * 0", 0),
        ("say 1 + 1e-20", 1),
        ("exit 1 + 1e-20", 1),
        ("x = 1 + 1e-20; say 1 / 0", 1),
        ("x = 1 + 1e-20; parse version v", 1),
        ("x = 1 + 1e-20; upper y", 1),
    ] {
        let ran = compare(program, &["--output-only", "--dialects", "classic,oorexx"]);
        assert_eq!(ran.status, status, "{program}: {}", ran.out);
        assert!(ran.out.contains("cause"), "{program}: {}", ran.out);
    }
    let ran = compare(
        "x = 1 + 1e-20; say 3 / 8000000",
        &["--output-only", "--dialects", "classic,oorexx"],
    );
    assert_eq!((ran.status, ran.err.as_str()), (0, ""));
    Folder::with::<&str>(&[]).run(&["compare", "--output-only", "1"]).assert(2, "", "--run");
}

#[test]
fn causes_past_the_limit_are_counted_and_have_no_verdict() {
    let program = "say 1 + 1e-20\n".repeat(53);
    let text = compare(&program, &["--dialects", "classic,oorexx"]).out;
    assert!(text.contains("only 50 causes are tried on the output; not tried: 3\n"), "{text}");
    let summary = objects(&compare(&program, &["--json"])).pop().unwrap();
    assert_eq!(summary["untried_causes"], 3);
    let verdicts = [49, 50].map(|index| summary["causes"][index]["changes_output"].clone());
    assert_eq!(verdicts, [json!(true), Value::Null]);
}

#[test]
fn extra_digits_reach_routines_and_records_and_go_with_a_code_page() {
    let folder = Folder::with(&[
        ("p.rexx", "queue add(999999999, 0.5) c2x('A'); 'EXECIO 1 DISKW OUT'"),
        ("lib/add.rexx", "/* REXX */\nreturn arg(1) + arg(2)"),
    ]);
    let sides = "classic:1047,classic:1047+20";
    let options =
        ["compare", "--run", "--json", "--path", "lib", "--output", "OUT=o", "--dialects"];
    let found = objects(&folder.run(&[&options[..], &[sides, "p.rexx"]].concat()));
    assert_eq!(found[1]["dialects"]["classic:1047+20"]["value"], "999999999.5 C1");
    let cause = &found[2]["causes"][0];
    assert_eq!((&cause["line"], &cause["changes_output"]), (&json!(2), &json!(true)));
    assert!(cause["file"].as_str().unwrap().ends_with("add.rexx"));
    assert_eq!(found[2]["remedy"], json!({"digits": 10, "extra_digits": 1}));

    for bad in
        ["classic+", "classic+x", "classic+-1", "classic++1", "classic+1000001", "classic+2:037"]
    {
        let sides = format!("classic,{bad}");
        folder.run(&["compare", "--run", "--dialects", &sides, "p.rexx"]).assert(
            2,
            "",
            "extra digits",
        );
    }
    folder.run(&["compare", "--dialects", "classic,classic+20", "1/3"]).assert(
        2,
        "",
        "need compare --run",
    );
}
