//! What the tokens of a program tell before any clause is compiled. Both facts let an operator
//! read a variable where it lies, later than its turn.

use foldhash::HashSet;

use crate::error::Error;
use crate::syntax::Lexeme;
use crate::value::Value;

pub(super) struct Survey {
    pub(super) may_trap_no_value: bool,
    /// Each name that stands before a colon; `None` if the labels are not known.
    labels: Option<HashSet<Value>>,
}

impl Survey {
    /// For the text of an INTERPRET.
    pub(super) const UNKNOWN: Self = Self { may_trap_no_value: true, labels: None };

    pub(super) fn new() -> Self {
        Self { may_trap_no_value: false, labels: Some(HashSet::default()) }
    }

    pub(super) fn note(&mut self, previous: &Lexeme, lexeme: &Lexeme) -> Result<(), Error> {
        if let Lexeme::Name(name) = lexeme {
            self.may_trap_no_value |= matches!(name.as_bytes(), b"NOVALUE" | b"INTERPRET");
        }
        let (Lexeme::Colon, Some(labels)) = (lexeme, &mut self.labels) else { return Ok(()) };
        labels.try_reserve(1)?;
        match previous {
            Lexeme::Name(name) => labels.insert(Value::try_from_bytes(name.as_bytes())?),
            Lexeme::Constant(name) | Lexeme::String(name) => labels.insert(name.clone()),
            _ => false,
        };
        Ok(())
    }

    pub(super) fn may_set_variables(&self, callee: &Value) -> bool {
        *callee == "VALUE" || self.labels.as_ref().is_none_or(|labels| labels.contains(callee))
    }
}
