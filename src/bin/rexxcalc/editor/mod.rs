//! Line editing, completion and history for the interactive modes.

mod history;

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::MemHistory;
use rustyline::{Behavior, CompletionType, Config};

use self::history::History;
use crate::error::CommandError;

pub(crate) enum Entry {
    Line(String),
    /// Ctrl-C.
    Cancelled,
    /// Ctrl-D.
    End,
}

pub(crate) struct Editor {
    editor: rustyline::Editor<Words, MemHistory>,
    history: History,
}

impl Editor {
    /// Keeps the history in the file of this name, in the user's folder for such state.
    pub(crate) fn new(history_name: &str) -> Result<Self, CommandError> {
        let config =
            Config::builder().max_history_size(history::MOST_ENTRIES).map_err(terminal_error)?;
        let config =
            config.completion_type(CompletionType::List).behavior(Behavior::PreferTerm).build();
        let mut editor = rustyline::Editor::with_config(config).map_err(terminal_error)?;
        let mut history = History::named(history_name);
        for entry in history.load() {
            editor.add_history_entry(entry).map_err(terminal_error)?;
        }
        Ok(Self { editor, history })
    }

    /// Reads a line, with `words` to complete from.
    pub(crate) fn read(&mut self, prompt: &str, words: Vec<String>) -> Result<Entry, CommandError> {
        self.editor.set_helper(Some(Words(words)));
        match self.editor.readline(prompt) {
            Ok(line) => {
                // Saved at once, so that neither a crash nor a second session loses it.
                if self.editor.add_history_entry(&line).map_err(terminal_error)? {
                    self.history.add(&line);
                }
                Ok(Entry::Line(line))
            }
            Err(ReadlineError::Interrupted) => Ok(Entry::Cancelled),
            Err(ReadlineError::Eof) => Ok(Entry::End),
            Err(error) => Err(terminal_error(error)),
        }
    }
}

fn terminal_error(error: ReadlineError) -> CommandError {
    CommandError::file("the terminal", error)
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
