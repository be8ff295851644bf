//! Standard input as a program's data: lines of bytes, which are not decoded.

use std::io::{self, BufRead};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use rexx_decimal::{Error, ErrorCode};

use super::Breakdown;
use super::interrupt::Interrupt;
use crate::error::CommandError;

/// How soon Ctrl-C ends a wait.
const PATIENCE: Duration = Duration::from_millis(50);

pub(crate) enum InputError {
    /// The interrupt is still pending.
    Interrupted,
    Failed(CommandError),
}

impl InputError {
    pub(crate) fn for_program(self, breakdown: &mut Breakdown) -> Error {
        match self {
            Self::Interrupted => {
                Error::new(ErrorCode::HALTED, "the wait for input was interrupted")
            }
            Self::Failed(cause) => breakdown.keep(cause),
        }
    }

    fn reading(cause: impl ToString) -> Self {
        Self::Failed(CommandError::file("<stdin>", cause))
    }
}

/// A place in the input. Several readers may each have their own.
#[derive(Clone, Copy, Default)]
pub(crate) struct Position {
    offset: usize,
    after_carriage_return: bool,
}

/// Nothing is read until a program asks for it.
pub(crate) struct Input {
    bytes: Vec<u8>,
    is_exhausted: bool,
    reader: Option<Reader>,
    interrupt: Interrupt,
}

/// Runs before each wait, so that whoever sends the input has seen the prompt.
type BeforeWaiting<'a> = &'a mut dyn FnMut() -> io::Result<()>;

impl Input {
    pub(crate) fn new(interrupt: Interrupt) -> Self {
        Self { bytes: Vec::new(), is_exhausted: false, reader: None, interrupt }
    }

    pub(crate) fn has_line(
        &mut self,
        position: &mut Position,
        before_waiting: BeforeWaiting<'_>,
    ) -> Result<bool, InputError> {
        loop {
            let Some(&next) = self.bytes.get(position.offset) else {
                if self.refill(before_waiting)? {
                    continue;
                }
                return Ok(false);
            };
            if !std::mem::take(&mut position.after_carriage_return) || next != b'\n' {
                return Ok(true);
            }
            position.offset += 1;
        }
    }

    /// The next line, without its LF, CRLF or CR.
    pub(crate) fn line(
        &mut self,
        position: &mut Position,
        before_waiting: BeforeWaiting<'_>,
    ) -> Result<Option<Vec<u8>>, InputError> {
        if !self.has_line(position, before_waiting)? {
            return Ok(None);
        }
        let mut end = position.offset;
        loop {
            let found = memchr::memchr2(b'\n', b'\r', &self.bytes[end..]);
            end = found.map_or(self.bytes.len(), |index| end + index);
            if found.is_some() || !self.refill(before_waiting)? {
                break;
            }
        }
        let mut line = Vec::new();
        append(&mut line, &self.bytes[position.offset..end])?;
        *position = Position {
            offset: self.bytes.len().min(end + 1),
            after_carriage_return: self.bytes.get(end) == Some(&b'\r'),
        };
        Ok(Some(line))
    }

    /// Lets go of what is before `position`, which must be the only one in use.
    pub(crate) fn release(&mut self, position: &mut Position) {
        // Moving the rest only when it is the smaller part keeps the cost in proportion.
        if position.offset > self.bytes.len() / 2 {
            self.bytes.drain(..std::mem::take(&mut position.offset));
        }
    }

    /// Says whether more came.
    fn refill(&mut self, before_waiting: BeforeWaiting<'_>) -> Result<bool, InputError> {
        if self.is_exhausted {
            return Ok(false);
        }
        before_waiting().map_err(|error| InputError::Failed(error.into()))?;
        let reader = match &mut self.reader {
            Some(reader) => reader,
            None => self.reader.insert(Reader::start().map_err(InputError::reading)?),
        };
        let chunk = reader.read(&self.interrupt)?;
        append(&mut self.bytes, &chunk)?;
        self.is_exhausted = chunk.is_empty();
        Ok(!self.is_exhausted)
    }
}

fn append(bytes: &mut Vec<u8>, more: &[u8]) -> Result<(), InputError> {
    bytes
        .try_reserve(more.len())
        .map_err(|_| InputError::reading("there is not enough memory left for it"))?;
    bytes.extend_from_slice(more);
    Ok(())
}

/// Reads on a thread of its own, because the system takes a read up again after Ctrl-C.
struct Reader {
    requests: Sender<()>,
    chunks: Receiver<io::Result<Vec<u8>>>,
    /// Whether a request is unanswered, as it is after an interrupted wait.
    has_asked: bool,
}

impl Reader {
    fn start() -> io::Result<Self> {
        let ((requests, asked), (answer, chunks)) = (mpsc::channel(), mpsc::channel());
        thread::Builder::new()
            .spawn(move || asked.iter().try_for_each(|()| answer.send(read_chunk())))?;
        Ok(Self { requests, chunks, has_asked: false })
    }

    /// No bytes means the end.
    fn read(&mut self, interrupt: &Interrupt) -> Result<Vec<u8>, InputError> {
        if !std::mem::replace(&mut self.has_asked, true) {
            self.requests.send(()).map_err(InputError::reading)?;
        }
        while !interrupt.is_pending() {
            match self.chunks.recv_timeout(PATIENCE) {
                Err(RecvTimeoutError::Timeout) => {}
                received => {
                    self.has_asked = false;
                    return received.map_err(InputError::reading)?.map_err(InputError::reading);
                }
            }
        }
        Err(InputError::Interrupted)
    }
}

fn read_chunk() -> io::Result<Vec<u8>> {
    let mut stdin = io::stdin().lock();
    let chunk = stdin.fill_buf()?.to_vec();
    stdin.consume(chunk.len());
    Ok(chunk)
}
