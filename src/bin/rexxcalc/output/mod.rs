//! Standard output, standard error and the exit status.

pub(crate) mod escape;

use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

/// Buffered standard output, which also remembers the exit status that the run has earned.
pub(crate) struct Output {
    stream: BufWriter<StdoutLock<'static>>,
    is_terminal: bool,
    status: u8,
}

impl Output {
    pub(crate) fn new() -> Self {
        let stream = io::stdout().lock();
        Self {
            is_terminal: stream.is_terminal(),
            stream: BufWriter::with_capacity(1 << 16, stream),
            status: 0,
        }
    }

    /// Writes bytes that a person at a terminal sees at once.
    #[inline]
    pub(crate) fn show(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.stream.write_all(bytes)?;
        if self.is_terminal { self.stream.flush() } else { Ok(()) }
    }

    #[inline]
    pub(crate) fn line(&mut self, text: &[u8]) -> io::Result<()> {
        self.stream.write_all(text)?;
        self.show(b"\n")
    }

    /// Writes bytes to standard error, after all that came before them on standard output.
    #[cfg(feature = "program")]
    pub(crate) fn show_aside(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.stream.flush()?;
        io::stderr().write_all(bytes)
    }

    /// Writes a line to standard error, after all that came before it on standard output.
    pub(crate) fn complain(&mut self, message: &str) -> io::Result<()> {
        let flushed = self.stream.flush();
        tell(message);
        flushed
    }

    pub(crate) fn set_failed(&mut self, has_failed: bool) {
        self.set_status(has_failed.into());
    }

    pub(crate) fn set_status(&mut self, status: u8) {
        self.status = status;
    }

    pub(crate) fn status(&self) -> u8 {
        self.status
    }

    pub(crate) fn has_failed(&self) -> bool {
        self.status != 0
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}

/// Writes a line to standard error. If that fails there is nowhere left to say so.
pub(crate) fn tell(message: &str) {
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}
