//! The command, run as a user runs it.
#![cfg(feature = "cli")]

#[cfg(feature = "program")]
mod audit;
mod batch;
mod bless;
#[cfg(feature = "calculators")]
mod calculators;
mod check;
mod code_pages;
mod compare;
#[cfg(feature = "program")]
mod compare_runs;
mod diagnostics;
#[cfg(all(unix, feature = "calculators", feature = "program"))]
mod docs;
#[cfg(feature = "program")]
mod files;
mod input;
mod math;
#[cfg(target_os = "linux")]
mod memory;
#[cfg(feature = "program")]
mod routines;
#[cfg(feature = "program")]
mod run;
mod slips;
#[cfg(unix)]
mod terminal;
#[cfg(feature = "program")]
mod verdicts;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use tempfile::TempDir;

const REXXCALC: &str = env!("CARGO_BIN_EXE_rexxcalc");

#[derive(Debug, PartialEq)]
struct Ran {
    status: i32,
    out: String,
    err: String,
}

impl Ran {
    fn clean(out: &str) -> Self {
        Self { status: 0, out: out.to_owned(), err: String::new() }
    }

    #[track_caller]
    fn assert(&self, status: i32, out: &str, in_err: &str) {
        pretty_assertions::assert_eq!(
            (self.status, self.out.as_str()),
            (status, out),
            "{}",
            self.err
        );
        assert!(self.err.contains(in_err), "no {in_err:?} in {}", self.err);
    }
}

fn piped(arguments: &[&str]) -> Command {
    let mut command = Command::new(REXXCALC);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn finish(command: &mut Command, input: &[u8]) -> Ran {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The command may rightly stop before it has read everything.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    Ran {
        status: output.status.code().unwrap(),
        out: text(&output.stdout),
        err: text(&output.stderr),
    }
}

fn run_on(input: impl AsRef<[u8]>, arguments: &[&str]) -> Ran {
    finish(&mut piped(arguments), input.as_ref())
}

fn run(arguments: &[&str]) -> Ran {
    run_on("", arguments)
}

/// A folder to run in, so that messages have short, fixed paths.
struct Folder(TempDir);

impl Folder {
    fn with<T: AsRef<[u8]>>(files: &[(&str, T)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        for (name, bytes) in files {
            std::fs::create_dir_all(folder.path(name).parent().unwrap()).unwrap();
            std::fs::write(folder.path(name), bytes).unwrap();
        }
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    fn run(&self, arguments: &[&str]) -> Ran {
        finish(piped(arguments).current_dir(&self.0), b"")
    }
}
