//! Seeded random programs, run here and by GNU dc. `DC_PROGRAMS` sets how many for each route.

use std::io::{self, Write};
use std::path::Path;
use std::process::{self, Command, Stdio};
use std::{env, fs};

use pretty_assertions::assert_eq;
use rexx_decimal::Limits;
use rexx_decimal::calculators::{Dc, DcConsole, DcOutcome, DcTranscript};

use super::generator::Generator;
use super::{Behaviour, Route, console_with};

const LINES_FOR_READING: &str = "12 3*p\n\n[why]p\n2Q 5p\n7";

#[derive(Debug)]
struct Case {
    route: Route,
    program: String,
    line_length: &'static str,
}

/// Stops a program that loops, so that it is never given to the real dc.
struct Impatient {
    transcript: DcTranscript,
    commands: u32,
}

impl DcConsole for Impatient {
    fn print(&mut self, bytes: &[u8]) {
        self.transcript.print(bytes);
    }

    fn report(&mut self, message: &str) {
        self.transcript.report(message);
    }

    fn read_line(&mut self) -> Option<Vec<u8>> {
        self.transcript.read_line()
    }

    fn should_stop(&mut self) -> bool {
        self.commands += 1;
        self.commands > 5_000
    }
}

impl Case {
    fn new(route: Route, seed: u64) -> Self {
        let mut generator = Generator::new(seed);
        Self { route, program: generator.program(), line_length: generator.line_length() }
    }

    fn input(&self) -> &str {
        self.route.standard_input(&self.program, LINES_FOR_READING)
    }

    /// `None` if the program is too heavy to compare.
    fn ours(&self) -> Option<Behaviour> {
        let limits = Limits::new().with_max_length(3_000);
        let mut dc = Dc::with_limits(limits).with_line_length(self.line_length);
        let mut console = Impatient { transcript: console_with(self.input()), commands: 0 };
        let outcome = self.route.run(&mut dc, &self.program, &mut console);
        if matches!(outcome, DcOutcome::Stopped | DcOutcome::LimitPassed) {
            return None;
        }
        let messages = &console.transcript.messages;
        assert!(!messages.concat().contains("shell escape"), "{self:?}");
        Some(self.route.behaviour(outcome, &console.transcript))
    }

    fn theirs(&self, scratch_file: &Path) -> Behaviour {
        let mut command = Command::new("dc");
        match self.route {
            Route::Expression => command.args(["-e", &self.program]),
            Route::File => {
                fs::write(scratch_file, &self.program).unwrap();
                command.arg(scratch_file)
            }
            Route::Input => command.arg("-"),
        };
        let mut child = command
            .env("DC_LINE_LENGTH", self.line_length)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        // The input fits a pipe's buffer, and dc may well end without reading it.
        let _ = child.stdin.take().unwrap().write_all(self.input().as_bytes());
        let result = child.wait_with_output().unwrap();
        Behaviour {
            output: result.stdout.escape_ascii().to_string(),
            errors: result.stderr.escape_ascii().to_string(),
            status: result.status.code().expect("GNU dc was not killed"),
        }
    }
}

fn has_gnu_dc() -> bool {
    let version = Command::new("dc").arg("--version").output();
    version.is_ok_and(|version| version.stdout.starts_with(b"dc (GNU bc 1.07.1)"))
}

/// Each route has seeds of its own.
fn compare_random_programs(route: Route) {
    if !has_gnu_dc() {
        assert!(env::var_os("CI").is_none(), "CI needs the dc of GNU bc 1.07.1");
        // Unlike `eprintln!`, this is not captured by the test harness.
        let notice = b"skipped: the dc of GNU bc 1.07.1 is not installed\n";
        io::stderr().write_all(notice).unwrap();
        return;
    }
    let count = env::var("DC_PROGRAMS").map_or(700, |count| count.parse().unwrap());
    let scratch_file =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{route:?}-{}.dc", process::id()));
    let mut compared = 0;
    for seed in (route as u64 * count..).take(count as usize) {
        let case = Case::new(route, seed);
        if let Some(ours) = case.ours() {
            assert_eq!(ours, case.theirs(&scratch_file), "seed {seed}: {case:?}");
            compared += 1;
        }
    }
    if route == Route::File {
        fs::remove_file(scratch_file).unwrap();
    }
    assert!(compared * 100 >= count * 95, "only {compared} of {count} were compared");
}

#[test]
fn random_expressions_behave_as_in_gnu_dc() {
    compare_random_programs(Route::Expression);
}

#[test]
fn random_files_behave_as_in_gnu_dc() {
    compare_random_programs(Route::File);
}

#[test]
fn random_programs_on_standard_input_behave_as_in_gnu_dc() {
    compare_random_programs(Route::Input);
}
