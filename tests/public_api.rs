//! Compiles `src/program/` outside the library, where a private item, method or field is an error.
//! The runner's unit tests come with it.

#![cfg(feature = "program")]

#[path = "../src/program/mod.rs"]
#[allow(dead_code, unused_imports, unreachable_pub, reason = "nothing is exported from a test")]
mod program;

// Each private module that the runner names stands here for the library's public root.
use rexx_decimal::{
    self as error, self as eval, self as functions, self as operator, self as settings,
    self as syntax, self as trace, self as value, *,
};

#[test]
fn the_runner_works_on_the_public_api_alone() {
    let program = program::Program::parse(Context::default(), "exit 1 / 8").unwrap();
    assert_eq!(program.run(&[], &mut Vec::new()), Ok(Some("0.125".into())));
}

#[test]
fn the_runner_reaches_the_mathematical_functions() {
    let context = Context::default().with_math_functions(true);
    let program = program::Program::parse(context, "exit sqrt(6.25)").unwrap();
    assert_eq!(program.run(&[], &mut Vec::new()), Ok(Some("2.5".into())));
}
