//! The math functions as a host meets them: names, conditions, limits and errors.
//! Inexact values are mpmath's.

use pretty_assertions::assert_eq;
use rexx_decimal::{Context, Dialect, Error, Host, Limits, LostDigits, Step};

use crate::{at_digits, number, shown};

/// A call of each function that has no exact answer, with `X` for an argument from 0 to 1.
const CALLS: [&str; 13] = [
    "acos(X)",
    "asin(X)",
    "atan(X)",
    "cos(X)",
    "exp(X)",
    "ln(X)",
    "log10(X)",
    "pi()",
    "power(X, 0.7)",
    "power(3, X)",
    "sin(X)",
    "sqrt(X)",
    "tan(X)",
];

fn calls(argument: &str) -> [String; 13] {
    CALLS.map(|call| call.replace('X', argument))
}

fn with_math(digits: u32) -> Context {
    at_digits(digits).with_math_functions(true)
}

#[derive(Default)]
struct Watcher {
    /// The one poll, from 1, that is answered with HALT.
    halts_at: Option<u32>,
    polls: u32,
    traps_lost_digits: bool,
    steps: Option<Vec<Step>>,
}

impl Watcher {
    fn halting_at(poll: u32) -> Self {
        Self { halts_at: Some(poll), ..Self::default() }
    }

    fn run(&mut self, context: Context, source: &str) -> String {
        shown(context.evaluate(&context.parse(source).unwrap(), self))
    }
}

impl Host for Watcher {
    type Error = Error;

    fn lost_digits(&mut self, condition: LostDigits<'_>) -> Result<(), Error> {
        if self.traps_lost_digits { Err(condition.into()) } else { Ok(()) }
    }

    fn should_halt(&mut self) -> bool {
        self.polls += 1;
        self.halts_at == Some(self.polls)
    }

    fn is_tracing(&self) -> bool {
        self.steps.is_some()
    }

    fn trace(&mut self, step: Step) {
        self.steps.as_mut().unwrap().push(step);
    }
}

#[test]
fn the_names_are_off_until_asked_for() {
    let (off, on) = (Context::default().with_string_functions(true), with_math(9));
    for call in calls("0.3") {
        assert_eq!(shown(off.eval(&call)), "error 43.1", "{call}");
        assert!(on.eval(&call).is_ok(), "{call}");
    }
    let added: Vec<_> = on.function_names().filter(|name| off.function(name).is_none()).collect();
    assert_eq!(added.join(" "), "ACOS ASIN ATAN COS EXP LN LOG10 PI POWER SIN SQRT TAN");
    assert!(on.with_string_functions(true).function_names().is_sorted());
    assert!(on.has_math_functions() && !on.has_string_functions() && !off.has_math_functions());
    assert_eq!(on.with_math_functions(false), Context::default());
}

#[test]
fn a_typed_method_needs_no_names_and_gives_the_same_in_every_dialect() {
    let expected = [
        "1.26610367",
        "0.304692654",
        "0.291456794",
        "0.955336489",
        "1.34985881",
        "-1.2039728",
        "-0.522878745",
        "3.14159265",
        "0.43051162",
        "1.39038917",
        "0.295520207",
        "0.547722558",
        "0.30933625",
    ];
    for &dialect in Dialect::ALL {
        let (context, x) = (Context::new(dialect), &number("0.3"));
        let typed = [
            context.acos(x),
            context.asin(x),
            context.atan(x),
            context.cos(x),
            context.exp(x),
            context.ln(x),
            context.log10(x),
            context.pi(),
            context.pow(x, &number("0.7")),
            context.pow(&number("3"), x),
            context.sin(x),
            context.sqrt(x),
            context.tan(x),
        ];
        assert_eq!(typed.map(shown), expected, "{dialect}");
        let named = calls("0.3").map(|call| shown(context.with_math_functions(true).eval(call)));
        assert_eq!(named, expected, "{dialect}");
    }
}

#[test]
fn an_argument_is_taken_plus_zero_in_every_dialect() {
    for &dialect in Dialect::ALL {
        let context = with_math(3).with_dialect(dialect);
        for argument in ["0.99949", "0.9995", "0.12349999", "0.98765", "4.5678E-20"] {
            let sum = context.eval(format!("{argument} + 0")).unwrap().to_string();
            for (long, short) in calls(argument).iter().zip(calls(&sum)) {
                assert_eq!(context.eval(long), context.eval(short), "{dialect}: {long}");
            }
        }
    }
}

#[test]
fn an_argument_outside_the_domain_is_named() {
    for (source, code, values) in [
        ("sqrt(-4)", "40.13", ["SQRT", "1", "-4"]),
        ("ln(0)", "40.14", ["LN", "1", "0"]),
        ("log10(-2.5)", "40.14", ["LOG10", "1", "-2.5"]),
        ("asin(1.5)", "40", ["ASIN", "1", "1.5"]),
        ("acos(-7)", "40", ["ACOS", "1", "-7"]),
        ("power(2, 'half')", "40.11", ["POWER", "2", "half"]),
    ] {
        for &dialect in Dialect::ALL {
            let error = with_math(9).with_dialect(dialect).eval(source).unwrap_err();
            assert_eq!(error.code().to_string(), code, "{dialect}: {source}");
            assert_eq!(error.values(), values, "{dialect}: {source}");
            assert!(error.message().contains(values[0]), "{error}");
            assert!(error.message().contains(values[2]) && error.span().is_some(), "{error}");
        }
    }
}

