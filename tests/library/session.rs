use pretty_assertions::assert_eq;
use rexx_decimal::Session;

use crate::shown;

/// Each result or error, after the number of its line.
pub(crate) fn run(text: &str) -> Vec<String> {
    let (mut session, mut results) = (Session::default(), Vec::new());
    for line in text.split('\n').map(Some).chain([None]) {
        match line {
            Some(line) => session.push(line),
            None => session.close(),
        }
        while let Some(outcome) = session.step(&mut ()) {
            results.extend(
                outcome
                    .transpose()
                    .map(|outcome| format!("{}: {}", session.line(), shown(outcome))),
            );
        }
    }
    results
}

#[test]
fn each_kind_of_clause_is_told_apart() {
    assert_eq!(
        run("x = 2; x == 2; 1 = 1.0; (x) = 2; say x = 2; say; y =; y'.'"),
        ["1: 1", "1: 1", "1: 1", "1: 1", "1: ", "1: ."]
    );
    assert_eq!(
        run("say = 4; numeric = 5; dialect = 6\nSay say numeric dialect; say(1)"),
        ["2: 4 5 6", "2: 1"]
    );
    assert_eq!(
        run("NUMERIC DIGITS 3; numeric digits digits() + 1; 2/3\nnumeric form ('E'); form()"),
        ["1: 0.6667", "2: ENGINEERING"]
    );
}

#[test]
fn a_clause_is_numbered_by_the_line_where_it_starts() {
    assert_eq!(
        run("/* a\nb */ 1 +,\n2; 3 /* c\n*/; 4\n\n5, /* d\n*/\n6"),
        ["2: 3", "3: 3", "4: 4", "6: 5 6"]
    );
    assert_eq!(run("'/*' ','\n2"), ["1: /* ,", "2: 2"]);
    assert_eq!(run("dialect oorexx\n1 -- it's /* not,\n2, -- on\n3"), ["2: 1", "3: 2 3"]);
}

#[test]
fn a_comment_is_seen_wherever_it_starts_in_a_line() {
    for blanks in 0..30 {
        assert_eq!(run(&format!("1{}/*\n*/ + 1", " ".repeat(blanks))), ["1: 2"]);
    }
}

#[test]
fn a_failed_clause_changes_nothing_and_the_next_one_runs() {
    assert_eq!(
        run("x = 1; x = 1/0; 1 ^ ';'; numeric digits 0; (; x digits()"),
        ["1: error 42.3", "1: error 13.1", "1: error 33.1", "1: error 36", "1: 1 9"]
    );
    assert_eq!(
        run("dialect cobol; dialect; dialect ansi 1; numeric; numeric form value"),
        ["1: error 25", "1: error 25", "1: error 25", "1: error 25.15", "1: error 35.1"]
    );
}

#[test]
fn input_that_ends_inside_a_clause_is_an_error() {
    assert_eq!(run("1\n2 /* open\n3"), ["1: 1", "2: error 6.1"]);
    assert_eq!(run("1 2,"), ["1: error 37.1"]);
}

#[test]
fn assigning_to_a_stem_resets_its_variables() {
    assert_eq!(run("a.1 = 1; a. = 0; a.2 = 2; e = ''; a.e = 3; a.1 a.2 a.e a.9"), ["1: 0 2 3 0"]);
}

#[test]
fn typeset_characters_are_mended_outside_strings_only() {
    assert_eq!(
        run("6\u{A0}×\u{A0}−2 ÷ 4; 1e−3 + 0; ‘it’’s ×’ “a”; '−“’' /* ’ */"),
        ["1: -3", "1: 0.001", "1: it's × a", "1: −“’"]
    );
}

#[test]
fn only_a_bare_join_of_numbers_is_suspect() {
    for (line, is_suspect) in [
        ("1 000 + 1", true),
        ("2 x 3", true),
        ("(1+2)(3)", true),
        ("say 1 000", false),
        ("1 || 000", false),
        ("'total' 5", false),
        ("'1' 2", false),
        ("5 apples", false),
    ] {
        let mut session = Session::default();
        session.push(line);
        session.step(&mut ()).unwrap().unwrap();
        assert_eq!(session.suspect_join().is_some(), is_suspect, "{line}");
    }
}
