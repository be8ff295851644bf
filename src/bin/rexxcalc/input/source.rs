//! The whole text of a program's file.

use std::io::Read;
use std::ops::Range;
use std::path::Path;

use rexx_decimal::program::{self, Program};
use rexx_decimal::stored::Unreadable;
use rexx_decimal::{Context, Error};

use super::stream::{self, advice};
use crate::error::CommandError;

/// Room for two operands at the limit of length.
const LONGEST_FILE: u64 = 250_000_000;

pub(crate) struct Source {
    /// As diagnostics give it.
    pub(crate) name: String,
    /// As PARSE SOURCE gives it.
    pub(crate) full_name: Vec<u8>,
    pub(crate) decoded: program::Source,
    /// Where the spans that the library gives start; see `with_origin`.
    origin: usize,
}

/// The bytes of a program's file, or of standard input for `-`.
pub(crate) struct Stored {
    name: String,
    full_name: Vec<u8>,
    bytes: Vec<u8>,
}

impl Stored {
    pub(crate) fn read(path: &Path) -> Result<Self, CommandError> {
        let ((name, stream), mut bytes) = (stream::open(path)?, Vec::new());
        let len = stream.take(LONGEST_FILE + 1).read_to_end(&mut bytes);
        if len.map_err(|error| CommandError::file(&name, error))? as u64 > LONGEST_FILE {
            let cause = format!("a program may have at most {LONGEST_FILE} bytes");
            return Err(CommandError::file(&name, cause));
        }
        let full_name = match path.canonicalize() {
            Ok(full) if path != Path::new("-") => full.into_os_string().into_encoded_bytes(),
            _ => name.clone().into_bytes(),
        };
        Ok(Self { name, full_name, bytes })
    }

    /// Whether it starts with a `#!` line for a REXX interpreter.
    pub(crate) fn names_interpreter(&self) -> bool {
        let line = self.bytes.split(|&byte| byte == b'\n').next().unwrap_or_default();
        line.starts_with(b"#!")
            && ["rexx", "regina"]
                .iter()
                .any(|name| memchr::memmem::find(line, name.as_bytes()).is_some())
    }

    pub(crate) fn decode(&self, context: &Context) -> Result<Source, CommandError> {
        let decoded = program::Source::decode(context, &self.bytes).map_err(|error| {
            let lacks_page = error == Unreadable::NoCodePage.into();
            let cause = if lacks_page {
                advice(Unreadable::NoCodePage)
            } else {
                error.message().to_owned()
            };
            CommandError::Unreadable { name: self.name.clone(), cause }
        })?;
        Ok(Source {
            name: self.name.clone(),
            full_name: self.full_name.clone(),
            decoded,
            origin: 0,
        })
    }
}

impl Source {
    /// A file, or standard input for `-`, decoded for `context`.
    pub(crate) fn read(path: &Path, context: &Context) -> Result<Self, CommandError> {
        Stored::read(path)?.decode(context)
    }

    /// For an external routine, whose spans must differ from those of every other source.
    pub(crate) fn with_origin(self, origin: usize) -> Self {
        Self { decoded: self.decoded.with_origin(origin), origin, ..self }
    }

    /// The first offset that no span of it can have.
    pub(crate) fn end(&self) -> usize {
        self.origin + self.text().len() + 1
    }

    /// Each line ends in `\n`.
    pub(crate) fn text(&self) -> &[u8] {
        self.decoded.text()
    }

    pub(crate) fn load(&self, context: Context) -> Result<Program, Error> {
        Ok(Program::load(context, &self.decoded)?.with_name(&self.full_name[..]))
    }

    /// The number of the line that holds the byte at `offset`, from 1.
    pub(crate) fn line_at(&self, offset: usize) -> usize {
        self.decoded.line_at(self.origin + offset)
    }

    /// Where a span from the library lies in `text`. One at the very end is moved back into the
    /// last line.
    pub(crate) fn clamped(&self, span: Range<usize>) -> Range<usize> {
        let last = self.text().len().saturating_sub(1);
        let within = |offset: usize| offset.saturating_sub(self.origin).min(last);
        within(span.start)..within(span.end)
    }

    /// `error`, with a span that counts from the start of `text`.
    pub(crate) fn localized(&self, error: &Error) -> Error {
        let local = |span: Range<usize>| {
            span.start.saturating_sub(self.origin)..span.end.saturating_sub(self.origin)
        };
        error.span().map(local).into_iter().fold(error.clone(), Error::at)
    }

    pub(crate) fn span_of(&self, error: &Error) -> Range<usize> {
        self.clamped(error.span().unwrap_or_default())
    }

    /// The lines in which `error` arose, without their indentation.
    pub(crate) fn lines_of(&self, error: &Error) -> Range<usize> {
        let span = self.span_of(error);
        let (before, after) = (&self.text()[..span.start], &self.text()[span.end..]);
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
