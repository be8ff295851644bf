//! What the runner has to say of a program, apart from its results and errors.

use std::fmt;
use std::ops::Range;

use crate::settings::{Construct, Dialect, Stance};

/// A remark on a part of a program. [`Program::notices`](super::Program::notices) has those that
/// reading it gave, and [`World::notice`](super::World::notice) takes those of a run.
///
/// # Examples
///
/// ```
/// use rexx_decimal::program::{NoticeKind, Program};
/// use rexx_decimal::{Context, Dialect};
///
/// let program = Program::parse(Context::new(Dialect::OoRexx), "total =")?;
/// assert_eq!(program.notices()[0].kind(), NoticeKind::Refusal);
/// # Ok::<(), rexx_decimal::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    kind: NoticeKind,
    message: String,
    span: Range<usize>,
}

/// What a [`Notice`] means for the program's results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NoticeKind {
    /// The dialect's real interpreter would give an error.
    Refusal,
    /// The real interpreter may do something else, which the runner does not model.
    Doubt,
    /// The runner does as the real interpreter does, but that is unlikely to be what was meant.
    Warning,
    /// [`Program::call`](super::Program::call) passed over a NUMERIC instruction at the start of
    /// the program, which would have changed a setting.
    SkippedSetting,
}

impl Notice {
    pub(crate) fn new(kind: NoticeKind, message: impl Into<String>, span: Range<usize>) -> Self {
        Self { kind, message: message.into(), span }
    }

    pub(super) fn move_by(&mut self, origin: usize) {
        self.span = moved(self.span(), origin);
    }

    /// Needs a `stance` other than `Runs`.
    pub(crate) fn of(
        Construct { what, .. }: Construct,
        stance: Stance,
        dialect: Dialect,
        span: Range<usize>,
    ) -> Self {
        use NoticeKind::{Doubt, Refusal};
        let name = dialect.interpreter().name;
        let (kind, message) = match stance {
            Stance::Stops | Stance::Lacks => (Refusal, format!("{name} does not accept {what}")),
            Stance::Rejects => (Refusal, format!("{name} refuses a whole program that has {what}")),
            Stance::MayReject => (Doubt, format!("{name} may refuse a program that has {what}")),
            _ => (Doubt, format!("{what} is not modelled for {name}")),
        };
        Self { kind, message, span }
    }

    /// What it means for the results.
    #[must_use]
    pub fn kind(&self) -> NoticeKind {
        self.kind
    }

    /// The reason in one line. The wording may change between releases.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The bytes of the source that it is about.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

/// A span in a source that starts at `origin`.
pub(super) fn moved(span: Range<usize>, origin: usize) -> Range<usize> {
    span.start.saturating_add(origin)..span.end.saturating_add(origin)
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.message)
    }
}
