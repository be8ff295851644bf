//! Input that is valid REXX, or nearly, but is not what its writer meant.

use pretty_assertions::assert_eq;

use crate::{Folder, Ran, run, run_on};

#[test]
fn a_program_is_refused_at_its_first_instruction() {
    let program = "t=0\ndo i=1 to 3\nt=t+10\nend\nsay t";
    run_on(program, &[]).assert(1, "", "error 35.1: the instruction DO ");
    run_on(program, &["--keep-going"]).assert(1, "10\n", "the instruction END ");
    let remedy = if cfg!(feature = "program") { "`rexxcalc run FILE`" } else { "interpreter" };
    run_on("x=5\nif x>9 then\nx=0\nsay x", &[]).assert(1, "", remedy);
    run(&["tax: return 1"]).assert(1, "", "the label TAX ");
    run(&["--set", "end=5", "end"]).assert(1, "", "write (END)");
    assert_eq!(run(&["--set", "end=5", "end - 2"]), Ran::clean("3\n"));
}

#[test]
fn only_the_left_side_of_a_golden_case_may_start_with_a_keyword() {
    assert_eq!(run_on("end -> END\n", &["check", "-"]).status, 0);
    let ran = run_on("do 3\n1 -> 1\n", &["check", "-"]);
    assert_eq!(ran.status, 1);
    assert!((ran.out + &ran.err).contains("instruction DO"));
}

#[test]
fn a_word_that_stands_for_itself_gets_the_answer_and_a_warning() {
    for (source, answer, hint) in [
        ("10 mod 3", "10 MOD 3", "written //"),
        ("10 div 3 + 1", "10 DIV 4", "divide with /"),
        ("2 times 3", "2 TIMES 3", "write * to multiply"),
        ("5 and 3", "5 AND 3", "logical operators"),
        ("pi", "PI", "write pi()"),
        ("pi > 4", "1", "write pi()"),
        ("e", "E", "write exp(1)"),
        ("log 2", "LOG 2", "log10(x)"),
        ("sqrt 2", "SQRT 2", "as in sqrt(2)"),
        ("abs 2", "ABS 2", "ABS(...)"),
        ("10!", "10!", "no factorial"),
        ("10 mod 3 '%'", "10 MOD 3 %", "written //"),
        ("5k", "5K", "5e3 for 5k"),
        ("0x1F", "0X1F", "x2d('1F')"),
        ("total = 1; totl", "TOTL", "did you mean TOTAL?"),
    ] {
        let ran = run(&[source]);
        ran.assert(0, &format!("{answer}\n"), hint);
        assert!(ran.err.starts_with("warning: "), "{}", ran.err);
    }
}

#[test]
fn text_that_is_plainly_meant_gets_no_warning() {
    for source in [
        "say pi",
        "'a' b",
        "a || b",
        "x2d(FF)",
        "pi = 3; pi",
        "a. = 1; a.i",
        "1e3",
        "'5k'",
        "x = y",
    ] {
        assert_eq!(run(&[source]).err, "", "{source}");
    }
}

#[test]
fn an_option_or_a_subcommand_typed_as_a_word_is_pointed_out() {
    run(&["explain", "1/4"]).assert(0, "EXPLAIN 0.25\n", "the option --explain?");
    run(&["explain", "-1/4"]).assert(1, "", "the option --explain?");
    run(&["version"]).assert(0, "VERSION\n", "the option --version?");
    run(&["digits", "30"]).assert(0, "DIGITS 30\n", "the option --digits?");
    run(&["comapre", "1"]).assert(0, "COMAPRE 1\n", "`rexxcalc compare`");
    run(&["chek", "tests/"]).assert(1, "", "`rexxcalc check`");
    run_on("digits 30", &[]).assert(0, "DIGITS 30\n", "`numeric digits 30`");
    assert!(!run(&["mean * 2"]).err.contains("rexxcalc man"));
}

#[test]
fn file_names_in_place_of_a_star_get_a_hint_to_quote() {
    let one = Folder::with(&[("notes", ""), (".hidden", "")]);
    one.run(&["2", "notes", "3"]).assert(0, "2 NOTES 3\n", "quote the expression");
    assert_eq!(one.run(&["compare", "2", "notes", "3"]).err.matches("quote the").count(), 1);
    let many = Folder::with(&[("4", ""), ("a-b.txt", ""), ("c/d", "")]);
    many.run(&["2", "4", "a-b.txt", "c", "3"]).assert(1, "", "quote the expression");
    assert_eq!(many.run(&["2", "+", "4", "+", "3"]), Ran::clean("9\n"));
}

#[test]
fn the_digits_that_a_hint_names_are_the_least_that_do() {
    for (source, digits) in [
        ("d2x(2147483648)", 10),
        ("d2c(1e12)", 13),
        ("x2d('D8CF9CC78CA37BC7')", 20),
        ("c2d('FFFFFFFFFFFF'x)", 15),
        ("x2d('FFFFFF8000000000000', 13)", 16),
        ("1 ** 12345678901", 11),
        (&format!("x2d('{}')", "0".repeat(50) + &"F".repeat(16)), 20),
    ] {
        run(&[source]).assert(1, "", &format!("use -d {digits},"));
        assert_eq!(run(&["-d", &digits.to_string(), source]).status, 0, "{source}");
        assert_eq!(run(&["-d", &(digits - 1).to_string(), source]).status, 1, "{source}");
    }
    assert!(!run(&["d2x(1.5)"]).err.contains("help"));
}

/// 2**16000 - 1 has 4,817 digits.
#[test]
fn a_long_argument_or_a_computed_length_gets_a_bound() {
    run(&["n = 13; x2d('8000000000000', n)"]).assert(1, "", "fits DIGITS 16");
    run(&[&format!("x2d('{}')", "F".repeat(4_000))]).assert(1, "", "use -d 4820,");
}

#[test]
fn help_starts_with_what_the_program_is() {
    for option in ["-h", "--help"] {
        let out = run(&[option]).out;
        assert!(out.starts_with("Exact REXX decimal") && out.contains("Examples:"), "{out}");
    }
}

#[cfg(all(unix, feature = "calculators"))]
#[test]
fn a_link_named_dc_runs_dc() {
    let folder = Folder::with::<&str>(&[]);
    std::os::unix::fs::symlink(crate::REXXCALC, folder.path("dc")).unwrap();
    let ran = std::process::Command::new(folder.path("dc")).args(["-e", "2 3*p"]).output().unwrap();
    assert_eq!((ran.status.code(), &*ran.stdout), (Some(0), &b"6\n"[..]));
}
