//! The files of `--input` and `--output`: checked before a run, and replaced after it.

use std::fs;
use std::io::{self, Cursor, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rexx_decimal::program::{File, Format};
use rexx_decimal::{CodePage, Context, Error};
use same_file::Handle;
use tempfile::{Builder, SpooledTempFile};

use crate::error::CommandError;
use crate::input::data;
use crate::options::bindings::{Binding, Bindings};
use crate::output::escape::printable;
use crate::output::{Output, tell};
use crate::replacement::{Successor, resolved, survive_size_limit};

/// So much of an output is held in memory, and more in a temporary file that has no name.
const IN_MEMORY: usize = 1 << 20;

/// One name, with its input, its output or both.
pub(crate) struct BoundFile {
    pub(crate) name: String,
    pub(crate) format: Format,
    /// For messages: that of the input, if there is one.
    path: String,
    input: Option<Arc<fs::File>>,
    pub(super) output: Option<Target>,
}

pub(super) struct Target {
    pub(super) path: PathBuf,
    kind: TargetKind,
}

enum TargetKind {
    /// An ordinary file in this folder.
    Replaced(PathBuf),
    StandardOutput,
    /// Such as `/dev/null` or a pipe.
    Device,
    /// A comparison leaves it alone.
    Unused,
}

/// The `sources` are read too, and so may be no outputs. Nothing is ever written unless `writes`
/// is set.
pub(super) fn bind(
    bindings: &Bindings,
    sources: &[&Path],
    code_page: Option<CodePage>,
    writes: bool,
) -> Result<Vec<BoundFile>, CommandError> {
    check_names(bindings)?;
    check_paths(bindings, sources)?;
    let mut files = Vec::new();
    for Binding { name, path, format } in &bindings.inputs {
        let input = if *format == Format::Text {
            data::text(path, code_page)?
        } else {
            data::binary(path)?
        };
        let (name, path, input) = (name.clone(), path.display().to_string(), Some(Arc::new(input)));
        let file = BoundFile { name, format: *format, path, input, output: None };
        if file.has_blocks()? {
            let warning = "each record seems to be a block of records; \
                vb takes records with no block descriptor words, as FTP's RDW option sends them";
            tell(&format!("warning: {}: {warning}", printable(&file.path)));
        }
        files.push(file);
    }
    for Binding { name, path, format } in &bindings.outputs {
        let kind = if writes { target_kind(path) } else { Ok(TargetKind::Unused) };
        let kind = kind.map_err(|cause| CommandError::file(path.display(), cause))?;
        let output = Some(Target { path: path.clone(), kind });
        match files.iter_mut().find(|file| file.name.eq_ignore_ascii_case(name)) {
            Some(file) if file.format == *format => file.output = output,
            Some(_) => {
                return Err(CommandError::Usage(format!(
                    "the input and the output of {name} need the same format"
                )));
            }
            None => {
                let (name, path) = (name.clone(), path.display().to_string());
                files.push(BoundFile { name, format: *format, path, input: None, output });
            }
        }
    }
    Ok(files)
}

fn check_names(bindings: &Bindings) -> Result<(), CommandError> {
    for (option, list) in [("--input", &bindings.inputs), ("--output", &bindings.outputs)] {
        for (index, Binding { name, .. }) in list.iter().enumerate() {
            if list[..index].iter().any(|earlier| earlier.name.eq_ignore_ascii_case(name)) {
                return Err(CommandError::Usage(format!("{option} has the name {name} twice")));
            }
        }
    }
    Ok(())
}

fn check_paths(bindings: &Bindings, sources: &[&Path]) -> Result<(), CommandError> {
    let inputs = || bindings.inputs.iter().map(|input| &*input.path).chain(sources.iter().copied());
    let binds_standard = bindings.inputs.iter().any(|input| is_standard(&input.path));
    if binds_standard && inputs().filter(|&path| is_standard(path)).count() > 1 {
        return Err(CommandError::Usage("standard input can serve for only one file".to_owned()));
    }
    for (index, Binding { path, .. }) in bindings.outputs.iter().enumerate() {
        inputs().try_for_each(|input| check_apart(input, path))?;
        if bindings.outputs[..index].iter().any(|earlier| is_same_file(&earlier.path, path)) {
            return Err(CommandError::file(path.display(), "it is the output of two names"));
        }
    }
    Ok(())
}

pub(super) fn check_apart(input: &Path, output: &Path) -> Result<(), CommandError> {
    let is_redirected = || {
        is_standard(input) && is_open_as(output, Handle::stdin())
            || is_standard(output) && is_open_as(input, Handle::stdout())
    };
    if is_same_file(input, output) || is_redirected() {
        let cause = "it is both an input and an output, and an input is never changed; \
            give the output another path";
        let path = if is_standard(output) { input } else { output };
        return Err(CommandError::file(path.display(), cause));
    }
    Ok(())
}

fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// Whether both are one ordinary file, or will be.
fn is_same_file(one: &Path, other: &Path) -> bool {
    if is_standard(one) || is_standard(other) {
        return false;
    }
    if one.exists() || other.exists() {
        return one.is_file()
            && other.is_file()
            && same_file::is_same_file(one, other).unwrap_or(false);
    }
    resolved(one).is_ok_and(|one| resolved(other).is_ok_and(|other| one == other))
}

fn is_open_as(path: &Path, stream: io::Result<Handle>) -> bool {
    !is_standard(path)
        && path.is_file()
        && Handle::from_path(path).is_ok_and(|own| stream.is_ok_and(|stream| own == stream))
}

fn target_kind(path: &Path) -> io::Result<TargetKind> {
    if is_standard(path) || is_open_as(path, Handle::stdout()) {
        return Ok(TargetKind::StandardOutput);
    }
    if path.exists() && !path.is_file() && !path.is_dir() {
        return Ok(TargetKind::Device);
    }
    // A trial, so that a long run does not end with nowhere to put its result.
    Successor::new(path, &Builder::new(), |_| Ok(()))?;
    let real = resolved(path)?;
    Ok(TargetKind::Replaced(real.parent().unwrap_or(&real).to_owned()))
}

impl BoundFile {
    /// The file as a run starts with it.
    pub(super) fn open(&self) -> Result<File, CommandError> {
        let mut file = File::new(&self.path, self.format);
        if let Some(input) = &self.input {
            file = file.with_input(input.clone()).map_err(failure)?;
        }
        let Some(target) = &self.output else { return Ok(file) };
        survive_size_limit().map_err(|cause| CommandError::file(&self.path, cause))?;
        Ok(file.with_output(match &target.kind {
            TargetKind::Replaced(folder) => SpooledTempFile::new_in(IN_MEMORY, folder),
            _ => SpooledTempFile::new(IN_MEMORY),
        }))
    }

    pub(crate) fn has_output(&self) -> bool {
        self.output.is_some()
    }

    /// A block's descriptor word looks like a record's, so the first few must tell.
    fn has_blocks(&self) -> Result<bool, CommandError> {
        if self.format != Format::Variable {
            return Ok(false);
        }
        let mut file = self.open()?;
        let is_block = |record: Vec<u8>| {
            !record.is_empty()
                && File::new("", Format::Variable).with_input(Cursor::new(record)).is_ok()
        };
        let mut records = file.records(Context::default()).take(16).flatten().peekable();
        Ok(records.peek().is_some()
            && records.all(|record| is_block(record.to_bytes().into_owned())))
    }
}

/// Gives each target what its file holds. No ordinary file changes until all are ready to.
pub(super) fn deliver(
    files: Vec<(&Target, &mut File)>,
    output: &mut Output,
) -> Result<(), CommandError> {
    let (mut successors, mut streams) = (Vec::new(), Vec::new());
    for (target, file) in files {
        let fail = |cause| target.fail(cause);
        if let TargetKind::Replaced(_) = target.kind {
            let successor = Successor::new(&target.path, &Builder::new(), |new| file.copy_to(new));
            successors.push((target, successor.map_err(fail)?));
        } else {
            // This finds a damaged record while nothing has changed.
            file.copy_to(&mut io::sink()).map_err(fail)?;
            streams.push((target, file));
        }
    }
    for (target, file) in &mut streams {
        if let TargetKind::Device = target.kind {
            // If that fails, the next write will say so.
            let _ = output.flush();
            let device = fs::File::options().write(true).open(&target.path);
            device
                .and_then(|mut device| file.copy_to(&mut device))
                .map_err(|cause| target.fail(cause))?;
        }
    }
    for (target, successor) in successors {
        successor.take_over().map_err(|cause| target.fail(cause))?;
    }
    // It comes last, as a reader that has gone away is no reason to lose a file.
    streams.retain(|(target, _)| matches!(target.kind, TargetKind::StandardOutput));
    Ok(streams.into_iter().try_for_each(|(_, file)| file.copy_to(output))?)
}

impl Target {
    fn fail(&self, cause: io::Error) -> CommandError {
        match cause.downcast::<Error>() {
            Ok(error) => failure(error),
            Err(cause) => CommandError::file(self.path.display(), cause),
        }
    }
}

pub(crate) fn failure(error: Error) -> CommandError {
    CommandError::Data(error.message().to_owned())
}
