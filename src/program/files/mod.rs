//! The files that a program may use. The host gives their bytes; their records are read here.

mod format;
mod position;
mod state;
mod store;
mod stream;
mod stream_commands;

use std::borrow::Cow;
use std::fmt;
use std::io::{self, Read, Seek, Write};
use std::ops::Range;

use crate::error::{Error, ErrorCode};
use crate::settings::{CodePage, Context};
use crate::value::Value;
pub use format::Format;
use format::Record;
use position::Counts;
pub(super) use position::Unit;
pub(super) use state::{Access, Opened, State};
use store::Store;
pub(super) use stream::StreamCall;

/// A file that a program may use by a name, in EXECIO and as a stream; see
/// [`World::file`](super::World::file).
///
/// It starts with the bytes of its input, if it has one. The input is never written to: what the
/// program writes goes to the output, which the host fetches when the run has ended well. Only a
/// small part of either is in memory at a time.
///
/// # Examples
///
/// ```
/// use std::io::Cursor;
///
/// use rexx_decimal::program::{File, Format, Program, Stream, World};
/// use rexx_decimal::{Context, Error};
///
/// struct Job(File);
///
/// impl World for Job {
///     fn write(&mut self, _: Stream, _: &[u8]) -> Result<(), Error> { Ok(()) }
///     fn file(&mut self, name: &[u8]) -> Option<&mut File> {
///         name.eq_ignore_ascii_case(b"PRICES").then_some(&mut self.0)
///     }
/// }
///
/// let prices = File::new("prices.txt", Format::Text).with_input(Cursor::new("1.50\n2\n"))?;
/// let mut job = Job(prices.with_output(Cursor::new(Vec::new())));
/// let source = "'EXECIO * DISKR PRICES (STEM P. FINIS'; call lineout 'prices', p.1 + p.2";
/// Program::parse(Context::default(), source)?.run(&[], &mut job)?;
///
/// let mut written = Vec::new();
/// job.0.copy_to(&mut written)?;
/// assert_eq!(written, b"1.50\n2\n3.50\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct File {
    format: Format,
    store: Store,
    counts: Counts,
    pub(super) state: State,
}

impl File {
    /// A file with neither input nor output. Messages call it by `path`, and STREAM gives that for
    /// QUERY EXISTS; nothing is opened by it.
    #[must_use]
    pub fn new(path: impl Into<String>, format: Format) -> Self {
        let store = Store::new(path.into());
        Self { format, store, counts: Counts::default(), state: State::default() }
    }

    /// Gives it the bytes that it starts with, and checks that they are whole records.
    ///
    /// # Errors
    ///
    /// 48.1 if they cannot be read, or for a damaged record, with its offset.
    pub fn with_input(mut self, input: impl Read + Seek + Send + 'static) -> Result<Self, Error> {
        self.store.set_input(Box::new(input))?;
        self.counts = Counts::default();
        self.check().map(|()| self)
    }

    /// Lets the program write to it. `scratch` is working space, such as a `Cursor` over an empty
    /// `Vec` or a temporary file; fetch the result with [`copy_to`](Self::copy_to) or
    /// [`records`](Self::records).
    #[must_use]
    pub fn with_output(mut self, scratch: impl Read + Write + Seek + Send + 'static) -> Self {
        self.store.set_scratch(Box::new(scratch));
        self
    }

    /// Whether the program has written to it, or opened it for that.
    #[must_use]
    pub fn is_written(&self) -> bool {
        self.store.is_written()
    }

    /// Writes all that it now holds to `target`.
    ///
    /// # Errors
    ///
    /// That of `target`; or one that wraps an [`Error`], if the file cannot be read or CHAROUT has
    /// left a damaged record.
    pub fn copy_to(&mut self, target: &mut dyn Write) -> io::Result<()> {
        self.check().map_err(io::Error::other)?;
        self.store.copy_to(target).map_err(io::Error::other)?
    }

    /// The records that it now holds, as a program under `context` would read them. An error ends
    /// them: 48.1 for one that is damaged or cannot be read, and 5 for one that is too long.
    pub fn records(&mut self, context: Context) -> impl Iterator<Item = Result<Value, Error>> {
        let mut offset = Some(0);
        std::iter::from_fn(move || {
            let record = self.format.record_at(&mut self.store, offset.take()?).transpose()?;
            Some(record.and_then(|Record { data, next }| {
                self.value(data, &context).inspect(|_| offset = Some(next))
            }))
        })
    }

    fn check(&mut self) -> Result<(), Error> {
        let whole = match self.format {
            Format::Text => return Ok(()),
            Format::Fixed(length) => self.len() - self.len() % u64::from(length.get()),
            Format::Variable => return self.count(Unit::Record).map(drop),
        };
        self.format.record_at(&mut self.store, whole).map(drop)
    }

    pub(super) fn path(&self) -> &str {
        self.store.path()
    }

    pub(crate) fn format(&self) -> Format {
        self.format
    }

    /// In bytes.
    pub(super) fn len(&self) -> u64 {
        self.store.len()
    }

