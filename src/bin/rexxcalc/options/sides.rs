//! The option that names the sides of a comparison.

use clap::Args;
use rexx_decimal::compare::Side;
use rexx_decimal::{CodePage, Dialect};

/// Those that are compared if none is named.
const USUAL: [Dialect; 3] = [Dialect::Classic, Dialect::Ansi, Dialect::OoRexx];
/// The least width of a table's column of names.
const NARROWEST: usize = 8;

#[derive(Args)]
pub(crate) struct SideList {
    /// The dialects to compare, with commas between them, or `all`. Each may have its own code
    /// page, as in classic:1047,regina. With --run, classic+20 works with 20 more digits than the
    /// program sets [default: classic,ansi,oorexx]
    #[arg(long = "dialects", value_name = "NAMES", value_parser = sides)]
    named: Option<Box<[Side]>>,
}

impl SideList {
    /// At least two.
    pub(crate) fn sides(&self) -> Box<[Side]> {
        self.named.clone().unwrap_or_else(|| USUAL.map(Side::new).into())
    }

    /// The dialect that is left out, if the user has not chosen.
    pub(crate) fn left_out(&self) -> Option<Side> {
        self.named.is_none().then_some(Side::new(Dialect::Regina))
    }
}

/// That of the column in which a table names these sides.
pub(crate) fn width(sides: impl IntoIterator<Item = Side>) -> usize {
    sides.into_iter().map(|side| side.to_string().len()).fold(NARROWEST, usize::max)
}

/// The code page in which source text is read: the one for all sides, or else the first of a side.
pub(crate) fn reading_page(shared: Option<CodePage>, sides: &[Side]) -> Option<CodePage> {
    shared.or_else(|| sides.iter().find_map(|side| side.code_page()))
}

pub(crate) fn refuse_extra_digits(sides: &[Side]) -> Result<(), String> {
    let wider = sides.iter().find(|side| side.extra_digits() > 0);
    wider.map_or(Ok(()), |side| Err(format!("{side} has extra digits, which need compare --run")))
}

pub(super) fn sides(names: &str) -> Result<Box<[Side]>, String> {
    match Side::list(names) {
        Ok(sides) if sides.len() < 2 => Err("a comparison needs two dialects or more".to_owned()),
        listed => listed.map(Into::into).map_err(|error| error.message().to_owned()),
    }
}
