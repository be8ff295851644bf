//! Long work stops when asked, and leaves the calculator as it was.

use std::cell::Cell;

use rexx_decimal::calculators::{Archetype, Failure, Rpn, Script};

/// Halts `answer` at its first question, its second, its fourth and so on, until it gets through.
#[track_caller]
fn assert_halts_throughout(mut answer: impl FnMut(&dyn Fn() -> bool) -> Result<(), Failure>) {
    for patience in (0..).map(|doublings| 1_u64 << doublings) {
        let asked = Cell::new(0);
        let outcome = answer(&|| {
            asked.set(asked.get() + 1);
            asked.get() >= patience
        });
        if asked.get() < patience {
            assert_eq!(outcome, Ok(()));
            return assert!(asked.get() > 30, "long work asked only {} times", asked.get());
        }
        assert_eq!(outcome.unwrap_err().code(), "interrupted");
        assert_eq!(asked.get(), patience, "the work went on");
    }
}

#[test]
fn rpn_keeps_its_stack_wherever_a_line_is_halted() {
    let mut rpn = Rpn::new();
    rpn.enter("6 2").unwrap();
    assert_halts_throughout(|should_halt| {
        assert_eq!(rpn.to_string(), "6 | 2");
        rpn.answer("add 3 200000 pow 7 40000 pow div", should_halt, drop)
    });
}

#[test]
fn a_line_is_undone_if_it_is_halted_while_it_is_shown() {
    let (mut rpn, mut script, is_shown) = (Rpn::new(), Script::new(), Cell::new(false));
    assert!(rpn.answer("1", || is_shown.take(), |_| is_shown.set(true)).is_err());
    assert!(script.answer("1", false, || is_shown.take(), |_| is_shown.set(true)).is_err());
    assert_eq!([rpn.to_string(), script.to_string()], ["", ""]);
}

#[test]
fn script_and_archetype_halt_in_long_numbers() {
    let (nines, sevens) = ("9".repeat(9_001), "7".repeat(4_000));
    assert_halts_throughout(|should_halt| Script::new().answer(&nines, false, should_halt, drop));
    let fraction = format!("{nines} / 1{sevens}");
    assert_halts_throughout(|halt| Archetype::new().answer(&fraction, halt).map(drop));
}
