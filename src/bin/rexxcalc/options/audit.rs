//! The options of `rexxcalc audit`.

use std::path::PathBuf;

use clap::Args;
use clap::builder::{OsStringValueParser, TypedValueParser};
use rexx_decimal::CodePage;
use rexx_decimal::compare::Side;

use super::mark::unmarked;
use super::{settings, sides};

#[derive(Args)]
pub(crate) struct AuditOptions {
    /// Programs, folders of them, or - for standard input
    #[arg(value_name = "PATH", required = true)]
    #[arg(value_parser = OsStringValueParser::new().map(unmarked).map(PathBuf::from))]
    pub(crate) paths: Vec<PathBuf>,
    /// The dialect that the programs were written for, and then those that they are to run in,
    /// with commas between them. Each may have its own code page, as in classic:1047,regina
    #[arg(long, value_name = "NAMES", default_value = "classic,oorexx,regina", value_parser = plain_sides)]
    pub(crate) dialects: Box<[Side]>,
    /// The code page of each dialect that has none of its own: 037, 273, 500, 1047 or 1140
    #[arg(long, value_name = "PAGE", value_parser = settings::code_page)]
    pub(crate) code_page: Option<CodePage>,
    /// Write one JSON object for each finding, and one with the counts
    #[arg(long)]
    pub(crate) json: bool,
}

fn plain_sides(names: &str) -> Result<Box<[Side]>, String> {
    sides::sides(names).and_then(|named| sides::refuse_extra_digits(&named).map(|()| named))
}
