//! What a program cannot reach, how deep it can go, and how it is stopped. The traps give what
//! Regina gives.

use pretty_assertions::assert_eq;
use rexx_decimal::program::{Program, Stream, World};
use rexx_decimal::{Context, Error};

use crate::limits::on_small_stack;
use crate::programs::{run, said};

/// A world that asks once for a halt, at its third poll.
#[derive(Default)]
struct Interrupting {
    output: Vec<u8>,
    polls: u32,
}

impl World for Interrupting {
    fn write(&mut self, stream: Stream, bytes: &[u8]) -> Result<(), Error> {
        self.output.write(stream, bytes)
    }

    fn should_halt(&mut self) -> bool {
        self.polls += 1;
        self.polls == 3
    }
}

/// The output of a run that must fail, with the error and its line.
fn failure(source: &str) -> (String, Error, usize) {
    let program = Program::parse(Context::default(), source).unwrap();
    let mut world = Interrupting::default();
    let error = program.run(&[], &mut world).unwrap_err();
    let line = program.line_at(error.span().unwrap().start);
    (String::from_utf8(world.output).unwrap(), error, line)
}

#[test]
fn what_lies_outside_is_an_error_that_names_it_only_when_reached() {
    for (clause, name) in [
        ("'report' 'today'", "report today"),
        ("address system 'report'", "report"),
        ("say linein('rates.txt')", "rates.txt"),
        ("say lines('rates.txt')", "rates.txt"),
        ("call lineout 'rates.txt', 1", "rates.txt"),
        ("call charout 'rates.txt', 1", "rates.txt"),
        ("call elsewhere 1", "ELSEWHERE"),
        ("say elsewhere(1)", "ELSEWHERE"),
    ] {
        let (output, error, line) = failure(&format!("say 1\n{clause}\nsay 2"));
        assert_eq!((&*output, line), ("1\n", 2), "{clause}");
        assert!(error.message().contains(name), "{clause}: {error}");
        assert_eq!(said(&format!("if 0 then {clause}\nsay 2")), "2");
    }
}

#[test]
fn ten_thousand_calls_nest_on_a_small_stack() {
    let sum = "say f(10000); exit
        f: procedure; if arg(1) = 1 then return 1; return arg(1) + f(arg(1) - 1)";
    assert_eq!(on_small_stack(|| said(sum)), (10_000 * 10_001 / 2).to_string());
    let count = "n = 0; call f; say n; exit; f: n = n + 1; if n < 10000 then call f; return";
    assert_eq!(on_small_stack(|| said(count)), "10000");
}

#[test]
fn runaway_nesting_is_error_11_on_a_small_stack() {
    for source in [
        "f: call f",
        "f: return 1 + f()",
        "call f; f: procedure expose a.; call f",
        "x = 'interpret x'; interpret x",
        "f: interpret 'say f()'",
    ] {
        assert_eq!(on_small_stack(|| run(source).unwrap_err().code().number()), 11, "{source}");
    }
}

fn assert_halts(endless: &str) {
    let (output, error, line) = failure(&format!("say 1\n{endless}\nsay 2"));
    assert_eq!((&*output, error.code().number(), line), ("1\n", 4, 2), "{endless}");
}

#[test]
fn a_halt_stops_a_loop_with_its_line() {
    for endless in [
        "do forever; end",
        "do i = 1; iterate; end",
        "do while 1; end",
        "do until 0; end",
        "again: signal again",
        "again: signal value 'AGAIN'",
        "again: interpret 'signal again'",
        "interpret 'do forever; end'",
        "signal on syntax; do forever; end; syntax: exit",
    ] {
        assert_halts(endless);
    }
}

#[test]
fn a_halt_stops_a_loop_of_traps() {
    assert_halts("syntax: signal on syntax; x = 1 / 0");
    assert_halts("novalue: signal on novalue; x = y");
    assert_halts("numeric digits 3; lostdigits: signal on lostdigits; x = 1234 + 1");
}

#[test]
fn signal_on_halt_goes_on_from_its_label() {
    let source = "signal on halt\ndo forever; end\nhalt: say sigl condition('C')";
    let mut world = Interrupting::default();
    Program::parse(Context::default(), source).unwrap().run(&[], &mut world).unwrap();
    assert_eq!(world.output, b"2 HALT\n");
}

#[test]
fn signal_on_syntax_sets_rc_and_sigl_and_is_then_off() {
    let source = "signal on syntax\nsay 1 / 0\nsay 'no'
        syntax: say rc sigl condition('C') condition('I') condition('S')";
    assert_eq!(said(source), "42 2 SYNTAX SIGNAL OFF");
    assert_eq!(said("signal on syntax; say 1 / 0; syntax: say 'a' + 1"), "error 41.1");
}

#[test]
fn signal_on_novalue_names_the_variable() {
    let source = "signal on novalue name unset\ni = 2\nsay a.i
        unset: say sigl condition('C') condition('D') b";
    assert_eq!(said(source), "3 NOVALUE A.2 B");
    assert_eq!(said("signal on novalue; signal off novalue; say x"), "X");
    assert_eq!(said("signal on novalue; say x"), "error 16.1");
}

#[test]
fn signal_on_lostdigits_names_the_operand() {
    let source = "numeric digits 3; signal on lostdigits\nsay 123 + 1\nsay 1234 + 1
        lostdigits: say sigl condition('C') condition('D')";
    assert_eq!(said(source), "124 3 LOSTDIGITS 1234");
}

#[test]
fn a_routine_inherits_traps_and_hands_none_back() {
    let source = "signal on syntax\ncall f\nexit\nf: procedure\nsay 'a' + 1\nsyntax: say rc sigl";
    assert_eq!(said(source), "41 5");
    assert_eq!(said("call f; say x; exit; f: signal on novalue; return; novalue: say 'no'"), "X");
}

#[test]
fn call_off_leaves_a_trap_that_only_signal_can_set() {
    let source = "signal on syntax; call off syntax; say 1 / 0; exit; syntax: say rc";
    assert_eq!(said(source), "42");
}
