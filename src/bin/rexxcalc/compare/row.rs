//! What the clauses that start in one line gave, in each dialect.

use rexx_decimal::compare::{Parting, Side};
use rexx_decimal::{CodePage, Context, Error, Session, Step, Value};

use crate::error::CommandError;
use crate::report::explanation::MOST_KEPT;
use crate::report::quotation;

pub(super) enum Outcome {
    Value(Vec<u8>),
    Assignment {
        name: Vec<u8>,
        value: Vec<u8>,
    },
    /// The settings after a NUMERIC that changed them.
    Settings(Context),
    Failure {
        error: Error,
        hint: Option<String>,
    },
}

impl Outcome {
    pub(super) fn value(value: &Value) -> Result<Self, CommandError> {
        text_of(value).map(Self::Value)
    }

    pub(super) fn assignment(name: &[u8], value: &Value) -> Result<Self, CommandError> {
        Ok(Self::Assignment { name: copy(name)?, value: text_of(value)? })
    }

    /// Whether an ordinary run prints it.
    pub(super) fn is_output(&self) -> bool {
        matches!(self, Self::Value(_) | Self::Failure { .. })
    }

    /// What is printed must be the same text. Errors agree if their numbers do: a sub-code is no
    /// difference in digits.
    fn agrees_with(&self, other: &Self, pages: [Option<CodePage>; 2]) -> bool {
        let is_same = |one, other| CodePage::agree((one, pages[0]), (other, pages[1]));
        match (self, other) {
            (Self::Value(one), Self::Value(other)) => one == other,
            (Self::Assignment { name, value }, Self::Assignment { name: to, value: of }) => {
                is_same(name, to) && is_same(value, of)
            }
            (Self::Settings(one), Self::Settings(other)) => {
                one.with_dialect(other.dialect()).with_code_page(other.code_page()) == *other
            }
            (Self::Failure { error: one, .. }, Self::Failure { error: other, .. }) => {
                one.code().number() == other.code().number()
            }
            _ => false,
        }
    }
}

pub(super) struct Column {
    pub(super) side: Side,
    /// Its own, or that of all the sides.
    code_page: Option<CodePage>,
    pub(super) outcomes: Vec<Outcome>,
    /// Empty unless explaining.
    pub(super) steps: Vec<Step>,
}

impl Column {
    pub(super) fn add(
        &mut self,
        outcome: Outcome,
        mut steps: Vec<Step>,
    ) -> Result<(), CommandError> {
        steps.truncate(MOST_KEPT - self.steps.len());
        self.steps.try_reserve(steps.len()).and(self.outcomes.try_reserve(1)).map_err(no_memory)?;
        self.steps.append(&mut steps);
        self.outcomes.push(outcome);
        Ok(())
    }

    /// In the outcomes that `counts` picks.
    pub(super) fn differs_from(&self, other: &Self, counts: impl Fn(&&Outcome) -> bool) -> bool {
        let pages = [self.code_page, other.code_page];
        let [mut ours, mut theirs] =
            [self, other].map(|column| column.outcomes.iter().filter(&counts));
        !ours.all(|one| theirs.next().is_some_and(|other| one.agrees_with(other, pages)))
            || theirs.next().is_some()
    }

    pub(super) fn failure(&self) -> Option<(&Error, Option<&str>)> {
        self.outcomes.iter().find_map(|outcome| match outcome {
            Outcome::Failure { error, hint } => Some((error, hint.as_deref())),
            _ => None,
        })
    }
}

pub(super) struct Row {
    pub(super) line: usize,
    pub(super) source: String,
    /// At least one.
    pub(super) columns: Vec<Column>,
}

impl Row {
    /// An empty row for the line of the last clause of `session`.
    pub(super) fn new(session: &Session, sides: &[Side], shared: Context) -> Self {
        let column = |&side: &Side| Column {
            side,
            code_page: side.context(shared).code_page(),
            outcomes: Vec::new(),
            steps: Vec::new(),
        };
        Self {
            line: session.line(),
            source: quotation::first_line(&session.source()[session.offset()..]),
            columns: sides.iter().map(column).collect(),
        }
    }

    pub(super) fn differs(&self) -> bool {
        self.differs_in(|_| true)
    }

    /// Whether the dialects differ in the outcomes that `counts` picks.
    pub(super) fn differs_in<'a>(&'a self, counts: impl Fn(&&Outcome) -> bool) -> bool {
        // Across code pages, two that agree with a third need not agree with each other.
        let pairs = |(index, one): (usize, &'a Column)| {
            self.columns[..index].iter().map(move |other| (one, other))
        };
        self.columns
            .iter()
            .enumerate()
            .flat_map(pairs)
            .any(|(one, other)| one.differs_from(other, &counts))
    }

    /// The first step at which the dialects part.
    pub(super) fn parting(&self) -> Option<Parting<'_>> {
        Parting::of(&self.columns.iter().map(|column| &column.steps[..]).collect::<Vec<_>>())
    }

    pub(super) fn outcomes(&self) -> impl Iterator<Item = &Outcome> {
        self.columns.iter().flat_map(|column| &column.outcomes)
    }

    pub(super) fn has_only_settings(&self) -> bool {
        self.outcomes().all(|outcome| matches!(outcome, Outcome::Settings(_)))
    }

    /// The first dialect's error and its hint, if every dialect has an error.
    pub(super) fn failure_everywhere(&self) -> Option<(&Error, Option<&str>)> {
        let is_everywhere = self.columns.iter().all(|column| column.failure().is_some());
        self.columns[0].failure().filter(|_| is_everywhere)
    }
}

fn text_of(value: &Value) -> Result<Vec<u8>, CommandError> {
    value.try_with_bytes(copy).map_err(no_memory)?
}

fn copy(bytes: &[u8]) -> Result<Vec<u8>, CommandError> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(bytes.len()).map_err(no_memory)?;
    copy.extend_from_slice(bytes);
    Ok(copy)
}

fn no_memory(_: impl std::error::Error) -> CommandError {
    CommandError::file("compare", "there is not enough memory left for the results of a line")
}
