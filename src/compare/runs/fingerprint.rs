//! A run's output in a few bytes, by which reruns are compared with it. No verdict rests on these.

use std::hash::{DefaultHasher, Hash, Hasher};

use crate::error::Error;
use crate::program::{Format, World};
use crate::settings::Context;
use crate::value::Value;

/// The lines that have been written so far.
#[derive(Clone, Debug, Default)]
pub(super) struct Digest {
    hasher: DefaultHasher,
    lines: u64,
    /// The hash after 1, 2, 4, 8 and so on lines.
    marks: Vec<u64>,
}

impl Digest {
    pub(super) fn add(&mut self, bytes: &[u8]) {
        for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.hasher.write(piece);
            if piece.ends_with(b"\n") {
                self.lines += 1;
                self.marks.extend(self.lines.is_power_of_two().then(|| self.hasher.finish()));
            }
        }
    }

    /// Whether it is known already that this output will not become `whole`.
    pub(super) fn has_left(&self, whole: &Self) -> bool {
        self.lines > whole.lines || !whole.marks.starts_with(&self.marks)
    }
}

/// How a run came to a stop.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    /// With the value of EXIT.
    Ended(Option<Value>),
    /// With the number of the error.
    Failed(u16),
    Stopped,
}

#[derive(Clone, Debug)]
pub(super) struct Fingerprint {
    pub(super) digest: Digest,
    pub(super) ending: Ending,
    /// For each file, the hashes of its records as text and as they are stored.
    files: Vec<[u64; 2]>,
}

impl Fingerprint {
    /// `outputs` names the files of `world` that count.
    pub(super) fn new(
        (digest, ending): (Digest, Ending),
        outputs: &[String],
        world: &mut dyn World,
        context: Context,
    ) -> Result<Self, Error> {
        let mut files = Vec::new();
        for name in outputs {
            let Some(file) = world.file(name.as_bytes()) else { continue };
            let page = context.code_page().filter(|_| file.format() != Format::Text);
            let mut hashers = [DefaultHasher::new(), DefaultHasher::new()];
            for record in file.records(context).map_while(Result::ok) {
                let text = record.try_to_bytes()?;
                let stored = page.map(|page| page.encode(&text)).transpose()?;
                text.hash(&mut hashers[0]);
                stored.as_deref().unwrap_or(&text).hash(&mut hashers[1]);
            }
            files.push(hashers.map(|hasher| hasher.finish()));
        }
        Ok(Self { digest, ending, files })
    }

    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        let mut files = self.files.iter().zip(&other.files);
        self.digest.hasher.finish() == other.digest.hasher.finish()
            && self.ending == other.ending
            && self.ending != Ending::Stopped
            && files.all(|(ours, theirs)| ours[0] == theirs[0] || ours[1] == theirs[1])
    }
}
