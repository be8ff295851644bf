//! All that the command line lets a program reach: its files, routines and answers.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::Path;
use std::rc::Rc;

use rexx_decimal::program::{File, Program};
use rexx_decimal::{Context, Error, ErrorCode, Value};

use super::Breakdown;
use super::files::{self, BoundFile};
use super::library::Library;
use crate::error::CommandError;
use crate::input::source::Source;
use crate::options::bindings::{Answer, Bindings};
use crate::output::Output;
use crate::output::escape::{escaped, printable};

const MOST_UNANSWERED: usize = 1_000;

/// What every run of one command has in common.
pub(crate) struct Provisions {
    pub(crate) library: Library,
    files: Vec<BoundFile>,
    answers: Vec<Answer>,
    /// For each function that has had no answer, the first arguments of its last call.
    unanswered: RefCell<HashMap<Vec<u8>, Vec<Option<Value>>>>,
}

impl Provisions {
    /// Reads the program at `path`. It and all other text are decoded for `reading`. The command
    /// reads the `others` itself. Unless `writes` is set, no output is ever written.
    pub(crate) fn new(
        path: &Path,
        others: &[&Path],
        bindings: &Bindings,
        reading: Context,
        writes: bool,
    ) -> Result<Rc<Self>, CommandError> {
        let library = Library::new(Source::read(path, &reading)?, &bindings.folders, reading)?;
        let files =
            files::bind(bindings, &[&[path], others].concat(), reading.code_page(), writes)?;
        Ok(Rc::new(Self {
            library,
            files,
            answers: bindings.answers.clone(),
            unanswered: RefCell::default(),
        }))
    }

    pub(crate) fn output_names(&self) -> impl Iterator<Item = &str> {
        self.files.iter().filter(|file| file.has_output()).map(|file| file.name.as_str())
    }

    /// The option that would provide what `error` says is missing.
    pub(crate) fn help(&self, error: &Error) -> Option<String> {
        let text = |value: &Value| {
            value.with_bytes(|text| escaped(&text[..text.len().min(200)]).to_string())
        };
        let option = |option: &str, name| {
            format!("--{option} {}", for_shell(&format!("{}=PATH", text(name))))
        };
        let formats = "with ,fb=N or ,vb after PATH for binary records";
        Some(match (error.code(), error.values()) {
            (ErrorCode::SYSTEM_FAILURE, [name, role]) if *role == "file" => {
                format!("add {} or {}, {formats}", option("input", name), option("output", name))
            }
            (ErrorCode::SYSTEM_FAILURE, [name, role]) if *role == "input" || *role == "output" => {
                format!("add {}, {formats}", option(&text(role), name))
            }
            (ErrorCode::UNKNOWN_FUNCTION, [name]) => {
                let unanswered = self.unanswered.borrow();
                let given = unanswered.get(&*name.try_to_bytes().ok()?).into_iter().flatten();
                let given = given.map(|one| one.as_ref().map(text));
                let given: Vec<_> = given.map(Option::unwrap_or_default).collect();
                let list = format!("({})", given.join(",").replace('\'', ""));
                // The option could not spell such an argument, and so must take any.
                let is_odd = given.iter().any(|one| one.contains([',', '=', '\\']));
                let call = text(name) + if is_odd { "" } else { &list };
                format!(
                    "add --answer {} for a function of the host, \
                     or --path FOLDER for a routine's file",
                    for_shell(&format!("{call}=REPLY"))
                )
            }
            _ => return None,
        })
    }

    /// The source of an external routine.
    fn routine(&self, name: &[u8]) -> Result<Option<Rc<Source>>, CommandError> {
        let Some(path) = self.library.find(name)? else { return Ok(None) };
        let mut outputs = self.files.iter().filter_map(|file| file.output.as_ref());
        outputs.try_for_each(|output| files::check_apart(path, &output.path))?;
        self.library.read(path).map(Some)
    }
}

/// What one run has of them.
pub(crate) struct Outside {
    pub(crate) provisions: Rc<Provisions>,
    /// One for each of the provisions' files.
    files: Vec<File>,
    /// Each name that has been looked for, and under which settings.
    routines: HashMap<Vec<u8>, (Context, Option<Program>)>,
}

impl Outside {
    pub(crate) fn new(provisions: &Rc<Provisions>) -> Result<Self, CommandError> {
        let files = provisions.files.iter().map(BoundFile::open).collect::<Result<_, _>>()?;
        Ok(Self { provisions: provisions.clone(), files, routines: HashMap::new() })
    }

    #[inline]
    pub(crate) fn file(&mut self, name: &[u8]) -> Option<&mut File> {
        // The first test is the quicker, and this is asked for each record.
        let is_named = |file: &BoundFile| {
            name == file.name.as_bytes() || name.eq_ignore_ascii_case(file.name.as_bytes())
        };
        self.files.get_mut(self.provisions.files.iter().position(is_named)?)
    }

    pub(crate) fn answer(&mut self, function: &[u8], arguments: &[Option<Value>]) -> Option<Value> {
        let answer =
            self.provisions.answers.iter().rfind(|answer| answer.fits(function, arguments));
        if answer.is_none() {
            let first = arguments[..arguments.len().min(8)].to_vec();
            let mut unanswered = self.provisions.unanswered.borrow_mut();
            // INTERPRET can make up names without end.
            if unanswered.len() > MOST_UNANSWERED {
                unanswered.clear();
            }
            unanswered.insert(function.to_vec(), first);
        }
        answer.map(|answer| answer.reply.clone())
    }

    pub(crate) fn routine(
        &mut self,
        name: &[u8],
        context: Context,
        breakdown: &mut Breakdown,
    ) -> Result<Option<Program>, Error> {
        if !self.provisions.library.has_folders() {
            return Ok(None);
        }
        if let Some((_, program)) = self.routines.get(name).filter(|(known, _)| *known == context) {
            return Ok(program.clone());
        }
        let source = self.provisions.routine(name).map_err(|error| breakdown.keep(error))?;
        let program = source.map(|source| source.load(context)).transpose()?;
        self.routines.insert(name.to_vec(), (context, program.clone()));
        Ok(program)
    }

    /// Each file that has an output.
    fn outputs(&mut self) -> impl Iterator<Item = (&BoundFile, &mut File)> {
        self.provisions.files.iter().zip(&mut self.files).filter(|(bound, _)| bound.has_output())
    }

    /// Delivers the outputs of a run that has ended well, and tells of each that is left as it was.
    pub(crate) fn finish(
        &mut self,
        has_ended_well: bool,
        output: &mut Output,
    ) -> Result<(), CommandError> {
        let mut ready = Vec::new();
        for (bound, file) in self.outputs() {
            let Some(target) = &bound.output else { continue };
            let (name, path) =
                (printable(&bound.name), printable(&target.path.display().to_string()));
            // That standard output has failed is no reason to lose a file.
            let _ = match (file.is_written(), has_ended_well) {
                (true, true) => {
                    ready.push((target, file));
                    continue;
                }
                (true, false) => output.complain(&format!(
                    "note: {path} is left as it was, since the run did not end well"
                )),
                (false, true) => output.complain(&format!(
                    "warning: nothing was written to {name}, so {path} is left as it was"
                )),
                (false, false) => continue,
            };
        }
        files::deliver(ready, output)
    }
}

fn for_shell(word: &str) -> String {
    if word
        .chars()
        .all(|character| character.is_ascii_alphanumeric() || "=._-/".contains(character))
    {
        return word.to_owned();
    }
    format!("'{}'", word.replace('\'', r"'\''"))
}
