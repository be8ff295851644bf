//! The whole text of a program's file.

use std::ops::Range;
use std::path::Path;

use rexx_decimal::program::Program;
use rexx_decimal::{CodePage, Context, Error};

use super::lines::Lines;
use crate::error::CommandError;

pub(crate) struct Source {
    /// As diagnostics give it.
    pub(crate) name: String,
    /// As PARSE SOURCE gives it.
    full_name: Vec<u8>,
    /// Each line ends in `\n`.
    pub(crate) text: Vec<u8>,
}

/// What becomes of a line that was saved as Windows-1252.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Legacy {
    Decoded,
    Kept,
}

impl Source {
    pub(crate) fn read(
        path: &Path,
        code_page: Option<CodePage>,
        legacy: Legacy,
    ) -> Result<Self, CommandError> {
        let mut lines = Lines::open(path, code_page)?;
        let (name, mut text) = (lines.name().to_owned(), Vec::new());
        while let Some(line) = lines.next(|| Ok(()))? {
            let bytes = if legacy == Legacy::Kept { line.undecoded } else { line.bytes };
            text.try_reserve(bytes.len() + 1)
                .map_err(|_| CommandError::file(&name, "there is not enough memory left for it"))?;
            text.extend_from_slice(bytes);
            text.push(b'\n');
        }
        let full_name = match path.canonicalize() {
            Ok(full) if path != Path::new("-") => full.into_os_string().into_encoded_bytes(),
            _ => name.clone().into_bytes(),
        };
        Ok(Self { name, full_name, text })
    }

    pub(crate) fn parse(&self, context: Context) -> Result<Program, Error> {
        Ok(Program::parse(context, &self.text[..])?.with_name(&self.full_name[..]))
    }

    /// The number of the line that holds the byte at `offset`, from 1.
    pub(crate) fn line_at(&self, offset: usize) -> usize {
        1 + memchr::memchr_iter(b'\n', &self.text[..offset]).count()
    }

    /// The span of `error`. One at the very end is moved back into the last line.
    pub(crate) fn span_of(&self, error: &Error) -> Range<usize> {
        let (span, last) = (error.span().unwrap_or_default(), self.text.len().saturating_sub(1));
        span.start.min(last)..span.end.min(last)
    }

    /// The lines in which `error` arose, without their indentation.
    pub(crate) fn lines_of(&self, error: &Error) -> Range<usize> {
        let span = self.span_of(error);
        let (before, after) = (&self.text[..span.start], &self.text[span.end..]);
        let lead = before.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
        let trail = memchr::memchr(b'\n', after).unwrap_or(after.len());
        span.start - lead.trim_ascii_start().len()..span.end + trail
    }

    /// Where `error` arose, as `file:line`.
    pub(crate) fn place_of(&self, error: &Error) -> String {
        format!("{}:{}", self.name, self.line_of(error))
    }

    pub(crate) fn line_of(&self, error: &Error) -> usize {
        self.line_at(self.span_of(error).start)
    }
}
