//! The native part of `Program`, and the world that it lends a routine.

use std::hash::{BuildHasher, RandomState};
use std::panic::{self, AssertUnwindSafe};

use pyo3::exceptions::PyUserWarning;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};
use rexx_decimal::program::{LocalTime, Notice, NoticeKind, Stream, World};
use rexx_decimal::{Error, ErrorCode, Host, Value};

use crate::context::Context;
use crate::error::{Failure, Outcome};
use crate::host::Watch;
use crate::values::{arguments_of, copied, in_capitals, text_of, text_of_value, value_of};

/// A program that has been told this often to halt traps HALT, and would go on for ever.
const MOST_HALTS: u32 = 100;

#[pyclass(module = "rexx_decimal._native", frozen)]
pub(crate) struct Program {
    program: rexx_decimal::program::Program,
    context: rexx_decimal::Context,
}

#[pymethods]
impl Program {
    #[new]
    fn new(source: &Bound<'_, PyString>, context: &Bound<'_, Context>) -> Outcome<Self> {
        let (context, text) = (Context::settings(context)?, value_of(source)?);
        let text = text.try_to_bytes()?;
        let line_at = |offset| text[..offset].split(|&byte| byte == b'\n').count();
        let program = rexx_decimal::program::Program::parse(context, copied(&text)?)
            .map_err(|error| Failure::from(error).in_line(line_at))?;
        reserve::check()?;
        Ok(Self { program, context })
    }

    fn call<'py>(
        &self,
        name: &str,
        arguments: &Bound<'py, PyTuple>,
    ) -> Outcome<Bound<'py, PyString>> {
        let (py, label) = (arguments.py(), in_capitals(name)?);
        let (arguments, mut world) = (arguments_of(arguments)?, PythonWorld::default());
        let call = || self.program.call(self.context, &label, &arguments, &mut world);
        let outcome = py.detach(|| panic::catch_unwind(AssertUnwindSafe(call)));
        world.watch.settle(Ok(()))?;
        let value = outcome
            .unwrap_or_else(|panic| panic::resume_unwind(panic))
            .map_err(|error| Failure::from(error).in_line(|at| self.program.line_at(at)))?
            .ok_or_else(|| no_such_label(label))?;
        text_of_value(py, &value)
    }
}

fn no_such_label(label: Vec<u8>) -> Error {
    Error::about(ErrorCode::UNKNOWN_FUNCTION, "the program has no label {}", [Value::from(label)])
}

/// Has Python's output and clock, and no input.
#[derive(Default)]
struct PythonWorld {
    watch: Watch,
    halts: u32,
}

impl PythonWorld {
    /// What Python raises halts the program, and is raised again after it.
    fn ask<T>(&mut self, question: impl FnOnce(Python<'_>) -> PyResult<T>) -> Option<T> {
        Python::attach(question).map_err(|error| self.watch.raise(error)).ok()
    }
}

impl World for PythonWorld {
    fn write(&mut self, stream: Stream, bytes: &[u8]) -> Result<(), Error> {
        let name = if stream == Stream::Output { "stdout" } else { "stderr" };
        self.ask(|py| {
            py.import("sys")?.getattr(name)?.call_method1("write", (text_of(py, bytes)?,)).map(drop)
        })
        .ok_or_else(|| Error::new(ErrorCode::SYSTEM_FAILURE, format!("sys.{name} failed")))
    }

    fn now(&mut self) -> LocalTime {
        let reading = self.ask(|py| {
            let time = py.import("time")?;
            let nanoseconds: i64 = time.call_method0("time_ns")?.extract()?;
            let offset = time.call_method0("localtime")?.getattr("tm_gmtoff")?.extract()?;
            Ok(LocalTime::new(nanoseconds / 1000, offset))
        });
        reading.unwrap_or_else(|| LocalTime::new(0, 0))
    }

    fn random_seed(&mut self) -> u64 {
        RandomState::new().hash_one(())
    }

    fn user_id(&mut self) -> String {
        self.ask(|py| py.import("getpass")?.call_method0("getuser")?.extract()).unwrap_or_default()
    }

    fn notice(&mut self, notice: Notice) {
        if notice.kind() == NoticeKind::SkippedSetting {
            let message = format!("{notice}; give Program a context that has the setting");
            // The level is that of the caller of `Program.call`.
            let warn = |py: Python<'_>| {
                let category = py.get_type::<PyUserWarning>();
                py.import("warnings")?.call_method1("warn", (message, category, 2)).map(drop)
            };
            self.ask(warn);
        }
    }

    fn should_halt(&mut self) -> bool {
        let should_halt = self.watch.should_halt();
        self.halts += u32::from(should_halt);
        if self.halts > MOST_HALTS {
            // The one way out that no trap catches. Unlike a panic, it prints nothing.
            panic::resume_unwind(Box::new(()));
        }
        should_halt
    }
}
