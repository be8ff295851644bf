//! Golden files: ordinary input, plus cases written `expression -> expected`.
//!
//! The format is described in `docs/golden-files.md`.
//!
//! # Examples
//!
//! ```
//! use rexx_decimal::golden::{Checker, Finding};
//!
//! let mut checker = Checker::default();
//! assert_eq!(checker.check("numeric digits 5", &mut ()), None);
//! assert_eq!(checker.check("1.7**8 -> 69.758", &mut ()), Some(Finding::Passed));
//! let Some(Finding::Mismatch { actual, .. }) = checker.check("2/3 -> 0.67", &mut ()) else {
//!     panic!("the case should fail");
//! };
//! assert_eq!(actual, "0.66667");
//! assert_eq!(checker.finish(), None);
//! ```

#[cfg(feature = "calculators")]
mod calculator;
mod expected;
mod line;
mod slip;

use std::collections::TryReserveError;

use crate::error::Error;
use crate::eval::Host;
use crate::session::Session;
use expected::Expected;
use line::Case;
use slip::Watch;

const NO_MEMORY: &str = "there is not enough memory left for this case";

/// What a line of a golden file came to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Finding {
    /// A case gave what was expected.
    Passed,
    /// A case gave something else, or expects nothing yet.
    #[non_exhaustive]
    Mismatch {
        /// The left side.
        case: String,
        /// The right side, as written.
        expected: String,
        /// The result, written as a right side.
        actual: String,
        /// The whole line, with `actual` in place of `expected`.
        blessed: String,
        /// Where `actual` starts in `blessed`, in bytes.
        actual_start: usize,
        /// The result as a hexadecimal string, if `actual` is text that is not all ASCII. It can
        /// stand for `actual` in a file whose encoding lacks those characters.
        hexadecimal: Option<String>,
        /// Why the result looks like that of a typing slip, if it does. The wording may change.
        slip: Option<String>,
    },
    /// A line is neither a case nor input that runs.
    #[non_exhaustive]
    Unreadable {
        /// The number of the line, from 1. It may be an earlier one, if the clause started there.
        line: usize,
        /// The cause.
        reason: String,
    },
}

/// Checks one golden file, a line at a time.
#[derive(Clone, Debug, Default)]
pub struct Checker {
    session: Session,
    lines_read: usize,
    /// Takes the lines in place of the session, after a line `calculator NAME`.
    #[cfg(feature = "calculators")]
    calculator: Option<calculator::Calculator>,
}

impl Checker {
    /// Starts from the settings and variables of `session`.
    #[must_use]
    pub fn new(session: Session) -> Self {
        Self { session, ..Self::default() }
    }

    /// Takes the next line, without its line end. Ordinary input that runs gives `None`.
    pub fn check(&mut self, line: &str, host: &mut impl Host<Error = Error>) -> Option<Finding> {
        self.lines_read += 1;
        if line.trim_start().starts_with('#') && !self.session.needs_more() {
            return None;
        }
        #[cfg(feature = "calculators")]
        if let std::ops::ControlFlow::Break(finding) = self.offer_to_calculators(line, host) {
            return finding;
        }
        #[cfg(not(feature = "calculators"))]
        if self.directive(line, "calculator").is_some() {
            return Some(self.unreadable("this build has no `calculators` feature".to_owned()));
        }
        let Some(case) = Case::in_rexx(
            line,
            self.session.scanner(),
            self.session.context().habits().line_comments,
        ) else {
            return self.run_input(line, host);
        };
        self.session.renumber(self.lines_read);
        self.session.push(&line[..case.left_end]);
        let mut watch = Watch::new(host);
        let outcome = self.session.run_case(&mut watch);
        let unset = watch.into_unset();
        // What follows the expected side can only be comments, but one may go on.
        let trailer = self.run_input(&line[case.expected.end..], host);
        let outcome = outcome.and_then(|value| Ok(value.into_bytes()?));
        let code = outcome.as_ref().err().map(Error::code);
        trailer.or_else(|| {
            Some(self.judge(
                line,
                &case,
                outcome.as_deref().map_err(|error| error.code().to_string()),
                |wanted| expected::covers(wanted, code),
                || slip::in_rexx(outcome.as_deref(), unset.as_deref()),
            ))
        })
    }

