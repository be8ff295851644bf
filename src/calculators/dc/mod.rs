//! GNU dc 1.4.1, of bc 1.07.1, without its shell escape.

mod arithmetic;
mod commands;
mod console;
mod control;
mod error;
mod line_length;
mod memory;
mod natural;
mod number;
mod outcome;
mod print;
mod reader;
mod state;
mod syntax;
mod value;

pub use self::console::{DcConsole, DcTranscript};
use self::control::Run;
use self::line_length::LineLength;
pub use self::outcome::DcOutcome;
use self::reader::Origin;
use self::state::State;
use super::common::bounds::Bounded;
use super::common::room;
use crate::settings::Limits;

/// The desk calculator: a stack, 256 registers, a precision and two radices.
///
/// State lasts from one run to the next. A mistake in a program, such as a division by zero, is
/// [reported](DcConsole::report) and the program goes on, as in GNU dc.
///
/// # Examples
///
/// ```
/// use rexx_decimal::calculators::{Dc, DcTranscript};
///
/// let mut dc = Dc::new();
/// let mut transcript = DcTranscript::default();
/// dc.run(b"10k", &mut transcript);
/// dc.run(b"2vp 0/", &mut transcript);
/// assert_eq!(transcript.output, b"1.4142135623\n");
/// assert_eq!(transcript.messages, ["dc: divide by zero"]);
/// ```
#[derive(Clone, Debug)]
pub struct Dc {
    state: State,
}

impl Dc {
    /// A calculator in its starting state, with the default limits.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::calculators::{Dc, DcTranscript};
    ///
    /// let mut transcript = DcTranscript::default();
    /// Dc::new().run(b"Kp Ip Op", &mut transcript);
    /// assert_eq!(transcript.output, b"0\n10\n10\n");
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self::with_limits(Limits::new())
    }

    /// A calculator in its starting state, with the given limits.
    ///
    /// Macros nest as deep as the memory allows that [`Limits::max_length`] grants, whatever
    /// [`Limits::max_nesting`] is: recursion is how dc programs repeat.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::Limits;
    /// use rexx_decimal::calculators::{Dc, DcOutcome, DcTranscript};
    ///
    /// let mut dc = Dc::with_limits(Limits::new().with_max_length(100));
    /// let outcome = dc.run(b"10 100^", &mut DcTranscript::default());
    /// assert_eq!(outcome, DcOutcome::LimitPassed);
    /// ```
    #[must_use]
    pub fn with_limits(limits: Limits) -> Self {
        Self { state: State::new(limits) }
    }

    /// Sets the width at which numbers wrap, from the text of `DC_LINE_LENGTH`.
    ///
    /// Zero or no text turns wrapping off. What is not a width of at least 2 means 70.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::calculators::{Dc, DcTranscript};
    ///
    /// let mut transcript = DcTranscript::default();
    /// Dc::new().with_line_length("5").run(b"2 20^p", &mut transcript);
    /// assert_eq!(transcript.output, b"1048\\\n576\n");
    /// ```
    #[must_use]
    pub fn with_line_length(mut self, setting: &str) -> Self {
        self.state.line_length = LineLength::from_setting(setting);
        self
    }

    /// Runs an expression, as `dc -e` does. To `q` and `Q` it is one level of macro.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::calculators::{Dc, DcTranscript};
    ///
    /// let mut transcript = DcTranscript::default();
    /// Dc::new().run(b"[d1-d1<f*]sf 20 lfx p", &mut transcript);
    /// assert_eq!(transcript.output, b"2432902008176640000\n");
    /// ```
    pub fn run(&mut self, program: &[u8], console: &mut impl DcConsole) -> DcOutcome {
        Run::new(&mut self.state, console, Origin::Expression).expression(program)
    }

    /// Runs a file, taking each line only when the one before it has run.
    ///
    /// Every line but the last must end with its newline. A string may span lines.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::calculators::{Dc, DcTranscript};
    ///
    /// let lines = "[two\nlines]p".split_inclusive('\n').map(Vec::from);
    /// let mut transcript = DcTranscript::default();
    /// Dc::new().run_file(lines, &mut transcript);
    /// assert_eq!(transcript.output, b"two\nlines\n");
    /// ```
    pub fn run_file(
        &mut self,
        lines: impl IntoIterator<Item = Vec<u8>>,
        console: &mut impl DcConsole,
    ) -> DcOutcome {
        Run::new(&mut self.state, console, Origin::File(&mut lines.into_iter().fuse())).lines()
    }

    /// Runs the console's own [lines](DcConsole::read_line), as dc runs its standard input.
    ///
    /// The program and `?` then share one stream, so `?` first takes what is left of the line.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::calculators::{Dc, DcTranscript};
    ///
    /// let mut transcript = DcTranscript::default();
    /// transcript.input.extend(b"6 7\n*p\n");
    /// Dc::new().run_input(&mut transcript);
    /// assert_eq!(transcript.output, b"42\n");
    /// ```
    pub fn run_input(&mut self, console: &mut impl DcConsole) -> DcOutcome {
        Run::new(&mut self.state, console, Origin::Input).lines()
    }

    /// A clone, unless there is no memory for one.
    pub(crate) fn try_clone(&self) -> Bounded<Self> {
        room::claim_clone(self.state.memory.weight())?;
        Ok(self.clone())
    }
}

impl Default for Dc {
    fn default() -> Self {
        Self::new()
    }
}
