//! After a verdict of "the same": the sides that a user may have meant, but did not name.

use std::ops::ControlFlow;

use rexx_decimal::compare::Side;
use rexx_decimal::{CodePage, Dialect};

use super::stage::Conditions;
use crate::compare::note_left_out;
use crate::error::CommandError;
use crate::options::sides::SideList;
use crate::output::Output;

/// Says on standard error if one of them would have differed.
pub(super) fn note(
    list: &SideList,
    conditions: &Conditions,
    output: &mut Output,
) -> Result<(), CommandError> {
    let differ = |sides: [Side; 2]| {
        let comparison = conditions.comparison(&sides);
        let summary = comparison.run(&|| conditions.new_world(), |_| ControlFlow::Break(()));
        conditions.checked(summary).map(|summary| summary.differs)
    };
    let sides = list.sides();
    if let Some(side) = list.left_out()
        && differ([sides[0], side])?
    {
        output.complain(&note_left_out(side, None))?;
    }
    let on_mainframe = Side::new(Dialect::Classic).with_code_page(Some(CodePage::Ibm1047));
    let is_in_ascii = |side: &&Side| {
        side.dialect() == Dialect::Classic && side.context(conditions.shared).code_page().is_none()
    };
    if let Some(&side) = sides.iter().find(is_in_ascii)
        && differ([side, on_mainframe])?
    {
        output.complain(&format!(
            "note: classic was compared in ASCII, and differs in a mainframe's EBCDIC; \
             write {on_mainframe} in --dialects to see how"
        ))?;
    }
    Ok(())
}
