//! Work that is too large is refused; work that is merely deep or long is done.

use rexx_decimal::calculators::{Dc, DcOutcome, DcTranscript};

use super::output_of;
use crate::{least_limits, on_small_stack};

#[track_caller]
fn assert_refused(dc: &mut Dc, program: &str, cause: &str) {
    let mut console = DcTranscript::default();
    let outcome = dc.run(program.as_bytes(), &mut console);
    assert_eq!(outcome, DcOutcome::LimitPassed, "{program}");
    assert!(console.messages.concat().contains(cause), "{console:?}");
}

#[test]
fn huge_results_are_refused_before_any_work() {
    for program in [
        "9 999999999^",
        "10 100000000^",
        "9 _999999999^",
        "1.0000001 99999999^",
        "2000000000k 1 3/",
        "2000000000k 0 3%",
        "2000000000k 2v",
        "2000000000k .1 1999999999^",
        "2000000000k 2 3 5|",
        "99999999k .1 99999999^ 2o p",
    ] {
        assert_refused(&mut Dc::new(), program, "100000000 digits");
    }
}

#[test]
fn large_settings_cost_nothing_until_digits_exist() {
    let program = "2000000000k 1.5 2*p 1vp 0k .1 2000000000^p 7 2000000000:a 2000000000;ap";
    assert_eq!(output_of(&mut Dc::new(), program), "3.0\n1\n0\n7\n");
}

#[test]
fn the_length_limit_is_exact() {
    let nines = "9".repeat(100);
    let mut dc = Dc::with_limits(least_limits()).with_line_length("0");
    assert_eq!(output_of(&mut dc, &format!("{nines} 1*n")), nines);
    assert_eq!(output_of(&mut dc, "10 99^Zn"), "100");
    for program in ["{} 1+", "{} 2*", "{}9", "{}.9", "[{}9]", "{} 2on"] {
        assert_refused(&mut dc, &program.replace("{}", &nines), "100 digits");
    }
}

#[test]
fn whatever_grows_for_ever_is_refused() {
    for program in
        ["[lax1]dsax", "[1lax]dsax", "[[text]Sblax]dsax", "0[1+dd:blax]dsax", "[1Sb 1 0:b lax]dsax"]
    {
        assert_refused(&mut Dc::with_limits(least_limits()), program, "1000000 bytes");
    }
}

#[test]
fn a_full_calculator_can_be_cleared() {
    let mut dc = Dc::with_limits(least_limits());
    assert_refused(&mut dc, "[1lax]dsax", "1000000 bytes");
    assert_eq!(output_of(&mut dc, "c 1 2+p"), "3\n");
}

#[test]
fn a_loop_runs_in_constant_space() {
    let body = "d sb d Sc d 0:c Lc 0:d d 0:d 1+ d50000>a # the tail call\n ";
    let program = format!("0[{body}]dsax p");
    assert_eq!(output_of(&mut Dc::with_limits(least_limits()), &program), "50000\n");
}

#[test]
fn deep_recursion_needs_no_machine_stack() {
    on_small_stack(|| {
        let sum = output_of(&mut Dc::new(), "[d1-d0<s+]ss 100000 lsx p");
        assert_eq!(sum, "5000050000\n");
    });
}