    /// Refuses what the host has not allowed for the file of this `name`.
    #[inline]
    pub(super) fn admit(&self, access: Access, name: &[u8]) -> Result<(), Error> {
        match access {
            Access::Read if !self.exists() => Err(access.refusal(name)),
            Access::Write if !self.store.has_scratch() => Err(access.refusal(name)),
            _ => Ok(()),
        }
    }

    pub(super) fn exists(&self) -> bool {
        self.store.has_input() || self.store.is_written()
    }

    /// Makes it the output's, if it has one, with the bytes that it holds.
    pub(super) fn start_writing(&mut self) -> Result<(), Error> {
        self.store.start_writing(self.len())
    }

    /// Like `start_writing`, with only the first `len` bytes.
    pub(super) fn truncate(&mut self, len: u64) -> Result<(), Error> {
        self.counts.forget_from(len);
        self.store.start_writing(len)
    }

    /// Moves past the next record, or the rest of one, and says where its data lies.
    #[inline]
    pub(super) fn pass_record(&mut self) -> Result<Option<Range<u64>>, Error> {
        let offset = self.state.read;
        // Only a descriptor word must be read from its start.
        let start = match self.format {
            Format::Variable => self.start_of(Unit::Record, offset)?,
            _ => offset,
        };
        let Some(Record { data, next }) = self.format.record_at(&mut self.store, start)? else {
            return Ok(None);
        };
        self.state.read = next;
        Ok(Some(data.start.max(offset)..data.end))
    }

    /// The value of these bytes. Under a code page, a binary file's are the page's own.
    #[inline]
    pub(super) fn value(&mut self, range: Range<u64>, context: &Context) -> Result<Value, Error> {
        let (len, max_length) = (range.end - range.start, context.limits().max_length());
        let too_long = || Error::too_long("what is read from the file", max_length);
        let len =
            usize::try_from(len).ok().filter(|&len| len <= max_length).ok_or_else(too_long)?;
        let page = self.page(context);
        let bytes = &self.store.view(range.start, len)?[..len];
        let value = match page {
            Some(page) => page.value_of(bytes)?,
            None => Value::try_from_bytes(bytes)?,
        };
        if value.len() > max_length { Err(too_long()) } else { Ok(context.as_string(value)) }
    }

    /// Undoes `value`.
    pub(super) fn bytes_of<'a>(
        &self,
        value: &'a Value,
        context: &Context,
    ) -> Result<Cow<'a, [u8]>, Error> {
        let text = value.try_to_bytes()?;
        match self.page(context) {
            Some(page) => page.encode(text).map(Cow::Owned),
            None => Ok(text),
        }
    }

    /// Gives the offset after the bytes.
    pub(super) fn write(&mut self, offset: u64, bytes: &[u8]) -> Result<u64, Error> {
        self.start_writing()?;
        self.counts.forget_from(offset);
        self.store.write(offset, bytes).map(|()| offset + bytes.len() as u64)
    }

    /// Like `write_record`, after the last one. A last line that has no end is given one first.
    pub(super) fn append_record(&mut self, data: &[u8], context: &Context) -> Result<(), Error> {
        let len = self.len();
        if self.format == Format::Text && len > 0 && self.store.view(len - 1, 1)?[0] != b'\n' {
            self.write(len, b"\n")?;
        }
        self.write_record(self.len(), data, context).map(|_| self.state.is_unread = true)
    }

    /// Needs `data` that the format has room for. Gives the offset after the record.
    pub(super) fn write_record(
        &mut self,
        offset: u64,
        data: &[u8],
        context: &Context,
    ) -> Result<u64, Error> {
        let (offset, room) = match self.format {
            Format::Text => return self.write(offset, data).and_then(|end| self.write(end, b"\n")),
            Format::Fixed(length) => (offset, length.get().into()),
            Format::Variable => {
                (self.write(offset, &format::descriptor(data.len()))?, data.len() as u64)
            }
        };
        self.write_padded(offset..offset + room, data, context).map(|()| offset + room)
    }

    /// Fills `range` with `data`, which must fit, and blanks.
    pub(super) fn write_padded(
        &mut self,
        range: Range<u64>,
        data: &[u8],
        context: &Context,
    ) -> Result<(), Error> {
        let blanks = [self.page(context).map_or(b' ', |_| CodePage::BLANK); 256];
        let mut offset = self.write(range.start, data)?;
        while offset < range.end {
            offset = self.write(offset, &blanks[..(range.end - offset).min(256) as usize])?;
        }
        Ok(())
    }

    /// The page of the bytes, unless they are those of a value already.
    fn page(&self, context: &Context) -> Option<CodePage> {
        context.code_page().filter(|_| self.format != Format::Text)
    }
}

impl fmt::Debug for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("File")
            .field("path", &self.path())
            .field("format", &self.format)
            .finish_non_exhaustive()
    }
}

#[cold]
fn failure(path: &str, cause: impl fmt::Display) -> Error {
    Error::new(ErrorCode::SYSTEM_FAILURE, format!("{path}: {cause}"))
}
