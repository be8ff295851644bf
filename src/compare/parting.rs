//! The first step at which the dialects part.

use crate::trace::Step;

/// It is public only for the command.
#[derive(Debug)]
pub struct Parting<'a> {
    /// The operation or call that the steps are part of, if every dialect began it alike.
    pub operation: Option<&'a Step>,
    /// For each dialect; `None` if it had no more.
    pub steps: Vec<Option<&'a Step>>,
}

impl<'a> Parting<'a> {
    /// Dialects often reach the same result by different steps, so this looks in the first
    /// operation whose result differs; failing that, in the first that differs at all.
    #[must_use]
    pub fn of(columns: &[&'a [Step]]) -> Option<Self> {
        let operations = first_unlike_result(columns)
            .or_else(|| first_unlike(columns, |one, other| one == other))?;
        let steps_at = |index| operations.iter().map(move |steps| steps.get(index));
        let longest = operations.iter().map(|steps| steps.len()).max()?;
        let index = (0..longest)
            .find(|&index| steps_at(index).any(|step| step != operations[0].get(index)))?;
        Some(Self {
            operation: operations[0].first().filter(|_| index > 0),
            steps: steps_at(index).collect(),
        })
    }
}

/// Of each dialect's steps, those of the first operation whose operands or result differ.
pub(super) fn first_unlike_result<'a>(columns: &[&'a [Step]]) -> Option<Vec<&'a [Step]>> {
    first_unlike(columns, |one, other| ends(one) == ends(other))
}

fn ends(operation: &[Step]) -> (Option<&Step>, Option<&Step>) {
    (operation.first(), operation.last())
}

/// Each dialect's steps for the first operation in which they are not all alike.
fn first_unlike<'a>(
    columns: &[&'a [Step]],
    are_alike: fn(&[Step], &[Step]) -> bool,
) -> Option<Vec<&'a [Step]>> {
    let mut columns: Vec<_> =
        columns.iter().map(|steps| steps.chunk_by(|_, next| next.is_detail())).collect();
    loop {
        let operations: Vec<_> =
            columns.iter_mut().map(|column| column.next().unwrap_or_default()).collect();
        if operations.iter().any(|operation| !are_alike(operation, operations[0])) {
            return Some(operations);
        }
        if operations.first().is_none_or(|first| first.is_empty()) {
            return None;
        }
    }
}
