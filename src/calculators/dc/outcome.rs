//! The ways in which a run ends.

/// How a run of [`Dc`](super::Dc) ended. GNU dc goes on to its next program only after `Finished`.
///
/// # Examples
///
/// ```
/// use rexx_decimal::calculators::{Dc, DcOutcome, DcTranscript};
///
/// let run = |program| Dc::new().run(program, &mut DcTranscript::default());
/// assert_eq!(run(b"1 0/"), DcOutcome::Finished);
/// assert_eq!(run(b"q"), DcOutcome::Quit);
/// assert_eq!(run(b"9 999999999^"), DcOutcome::LimitPassed);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DcOutcome {
    /// The program is over, with or without mistakes.
    Finished,
    /// `q` ended it. GNU dc exits with 0 from an expression, but with 1 from a file or its input.
    Quit,
    /// A file or the input ended where a register's name was due. GNU dc exits with 1.
    UnexpectedEnd,
    /// A value or the memory in use would have passed the [`Limits`](crate::Limits). This has been
    /// reported.
    LimitPassed,
    /// The console [asked for the run to stop](super::DcConsole::should_stop).
    Stopped,
}
