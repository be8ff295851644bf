//! The causes of a difference. The dialects' results are those that Regina and ooRexx give, or that
//! `docs/dialects.md` derives; at DIGITS 3, `1.15 * 1.43` is 1.65 in Regina and 1.64 elsewhere.

use std::cell::Cell;
use std::ops::ControlFlow;

use pretty_assertions::assert_eq;
use rexx_decimal::compare::{Cause, Causes, Comparison, Remedy, Side};
use rexx_decimal::program::{Source, Stream, World};
use rexx_decimal::{Context, Error};

fn search<W: World>(sides: &str, source: &str, new_world: &dyn Fn() -> Result<W, Error>) -> Causes {
    let source = Source::decode(&Context::default(), source.as_bytes()).unwrap();
    let comparison = Comparison::new(&source, &Side::list(sides).unwrap());
    let summary = comparison.run(new_world, |_| ControlFlow::Continue(())).unwrap();
    comparison.causes(&summary, new_world).unwrap()
}

fn causes(sides: &str, source: &str) -> Causes {
    search(sides, source, &|| Ok(Vec::new()))
}

/// Each as `line: operation ×count`, with `!` if it changes the output, `?` if that is not known,
/// and `~` if only its spelling differs. A last `…` stands for a remainder.
fn listed(sides: &str, source: &str) -> Vec<String> {
    let found = causes(sides, source);
    let brief = |cause: &Cause| {
        let line = 1 + source[..cause.span.start].matches('\n').count();
        let effect = cause.changes_output.map_or("?", |changes| if changes { "!" } else { "" });
        let spelling = if cause.is_spelling_only { "~" } else { "" };
        format!("{line}: {} ×{}{effect}{spelling}", cause.operation, cause.count)
    };
    found.list.iter().map(brief).chain(found.has_remainder.then(|| "…".to_owned())).collect()
}

#[test]
fn a_spelling_hides_no_later_cause_and_a_consequence_is_none() {
    let source = "x = 3 / 8000000
        numeric digits 3; do 4; y = 1.15 * 1.43; end
        z = y * 2 + length(x) * 0
        if z > 3.29 then say 'high'; else say 'low'
        w = 1.15 * 1.43";
    let expected = ["2: 1.15 * 1.43 ×4!", "1: 3 / 8000000 ×1~", "5: 1.15 * 1.43 ×1"];
    assert_eq!(listed("classic,regina", source), expected);
    assert_eq!(listed("regina,classic", source), expected);
    assert_eq!(listed("all", source), expected);
}

#[test]
fn a_difference_that_is_rounded_away_does_not_change_the_output() {
    let source = "numeric digits 3; x = 1.15 * 1.43; say format(x, , 0)";
    assert_eq!(listed("classic,regina", source), ["1: 1.15 * 1.43 ×1"]);
    let source = "say 3 / 8000000; numeric digits 3\nsay format(1.15 * 1.43, , 0)";
    assert_eq!(listed("classic,regina", source), ["1: 3 / 8000000 ×1!~", "2: 1.15 * 1.43 ×1"]);
}

#[test]
fn of_causes_that_change_the_output_only_together_one_must_be_mended() {
    let source = "numeric digits 3; a = 1.15 * 1.43\nb = 1.15 * 1.43\nsay a + b > 3.29";
    assert_eq!(listed("classic,regina", source), ["2: 1.15 * 1.43 ×1!", "1: 1.15 * 1.43 ×1"]);
}

#[test]
fn a_cause_counts_if_only_the_other_side_passes_its_result_on() {
    // Regina's ABS and MAX do not round, so it prints 3700.00. Given that, IBM's MAX would hide it.
    let source = "numeric digits 5; b = abs('3700.00')\nsay max(1, b)\nx = 3 / 8000000";
    assert_eq!(listed("classic,regina", source), ["1: ABS(3700.00) ×1!~", "3: 3 / 8000000 ×1~"]);
}

