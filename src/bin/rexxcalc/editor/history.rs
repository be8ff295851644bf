//! The file that keeps the entries of an interactive mode from one run to the next.
//!
//! It is a line `#V2`, then an entry a line. What it holds is never written over: entries are
//! appended, and old ones go by replacing the whole file. Both happen under a lock.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;
use same_file::Handle;

use crate::output::escape::printable;
use crate::output::tell;
use crate::replacement::{replace, survive_size_limit};

pub(crate) const MOST_ENTRIES: usize = 100_000;
const HEADER: &[u8] = b"#V2\n";

pub(crate) struct History {
    /// `None` if the user has no folder for it, or has linked it to `/dev/null`.
    path: Option<PathBuf>,
    /// Lines that could not be saved yet, to be tried again with the next entry.
    unsaved: Vec<u8>,
    has_warned: bool,
}

impl History {
    /// The file of this name, in the user's folder for such state.
    pub(crate) fn named(name: &str) -> Self {
        let path = etcetera::base_strategy::choose_native_strategy()
            .ok()
            .map(|folders| folders.state_dir().unwrap_or_else(|| folders.data_dir()))
            .map(|folder| folder.join("rexxcalc").join(name))
            .filter(|path| !fs::canonicalize(path).is_ok_and(|real| real == *"/dev/null"));
        Self { path, unsaved: Vec::new(), has_warned: false }
    }

    /// The entries, oldest first.
    pub(crate) fn load(&mut self) -> Vec<String> {
        let Some(path) = &self.path else { return Vec::new() };
        let bytes = match refuse_special(path).and_then(|()| fs::read(path)) {
            Ok(bytes) => bytes,
            Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
            Err(error) => {
                self.warn(&error);
                Vec::new()
            }
        };
        let body = body(&bytes);
        let decode = |line| {
            let text = String::from_utf8_lossy(line);
            body.and_then(|_| unescaped(&text)).unwrap_or_else(|| text.into_owned())
        };
        lines(newest(body.unwrap_or(&bytes))).map(decode).collect()
    }

    pub(crate) fn add(&mut self, entry: &str) {
        let Some(path) = &self.path else { return };
        push_line(&mut self.unsaved, entry.as_bytes());
        match save(path, &self.unsaved) {
            Ok(()) => (self.unsaved, self.has_warned) = (Vec::new(), false),
            Err(error) => self.warn(&error),
        }
    }

    fn warn(&mut self, error: &io::Error) {
        if let (Some(path), false) = (&self.path, self.has_warned) {
            let path = path.display();
            tell(&printable(&format!("warning: the history is not kept: {path}: {error}")));
        }
        self.has_warned = true;
    }
}

fn save(path: &Path, new_lines: &[u8]) -> io::Result<()> {
    survive_size_limit()?;
    let (mut file, mut bytes) = (open_locked(path)?, Vec::new());
    file.read_to_end(&mut bytes)?;
    // A crash may have cut the header or the last line short.
    let repair = match HEADER.strip_prefix(&bytes[..]) {
        Some(rest_of_header) => rest_of_header,
        None if body(&bytes).is_none() => return upgrade(path, &bytes, new_lines),
        None if bytes.ends_with(b"\n") => b"",
        None => b"\n",
    };
    let addition = [repair, new_lines].concat();
    if let Err(error) = file.write_all(&addition) {
        // Half an entry could be recalled as another calculation.
        let _ = file.set_len(bytes.len() as u64);
        return Err(error);
    }
    // The entry is safe. If the oldest cannot go now, they go with a later one.
    let _ = trim(path, bytes, &addition);
    Ok(())
}

fn open_locked(path: &Path) -> io::Result<File> {
    path.parent().map(fs::create_dir_all).transpose()?;
    refuse_special(path)?;
    let mut options = File::options();
    options.read(true).write(true).create(true);
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    loop {
        let file = options.open(path)?;
        file.lock()?;
        // Whoever held the lock may have replaced the file.
        if Handle::from_file(file.try_clone()?)? == Handle::from_path(path)? {
            return Ok(file);
        }
    }
}

/// Opening a pipe or reading a device might never end.
fn refuse_special(path: &Path) -> io::Result<()> {
    match fs::metadata(path) {
        Ok(metadata) if !metadata.is_file() => Err(io::Error::other("it is not an ordinary file")),
        _ => Ok(()),
    }
}

/// Drops the oldest entries if there are too many. The file holds `bytes`, then `addition`.
fn trim(path: &Path, mut bytes: Vec<u8>, addition: &[u8]) -> io::Result<()> {
    bytes.try_reserve_exact(addition.len())?;
    bytes.extend(addition);
    let body = body(&bytes).unwrap_or_default();
    let kept = newest(body);
    if kept.len() == body.len() {
        return Ok(());
    }
    let mut trimmed = Vec::new();
    trimmed.try_reserve_exact(HEADER.len() + kept.len())?;
    trimmed.extend(HEADER);
    trimmed.extend(kept);
    rewrite(path, &bytes, &trimmed)
}

/// Gives the header to a file that has none, and whose lines therefore have no escapes.
fn upgrade(path: &Path, bytes: &[u8], new_lines: &[u8]) -> io::Result<()> {
    let mut upgraded = HEADER.to_vec();
    upgraded.try_reserve_exact(2 * bytes.len() + 1 + new_lines.len())?;
    lines(bytes).for_each(|line| push_line(&mut upgraded, line));
    upgraded.extend(new_lines);
    rewrite(path, bytes, &upgraded)
}

/// Needs the lock. The new file always has the same name, so that crashes leave no heap of them.
fn rewrite(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    let real = fs::canonicalize(path)?;
    let name = format!(".{}.rexxcalc-new", real.file_name().unwrap_or_default().display());
    let _ = fs::remove_file(real.with_file_name(&name));
    replace(path, old, new, tempfile::Builder::new().prefix(&name).rand_bytes(0))
}

/// What follows the header, if there is one. An editor may have saved the file its own way.
fn body(bytes: &[u8]) -> Option<&[u8]> {
    let bytes = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
    match bytes.strip_prefix(HEADER.trim_ascii_end())? {
        [b'\n', body @ ..] | [b'\r', b'\n', body @ ..] | body @ [] => Some(body),
        _ => None,
    }
}

/// The last `MOST_ENTRIES` lines.
fn newest(body: &[u8]) -> &[u8] {
    let mut ends = memchr::memrchr_iter(b'\n', body.strip_suffix(b"\n").unwrap_or(body));
    ends.nth(MOST_ENTRIES - 1).map_or(body, |end| &body[end + 1..])
}

fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes
        .split(|&byte| byte == b'\n')
        .map(|line| line.strip_suffix(b"\r").unwrap_or(line))
        .filter(|line| !line.is_empty())
}

fn push_line(lines: &mut Vec<u8>, entry: &[u8]) {
    for &byte in entry {
        match byte {
            b'\\' => lines.extend(br"\\"),
            b'\n' => lines.extend(br"\n"),
            _ => lines.push(byte),
        }
    }
    lines.push(b'\n');
}

/// `None` if `line` has an escape that `push_line` does not write.
fn unescaped(line: &str) -> Option<String> {
    let (mut entry, mut characters) = (String::new(), line.chars());
    while let Some(character) = characters.next() {
        entry.push(match character {
            '\\' => match characters.next()? {
                'n' => '\n',
                '\\' => '\\',
                _ => return None,
            },
            _ => character,
        });
    }
    Some(entry)
}
