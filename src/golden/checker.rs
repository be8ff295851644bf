//! Takes a golden file a line at a time, and judges its cases.

#[cfg(feature = "calculators")]
use std::ops::ControlFlow;

#[cfg(feature = "calculators")]
use super::calculator::Calculator;
use super::expected::{self, Expected};
use super::finding::Finding;
use super::joining::{NO_MEMORY, joined};
use super::line::Case;
use super::slip::{self, Watch};
use crate::error::{Error, ErrorCode};
use crate::eval::Host;
use crate::memory::MemoryError;
use crate::session::Session;
use crate::settings::CodePage;

/// Checks one golden file, a line at a time.
#[derive(Clone, Debug, Default)]
pub struct Checker {
    session: Session,
    lines_read: usize,
    /// Takes the lines in place of the session, after a line `calculator NAME`.
    #[cfg(feature = "calculators")]
    calculator: Option<Calculator>,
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
        if let ControlFlow::Break(finding) = self.offer_to_calculators(line, host) {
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
        let outcome = outcome.and_then(|value| {
            let text = value.into_bytes()?;
            // A variable from outside may hold what no expected side can spell.
            self.code_page()
                .map_or(Ok(()), |page| page.admit(&text, ErrorCode::INVALID_ENCODING))?;
            Ok(text)
        });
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
        let passed =
            Expected::read(written, self.code_page()).and_then(|expected| match expected {
                Expected::Nothing => Ok(false),
                Expected::Text(text) => Ok(outcome == Ok(&text)),
                Expected::Error(wanted) => covers(&wanted).ok_or_else(|| {
                    "an expected error is written `error N` or `error N.M`".to_owned()
                }),
            });
        match passed {
            Ok(true) => Finding::Passed,
            Ok(false) => mismatch(line, case, outcome, slip(), self.code_page())
                .unwrap_or_else(|_| self.unreadable(NO_MEMORY.to_owned())),
            Err(reason) => self.unreadable(reason),
        }
    }

    /// The page of the cases that are being read. The other calculators have none.
    fn code_page(&self) -> Option<CodePage> {
        #[cfg(feature = "calculators")]
        if self.calculator.is_some() {
            return None;
        }
        self.session.context().code_page()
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

#[cfg(feature = "calculators")]
impl Checker {
    /// Continues if the line is for the REXX session, which also takes every `/* comment */`.
    fn offer_to_calculators(
        &mut self,
        line: &str,
        host: &mut impl Host<Error = Error>,
    ) -> ControlFlow<Option<Finding>> {
        let limits = self.session.context().limits();
        if let Some(name) = self.directive(line, "calculator") {
            self.calculator = Calculator::named(&name, limits);
            if self.calculator.is_none() && name != "rexx" {
                return ControlFlow::Break(Some(self.unreadable(format!(
                    "the calculator must be rexx, dc, rpn, script or archetype, not {name}"
                ))));
            }
            return ControlFlow::Break(
                self.run_input(line.find("/*").map_or("", |comment| &line[comment..]), host),
            );
        }
        if self.calculator.is_some() && self.directive(line, "dialect").is_some() {
            self.calculator = None;
        }
        let text = line.trim_start();
        // In dc, `/*` may as well be a division and a multiplication, but not at the start of a
        // line.
        let is_comment = text.starts_with("/*") || self.session.needs_more();
        let Some(calculator) = self.calculator.as_mut().filter(|_| !is_comment) else {
            return ControlFlow::Continue(());
        };
        if text.is_empty() {
            return ControlFlow::Break(None);
        }
        let halt = &mut || host.should_halt();
        ControlFlow::Break(match Case::at_last_arrow(line, 0) {
            Some(case) => {
                let outcome = calculator.run_case(&line[..case.left_end], limits, halt);
                let covers =
                    |wanted: &str| {
                        Some(outcome.as_ref().is_err_and(|error| {
                            error.code == wanted || error.message.contains(wanted)
                        }))
                    };
                Some(self.judge(
                    line,
                    &case,
                    outcome.as_deref().map_err(|error| error.code.clone()),
                    covers,
                    || {
                        let error = outcome.as_ref().err()?;
                        slip::in_calculator(&error.code).then(|| error.message.clone())
                    },
                ))
            }
            None => {
                calculator.run(line, limits, halt).err().map(|error| self.unreadable(error.message))
            }
        })
    }
}

fn mismatch(
    line: &str,
    case: &Case,
    outcome: Result<&[u8], String>,
    slip: Option<String>,
    page: Option<CodePage>,
) -> Result<Finding, MemoryError> {
    let actual = match &outcome {
        Ok(value) => expected::written(value, page)?,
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
        hexadecimal: beyond_ascii.map(|value| expected::hexadecimal(value, page)).transpose()?,
        slip,
    })
}
