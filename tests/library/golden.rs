use std::path::Path;

use pretty_assertions::assert_eq;
use rexx_decimal::golden::{Checker, Finding};
use rexx_decimal::{Context, Session};

fn findings(text: &str) -> Vec<Finding> {
    let context = Context::default().with_string_functions(true).with_math_functions(true);
    let mut checker = Checker::new(Session::new(context));
    let mut findings: Vec<_> =
        text.lines().filter_map(|line| checker.check(line, &mut ())).collect();
    findings.extend(checker.finish());
    findings
}

/// `P` for a pass, `M` for a mismatch, and the number of an unreadable line.
fn verdicts(text: &str) -> String {
    let letter = |finding: &Finding| match finding {
        Finding::Passed => "P".to_owned(),
        Finding::Unreadable { line, .. } => line.to_string(),
        _ => "M".to_owned(),
    };
    findings(text).iter().map(letter).collect()
}

#[test]
fn every_case_of_the_vectors_and_the_examples_passes() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut passed = 0;
    for entry in ["tests/vectors", "spec-examples"]
        .iter()
        .flat_map(|folder| root.join(folder).read_dir().unwrap())
    {
        let path = entry.unwrap().path();
        let text = std::fs::read_to_string(&path).unwrap();
        if path.extension().unwrap() == "txt"
            && (cfg!(feature = "calculators") || !text.contains("\ncalculator "))
        {
            let findings = findings(&text);
            assert_eq!(
                findings.iter().find(|&finding| *finding != Finding::Passed),
                None,
                "{}",
                path.display()
            );
            assert_eq!(
                findings.len(),
                text.lines().filter(|line| line.contains(" -> ")).count(),
                "{}",
                path.display()
            );
            passed += findings.len();
        }
    }
    assert!(passed > 25_000);
}

#[test]
fn the_expected_side_is_text_a_string_or_an_error() {
    assert_eq!(
        verdicts(
            "2+2 -> 0004\n2+2->4\n1 2 -> 1 2 /* c */\n'a ' -> 'a '\n'0A'x -> '0a'x\nerror -> ERROR\n1 ->"
        ),
        "MPPPPPM"
    );
    assert_eq!(
        verdicts(
            "1/0 -> error 42\n1/0 -> ERROR 42.3\n1/0 -> error 4\n1/0 -> error 42.30\n1 -> error 42\n1/0 -> 'error 42.3'"
        ),
        "PPMMMM"
    );
    assert_eq!(verdicts("1/0 -> error\n1/0 -> error x\n1 -> '1\n1 -> '1' 2"), "1234");
}

#[test]
fn an_arrow_counts_outside_strings_and_comments() {
    assert_eq!(
        verdicts(
            "'->' -> '->'\n/* 1 -> 2\n3 -> 4 */\n# 5 -> 6\n1 +,\n1 -> 2 /* open\n7 -> 8 */\n1 − 2 −> −1"
        ),
        "PPP"
    );
    assert_eq!(verdicts("dialect oorexx\n-- 1 -> 2\n5--3 -> 5\n1 -> 1 -- one"), "PP");
}

#[test]
fn a_line_that_does_not_run_is_a_failure() {
    assert_eq!(verdicts("1+1 => 2\nnumeric digits x\n1 -> 1\n/* open\n2 -> 3"), "12P4");
}

#[test]
fn a_blessed_line_keeps_its_layout_and_then_passes() {
    for (line, expected) in [
        ("1/4   ->   9   /* c */", "1/4   ->   0.25   /* c */"),
        ("1/0 ->", "1/0 -> error 42.3"),
        ("\" it's\" -> x", "\" it's\" -> ' it''s'"),
        ("'' -> x", "'' -> ''"),
        ("'0A'x -> x", "'0A'x -> '0A'x"),
        ("'error 5' ->", "'error 5' -> 'error 5'"),
        ("'/*' ->", "'/*' -> '/*'"),
    ] {
        let [Finding::Mismatch { blessed, .. }] = &findings(line)[..] else {
            panic!("{line} should not match")
        };
        assert_eq!((blessed.as_str(), verdicts(blessed).as_str()), (expected, "P"));
    }
}

#[cfg(feature = "calculators")]
#[test]
fn a_calculator_keeps_its_input_but_not_its_cases() {
    assert_eq!(
        verdicts(
            "calculator dc\n2k\n9k 1 4/p -> .250000000\n1 4/p 1p -> .25 | 1\n1 0/ -> error divide by zero\n1 0/ -> error empty\n1 0/"
        ),
        "PPPM7"
    );
    assert_eq!(
        verdicts(
            "Calculator RPN /* c */\n6\n/* a\nb */\n2 -> 6 | 2\n−2 × -> -12\ncalculator rexx\n7//2 -> 1\ncalculator abacus"
        ),
        "PPP9"
    );
    assert_eq!(
        verdicts(
            "calculator archetype\n“a×” + \"÷\" -> '\"a×÷\"'\n1 div 0 -> error DIV_BY_ZERO\ndialect ansi\n1e-7+0 -> 1E-7"
        ),
        "PPP"
    );
}

#[test]
fn a_mismatch_offers_another_spelling_and_tells_of_a_slip() {
    let [
        Finding::Mismatch { actual_start: 8, hexadecimal: Some(hexadecimal), slip: None, .. },
        Finding::Mismatch { hexadecimal: None, slip: Some(slip), .. },
    ] = &findings("'é' ->\ntotl ->")[..]
    else {
        panic!("both cases should be mismatches")
    };
    assert_eq!(hexadecimal, "'C3A9'x");
    assert!(slip.contains("TOTL"));
}