#[test]
fn what_a_dialect_knows_beside_the_text_counts_where_it_shows() {
    let harmless = "\nu = 3 / 8000000";
    let source = format!("n = 2 + 1; numeric digits 30; x = n ** 40\nsay x // 10{harmless}");
    assert_eq!(listed("classic,regina", &source), ["1: 3 ** 40 ×1!", "3: 3 / 8000000 ×1~"]);
    let source = format!("h = 200.00 / 2\nsay h * 1.10{harmless}");
    assert_eq!(listed("regina,oorexx", &source), ["2: 100 * 1.10 ×1!~", "3: 3 / 8000000 ×1~"]);
    // Regina finds the overflow only at the assignment.
    let source = format!("signal on syntax; x = 9e999999999 * 10; syntax: nop{harmless}");
    assert_eq!(listed("classic,regina", &source), ["2: 3 / 8000000 ×1~"]);
    // Regina rounds such a power only when it becomes text.
    let source = format!("n = 2 + 1; numeric digits 30; say n ** 40 + 0{harmless}");
    assert_eq!(listed("classic,regina", &source), ["2: 3 / 8000000 ×1~"]);
}

#[test]
fn across_code_pages_binary_data_is_no_cause() {
    let source = "say c2x('40'x) c2d(substr('0012345C'x, 2)) d2x(193)
        say c2d('A')
        x = 'a' < 'A'";
    assert_eq!(listed("classic:1047,regina", source), ["2: C2D('A') ×1!", "3: 'a' < 'A' ×1"]);
}

#[test]
fn loops_templates_and_the_host_can_be_causes() {
    let source = "do x = 1 by 1e-20 for 2 while 1; say x; end\nparse source s .\nt = length(s) + 0";
    assert_eq!(listed("classic,oorexx", source), ["1: the step of DO from 1 ×1!~", "2: PARSE ×1"]);
    assert_eq!(listed("classic,regina", "say length(address()) * 2"), ["1: ADDRESS() ×1!"]);
    let source = "do 2; interpret 'x = 1 + 1e-20'; end\nsay x";
    assert_eq!(listed("classic,oorexx", source), ["1: 1 + 1E-20 ×2!~"]);
}

#[test]
fn the_search_goes_on_past_an_error_or_an_endless_loop_of_one_side() {
    let source = "x = linesize()\nsay 3 / 8000000";
    let expected = ["1: LINESIZE() ×1!", "2: 3 / 8000000 ×1!~"];
    assert_eq!(listed("classic,regina", source), expected);
    assert_eq!(listed("regina,classic", source), expected);
    let found = causes("regina,classic", source);
    assert!(found.list[0].results[0].1.is_err() && found.list[0].results[1].1.is_ok());

    assert_eq!(listed("regina,classic", &format!("{source}; say 1 / 0")), expected);

    let source = "if 1 + 1e-20 == 1 then do forever; end\nx = 2 + 1e-20";
    assert_eq!(listed("oorexx,classic", source), ["1: 1 + 1E-20 ×1!~", "2: 2 + 1E-20 ×1~"]);
}

#[test]
fn what_cannot_be_known_is_not_called_harmless() {
    assert_eq!(
        listed("classic,regina", "x = 3 / 8000000; 'ISPEXEC'; say x"),
        ["1: 3 / 8000000 ×1?~"]
    );
    // Only Regina comes back from the end of the source.
    assert_eq!(listed("classic,regina", "call f; say 1 + 1; exit; f: nop"), ["…"]);
}

#[test]
fn extra_digits_are_hidden_from_the_program() {
    let source =
        "parse numeric d .; say d digits(); numeric digits digits() + 3; call f; say digits()
        signal on syntax; numeric fuzz 12; syntax: say rc; exit
        f: numeric digits; interpret 'say digits()'; return";
    let source = Source::decode(&Context::default(), source.as_bytes()).unwrap();
    let comparison = Comparison::new(&source, &Side::list("classic,classic+20").unwrap());
    let summary = comparison.run(&|| Ok(Vec::new()), |_| ControlFlow::Continue(())).unwrap();
    assert!(summary.is_same() && summary.lines == 4, "{summary:?}");
}

