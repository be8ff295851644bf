//! Line editing, completion and history for the interactive modes.

use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, CompletionType, Config};

use crate::escape::printable;
use crate::output::tell;
use crate::trouble::Trouble;

const HISTORY_LINES: usize = 100_000;

type LineEditor = rustyline::Editor<Words, FileHistory>;

pub(crate) enum Entry {
    Line(String),
    /// Ctrl-C.
    Cancelled,
    /// Ctrl-D.
    End,
}

pub(crate) struct Editor {
    editor: LineEditor,
    /// `None` once the file has given trouble, so that it is left as it is.
    history: Option<PathBuf>,
}

impl Editor {
    /// Keeps the history in the file of this name, in the user's folder for such state.
    pub(crate) fn new(history_name: &str) -> Result<Self, Trouble> {
        let config = Config::builder().max_history_size(HISTORY_LINES).map_err(terminal_trouble)?;
        let config =
            config.completion_type(CompletionType::List).behavior(Behavior::PreferTerm).build();
        let folders = etcetera::base_strategy::choose_native_strategy().ok();
        let history = folders.map(|folders| {
            folders
                .state_dir()
                .unwrap_or_else(|| folders.data_dir())
                .join("rexxcalc")
                .join(history_name)
        });
        let mut editor = Self {
            editor: rustyline::Editor::with_config(config).map_err(terminal_trouble)?,
            history,
        };
        editor.with_history(
            |editor, path| if path.exists() { editor.load_history(path) } else { Ok(()) },
        );
        Ok(editor)
    }

    /// Reads a line, with `words` to complete from.
    pub(crate) fn read(&mut self, prompt: &str, words: Vec<String>) -> Result<Entry, Trouble> {
        self.editor.set_helper(Some(Words(words)));
        match self.editor.readline(prompt) {
            Ok(line) => {
                // Saved at once, so that neither a crash nor a second session loses it.
                if self.editor.add_history_entry(&line).map_err(terminal_trouble)? {
                    self.with_history(|editor, path| {
                        path.parent().map(std::fs::create_dir_all).transpose()?;
                        editor.append_history(path)
                    });
                }
                Ok(Entry::Line(line))
            }
            Err(ReadlineError::Interrupted) => Ok(Entry::Cancelled),
            Err(ReadlineError::Eof) => Ok(Entry::End),
            Err(error) => Err(terminal_trouble(error)),
        }
    }

    fn with_history(&mut self, work: impl FnOnce(&mut LineEditor, &Path) -> rustyline::Result<()>) {
        let Some(path) = &self.history else { return };
        if let Err(error) = work(&mut self.editor, path) {
            tell(&printable(&format!(
                "warning: the history is not kept: {}: {error}",
                path.display()
            )));
            self.history = None;
        }
    }
}

fn terminal_trouble(error: ReadlineError) -> Trouble {
    Trouble::file("the terminal", error)
}

struct Words(Vec<String>);

impl Completer for Words {
    type Candidate = String;

    /// Completes in capitals what was begun in capitals, and the rest in lower case.
    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &rustyline::Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let start = line[..cursor]
            .trim_end_matches(|last: char| last.is_ascii_alphanumeric() || "._!?".contains(last))
            .len();
        let typed = &line[start..cursor];
        let in_case = if typed.contains(|letter: char| letter.is_ascii_uppercase()) {
            str::to_ascii_uppercase
        } else {
            str::to_ascii_lowercase
        };
        let mut words: Vec<String> = self
            .0
            .iter()
            .map(|word| in_case(word))
            .filter(|word| word.starts_with(&in_case(typed)))
            .collect();
        words.sort();
        words.dedup();
        Ok((start, words))
    }
}

impl rustyline::hint::Hinter for Words {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Words {}
impl rustyline::validate::Validator for Words {}
impl rustyline::Helper for Words {}
