//! Finds a stream's encoding from its first bytes. UTF-16 and EBCDIC become UTF-8; other bytes
//! pass.

use std::collections::TryReserveError;
use std::io::{self, ErrorKind, Read};

use encoding_rs::{Decoder, DecoderResult, UTF_16BE, UTF_16LE, WINDOWS_1252};
use rexx_decimal::CodePage;

use super::ebcdic;

const CHUNK: usize = 1 << 13;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    /// UTF-8 or Windows-1252, which each line tells for itself.
    Bytes,
    Utf16Little,
    Utf16Big,
    Ebcdic(CodePage),
}

impl Encoding {
    fn detect(start: &[u8], page: Option<CodePage>) -> Result<Self, &'static str> {
        match start {
            [_, _, 0, 0, ..] | [0, 0, ..] => {
                Err("this is UTF-32, or not text at all; save it as UTF-8")
            }
            [0xFF, 0xFE, ..] | [_, 0, ..] => Ok(Self::Utf16Little),
            [0xFE, 0xFF, ..] | [0, ..] => Ok(Self::Utf16Big),
            _ => match page {
                Some(page) if ebcdic::is_likely(start) => Ok(Self::Ebcdic(page)),
                _ if !ebcdic::is_evident(start) => Ok(Self::Bytes),
                Some(_) => Err("this seems to be EBCDIC, but with the line ends of ASCII"),
                None => Err("this is EBCDIC; for REXX, name its code page, as in \
                     `--code-page 1047`, or else convert it, as `iconv -f IBM1047 -t UTF-8` does"),
            },
        }
    }

    /// Undoes what a `Stream` does, for the changed text of the file `original`.
    pub(crate) fn encode(self, bytes: Vec<u8>, original: &[u8]) -> io::Result<Vec<u8>> {
        let unit = match self {
            Self::Bytes => return Ok(bytes),
            Self::Ebcdic(page) => return ebcdic::encode(page, &bytes, original),
            Self::Utf16Little => u16::to_le_bytes,
            Self::Utf16Big => u16::to_be_bytes,
        };
        let units = std::str::from_utf8(&bytes).map_err(io::Error::other)?.encode_utf16();
        let mut encoded = Vec::new();
        encoded.try_reserve_exact(2 * units.clone().count())?;
        encoded.extend(units.flat_map(unit));
        Ok(encoded)
    }
}

/// What `bytes` spell in Windows-1252.
#[cold]
pub(super) fn decode_legacy(bytes: &[u8]) -> Result<String, TryReserveError> {
    let (mut decoder, mut text) = (WINDOWS_1252.new_decoder_without_bom_handling(), String::new());
    text.try_reserve_exact(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(usize::MAX))?;
    // Every byte has a character, and there is room for the longest of them.
    let _ = decoder.decode_to_string(bytes, &mut text, true);
    Ok(text)
}

/// A reader that never waits for more bytes than it needs, so that a pipe can converse.
pub(crate) struct Stream {
    source: Box<dyn Read>,
    /// What the stream is in, if it turns out to be EBCDIC.
    code_page: Option<CodePage>,
    /// `None` until the first bytes are seen.
    encoding: Option<Encoding>,
    decoder: Option<Decoder>,
    /// Ready to be read.
    pending: io::Cursor<Vec<u8>>,
    is_exhausted: bool,
}

impl Stream {
    pub(crate) fn new(source: Box<dyn Read>, code_page: Option<CodePage>) -> Self {
        Self {
            source,
            code_page,
            encoding: None,
            decoder: None,
            pending: io::Cursor::default(),
            is_exhausted: false,
        }
    }

    pub(super) fn of_bytes(source: Box<dyn Read>) -> Self {
        Self { encoding: Some(Encoding::Bytes), ..Self::new(source, None) }
    }

    pub(crate) fn encoding(&self) -> Encoding {
        self.encoding.unwrap_or(Encoding::Bytes)
    }

    /// Reads as far as it takes to tell.
    pub(crate) fn needs_transcoding(mut self) -> bool {
        self.refill().is_ok() && self.encoding() != Encoding::Bytes
    }

    fn append_chunk(&mut self, bytes: &mut Vec<u8>) -> io::Result<()> {
        let mut chunk = [0; CHUNK];
        let len = read_some(&mut self.source, &mut chunk)?;
        bytes.extend(&chunk[..len]);
        self.is_exhausted = len == 0;
        Ok(())
    }

    fn needs_more_to_tell(&self, start: &[u8]) -> bool {
        let may_be_ebcdic = self.code_page.is_some();
        let ends_line =
            |&byte: &u8| matches!(byte, b'\n' | b'\r') || may_be_ebcdic && ebcdic::ends_line(byte);
        // Four bytes tell most encodings apart, unless a line is over before that.
        start.len() < 4 && !start.iter().any(ends_line)
            || may_be_ebcdic && start.len() < CHUNK && ebcdic::is_undecided(start)
    }

    fn refill(&mut self) -> io::Result<()> {
        let mut bytes = Vec::new();
        self.append_chunk(&mut bytes)?;
        if self.encoding.is_none() {
            while !self.is_exhausted && self.needs_more_to_tell(&bytes) {
                self.append_chunk(&mut bytes)?;
            }
            self.encoding = Some(Encoding::detect(&bytes, self.code_page).map_err(invalid_data)?);
            self.decoder = match self.encoding() {
                Encoding::Bytes | Encoding::Ebcdic(_) => None,
                Encoding::Utf16Little => Some(UTF_16LE.new_decoder_without_bom_handling()),
                Encoding::Utf16Big => Some(UTF_16BE.new_decoder_without_bom_handling()),
            };
        }
        if let Some(decoder) = &mut self.decoder {
            let mut text = String::with_capacity(2 * bytes.len() + 8);
            if decoder.decode_to_string_without_replacement(&bytes, &mut text, self.is_exhausted).0
                != DecoderResult::InputEmpty
            {
                return Err(invalid_data(
                    "this starts as UTF-16, but is cut short or is not UTF-16 throughout",
                ));
            }
            bytes = text.into_bytes();
        } else if let Encoding::Ebcdic(page) = self.encoding() {
            bytes = ebcdic::decode(page, bytes)?;
        }
        self.pending = io::Cursor::new(bytes);
        Ok(())
    }
}

impl Read for Stream {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        loop {
            match self.pending.read(out)? {
                0 if self.is_exhausted || out.is_empty() => return Ok(0),
                0 if self.encoding == Some(Encoding::Bytes) => {
                    return read_some(&mut self.source, out);
                }
                0 => self.refill()?,
                len => return Ok(len),
            }
        }
    }
}

fn invalid_data(cause: &str) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, cause)
}

fn read_some(source: &mut dyn Read, out: &mut [u8]) -> io::Result<usize> {
    loop {
        match source.read(out) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            outcome => return outcome,
        }
    }
}
