//! What a program has written, until each dialect has written as many lines.

use std::collections::VecDeque;

use super::fingerprint::Digest;
use super::recorder::Sink;
use crate::error::Error;

/// A program that is this many bytes of whole lines ahead waits for the others.
const LONGEST_LEAD: usize = 1 << 20;
/// Room for the longest value, twice.
const LONGEST_LINE: usize = 250_000_000;

#[derive(Default)]
pub(super) struct Transcript {
    /// Each with its `\n`, but for an unfinished last one.
    lines: VecDeque<Vec<u8>>,
    /// The length of `lines` in bytes.
    lead: usize,
    unfinished: Vec<u8>,
    pub(super) digest: Digest,
}

impl Sink for Transcript {
    fn add(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.digest.add(bytes);
        for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
            if self.unfinished.len() + piece.len() > LONGEST_LINE {
                return Err(Error::too_long("a line of the program's output", LONGEST_LINE));
            }
            self.unfinished.try_reserve(piece.len()).and(self.lines.try_reserve(1))?;
            self.unfinished.extend_from_slice(piece);
            if piece.ends_with(b"\n") {
                self.finish_line();
            }
        }
        Ok(())
    }
}

impl Transcript {
    pub(super) fn finish_line(&mut self) {
        if !self.unfinished.is_empty() {
            self.lead += self.unfinished.len();
            self.lines.push_back(std::mem::take(&mut self.unfinished));
        }
    }

    pub(super) fn has_line(&self) -> bool {
        !self.lines.is_empty()
    }

    pub(super) fn is_far_ahead(&self) -> bool {
        self.lead > LONGEST_LEAD
    }

    pub(super) fn take_line(&mut self) -> Option<Vec<u8>> {
        self.lines.pop_front().inspect(|line| self.lead -= line.len())
    }
}
