//! A program's text, from the bytes in which it was stored.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use encoding_rs::DecoderResult;

use super::errors::{self, extend, push};
use super::notice::{Notice, NoticeKind};
use crate::error::{Error, ErrorCode};
use crate::settings::Context;
use crate::stored::sequence_numbers::{CARD_COLUMNS, Numbering};
use crate::stored::{self, Encoding, Unreadable, ebcdic};

/// The longest record that a library of execs has.
const LONGEST_RECORD: usize = 255;

/// The text of a program, however its file was saved. [`Program::load`](super::Program::load)
/// parses it.
///
/// # Examples
///
/// ```
/// use rexx_decimal::program::Source;
/// use rexx_decimal::{CodePage, Context};
///
/// // A member that came from a mainframe in binary: numbered records of 80 bytes.
/// let records = format!("{:72}00000100{:72}00000200", "x = 6", "say x * 7");
/// let bytes = CodePage::Ibm037.encode(records)?;
/// let context = Context::default().with_code_page(Some(CodePage::Ibm037));
/// let source = Source::decode(&context, &bytes)?;
/// assert_eq!(source.text(), format!("{:72}\n{:72}\n", "x = 6", "say x * 7").as_bytes());
/// # Ok::<(), rexx_decimal::Error>(())
/// ```
#[derive(Clone)]
pub struct Source {
    pub(super) text: Vec<u8>,
    pub(super) origin: usize,
    notices: Vec<Notice>,
    pub(crate) is_numbered: bool,
    /// Whether any line was stored in Windows-1252.
    pub(crate) is_legacy: bool,
}

impl Source {
    /// Reads UTF-8, UTF-16, Windows-1252, or EBCDIC in the code page of `context`, with any line
    /// ends or in fixed records of 80 bytes. It takes off a byte-order mark, a `#!` line and a
    /// Ctrl-Z. If the first line has a sequence number in columns 73 to 80 or 1 to 8, those columns
    /// go from every line, as in TSO.
    ///
    /// The text is UTF-8, except that Regina with no code page keeps the bytes of Windows-1252.
    ///
    /// # Errors
    ///
    /// 3.2 for EBCDIC if `context` has no code page, 3.1 for any other bytes that cannot be read
    /// for certain, and 5 if memory is short.
    pub fn decode(context: &Context, bytes: &[u8]) -> Result<Self, Error> {
        let page = context.code_page();
        let encoding = Encoding::detect(&bytes[..bytes.len().min(Encoding::SAMPLE)], page)?;
        let keeps_legacy = context.interpreter().keeps_legacy_bytes && page.is_none();
        let text = with_line_ends(bytes, encoding)?;
        let (mut lines, mut has_legacy) = (Vec::new(), false);
        for line in split_lines(&text) {
            let line = &line[stored::without_marks(line, lines.is_empty())];
            let is_legacy = !keeps_legacy && std::str::from_utf8(line).is_err();
            has_legacy |= is_legacy;
            let decoded = is_legacy.then(|| stored::decode_legacy(line)).transpose()?;
            push(&mut lines, decoded.map_or(Cow::Borrowed(line), |text| text.into_bytes().into()))?;
        }
        Ok(Self { is_legacy: has_legacy, ..Self::of_lines(&lines)? })
    }

    /// The text, in which each line ends in `\n`. Errors and notices have their spans in it.
    #[must_use]
    pub fn text(&self) -> &[u8] {
        &self.text
    }

    /// The number of the line, from 1, in which a span from this source starts at `offset`.
    ///
    /// # Examples
    ///
    /// ```
    /// let source = rexx_decimal::program::Source::decode(&Default::default(), b"nop\r\nsay 1")?;
    /// assert_eq!([3, 4].map(|offset| source.line_at(offset)), [1, 2]);
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[must_use]
    pub fn line_at(&self, offset: usize) -> usize {
        let end = offset.saturating_sub(self.origin).min(self.text.len().saturating_sub(1));
        1 + memchr::memchr_iter(b'\n', &self.text[..end]).count()
    }

    /// Adds `origin` to every span that comes from this source. Give each
    /// [external routine](super::World::routine) an origin past the ends of the other sources, and
    /// the span of an error, a notice or a checkpoint tells which one it is in.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::program::{Program, Source};
    ///
    /// let source = Source::decode(&Default::default(), b"say 1 / 0")?.with_origin(1000);
    /// let error = Program::load(Default::default(), &source)?.run(&[], &mut Vec::new()).unwrap_err();
    /// assert_eq!(error.span(), Some(1006..1007));
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[must_use]
    pub fn with_origin(self, origin: usize) -> Self {
        Self { origin, ..self }
    }

    /// What decoding showed, to someone who would give the file to the interpreter of `context`.
    pub(super) fn notices(&self, context: &Context) -> impl Iterator<Item = Notice> {
        let message = "the sequence numbers are dropped here, but only IBM's REXX drops them; \
            take them off for any other";
        let keeps_numbers = self.is_numbered && !context.interpreter().drops_sequence_numbers;
        let warning = keeps_numbers.then(|| Notice::new(NoticeKind::Warning, message, 0..0));
        self.notices.iter().cloned().chain(warning).map(|mut notice| {
            notice.move_by(self.origin);
            notice
        })
    }

