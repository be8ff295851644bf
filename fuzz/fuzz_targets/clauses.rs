//! Any bytes run without a panic, errors are fit to show, and explaining changes no result.

#![no_main]

use libfuzzer_sys::fuzz_target;
use rexx_decimal::{Context, Error, Host, Limits, Session, Step, Value};

struct Watcher {
    is_tracing: bool,
}

impl Host for Watcher {
    type Error = Error;

    fn is_tracing(&self) -> bool {
        self.is_tracing
    }

    fn trace(&mut self, step: Step) {
        assert!(!step.to_string().contains(char::is_control));
    }
}

fn run(text: &[u8], is_tracing: bool) -> Vec<Result<Option<Value>, Error>> {
    let limits = Limits::new().with_max_length(300).with_max_nesting(20);
    let context = Context::default().with_string_functions(true).with_math_functions(true);
    let mut session = Session::new(context.with_limits(limits).unwrap());
    let mut outcomes = Vec::new();
    for line in text.split(|&byte| byte == b'\n').map(Some).chain([None]) {
        match line {
            Some(line) => session.push(line),
            None => session.close(),
        }
        while let Some(outcome) = session.step(&mut Watcher { is_tracing }) {
            if let Err(error) = &outcome {
                assert!(!error.message().contains(char::is_control));
                assert!(session.source().get(error.span().unwrap_or(0..0)).is_some());
            }
            outcomes.push(outcome);
        }
    }
    outcomes
}

fuzz_target!(|text: &[u8]| assert_eq!(run(text, false), run(text, true)));
