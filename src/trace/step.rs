//! One line of an explanation.

use std::fmt;

/// One line in the explanation of a result, as given to [`Host::trace`](crate::Host::trace).
///
/// # Examples
///
/// ```
/// use rexx_decimal::{Context, Error, Host, Step};
///
/// struct Kinds(Vec<&'static str>);
///
/// impl Host for Kinds {
///     type Error = Error;
///     fn is_tracing(&self) -> bool { true }
///     fn trace(&mut self, step: Step) { self.0.push(step.kind()) }
/// }
///
/// let (context, mut kinds) = (Context::default(), Kinds(Vec::new()));
/// context.evaluate(&context.parse("2 ** 2")?, &mut kinds)?;
/// assert!(kinds.0.contains(&"square"));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    kind: &'static str,
    text: String,
}

impl Step {
    pub(crate) fn new(kind: &'static str, text: impl Into<String>) -> Self {
        Self { kind, text: text.into() }
    }

    /// A word for programs, such as `operation`, `round` or `square`. More kinds may be added.
    #[must_use]
    pub fn kind(&self) -> &'static str {
        self.kind
    }

    /// Whether the step is part of the operation or call before it.
    #[must_use]
    pub fn is_detail(&self) -> bool {
        !matches!(self.kind, "grouping" | "operation" | "call" | "variable")
    }
}

/// The step in words, for people; long numbers are shortened in the middle.
impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
