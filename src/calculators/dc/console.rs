//! The calculator's only contact with the world.

use std::collections::VecDeque;

/// Stands for the standard streams of [`Dc`](super::Dc).
///
/// # Examples
///
/// A console that has had enough after ten bytes, like a pipe into `head`:
///
/// ```
/// use rexx_decimal::calculators::{Dc, DcConsole, DcOutcome};
///
/// struct ShortPipe(Vec<u8>);
///
/// impl DcConsole for ShortPipe {
///     fn print(&mut self, bytes: &[u8]) {
///         self.0.extend(bytes);
///     }
///     fn report(&mut self, message: &str) {
///         eprintln!("{message}");
///     }
///     fn read_line(&mut self) -> Option<Vec<u8>> {
///         None
///     }
///     fn should_stop(&mut self) -> bool {
///         self.0.len() >= 10
///     }
/// }
///
/// let mut pipe = ShortPipe(Vec::new());
/// assert_eq!(Dc::new().run(b"0[1+plax]dsax", &mut pipe), DcOutcome::Stopped);
/// assert_eq!(pipe.0, b"1\n2\n3\n4\n5\n");
/// ```
pub trait DcConsole {
    /// Takes bytes for standard output.
    fn print(&mut self, bytes: &[u8]);

    /// Takes a line for standard error, with GNU dc's prefix and without a newline.
    fn report(&mut self, message: &str);

    /// Gives the next line of standard input with its newline, or `None` at the end.
    fn read_line(&mut self) -> Option<Vec<u8>>;

    /// Asked before each command; `true` ends the run. By default it never does.
    fn should_stop(&mut self) -> bool {
        false
    }

    /// Asked before each command and during long ones: has the user interrupted since it last gave
    /// `true`? By default, never.
    ///
    /// An interrupt is reported, and leaves every running macro. If it cuts a command short, the
    /// rest of the line is dropped too. The run goes on with what follows.
    fn take_interrupt(&mut self) -> bool {
        false
    }
}

/// A [`DcConsole`] in memory, which keeps all that it is given, without a limit.
///
/// # Examples
///
/// ```
/// use rexx_decimal::calculators::{Dc, DcTranscript};
///
/// let mut transcript = DcTranscript::default();
/// transcript.input.extend(b"12\n");
/// Dc::new().run(b"? d*p +", &mut transcript);
/// assert_eq!(transcript.output, b"144\n");
/// assert_eq!(transcript.messages, ["dc: stack empty"]);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DcTranscript {
    /// The standard input that has not been read.
    pub input: VecDeque<u8>,
    /// The standard output so far.
    pub output: Vec<u8>,
    /// The lines of standard error so far.
    pub messages: Vec<String>,
}

impl DcConsole for DcTranscript {
    fn print(&mut self, bytes: &[u8]) {
        self.output.extend_from_slice(bytes);
    }

    fn report(&mut self, message: &str) {
        self.messages.push(message.to_owned());
    }

    fn read_line(&mut self) -> Option<Vec<u8>> {
        let newline = self.input.iter().position(|&byte| byte == b'\n');
        let last = newline.or(self.input.len().checked_sub(1))?;
        Some(self.input.drain(..=last).collect())
    }
}
