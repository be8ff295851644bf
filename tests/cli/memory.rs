//! With too little memory the answer is an error, never an abort.

use std::process::{Command, Stdio};

use crate::{REXXCALC, Ran, finish};

const LACK: &str = "there is not enough memory left";

/// Runs with an address space of 120 MB, which is quicker to fill than a real machine.
fn run_cramped(input: impl AsRef<[u8]>, arguments: &[&str]) -> Ran {
    let mut command = Command::new("sh");
    command.args(["-c", "ulimit -v 120000 && exec \"$0\" \"$@\"", REXXCALC]).args(arguments);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    finish(&mut command, input.as_ref())
}

/// Leaves `2^bits` bytes in `x`.
fn long_x(bits: usize) -> String {
    format!("x = 'a'\n{}", "x = x || x\n".repeat(bits))
}

#[test]
fn one_value_within_the_limit_may_still_not_fit() {
    for source in
        ["1/7", "1e90000000 + 1", "trunc(1, 90000000) = trunc(2, 90000000)", "d2x(-1, 90000000)"]
    {
        run_cramped("", &["-d", "99000000", source]).assert(1, "", LACK);
    }
    run_cramped(long_x(26), &[]).assert(1, "", LACK);
}

#[test]
fn a_result_that_fits_may_still_be_too_long_to_print() {
    for options in [&["-d", "99000000"][..], &["-d", "99000000", "--json"]] {
        let ran = run_cramped("x = 1e70000000 + 1; y = x + 1; x", options);
        assert!(ran.status == 1 && (ran.out + &ran.err).contains(LACK));
    }
}

#[test]
fn variables_cannot_gather_without_end() {
    let assignments: String = (0..3_000).map(|index| format!("a.{index} = x || 1\n")).collect();
    run_cramped(long_x(16) + &assignments, &[]).assert(1, "", LACK);
}

#[test]
fn a_value_that_is_replaced_gives_its_memory_back() {
    let replacements = "a = x || 1; b.1 = a || 1; b. = 1\n".repeat(3_000);
    assert_eq!(run_cramped(long_x(16) + &replacements + "b.1", &[]), Ran::clean("1\n"));
}

#[test]
fn operands_cannot_gather_without_end() {
    let call = format!("max({}1)", "x || 1, ".repeat(3_000));
    run_cramped(long_x(16) + &call, &[]).assert(1, "", LACK);
}

#[test]
fn an_expression_cannot_grow_without_end() {
    for term in ["1+", "'a' ", ","] {
        run_cramped(format!("max(1, {}1)", term.repeat(3_000_000)), &[]).assert(1, "", LACK);
    }
}

#[test]
fn a_clause_that_cannot_be_kept_fails_as_a_whole() {
    let line = format!("/*{}*/ 1 +,\n", " ".repeat(100_000));
    let ran = run_cramped(line.repeat(1_200) + "1\n2 + 2", &["--keep-going"]);
    ran.assert(1, "4\n", LACK);
    assert_eq!(ran.err.matches("error").count(), 1);
}

#[test]
fn a_line_that_cannot_be_kept_is_refused() {
    run_cramped(" ".repeat(130_000_000), &[]).assert(2, "", LACK);
}

#[test]
fn a_long_explanation_is_whole() {
    const TERMS: usize = 130_000;
    let ran = run_cramped("1+".repeat(TERMS) + "0", &["--explain", "--json"]);
    assert!(ran.out.len() > 16 << 20, "the steps never left memory");
    assert_eq!(ran.out.matches(r#"{"kind":"operation""#).count(), TERMS);
    assert!(ran.out.ends_with("{\"kind\":\"result\",\"text\":\"= 130000\"}]}\n"));
}

#[cfg(feature = "calculators")]
#[test]
fn the_calculators_fail_in_the_same_way() {
    run_cramped("1+".repeat(3_000_000) + "1", &["archetype"]).assert(1, "", LACK);
    run_cramped("", &["rpn", "2", "300000000", "pow"]).assert(1, "", LACK);
    run_cramped("", &["dc", "-e", "60000000k 1 3/ d d d d d +"]).assert(1, "", LACK);
}

#[cfg(feature = "calculators")]
#[test]
fn what_a_calculator_gathers_is_counted() {
    for program in ["[1lax]dsax", "[lax1]dsax", "2 99999^[dlax]dsax", "2 9999^[dSblax]dsax"] {
        run_cramped("", &["dc", "-e", program]).assert(1, "", LACK);
    }
    run_cramped("1 ".repeat(2_500_000), &["rpn"]).assert(1, "", LACK);
    run_cramped("1 ".repeat(3_000_000), &["script"]).assert(1, "", LACK);
}

#[cfg(feature = "calculators")]
#[test]
fn a_line_whose_answer_cannot_be_printed_leaves_the_stack() {
    let ran = run_cramped("6\n1e70000000 neg 1e70000000 neg\n2", &["rpn", "--keep-going"]);
    ran.assert(1, "6\n6 | 2\n", LACK);
}
