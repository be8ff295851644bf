//! Finds the files that the paths on a command line stand for.
//!
//! An entry is judged by its name before it is touched, so that one which is passed over can cause
//! no error. Crates that walk folders follow a link first, and may then fail without a name.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::error::CommandError;

/// Each file once, in order, with the error that was met on the way in its place.
pub(crate) fn find(paths: &[PathBuf]) -> Vec<Result<PathBuf, CommandError>> {
    let mut search = Search::default();
    for path in paths {
        if path != Path::new("-") && path.is_dir() {
            search.visit(path);
        } else {
            // What is named outright may be a pipe. If it is missing, opening it will say so.
            search.add(path);
        }
    }
    search.found
}

#[derive(Default)]
struct Search {
    found: Vec<Result<PathBuf, CommandError>>,
    /// The real paths of the files and folders so far.
    seen: HashSet<PathBuf>,
    /// The real paths of the folders that are being listed.
    ancestors: Vec<PathBuf>,
}

impl Search {
    fn add(&mut self, path: &Path) {
        if self.seen.insert(fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())) {
            self.found.push(Ok(path.to_owned()));
        }
    }

    fn visit(&mut self, path: &Path) {
        let outcome = match fs::metadata(path) {
            Ok(metadata) if metadata.is_dir() => self.list(path),
            Ok(metadata) if metadata.is_file() => return self.add(path),
            // Reading a pipe or a device might never end.
            Ok(_) => Ok(()),
            Err(error) => Err(match fs::read_link(path) {
                Ok(target) => io::Error::other(format!("a link to {}: {error}", target.display())),
                Err(_) => error,
            }),
        };
        self.found
            .extend(outcome.err().map(|error| Err(CommandError::file(path.display(), error))));
    }

    fn list(&mut self, folder: &Path) -> io::Result<()> {
        let real = fs::canonicalize(folder)?;
        if self.ancestors.contains(&real) {
            return Err(io::Error::other("a loop: it links to a folder that it is in"));
        }
        if !self.seen.insert(real.clone()) {
            return Ok(());
        }
        let names = fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name()));
        let mut names = names.collect::<io::Result<Vec<_>>>()?;
        names.sort();
        self.ancestors.push(real);
        for name in names.iter().filter(|name| !is_passed_over(name)) {
            self.visit(&folder.join(name));
        }
        self.ancestors.pop();
        Ok(())
    }
}

/// Hidden entries, backups and Markdown.
fn is_passed_over(name: &OsStr) -> bool {
    let name = name.as_encoded_bytes();
    name.starts_with(b".") || name.ends_with(b"~") || name.ends_with(b".md")
}