#[test]
fn the_least_digits_are_those_of_the_exact_total() {
    for (passes, digits) in [(300, 10), (3_000, 11), (30_001, 12)] {
        let source = format!("t = 0; do {passes}; t = t + 98765.43; end\nq = t / 7\nsay t (q > 1)");
        let found = causes("classic,classic+20", &source);
        let changes: Vec<_> = found.list.iter().map(|cause| cause.changes_output).collect();
        assert_eq!((changes[0], changes.contains(&None)), (Some(true), false));
        assert!(!changes[1..].contains(&Some(true)));
        let Some(Remedy::MoreDigits { digits: least, is_least: true, .. }) = found.remedy else {
            panic!("{found:?}")
        };
        assert_eq!(least, Some(digits));
    }
    let remedy = |source: &str| causes("classic,classic+20", source).remedy;
    assert!(matches!(remedy("say 1 / 3"), Some(Remedy::NoDigitsEnough { extra: 100, .. })));
    // 30! has 33 digits, which is more than the wider side has.
    let factorial = remedy("x = 1; do i = 1 to 30; x = x * i; end; say x");
    assert!(
        matches!(factorial, Some(Remedy::MoreDigits { digits: Some(33), .. })),
        "{factorial:?}"
    );
    let two = remedy("numeric digits 5; say 1234567890 + 1; numeric digits 9; say 1234567890 + 1");
    assert!(matches!(two, Some(Remedy::MoreDigits { digits: None, extra: 5, .. })), "{two:?}");
    let untried = remedy(&("x = 1 / 3; ".repeat(55) + "say 1234567890 + 1"));
    assert!(matches!(untried, Some(Remedy::MoreDigits { digits: Some(10), .. })), "{untried:?}");
    assert_eq!(causes("classic,classic+20", "say format(1 / 3, , 2)").remedy, None);
}

#[test]
fn rounding_counts_even_if_a_later_one_would_hide_it() {
    let found = listed("classic,classic+20", "a = 1 / 3\nsay a + 1");
    assert_eq!(found, ["1: 1 / 3 ×1!", "2: 0.333333333 + 1 ×1!"]);
}

#[test]
fn rounding_is_found_on_the_path_that_only_more_digits_take() {
    let source = "x = 1234567890 + 1\nif x == 1234567891 then say 99999 * 99999 x * 1; else say 0";
    let expected = ["1: 1234567890 + 1 ×1!", "2: 99999 * 99999 ×1!"];
    assert_eq!(listed("classic,classic+20", source), expected);
    assert_eq!(listed("classic+20,classic", source), expected);
}

#[test]
fn a_count_that_only_one_side_refuses_is_a_cause() {
    for count in ["n", "i = 1 for n"] {
        let source = format!("numeric digits 4; n = 20000\ndo {count}; end; say 'ok'");
        assert_eq!(listed("classic,classic+20", &source), ["2: the use of 20000 ×1!", "…"]);
        let remedy = causes("classic,classic+20", &source).remedy;
        assert!(matches!(remedy, Some(Remedy::MoreDigits { digits: Some(5), .. })), "{remedy:?}");
    }
}

#[test]
fn a_remedy_is_named_only_if_a_rerun_bears_it_out() {
    let found = causes("classic,regina", "numeric digits 3; say 1.15 * 1.43");
    assert!(matches!(
        found.remedy,
        Some(Remedy::MoreDigits { digits: Some(23), is_least: false, .. })
    ));
    assert_eq!(causes("classic,regina", "say 3 / 8000000").remedy, None);
}

#[test]
fn a_halt_ends_the_search_with_no_verdicts() {
    struct Impatient(bool);

    impl World for Impatient {
        fn write(&mut self, _: Stream, _: &[u8]) -> Result<(), Error> {
            Ok(())
        }

        fn should_halt(&mut self) -> bool {
            self.0
        }
    }

    // The race takes two worlds, its replays two, and the first pass of the search two more.
    let made = Cell::new(0);
    let new_world = || Ok(Impatient(made.replace(made.get() + 1) >= 6));
    let source = "signal on halt; a = 1 + 1e-20; b = 2 + 1e-20; do 100; end; say a b; halt: nop";
    let found = search("classic,oorexx", source, &new_world);
    let changes: Vec<_> = found.list.iter().map(|cause| cause.changes_output).collect();
    assert_eq!((changes, found.is_interrupted, found.remedy), (vec![None, None], true, None));
}
