//! Runs one call or setting of a program by itself, to see what a dialect makes of it.

use crate::error::{Error, ErrorCode};
use crate::program::{Notice, NoticeKind, Program, Progress, Stream, World};
use crate::settings::{Context, Limits};
use crate::value::Value;

/// No trial may make a longer value, or take long over it.
const LONGEST: usize = 10_000;

/// A program of one clause, which can reach nothing outside itself.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Trial {
    source: Vec<u8>,
    arguments: Vec<Option<Value>>,
}

#[derive(Default)]
struct Listener(Vec<Notice>);

impl World for Listener {
    fn write(&mut self, _: Stream, _: &[u8]) -> Result<(), Error> {
        Ok(())
    }

    fn notice(&mut self, notice: Notice) {
        self.0.push(notice);
    }
}

pub(super) struct Tried {
    pub(super) result: Result<Option<Value>, Error>,
    notices: Vec<Notice>,
}

impl Trial {
    pub(super) fn of_clause(source: &[u8]) -> Self {
        Self { source: source.to_vec(), arguments: Vec::new() }
    }

    /// Needs the `name` of a built-in function.
    pub(super) fn of_call(name: &Value, arguments: Vec<Option<Value>>) -> Self {
        let term = |(index, given): (usize, &Option<Value>)| {
            given.as_ref().map_or(String::new(), |_| format!("arg({})", index + 1))
        };
        let terms: Vec<_> = arguments.iter().enumerate().map(term).collect();
        Self { source: format!("exit {name}({})", terms.join(",")).into_bytes(), arguments }
    }

    pub(super) fn run(&self, context: Context) -> Tried {
        let mut listener = Listener::default();
        let mut run = || {
            let context =
                context.lenient(false).with_limits(Limits::new().with_max_length(LONGEST))?;
            let mut run = Program::parse(context, &self.source[..])?.start(&self.arguments)?;
            loop {
                if let Progress::Ended(value) = run.step(&mut listener)? {
                    return Ok(value);
                }
            }
        };
        Tried { result: run(), notices: listener.0 }
    }
}

impl Tried {
    pub(super) fn is_accepted(&self) -> bool {
        self.result.is_ok() && self.notice(NoticeKind::Refusal).is_none()
    }

    /// Why the interpreter of this `name` would refuse it, if that cannot be for the sake of data.
    pub(super) fn refusal(&self, name: &str) -> Option<String> {
        use ErrorCode as Code;
        if let Some(notice) = self.notice(NoticeKind::Refusal) {
            return Some(notice.message().to_owned());
        }
        let error =
            self.result.as_ref().err().filter(|_| self.notice(NoticeKind::Doubt).is_none())?;
        let refusal = || format!("{name} refuses this: {}", error.message());
        match (error.code(), error.values()) {
            (Code::EMPTY_OPTION | Code::INVALID_OPTION, [function, position, option]) => {
                Some(format!(
                    "{name} does not accept {} as argument {position} of {function}",
                    option.excerpt()
                ))
            }
            (Code::TOO_FEW_ARGUMENTS | Code::TOO_MANY_ARGUMENTS | Code::MISSING_ARGUMENT, _) => {
                Some(refusal())
            }
            (code, _) => (code.number() != 40).then(refusal),
        }
    }

    fn notice(&self, kind: NoticeKind) -> Option<&Notice> {
        self.notices.iter().find(|notice| notice.kind() == kind)
    }
}
