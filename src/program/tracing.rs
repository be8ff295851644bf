//! The setting of TRACE. Nothing is traced, but a program can read it back.

use crate::value::Value;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Tracing {
    letter: u8,
    is_interactive: bool,
    /// IBM's `!`, under which no command is run.
    is_inhibited: bool,
}

impl Default for Tracing {
    fn default() -> Self {
        Self::NORMAL
    }
}

impl Tracing {
    pub(super) const NORMAL: Self =
        Self { letter: b'N', is_interactive: false, is_inhibited: false };
    pub(super) const LETTERS: &str = "ACEFILNORS";

    /// The setting after `request`, if that is one.
    pub(super) fn changed(self, request: &[u8]) -> Option<Self> {
        let (prefixes, word) =
            request.split_at(request.iter().take_while(|byte| b"?!".contains(byte)).count());
        let toggles = |prefix| prefixes.iter().filter(|&&byte| byte == prefix).count() % 2 == 1;
        let letter = word.first().map_or(self.letter, u8::to_ascii_uppercase);
        match letter {
            _ if request.is_empty() => Some(Self::NORMAL),
            b'O' if !word.is_empty() => Some(Self { letter, ..Self::NORMAL }),
            _ => Self::LETTERS.as_bytes().contains(&letter).then_some(Self {
                letter,
                is_interactive: self.is_interactive != toggles(b'?'),
                is_inhibited: self.is_inhibited != toggles(b'!'),
            }),
        }
    }

    /// Whether `request` asks for what only IBM has.
    pub(super) fn is_ibm_only(request: &[u8]) -> bool {
        matches!(request.iter().find(|&&byte| byte != b'?'), Some(b'!' | b'S' | b's'))
    }

    /// Whether it has no effect on a program that runs no command.
    pub(super) fn is_quiet(self) -> bool {
        b"CEFNO".contains(&self.letter) && !self.is_interactive && !self.is_inhibited
    }

    /// As the function TRACE gives it.
    pub(super) fn value(self) -> Value {
        let prefixes = [self.is_interactive.then_some(b'?'), self.is_inhibited.then_some(b'!')];
        prefixes.into_iter().flatten().chain([self.letter]).collect::<Vec<_>>().into()
    }
}
