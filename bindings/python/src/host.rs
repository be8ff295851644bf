//! What the library borrows from Python while it works: Ctrl-C, and variables.

use std::borrow::Cow;
use std::time::{Duration, Instant};

use pyo3::exceptions::PyTypeError;
use pyo3::marker::Ungil;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use rexx_decimal::{Host, Step, Value};

use crate::error::{Failure, Outcome};
use crate::values::{in_capitals, value_of};

/// Taking the GIL back may mean waiting for another thread, so it is done only this often.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);
/// From this DIGITS, an operation may take long enough to be worth releasing the GIL for.
pub(crate) const LONG_DIGITS: u32 = 5_000;

/// Runs Python's signal handlers now and then, and keeps what they raise.
#[derive(Default)]
pub(crate) struct Watch {
    last_look: Option<Instant>,
    raised: Option<Failure>,
}

impl Watch {
    /// Halts the work for good, with this as its outcome.
    pub(crate) fn raise(&mut self, failure: impl Into<Failure>) {
        self.raised.get_or_insert_with(|| failure.into());
    }

    /// What was raised comes before the outcome of the work, which is then a halt or a trap's.
    #[inline]
    pub(crate) fn settle<T>(&mut self, outcome: Outcome<T>) -> Outcome<T> {
        self.raised.take().map_or_else(|| reserve::check().map(|()| outcome)?, Err)
    }
}

impl Host for Watch {
    type Error = Failure;

    fn should_halt(&mut self) -> bool {
        let now = Instant::now();
        if now - *self.last_look.get_or_insert(now) >= SIGNAL_INTERVAL {
            if let Err(error) = Python::attach(|py| py.check_signals()) {
                self.raise(error);
            }
            self.last_look = Some(Instant::now());
        }
        if let Err(failure) = reserve::check() {
            self.raise(failure);
        }
        self.raised.is_some()
    }
}

/// Does `work` under a watch, and without the GIL if it may take long.
#[inline]
pub(crate) fn watched<T: Send>(
    py: Python<'_>,
    context: &rexx_decimal::Context,
    work: impl Send + Ungil + FnOnce(&mut Watch) -> Outcome<T>,
) -> Outcome<T> {
    let run = || {
        let mut watch = Watch::default();
        let outcome = work(&mut watch);
        watch.settle(outcome)
    };
    if context.digits() >= LONG_DIGITS { py.detach(run) } else { run() }
}

/// Variables by their names in capitals. There are few, so a search beats a hash.
#[derive(Default)]
pub(crate) struct Variables(pub(crate) Vec<(Vec<u8>, Value)>);

impl Variables {
    pub(crate) fn of(keywords: Option<&Bound<'_, PyDict>>) -> Outcome<Self> {
        let mut variables = Self::default();
        keywords.map(|keywords| variables.add_all(keywords)).transpose()?;
        Ok(variables)
    }

    pub(crate) fn add_all(&mut self, keywords: &Bound<'_, PyDict>) -> Outcome<()> {
        keywords.iter().try_for_each(|(name, value)| self.add(&name, value_of(&value)?))
    }

    pub(crate) fn add(&mut self, name: &Bound<'_, PyAny>, value: Value) -> Outcome<()> {
        let capitals = in_capitals(name.extract()?)?;
        if self.index_of(&capitals).is_some() {
            let name = excerpt(&capitals);
            let message = format!("{name:?} is given twice: REXX ignores the case of a name");
            return Err(PyTypeError::new_err(message).into());
        }
        self.0.try_reserve(1)?;
        self.0.push((capitals, value));
        Ok(())
    }

    #[inline]
    pub(crate) fn index_of(&self, name: &[u8]) -> Option<usize> {
        self.0.iter().position(|(ours, _)| ours.iter().eq(name))
    }
}

/// As much of a name as a message needs.
fn excerpt(name: &[u8]) -> Cow<'_, str> {
    String::from_utf8_lossy(&name[..name.len().min(100)])
}

/// The host of an expression.
pub(crate) struct Scope<'a> {
    pub(crate) variables: &'a Variables,
    pub(crate) watch: &'a mut Watch,
    /// Whether an unset variable is an error, where REXX would take its name for its value.
    pub(crate) is_strict: bool,
    /// Takes the steps of an explanation, if one is wanted.
    pub(crate) steps: Option<&'a mut Vec<Step>>,
}

impl Host for Scope<'_> {
    type Error = Failure;

    #[inline]
    fn variable(&mut self, name: &[u8]) -> Outcome<Option<Value>> {
        Ok(self.variables.index_of(name).map(|index| self.variables.0[index].1.clone()))
    }

    fn no_value(&mut self, name: &[u8]) -> Outcome<()> {
        if !self.is_strict {
            return Ok(());
        }
        let message = format!("there is no column {:?}", excerpt(name));
        Err(PyTypeError::new_err(message).into())
    }

    fn should_halt(&mut self) -> bool {
        self.watch.should_halt()
    }

    #[inline]
    fn is_tracing(&self) -> bool {
        self.steps.is_some()
    }

    fn trace(&mut self, step: Step) {
        if let Some(steps) = &mut self.steps {
            match steps.try_reserve(1) {
                Ok(()) => steps.push(step),
                Err(cause) => self.watch.raise(cause),
            }
        }
    }
}