    /// Ends the file, and reports a clause or a comment that was left open.
    #[must_use]
    pub fn finish(mut self) -> Option<Finding> {
        self.session.close();
        self.run_ready(&mut ())
    }

    fn run_input(&mut self, text: &str, host: &mut impl Host<Error = Error>) -> Option<Finding> {
        self.session.renumber(self.lines_read);
        self.session.push(text);
        self.run_ready(host)
    }

    /// Runs every clause that is ready, and reports the first that fails.
    fn run_ready(&mut self, host: &mut impl Host<Error = Error>) -> Option<Finding> {
        let mut first = None;
        while let Some(outcome) = self.session.step(host) {
            if let Err(error) = outcome {
                first.get_or_insert_with(|| Finding::Unreadable {
                    line: self.session.line(),
                    reason: error.to_string(),
                });
            }
        }
        first
    }

    /// `outcome` is the text or the error code; `covers` matches what is written after `error`.
    fn judge(
        &self,
        line: &str,
        case: &Case,
        outcome: Result<&[u8], String>,
        covers: impl Fn(&str) -> Option<bool>,
        slip: impl FnOnce() -> Option<String>,
    ) -> Finding {
        let written = &line[case.expected.clone()];
        let passed = Expected::read(written).and_then(|expected| match expected {
            Expected::Nothing => Ok(false),
            Expected::Text(text) => Ok(outcome == Ok(&text)),
            Expected::Error(wanted) => covers(&wanted)
                .ok_or_else(|| "an expected error is written `error N` or `error N.M`".to_owned()),
        });
        match passed {
            Ok(true) => Finding::Passed,
            Ok(false) => mismatch(line, case, outcome, slip())
                .unwrap_or_else(|_| self.unreadable(NO_MEMORY.to_owned())),
            Err(reason) => self.unreadable(reason),
        }
    }

    /// The name, in lower case, if the line is `keyword NAME` and perhaps a comment.
    fn directive(&self, line: &str, keyword: &str) -> Option<String> {
        let mut words = line
            .split("/*")
            .next()?
            .split(|next: char| next.is_whitespace() || next == ';')
            .filter(|word| !word.is_empty());
        let name =
            words.next().filter(|first| first.eq_ignore_ascii_case(keyword)).and(words.next())?;
        let is_name = name.bytes().all(|byte| byte.is_ascii_alphabetic());
        (is_name && words.next().is_none() && !self.session.needs_more())
            .then(|| name.to_ascii_lowercase())
    }

    fn unreadable(&self, reason: String) -> Finding {
        Finding::Unreadable { line: self.lines_read, reason }
    }
}

fn mismatch(
    line: &str,
    case: &Case,
    outcome: Result<&[u8], String>,
    slip: Option<String>,
) -> Result<Finding, TryReserveError> {
    let actual = match &outcome {
        Ok(value) => expected::written(value)?,
        Err(code) => format!("error {code}"),
    };
    let (blessed, actual_start) = case.blessed(line, &actual)?;
    let beyond_ascii = outcome.ok().filter(|_| !actual.is_ascii());
    Ok(Finding::Mismatch {
        case: joined(&[line[..case.left_end].trim()])?,
        expected: joined(&[&line[case.expected.clone()]])?,
        actual,
        blessed,
        actual_start,
        hexadecimal: beyond_ascii.map(expected::hexadecimal).transpose()?,
        slip,
    })
}

/// `concat`, for parts that may be too long for the memory that is left.
fn joined(parts: &[&str]) -> Result<String, TryReserveError> {
    let mut text = String::new();
    text.try_reserve_exact(parts.iter().map(|part| part.len()).sum())?;
    text.extend(parts.iter().copied());
    Ok(text)
}
