//! The string functions, and the API through which an interpreter finds and calls a function.

use rexx_decimal::{Context, Dialect, Error, Host, Step, function_names};

fn with_strings(dialect: Dialect) -> Context {
    Context::new(dialect).with_string_functions(true)
}

/// The value of `source`, or its error's code.
fn outcome(context: Context, source: &str) -> String {
    context.eval(source).map_or_else(|error| format!("error {}", error.code()), |v| v.to_string())
}

#[test]
fn string_functions_are_off_until_asked_for() {
    let on = with_strings(Dialect::Classic);
    assert_eq!(outcome(Context::default(), "substr('abc', 2)"), "error 43.1");
    assert_eq!(outcome(on, "substr('abc', 2)"), "bc");
    assert_eq!(on.with_string_functions(false), Context::default());
    assert_eq!((function_names().count(), on.function_names().count()), (18, 53));
    assert_eq!(size_of::<Context>(), 24);
}

#[test]
fn every_listed_function_is_found() {
    let context = with_strings(Dialect::Classic);
    assert!(context.function_names().is_sorted());
    for name in context.function_names() {
        assert_eq!(context.function(name).unwrap().name(), name);
        assert!(context.function(name.to_lowercase()).is_none());
    }
}

#[test]
fn a_function_reports_its_call_and_result() {
    struct Steps(Vec<String>);

    impl Host for Steps {
        type Error = Error;
        fn is_tracing(&self) -> bool {
            true
        }
        fn trace(&mut self, step: Step) {
            self.0.push(format!("{}: {step}", step.kind()));
        }
    }

    let (context, mut steps) = (with_strings(Dialect::Classic), Steps(Vec::new()));
    let left = context.function("LEFT").unwrap();
    left.call(&context, &[Some(1234.into()), Some(2.into())], &mut steps).unwrap();
    assert_eq!(steps.0, ["call: LEFT(1234, 2)", "result: = 12"]);
}
