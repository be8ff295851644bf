//! The audit's places, kinds and counts. `tests/programs/audit.rs` tests it against the interpreters.

use pretty_assertions::assert_eq;
use rexx_decimal::audit::{Audit, Likeness, Report};
use rexx_decimal::compare::Side;
use rexx_decimal::program::Source;

fn report(sides: &str, bytes: impl AsRef<[u8]>) -> Report {
    let source = Source::decode(&Default::default(), bytes.as_ref()).unwrap();
    Audit::new(&Side::list(sides).unwrap()).check(&source).unwrap()
}

fn found(sides: &str, bytes: impl AsRef<[u8]>) -> Vec<String> {
    let findings = report(sides, bytes).findings.into_iter();
    findings.map(|finding| format!("{} {} {}", finding.line, finding.side, finding.kind)).collect()
}

#[test]
fn one_refusal_hides_no_other_and_none_need_be_reached() {
    let long = "x".repeat(251);
    let source = "exit\n@a = 1; @b = 2\nif a ¬= b then upper c\nx = 5--3 + @c\nsay date('J')\ny =\nNotes (to do";
    let expected = [
        "2 oorexx symbol",
        "3 regina operator",
        "3 oorexx operator",
        "3 oorexx instruction",
        "4 regina syntax",
        "4 oorexx syntax",
        "5 regina function",
        "5 oorexx function",
        "6 oorexx instruction",
        "7 regina syntax",
        "7 oorexx syntax",
    ];
    assert_eq!(found("classic,regina,oorexx", source), expected);
    let source = format!("say '{long}'\nx += 1\nparse caseless arg y -- all\nsay lower(y)");
    let expected = [
        "1 classic limit",
        "2 classic operator",
        "3 classic instruction",
        "3 classic syntax",
        "4 classic function",
    ];
    assert_eq!(found("oorexx,classic", source), expected);
}

#[test]
fn what_the_first_side_refuses_too_is_no_finding() {
    assert_eq!(found("classic,ansi", "say upper('a') left() date('Q')"), [""; 0]);
    // ooRexx has the operator that makes this clause faulty at IBM.
    assert_eq!(found("classic,oorexx", "x += 1\n@y = 2"), ["2 oorexx symbol"]);
    assert!(report("regina,classic", "do 3").unread.is_some());
}

#[test]
fn the_way_in_which_a_file_is_stored_counts() {
    // ooRexx 5.3 ran both of these, and Regina 3.6 refused them.
    for latin_1 in [b"say 1 \xAC= 2", b"say 1 \xAA= 2"] {
        assert_eq!(found("classic,oorexx,regina", latin_1), ["1 regina operator"]);
    }
    let numbered = format!("{:72}00000100\n{:72}00000200\n", "/* REXX */", "say 1");
    assert_eq!(found("classic,regina", numbered), ["1 regina syntax"]);
}

#[test]
fn a_conversion_is_too_long_only_if_its_literals_say_so() {
    for (call, is_too_long) in [
        ("c2d(substr(r, 5, 4))", true),
        ("c2d(substr(r, 5, 3))", false),
        ("c2d(substr(r, 5))", false),
        ("c2d(left(r, n))", false),
        ("c2d(storage(10, 4))", true),
        ("c2d(r, 4)", true),
        ("c2d(r, 3)", false),
        ("c2d(right(r, 2), 4)", false),
        ("c2d(right(r, 8), 2)", false),
        ("c2d(r)", false),
        ("c2d(left('00'x, 4, '00'x))", false),
        ("c2d(left(r, 4) + 1)", false),
        ("x2d(left(r, 8))", true),
        ("x2d(left(r, 7))", false),
        ("x2d(c2x(left(r, 4)))", true),
        ("x2d('3B9ACA00')", true),
        ("x2d('3B9AC9FF')", false),
        ("c2d('FFFFFFFF'x, 4)", false),
    ] {
        let expected = &["1 classic digits"][..usize::from(is_too_long)];
        assert_eq!(found("classic,regina", format!("say {call}")), expected, "{call}");
    }
    for excuse in ["numeric digits 12", "interpret x", "left: return 1"] {
        assert_eq!(found("classic,regina", format!("say c2d(left(r, 4)); {excuse}")), [""; 0]);
    }
    // Regina takes no heed of DIGITS there.
    assert_eq!(found("regina,oorexx", "say c2d(r, 4)"), ["1 oorexx digits"]);
}

#[test]
fn a_literal_depends_on_the_code_page_only_between_text_and_bytes() {
    for (call, depends) in [
        ("c2d('A')", true),
        ("c2x('abc')", true),
        ("xrange('A', 'Z')", true),
        ("x2c('C1')", true),
        ("d2c(64)", true),
        ("c2x('C1'x)", false),
        ("c2d('40'x)", false),
        ("c2x(x2c('C1'))", false),
        ("x2c('00')", false),
        ("xrange('0'x, 'FF'x) xrange('0', '9')", false),
        ("c2x(text) x2c(hex) '40'x", false),
    ] {
        let expected = &["1 regina code-page"][..usize::from(depends)];
        assert_eq!(found("classic:1047,regina", format!("say {call}")), expected, "{call}");
        assert_eq!(found("classic,regina", format!("say {call}")), [""; 0], "{call}");
    }
    assert_eq!(
        found("classic:037,classic:500", "say c2x('A')\nsay c2x('!')"),
        ["2 classic:500 code-page"]
    );
    assert_eq!(found("classic:1140,classic:037", "say '5 €'"), ["1 classic:037 code-page"]);
}

#[test]
fn commands_and_external_routines_are_counted_by_name() {
    let report = report(
        "classic,regina",
        "'execio 1 diskr' dd; \"EXECIO \"n; address tso 'alloc f(a)'; address ispexec 'vget (x)'
        command; '%'name; ''; call Fetch 1; x = fetch() sysvar('SYSUID') own() length(x); own:",
    );
    let listed = |counts| format!("{counts:?}");
    assert_eq!(listed(report.commands), r#"{"ALLOC": 1, "EXECIO": 2, "ISPEXEC VGET": 1}"#);
    assert_eq!(listed(report.routines), r#"{"FETCH": 2, "SYSVAR": 1}"#);
    assert_eq!((report.computed_commands, report.findings), (2, vec![]));
}

#[test]
fn other_languages_are_not_taken_for_rexx() {
    for (text, likeness) in [
        ("/* Rexx: frees a file */\nFREE F(A)", Likeness::Evident),
        ("parse arg n\nsay n * 2", Likeness::Evident),
        ("rate = 5", Likeness::Possible),
        ("//JOB1 JOB CLASS=A\n//S1 EXEC PGM=IKJEFT01", Likeness::Unlike),
        ("//* REXX is run by this job, whose comment never ends", Likeness::Possible),
        ("PROC 0\nSET &A = 1\nWRITE &A\nCONTROL NOMSG", Likeness::Unlike),
        ("These are notes.\nThey describe the execs.", Likeness::Unlike),
    ] {
        assert_eq!(report("classic,regina", text).likeness, likeness, "{text}");
    }
}
