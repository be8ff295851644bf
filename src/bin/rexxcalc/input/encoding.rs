//! Finds a stream's encoding from its first bytes. UTF-16 becomes UTF-8; other bytes pass.

use std::collections::TryReserveError;
use std::io::{self, ErrorKind, Read};

use encoding_rs::{Decoder, DecoderResult, UTF_16BE, UTF_16LE, WINDOWS_1252};

const CHUNK: usize = 1 << 13;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    /// UTF-8 or Windows-1252, which each line tells for itself.
    Bytes,
    Utf16Little,
    Utf16Big,
}

impl Encoding {
    fn detect(start: &[u8]) -> Result<Self, &'static str> {
        match start {
            [_, _, 0, 0, ..] | [0, 0, ..] => {
                Err("this is UTF-32, or not text at all; save it as UTF-8")
            }
            [0xFF, 0xFE, ..] | [_, 0, ..] => Ok(Self::Utf16Little),
            [0xFE, 0xFF, ..] | [0, ..] => Ok(Self::Utf16Big),
            _ if is_ebcdic(start) => {
                Err("this is EBCDIC; convert it first, as `iconv -f IBM1047 -t UTF-8` does, \
                 with the code page of its system")
            }
            _ => Ok(Self::Bytes),
        }
    }

    /// Undoes what a `Stream` does.
    pub(crate) fn encode(self, bytes: Vec<u8>) -> io::Result<Vec<u8>> {
        let unit = match self {
            Self::Bytes => return Ok(bytes),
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

/// EBCDIC has nothing where ASCII has its blank, digits and most of its operators.
fn is_ebcdic(start: &[u8]) -> bool {
    let is_ascii_only = |byte: &u8| matches!(byte, 0x20..=0x24 | 0x26..=0x3E);
    let is_usual = |byte: &&u8| {
        let is_space = matches!(byte, 0x05 | 0x0A | 0x0D | 0x15 | 0x25 | 0x40);
        let is_sign = matches!(byte, 0x4B..=0x50 | 0x5A..=0x61 | 0x6B..=0x6F | 0x7A..=0x7F);
        is_space || is_sign || matches!(byte, 0x81..=0xA9 | 0xC1..=0xE9 | 0xF0..=0xF9)
    };
    std::str::from_utf8(start).is_err()
        && !start.iter().any(is_ascii_only)
        && start.iter().filter(is_usual).count() * 5 >= start.len() * 4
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
    /// `None` until the first bytes are seen.
    encoding: Option<Encoding>,
    decoder: Option<Decoder>,
    /// Ready to be read.
    pending: io::Cursor<Vec<u8>>,
    is_exhausted: bool,
}

impl Stream {
    pub(crate) fn new(source: Box<dyn Read>) -> Self {
        Self {
            source,
            encoding: None,
            decoder: None,
            pending: io::Cursor::default(),
            is_exhausted: false,
        }
    }

    pub(super) fn of_bytes(source: Box<dyn Read>) -> Self {
        Self { encoding: Some(Encoding::Bytes), ..Self::new(source) }
    }

    pub(crate) fn encoding(&self) -> Encoding {
        self.encoding.unwrap_or(Encoding::Bytes)
    }

    /// Reads as far as it takes to tell.
    pub(crate) fn starts_as_utf16(mut self) -> bool {
        self.refill().is_ok() && self.encoding() != Encoding::Bytes
    }

    fn append_chunk(&mut self, bytes: &mut Vec<u8>) -> io::Result<()> {
        let mut chunk = [0; CHUNK];
        let len = read_some(&mut self.source, &mut chunk)?;
        bytes.extend(&chunk[..len]);
        self.is_exhausted = len == 0;
        Ok(())
    }

    fn refill(&mut self) -> io::Result<()> {
        let mut bytes = Vec::new();
        self.append_chunk(&mut bytes)?;
        if self.encoding.is_none() {
            // Four bytes tell the encodings apart, unless a line is over before that.
            while bytes.len() < 4
                && !self.is_exhausted
                && !bytes.iter().any(|byte| matches!(byte, b'\n' | b'\r'))
            {
                self.append_chunk(&mut bytes)?;
            }
            self.encoding = Some(Encoding::detect(&bytes).map_err(invalid_data)?);
            self.decoder = match self.encoding() {
                Encoding::Bytes => None,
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
