//! What holds of any bytes as a program. The fuzz targets share this file.

use rexx_decimal::program::{Program, Progress, Stream, World};
use rexx_decimal::{Context, Error, Limits, Step, Value};

/// In polls, each of which stands for many passes of a loop.
const PATIENCE: u32 = 30;

/// Ends endless loops by counting polls.
struct Impatient {
    output: Vec<u8>,
    patience: u32,
    is_tracing: bool,
}

impl Impatient {
    fn new(is_tracing: bool) -> Self {
        Self { output: Vec::new(), patience: PATIENCE, is_tracing }
    }
}

impl World for Impatient {
    fn write(&mut self, stream: Stream, bytes: &[u8]) -> Result<(), Error> {
        self.output.write(stream, bytes)
    }

    fn should_halt(&mut self) -> bool {
        self.patience = self.patience.saturating_sub(1);
        self.patience == 0
    }

    fn is_tracing(&self) -> bool {
        self.is_tracing
    }

    fn trace(&mut self, step: Step) {
        assert!(!step.to_string().contains(char::is_control), "{step:?}");
    }
}

fn assert_fit_to_show(error: &Error, source: &[u8]) {
    assert!(!error.message().contains(char::is_control), "{error:?}");
    assert!(error.span().and_then(|span| source.get(span)).is_some(), "{error:?}");
}

fn step_to_end(
    program: &Program,
    arguments: &[Option<Value>],
    world: &mut Impatient,
) -> Result<Option<Value>, Error> {
    let mut run = program.start(arguments)?;
    loop {
        match run.step(world)? {
            Progress::Value { clause, .. } => assert!(program.source().get(clause).is_some()),
            Progress::Ended(value) => return Ok(value),
            other => panic!("{other:?} is new to this test"),
        }
    }
}

/// Nothing panics, errors are fit to show, and a run that is stepped and explained ends as a plain
/// one does. Says whether `source` was run.
pub(crate) fn check(context: Context, source: &[u8]) -> bool {
    let limits = Limits::new().with_max_length(300).with_max_nesting(20);
    let program = match Program::parse(context.with_limits(limits).unwrap(), source) {
        Ok(program) => program,
        Err(error) => {
            assert_fit_to_show(&error, source);
            return false;
        }
    };
    // A program that traps HALT can go on for ever.
    if source.windows(4).any(|word| word.eq_ignore_ascii_case(b"halt")) {
        return false;
    }
    let arguments = [Some(" one  2, thrée ".into()), None, Some(3.into())];
    let (mut plain, mut watched) = (Impatient::new(false), Impatient::new(true));
    let outcome = program.run(&arguments, &mut plain);
    if let Err(error) = &outcome {
        assert_fit_to_show(error, source);
    }
    if plain.patience > 0 {
        let stepped = step_to_end(&program, &arguments, &mut watched);
        if watched.patience > 0 {
            assert_eq!((outcome, plain.output), (stepped, watched.output));
        }
    }
    true
}
