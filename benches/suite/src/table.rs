//! The tables of ratios: which cells each has, and against whom.

use crate::cell::{Cell, Operands, Operation};
use crate::peers::{self, Peer};
use crate::race::{Effort, Lead, Race, readable};
use crate::selection::Selection;

pub struct Table {
    pub name: &'static str,
    operations: &'static [Operation],
    operands: &'static [Operands],
    precisions: &'static [usize],
    peers: &'static [Peer],
}

const FOR_FUNCTIONS: &[usize] = &[9, 18, 34, 100, 300, 1_000, 3_000, 10_000, 100_000, 1_000_000];

pub const ALL: &[Table] = &[
    Table {
        name: "everyday",
        operations: Operation::EVERYDAY,
        operands: &[Operands::Integers, Operands::Money, Operands::Mixed],
        precisions: &[9, 15],
        peers: peers::EVERYDAY,
    },
    Table {
        name: "decimal",
        operations: Operation::AT_ANY_LENGTH,
        operands: &[Operands::Full],
        precisions: &[9, 18, 34, 40, 100, 300, 1_000, 10_000, 100_000, 1_000_000],
        peers: peers::DECIMAL,
    },
    Table {
        name: "gmp",
        operations: &[Operation::Multiply, Operation::Divide],
        operands: &[Operands::Full],
        precisions: &[100, 300, 1_000, 3_000, 10_000, 100_000, 1_000_000, 10_000_000],
        peers: peers::GMP,
    },
    Table {
        name: "mpdec-math",
        operations: &[Operation::Sqrt, Operation::Exp, Operation::Ln],
        operands: &[Operands::Arguments],
        precisions: FOR_FUNCTIONS,
        peers: peers::MPDEC,
    },
    Table {
        name: "mpfr",
        operations: Operation::MATHEMATICAL,
        operands: &[Operands::Arguments],
        precisions: FOR_FUNCTIONS,
        peers: peers::MPFR,
    },
];

impl Table {
    pub fn report(&self, selection: &Selection, effort: &Effort) {
        let operations = selection.among(self.operations);
        let precisions = selection.among(self.precisions);
        let columns: Vec<(Operands, usize)> = (selection.among(self.operands).into_iter())
            .flat_map(|operands| precisions.iter().map(move |&digits| (operands, digits)))
            .collect();
        let mut cells = vec![Vec::new(); operations.len() * columns.len()];
        for _ in 0..effort.runs {
            let mut race = Race::new(self.peers, effort);
            for (&operation, row) in operations.iter().zip(cells.chunks_mut(columns.len())) {
                for (&(operands, digits), leads) in columns.iter().zip(row) {
                    leads.extend(race.run(&Cell::new(operation, operands, digits)));
                }
            }
        }
        let leads: Vec<Option<Lead>> = cells.into_iter().map(median).collect();

        let print = |title: &str, show: fn(Lead) -> String| {
            println!("\n{title} ({}):\n", self.name);
            let heading = |(operands, digits): &(Operands, usize)| {
                if operands.fill_digits() {
                    format!(" {digits} |")
                } else {
                    format!(" {operands}, {digits} |")
                }
            };
            println!("| Digits |{}", columns.iter().map(heading).collect::<String>());
            println!("|---|{}", "--:|".repeat(columns.len()));
            for (operation, row) in operations.iter().zip(leads.chunks(columns.len())) {
                let row = row.iter().map(|lead| lead.map_or("no peer".to_owned(), show));
                println!("| {operation} | {} |", row.collect::<Vec<_>>().join(" | "));
            }
        };
        print("Our time", |lead| readable(lead.our_seconds));
        print("The fastest peer's time over ours", |lead| {
            format!("{:.2} {}", lead.ratio, lead.peer)
        });
        let ratios: Vec<f64> = leads.iter().flatten().map(|lead| lead.ratio).collect();
        if let Some(lowest) = ratios.iter().copied().reduce(f64::min) {
            let mean = ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64;
            println!("\nGeometric mean {:.2}, lowest {lowest:.2}.\n", mean.exp());
        }
    }
}

fn median(mut leads: Vec<Lead>) -> Option<Lead> {
    leads.sort_by(|a, b| a.ratio.total_cmp(&b.ratio));
    leads.get(leads.len() / 2).copied()
}
