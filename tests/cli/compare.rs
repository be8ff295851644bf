use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::{Folder, Ran, run, run_on};

#[test]
fn an_expression_gets_a_table_and_the_status_of_diff() {
    run(&["compare", "1/30000000"]).assert(
        1,
        "classic  0.0000000333333333\nansi     3.33333333E-8\noorexx   0.0000000333333333\n",
        "",
    );
    assert_eq!(
        run(&["compare", "-d", "3", "-2/3"]),
        Ran::clean("classic  -0.667\nansi     -0.667\noorexx   -0.667\n")
    );
}

#[test]
fn a_file_gets_its_differing_lines_and_a_count() {
    let folder =
        Folder::with(&[("a.rexx", "dialect ansi\nx = 1 + 1e-20\n1 + 1\nsay x\n1/0\n--7\n")]);
    let expected = "\
a.rexx:2: x = 1 + 1e-20
  classic  X = 1.00000000
  ansi     X = 1.00000000
  oorexx   X = 1
a.rexx:4: say x
  classic  1.00000000
  ansi     1.00000000
  oorexx   1
a.rexx:6: --7
  classic  7
  ansi     7
  oorexx   (no result)
3 of 5 lines differ; 1 failed in every dialect
";
    folder.run(&["compare", "-f", "a.rexx"]).assert(1, expected, "a.rexx:5 fails in every dialect");
    folder.run(&["compare", "a.rexx"]).assert(2, "", "use -f a.rexx");
}

fn compare(input: &str, options: &[&str]) -> Ran {
    run_on(input, &[&["compare"], options].concat())
}

#[test]
fn a_program_is_refused_and_gets_no_count() {
    compare("x=1\ndo 5\nx=x/30\nend\nsay x", &[]).assert(1, "", "the instruction DO ");
    compare("1\nloop 5\n1/30000000", &[]).assert(1, "", "the instruction LOOP ");
    run(&["compare", "1; exit"]).assert(1, "", "the instruction EXIT ");
}

#[test]
fn a_line_that_fails_everywhere_is_a_failure_and_no_difference() {
    let count = "0 of 2 lines differ; 1 failed in every dialect\n";
    compare("1\n1/0", &[]).assert(1, count, "<stdin>:2 fails in every dialect");
    compare("1\nsay 1+rate", &[]).assert(1, count, "RATE is not set");
    compare("i = 1\nsay 1+a.i", &[]).assert(1, count, "A.1 is not set");
    assert_eq!(run(&["compare", "1/0"]).status, 1);
}

#[test]
fn input_with_nothing_to_compare_is_no_success() {
    for input in ["", "/* nothing */\n", "numeric digits 5"] {
        compare(input, &[]).assert(1, "", "nothing to compare");
    }
}

#[test]
fn assignments_and_settings_are_compared() {
    assert_eq!(compare("x = 1/4\nnumeric digits 5", &[]), Ran::clean("0 of 1 lines differ\n"));
    let expected = "\
<stdin>:1: numeric digits 5 --1
  classic  DIGITS 6, FUZZ 0, FORM SCIENTIFIC
  ansi     DIGITS 6, FUZZ 0, FORM SCIENTIFIC
  oorexx   DIGITS 5, FUZZ 0, FORM SCIENTIFIC
1 of 1 lines differ
";
    compare("numeric digits 5 --1", &[]).assert(1, expected, "");
    assert_eq!(
        run(&["compare", "numeric digits 3; x = 2; x / 3"]),
        Ran::clean("classic  0.667\nansi     0.667\noorexx   0.667\n")
    );
}

#[test]
fn json_has_an_object_for_each_line() {
    let ran = compare("x = 1 + 1e-20; '\"'\n1/0\nexit", &["--json"]);
    let objects: Vec<Value> = ran.out.lines().map(|line| line.parse().unwrap()).collect();
    let gave = |x| json!([{"name": "X", "value": x}, {"value": "\""}]);
    let dialects =
        json!({"classic": gave("1.00000000"), "ansi": gave("1.00000000"), "oorexx": gave("1")});
    let source = "x = 1 + 1e-20; '\"'";
    assert_eq!(
        objects[0],
        json!({"line": 1, "source": source, "differs": true, "fails": false, "dialects": dialects})
    );
    assert_eq!((&objects[1]["differs"], &objects[1]["fails"]), (&json!(false), &json!(true)));
    assert_eq!(objects[1]["dialects"]["ansi"][0]["error"]["code"], "42.3");
    assert_eq!((&objects[2]["line"], &objects[2]["error"]["code"]), (&json!(3), &json!("35.1")));
    assert_eq!((ran.status, objects.len()), (1, 3));
}

#[test]
fn explain_finds_the_operation_in_which_the_dialects_part() {
    let out = run(&["compare", "--explain", "(2 + 3) / 150000000 * 1"]).out;
    assert!(out.contains("the dialects part in 5 / 150000000\n"), "{out}");
    let object: Value = compare("1/30000000", &["--explain", "--json"]).out.parse().unwrap();
    let parting = &object["explain"];
    assert_eq!(parting["operation"]["text"], "1 / 30000000");
    assert_ne!(parting["steps"]["classic"], parting["steps"]["ansi"]);
    assert_eq!(run(&["compare", "--explain", "1+1"]), run(&["compare", "1+1"]));
}

#[test]
fn the_dialects_can_be_chosen() {
    let small = "regina   3.33333333E-8\nclassic  0.0000000333333333\n";
    run(&["compare", "--dialects", "regina,Classic", "1/30000000"]).assert(1, small, "");
    let all = "classic  2\nansi     2\noorexx   2\nregina   2\n";
    assert_eq!(run(&["--dialects", "all", "compare", "1+1"]), Ran::clean(all));
    run(&["compare", "--dialects", "ansi,ansi", "1"]).assert(2, "", "two dialects");
    run(&["compare", "--dialects", "ansi,cobol", "1"]).assert(2, "", "not 'cobol'");
}
