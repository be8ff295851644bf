//! The sources of a run: its program, and the external routines in the folders of `--path`.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use rexx_decimal::{Context, Error};

use crate::error::CommandError;
use crate::input::source::Source;

/// What a routine's file may have after its name. Each list serves only if those before it fail.
const EXTENSIONS: [&[&str]; 2] = [&["REXX", "REX", "RX", "EXEC"], &["TXT"]];

pub(crate) struct Library {
    pub(crate) main: Rc<Source>,
    /// The files that each name, in capitals, could mean. A name is only ever looked up here, and
    /// never made into a path, so it cannot lead out of the folders.
    files: HashMap<Vec<u8>, Vec<Candidate>>,
    /// With no links in them.
    folders: Vec<PathBuf>,
    /// In the order of their origins.
    read: RefCell<Vec<(PathBuf, Rc<Source>)>>,
    reading: Context,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    /// That of its folder, and of its extension.
    rank: (usize, usize),
    path: PathBuf,
}

impl Library {
    /// A routine's file is decoded for `reading`, as `main` was.
    pub(super) fn new(
        main: Source,
        folders: &[PathBuf],
        reading: Context,
    ) -> Result<Self, CommandError> {
        let (files, read) = Default::default();
        let mut library = Self { main: Rc::new(main), files, folders: Vec::new(), read, reading };
        for folder in folders {
            library.add(folder).map_err(|cause| CommandError::file(folder.display(), cause))?;
        }
        library.files.values_mut().for_each(|candidates| candidates.sort());
        Ok(library)
    }

    fn add(&mut self, folder: &Path) -> std::io::Result<()> {
        for entry in fs::read_dir(folder)? {
            let path = entry?.path();
            let without_extension =
                EXTENSIONS.iter().position(|list| has_one_of(&path, list)).zip(path.file_stem());
            for (rank, name) in
                path.file_name().map(|name| (0, name)).into_iter().chain(without_extension)
            {
                let candidate = Candidate { rank: (self.folders.len(), rank), path: path.clone() };
                let name = name.as_encoded_bytes().to_ascii_uppercase();
                self.files.entry(name).or_default().extend(path.is_file().then_some(candidate));
            }
        }
        self.folders.push(folder.canonicalize()?);
        Ok(())
    }

    pub(super) fn has_folders(&self) -> bool {
        !self.folders.is_empty()
    }

    /// The file of the routine of this name, if there is one.
    pub(super) fn find(&self, name: &[u8]) -> Result<Option<&Path>, CommandError> {
        let candidates = self.files.get(&name.to_ascii_uppercase()).map_or(&[][..], Vec::as_slice);
        let Some(Candidate { rank, path }) = candidates.first() else { return Ok(None) };
        let refuse = |cause: String| CommandError::file(path.display(), cause);
        if let Some(other) = candidates.get(1).filter(|other| other.rank == *rank) {
            return Err(refuse(format!(
                "{} has the same routine's name; rename one",
                other.path.display()
            )));
        }
        let real = path.canonicalize().map_err(|cause| refuse(cause.to_string()))?;
        if !self.folders.iter().any(|folder| real.starts_with(folder)) {
            return Err(refuse("it is a link that leads out of --path".to_owned()));
        }
        Ok(Some(path))
    }

    /// Each file is read once, so that every side of a comparison has the same text and spans.
    pub(super) fn read(&self, path: &Path) -> Result<Rc<Source>, CommandError> {
        let mut read = self.read.borrow_mut();
        if let Some((_, source)) = read.iter().find(|(known, _)| known == path) {
            return Ok(source.clone());
        }
        let origin = read.last().map_or(&self.main, |(_, source)| source).end();
        let source = Rc::new(Source::read(path, &self.reading)?.with_origin(origin));
        read.push((path.to_owned(), source.clone()));
        Ok(source)
    }

    /// The source in which a span from the library starts.
    pub(crate) fn at(&self, offset: usize) -> Rc<Source> {
        let read = self.read.borrow();
        let mut sources = std::iter::once(&self.main).chain(read.iter().map(|(_, source)| source));
        sources.find(|source| offset < source.end()).unwrap_or(&self.main).clone()
    }

    /// The source of a clause, and where it lies in that one's text.
    pub(crate) fn clause_at(&self, span: Range<usize>) -> (Rc<Source>, Range<usize>) {
        let source = self.at(span.start);
        (source.clone(), source.clamped(span))
    }

    /// The same, for the lines in which `error` arose.
    pub(crate) fn clause_of(&self, error: &Error) -> (Rc<Source>, Range<usize>) {
        let source = self.source_of(error);
        (source.clone(), source.lines_of(error))
    }

    pub(crate) fn source_of(&self, error: &Error) -> Rc<Source> {
        self.at(error.span().unwrap_or_default().start)
    }
}

pub(crate) fn has_rexx_extension(path: &Path) -> bool {
    has_one_of(path, EXTENSIONS[0])
}

fn has_one_of(path: &Path, extensions: &[&str]) -> bool {
    path.extension()
        .is_some_and(|own| extensions.iter().any(|known| own.eq_ignore_ascii_case(known)))
}
