//! Changes lines of a file, and leaves every other byte as it was saved.

use std::fs::{self, File};
use std::io::{self, Cursor, Read, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use encoding_rs::WINDOWS_1252;

use crate::input::{Encoding, Line, Lines, Stream};
use crate::trouble::Trouble;

pub(crate) struct Draft {
    path: PathBuf,
    encoding: Encoding,
    /// The file as a `Stream` gives it.
    original: Vec<u8>,
    changes: Vec<(Range<usize>, Vec<u8>)>,
}

impl Draft {
    pub(crate) fn open(path: &Path) -> Result<Self, Trouble> {
        if path == Path::new("-") {
            return Err(Trouble::Usage(
                "--bless writes to files, and so cannot take standard input".to_owned(),
            ));
        }
        let read = || {
            let (mut stream, mut original) = (Stream::new(Box::new(File::open(path)?)), Vec::new());
            stream.read_to_end(&mut original)?;
            Ok(Self {
                path: path.to_owned(),
                encoding: stream.encoding(),
                original,
                changes: Vec::new(),
            })
        };
        read().map_err(|error: io::Error| Trouble::file(path.display(), error))
    }

    pub(crate) fn lines(&self) -> Lines {
        Lines::new(
            self.path.display().to_string(),
            Stream::new(Box::new(Cursor::new(self.original.clone()))),
        )
    }

    /// Needs the lines in order.
    pub(crate) fn replace(&mut self, line: &Line<'_>, text: &str) -> Result<(), Trouble> {
        let (bytes, _, is_unmappable) =
            if line.is_legacy { WINDOWS_1252 } else { encoding_rs::UTF_8 }.encode(text);
        if is_unmappable {
            return Err(Trouble::file(
                format!("{}:{}", self.path.display(), line.number),
                "the result cannot be written in Windows-1252; save the file as UTF-8",
            ));
        }
        self.changes.push((line.range.clone(), bytes.into_owned()));
        Ok(())
    }

    pub(crate) fn changes(&self) -> usize {
        self.changes.len()
    }

    pub(crate) fn save(&self) -> Result<(), Trouble> {
        let (mut bytes, mut copied) = (Vec::new(), 0);
        for (range, replacement) in &self.changes {
            bytes.extend(&self.original[copied..range.start]);
            bytes.extend(replacement);
            copied = range.end;
        }
        bytes.extend(&self.original[copied..]);
        replace_file(&self.path, &self.encoding.encode(bytes))
            .map_err(|error| Trouble::file(self.path.display(), format!("left as it was: {error}")))
    }
}

/// Writes beside the file and renames, so that it is never seen half written. Links stay links.
fn replace_file(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = fs::canonicalize(path)?;
    let metadata = fs::metadata(&path)?;
    if metadata.permissions().readonly() || !metadata.is_file() {
        return Err(io::Error::other("it is read-only, or not an ordinary file"));
    }
    let mut temporary = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
    temporary.write_all(bytes)?;
    temporary.as_file().set_permissions(metadata.permissions())?;
    temporary.as_file().sync_all()?;
    temporary.persist(path)?;
    Ok(())
}
