mod differential;
mod generator;

use rexx_decimal::calculators::{Dc, DcConsole, DcOutcome};

/// The three ways in which a program reaches dc.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Route {
    Expression,
    File,
    Input,
}

impl Route {
    const ALL: [Self; 3] = [Self::Expression, Self::File, Self::Input];

    /// For `Input` the console already holds the program.
    fn run(self, dc: &mut Dc, program: &str, console: &mut impl DcConsole) -> DcOutcome {
        match self {
            Self::Expression => dc.run(program.as_bytes(), console),
            Self::File => dc.run_file(program.split_inclusive('\n').map(Vec::from), console),
            Self::Input => dc.run_input(console),
        }
    }

    fn exit_status(self, outcome: DcOutcome) -> i32 {
        match (outcome, self) {
            (DcOutcome::Finished, _) | (DcOutcome::Quit, Self::Expression) => 0,
            _ => 1,
        }
    }
}
