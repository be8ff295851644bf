//! The subcommands of the other calculators, and their options.

use clap::{Args, Subcommand};

use super::dc::DcPrograms;
use super::program::Program;

#[derive(Subcommand)]
pub(crate) enum CalculatorCommand {
    /// Run a dc program, as GNU dc does
    Dc(DcPrograms),
    /// Use the zc stack calculator: `rexxcalc rpn -7 2 mod`
    Rpn(CalculatorOptions),
    /// Run script opcodes: `rexxcalc script -27 7 OP_MOD`
    Script {
        #[command(flatten)]
        options: CalculatorOptions,
        /// Show the encodings, not the numbers
        #[arg(long)]
        hex: bool,
    },
    /// Evaluate Archetype expressions: `rexxcalc archetype '(-7) /% 2'`
    Archetype {
        #[command(flatten)]
        options: CalculatorOptions,
        /// Show the type of each result
        #[arg(long = "type")]
        shows_type: bool,
    },
}

#[derive(Args)]
pub(crate) struct CalculatorOptions {
    #[command(flatten)]
    pub(crate) program: Program,
    /// Go on after a failure; the exit status is still 1
    #[arg(long)]
    pub(crate) keep_going: bool,
}
