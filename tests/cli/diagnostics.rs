use pretty_assertions::assert_eq;

use crate::{Folder, run, run_on};

#[test]
fn an_error_shows_its_number_file_line_and_a_caret() {
    let ran = Folder::with(&[("sums.rexx", "1\n'é' ,\n  2 / 0\n")]).run(&["-f", "sums.rexx"]);
    assert_eq!(
        ran.err,
        "error 42.3: 2 / 0 divides by zero\n --> sums.rexx:3:5\n  |\n3 |   2 / 0\n  |     ^\n"
    );
}

#[test]
fn each_usual_slip_gets_its_hint() {
    for (source, hint) in [
        ("2^3", "a power is written **"),
        ("2**0.5", "power(2, 0.5)"),
        ("√2", "written sqrt(2)"),
        ("2 * π", "write pi()"),
        ("2 * pi", "write pi()"),
        ("log(2)", "write ln(x), log10(x)"),
        ("pow(2, 3)", "write power(x, y)"),
        ("arctan(1)", "ASIN, ACOS and ATAN"),
        ("sinh(1)", "no hyperbolic functions"),
        ("sqr(2)", "did you mean SQRT?"),
        ("2**1234567890", "more digits than DIGITS"),
        ("2(3+4)", "to multiply, write *"),
        ("1,5", "write 1.5 for 1,5"),
        ("1,000.50", "no thousands separator"),
        ("$5 * 2", "no currency sign"),
        ("200 * 5%", "not percent"),
        ("rate * 2", "RATE is not set"),
        ("abs(rate)", "RATE is not set"),
        ("total = 1; totl * 2", "did you mean TOTAL?"),
        ("fromat(1)", "did you mean FORMAT?"),
        ("gamma(2)", "the functions are ABBREV, ABS, ACOS,"),
        ("10000000000 % 3", "needs DIGITS 10"),
    ] {
        run(&[source]).assert(1, "", hint);
    }
    assert!(!run(&["x = 'X'; x + 1"]).err.contains("not set"));
}

#[test]
fn numbers_joined_by_accident_get_an_answer_and_a_warning() {
    run(&["1 000 + 1"]).assert(0, "1 1\n", "joined as text");
    run(&["2", "x", "3"]).assert(0, "2 X 3\n", "write * to multiply");
    assert_eq!(run(&["say 1 000"]).err, "");
}

#[test]
fn a_file_given_as_an_expression_is_pointed_out() {
    Folder::with(&[("sums.rexx", "1")]).run(&["sums.rexx"]).assert(
        0,
        "SUMS.REXX\n",
        "use -f sums.rexx",
    );
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let folder = Folder::with(&[("a\u{1B}b", "'\u{1B}[2J\u{9B}\u{202E}' + \u{7}\n")]);
    let err = folder.run(&["-f", "a\u{1B}b"]).err;
    assert!(
        err.contains(r"a\u{1b}b") && err.contains(r"'\u{1b}[2J\u{9b}\u{202e}' + \u{7}"),
        "{err}"
    );
    assert!(!err.contains(|character: char| character.is_control() && character != '\n'));
}

#[test]
fn an_error_far_into_a_line_shows_only_its_surroundings() {
    let ran = run_on(format!("{}1/0", "1+".repeat(5_000)), &[]);
    assert!(
        ran.err.len() < 700 && ran.err.contains("<stdin>:1\n") && ran.err.contains("1/0"),
        "{}",
        ran.err
    );
}

#[test]
fn colour_is_off_in_a_pipe_unless_asked_for() {
    assert!(!run(&["1/0"]).err.contains('\u{1B}'));
    assert!(run(&["--color", "always", "1/0"]).err.contains("\u{1B}["));
}

#[test]
fn a_usage_error_escapes_the_argument_that_it_quotes() {
    for arguments in [
        &["--dialect=\x1B]0;x\x07", "1"][..],
        &["--set", "\x1B]0;x\x07", "1"],
        &["--fuzz", "\x1B]0;x\x07", "1"],
        &["completions", "-\x1B]0;x\x07"],
        &["man", "\x1B]0;x\x07"],
    ] {
        let ran = run(arguments);
        ran.assert(2, "", r"\u{1b}]0;x\u{7}'");
        assert!(!ran.err.contains(r"\0"), "{}", ran.err);
    }
}
