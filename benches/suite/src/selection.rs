//! The words of the command line.

use std::fmt::Display;

pub struct Selection(Vec<String>);

impl Selection {
    pub fn from_arguments() -> Self {
        Self(std::env::args().skip(1).collect())
    }

    pub fn has(&self, word: impl Display) -> bool {
        self.0.contains(&word.to_string())
    }

    /// Those that were asked for, or all if none was.
    pub fn among<T: Copy + Display>(&self, all: &[T]) -> Vec<T> {
        let asked: Vec<T> = all.iter().copied().filter(|item| self.has(item)).collect();
        if asked.is_empty() { all.to_vec() } else { asked }
    }
}
