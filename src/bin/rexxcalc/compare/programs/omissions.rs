//! After a comparison that passes: the sides that a user may have meant, but did not name.

use std::ops::ControlFlow;

use rexx_decimal::compare::{Difference, Side, Summary};
use rexx_decimal::{CodePage, Dialect};

use super::stage::Conditions;
use crate::compare::note_left_out;
use crate::error::CommandError;
use crate::options::command_line::CompareOptions;
use crate::output::Output;

/// Says on standard error if one of them would have differed.
pub(super) fn note(
    options: &CompareOptions,
    conditions: &Conditions,
    output: &mut Output,
) -> Result<(), CommandError> {
    let differ = |sides: [Side; 2]| {
        let comparison = conditions.comparison(&sides);
        let summary = comparison.run(&|| conditions.new_world(), |difference| match difference {
            Difference::Value(_) if options.output_only => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        });
        let is_excused = |summary: &Summary| options.output_only && summary.has_same_output();
        conditions.checked(summary).map(|summary| summary.differs && !is_excused(&summary))
    };
    let sides = options.dialects.sides();
    if let Some(side) = options.dialects.left_out()
        && differ([sides[0], side])?
    {
        output.complain(&note_left_out(side, None))?;
    }
    let on_mainframe = Side::new(Dialect::Classic).with_code_page(Some(CodePage::Ibm1047));
    let is_in_ascii = |side: &&Side| {
        side.dialect() == Dialect::Classic && side.context(conditions.shared).code_page().is_none()
    };
    if let Some(&side) = sides.iter().find(is_in_ascii)
        && differ([side, on_mainframe.with_extra_digits(side.extra_digits())])?
    {
        output.complain(&format!(
            "note: classic was compared in ASCII, and differs in a mainframe's EBCDIC; \
             write {on_mainframe} in --dialects to see how"
        ))?;
    }
    Ok(())
}