    fn of_lines(lines: &[Cow<'_, [u8]>]) -> Result<Self, Error> {
        let line = |index: usize| lines.get(index).map_or(&[][..], |line| line);
        let numbering = Numbering::of(line(0), line(1));
        let mut source = Self {
            text: Vec::new(),
            origin: 0,
            notices: Vec::new(),
            is_numbered: numbering.is_some(),
            is_legacy: false,
        };
        for line in lines {
            let (code, field) = numbering.map_or((&line[..], &[][..]), |known| known.split(line));
            let start = source.text.len();
            extend(&mut source.text, code)?;
            let span = start..source.text.len();
            push(&mut source.text, b'\n')?;
            if numbering.is_none() && Numbering::of(line, &[]) == Some(Numbering::AtEnd) {
                let message = "columns 73 to 80 seem to hold a sequence number, \
                    but are read as code, since the first line has none";
                source.warn(message, span)?;
            } else if !Numbering::is_number_or_blank(field) {
                let message = "the columns of this line's sequence number hold other text, \
                    which is dropped";
                source.warn(message, span)?;
            }
        }
        Ok(source)
    }

    fn warn(&mut self, message: &str, span: Range<usize>) -> Result<(), Error> {
        if self.notices.last().is_some_and(|last| last.message() == message) {
            return Ok(());
        }
        push(&mut self.notices, Notice::new(NoticeKind::Warning, message, span))
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").finish_non_exhaustive()
    }
}

#[doc(hidden)]
impl From<Unreadable> for Error {
    fn from(cause: Unreadable) -> Self {
        let code = if cause == Unreadable::NoCodePage {
            ErrorCode::CODE_PAGE_NEEDED
        } else {
            ErrorCode::UNREADABLE_PROGRAM
        };
        Self::new(code, cause.to_string())
    }
}

/// `bytes` as UTF-8 or Windows-1252, with a line end after each fixed record.
fn with_line_ends(bytes: &[u8], encoding: Encoding) -> Result<Cow<'_, [u8]>, Error> {
    if let Some(mut decoder) = encoding.utf16_decoder() {
        let mut text = String::new();
        text.try_reserve_exact(2 * bytes.len() + 8)?;
        return match decoder.decode_to_string_without_replacement(bytes, &mut text, true).0 {
            DecoderResult::InputEmpty => Ok(text.into_bytes().into()),
            _ => Err(Unreadable::DamagedUtf16.into()),
        };
    }
    let page = if let Encoding::Ebcdic(page) = encoding { Some(page) } else { None };
    let Some(records) = records(bytes, page.is_some())? else {
        return page.map_or(Ok(bytes.into()), |page| {
            Ok(ebcdic::decode(page, errors::copied(bytes)?)?.into())
        });
    };
    let mut text = Vec::new();
    for record in records.chunks(CARD_COLUMNS) {
        let decoded = page.map(|page| page.decode(record)).transpose()?;
        extend(&mut text, decoded.as_ref().map_or(record, String::as_bytes))?;
        push(&mut text, b'\n')?;
    }
    Ok(text.into())
}

/// The fixed records that `bytes` are, if they are any. Copying may have put a line end after them.
fn records(bytes: &[u8], is_ebcdic: bool) -> Result<Option<&[u8]>, Error> {
    let ends_line =
        |byte: u8| byte == b'\r' || if is_ebcdic { ebcdic::ends_line(byte) } else { byte == b'\n' };
    let first_len = bytes.iter().position(|&byte| ends_line(byte)).unwrap_or(bytes.len());
    let is_one_line = bytes[first_len..].iter().all(|&byte| ends_line(byte));
    let records = if is_one_line { &bytes[..first_len] } else { bytes };
    let fits = records.len().is_multiple_of(CARD_COLUMNS);
    let is_padded = |record: &[u8]| record.ends_with(b" ") || Numbering::of(record, &[]).is_some();
    Ok(match (is_ebcdic, fits) {
        _ if first_len <= CARD_COLUMNS => None,
        (false, _) => {
            (is_one_line && fits && records.chunks(CARD_COLUMNS).all(is_padded)).then_some(records)
        }
        // A string in a record may hold the byte of a line end, and so end a "line" of any length.
        (true, true) if is_one_line || first_len > LONGEST_RECORD => Some(records),
        (true, false) if first_len == bytes.len() || first_len > LONGEST_RECORD => {
            let message = "this seems to be EBCDIC in fixed records, but not of 80 bytes; \
                split it into lines first";
            return Err(Error::new(ErrorCode::UNREADABLE_PROGRAM, message));
        }
        (true, _) => None,
    })
}

/// The lines, without their LF, CRLF or CR.
fn split_lines(mut rest: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        let (line, end) = Some(rest)
            .filter(|rest| !rest.is_empty())?
            .split_at(memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()));
        rest = end.strip_prefix(b"\r\n").or(end.get(1..)).unwrap_or_default();
        Some(line)
    })
}
