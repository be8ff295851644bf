mod differential;
mod generator;
mod limits;
mod recorded;
mod streams;

use rexx_decimal::calculators::{Dc, DcConsole, DcOutcome, DcTranscript};

/// The three ways in which a program reaches dc.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Route {
    Expression,
    File,
    Input,
}

/// All that can be seen of a run of GNU dc. The streams are escaped.
#[derive(Debug, PartialEq)]
struct Behaviour {
    status: i32,
    output: String,
    errors: String,
}

impl Route {
    const ALL: [Self; 3] = [Self::Expression, Self::File, Self::Input];

    fn standard_input<'a>(self, program: &'a str, data: &'a str) -> &'a str {
        if self == Self::Input { program } else { data }
    }

    /// The console holds the [standard input](Self::standard_input).
    fn run(self, dc: &mut Dc, program: &str, console: &mut impl DcConsole) -> DcOutcome {
        match self {
            Self::Expression => dc.run(program.as_bytes(), console),
            Self::File => dc.run_file(program.split_inclusive('\n').map(Vec::from), console),
            Self::Input => dc.run_input(console),
        }
    }

    fn behaviour(self, outcome: DcOutcome, transcript: &DcTranscript) -> Behaviour {
        let as_gnu_writes = |message: &String| {
            // GNU dc leaves the rest of this one message to standard output.
            if message.ends_with("unimplemented") {
                "dc: ".to_owned()
            } else {
                format!("{message}\n")
            }
        };
        let errors: String = transcript.messages.iter().map(as_gnu_writes).collect();
        Behaviour {
            status: match (outcome, self) {
                (DcOutcome::Finished, _) | (DcOutcome::Quit, Self::Expression) => 0,
                _ => 1,
            },
            output: transcript.output.escape_ascii().to_string(),
            errors: errors.as_bytes().escape_ascii().to_string(),
        }
    }
}

fn console_with(input: &str) -> DcTranscript {
    let mut transcript = DcTranscript::default();
    transcript.input.extend(input.bytes());
    transcript
}

/// The output of an expression that runs to its end without a complaint.
#[track_caller]
fn output_of(dc: &mut Dc, program: &str) -> String {
    let mut transcript = DcTranscript::default();
    let outcome = dc.run(program.as_bytes(), &mut transcript);
    assert_eq!((outcome, transcript.messages), (DcOutcome::Finished, vec![]));
    String::from_utf8(transcript.output).unwrap()
}