#[test]
fn an_argument_that_loses_digits_raises_lostdigits() {
    let run = |call: &str| {
        Watcher { traps_lost_digits: true, ..Watcher::default() }.run(with_math(3), call)
    };
    for (long, short) in calls("0.1234").iter().zip(calls("0.123")) {
        assert_eq!(run(long) == "error 98.972", long != "pi()", "{long}");
        assert_eq!(run(&short), shown(with_math(3).eval(&short)));
    }
}

/// HALT is asked for once, so work that overlooked it would go on to an answer.
#[test]
fn halt_stops_long_work_early_and_late() {
    let context = with_math(20_000);
    for call in calls(&format!("0.{}", "142857".repeat(3_000))) {
        let mut patient = Watcher::default();
        assert!(!patient.run(context, &call).starts_with("error"), "{call}");
        for poll in [1, patient.polls.div_ceil(2), patient.polls] {
            let outcome = Watcher::halting_at(poll).run(context, &call);
            assert!(outcome == "error 4.1", "{call} at poll {poll} of {}", patient.polls);
        }
    }
    assert_eq!(Watcher::halting_at(1).run(with_math(9), "sin(1e1000000)"), "error 4.1");
}

/// Long work asks whether to halt, so a result that arrives in spite of HALT took none.
#[test]
fn an_extreme_argument_takes_no_long_work() {
    for (source, expected) in [
        ("exp(1e12)", "error 42.1"),
        ("exp(-1e999999999)", "error 42.2"),
        ("exp(1e-999999999)", "1"),
        ("ln(1e999999999)", "2.30258509E+9"),
        ("ln(1e-999999999)", "-2.30258509E+9"),
        ("log10(1e999999999)", "999999999"),
        ("sqrt(1e999999999)", "3.16227766E+499999999"),
        ("power(2, 1e999999999)", "error 42.1"),
        ("power(2, 1e-999999999)", "1"),
        ("power(-1, 1e999999999)", "1"),
        ("sin(1e999999999)", "error 5"),
        ("cos(1e999999999)", "error 5"),
        ("tan(-1e999999999)", "error 5"),
        ("sin(1e-999999999)", "1E-999999999"),
        ("cos(1e-999999999)", "1"),
        ("tan(1e-999999999)", "1E-999999999"),
        ("asin(1e-999999999)", "1E-999999999"),
        ("acos(1e-999999999)", "1.57079633"),
        ("atan(1e-999999999)", "1E-999999999"),
        ("atan(1e999999999)", "1.57079633"),
    ] {
        assert_eq!(Watcher::halting_at(1).run(with_math(9), source), expected, "{source}");
    }
}

#[test]
fn a_result_past_the_limit_is_refused_before_any_long_work() {
    let limits = Limits::new().with_max_length(50_000);
    for context in [with_math(999_999_999), with_math(60_000).with_limits(limits).unwrap()] {
        for call in calls("0.3") {
            assert!(Watcher::halting_at(1).run(context, &call) == "error 5", "{call}");
        }
    }
    let context = with_math(9).with_limits(limits).unwrap();
    assert_eq!(Watcher::halting_at(1).run(context, "sin(1e60000)"), "error 5");
}

#[test]
fn an_exact_result_costs_nothing_at_any_digits() {
    for (source, expected) in [
        ("sqrt(6.25)", "2.5"),
        ("log10(1000)", "3"),
        ("power(8, 2)", "64"),
        ("power(16, 0.25)", "2"),
        ("exp(0) ln(1) sin(0) cos(0) tan(0) asin(0) acos(1) atan(0)", "1 0 0 1 0 0 0 0"),
    ] {
        for digits in [50_000_000, 999_999_999] {
            let outcome = Watcher::halting_at(1).run(with_math(digits), source);
            assert_eq!(outcome, expected, "{source} at {digits}");
        }
    }
}

#[test]
fn an_explanation_gives_the_working_precision_and_changes_no_result() {
    for digits in [1, 9, 30, 500] {
        for call in calls("0.3") {
            let mut watcher = Watcher { steps: Some(Vec::new()), ..Watcher::default() };
            assert_eq!(watcher.run(with_math(digits), &call), shown(with_math(digits).eval(&call)));
            let steps = watcher.steps.unwrap();
            let step = steps.iter().find(|step| step.kind() == "precision").expect(&call);
            let text = step.to_string();
            let mut numbers = text.split(' ').filter_map(|word| word.parse::<u32>().ok());
            assert!(numbers.any(|working| working > digits), "{call} at {digits}: {text}");
        }
    }
}

#[cfg(feature = "program")]
#[test]
fn a_program_has_them_if_its_context_does_and_behind_its_labels() {
    let run = |context, source| {
        let program = rexx_decimal::program::Program::parse(context, source).unwrap();
        shown(program.run(&[], &mut Vec::new()).map(Option::unwrap))
    };
    assert_eq!(run(Context::default(), "exit sqrt(4)"), "error 43.1");
    for (source, expected) in [
        ("exit sqrt(4) 'SQRT'(4); sqrt: return 'mine'", "mine 2"),
        ("call sqrt 4; exit result", "2"),
        ("numeric digits 3; interpret 'x = pi()'; exit x", "3.14"),
        ("interpret 'x = pi()'; exit x; pi: return 3", "3"),
        ("signal on syntax; say ln(0); syntax: exit rc", "40"),
        ("signal on lostdigits; say ln(1234567891); lostdigits: exit condition('D')", "1234567891"),
    ] {
        assert_eq!(run(with_math(9), source), expected, "{source}");
    }
}
