//! Times rexx-decimal beside other libraries.
//!
//! `--quick` takes about a minute. Names of tables and of operations, and numbers of digits,
//! select cells.

mod cell;
mod contender;
mod library;
mod peers;
mod race;
mod scaling;
mod selection;
mod table;

use cell::Operation;
use selection::Selection;

fn main() {
    // A million digits of decNumber live on the stack.
    let thread = std::thread::Builder::new().stack_size(256 << 20).spawn(run);
    thread.expect("a thread starts").join().expect("the benchmark finishes");
}

fn run() {
    let selection = Selection::from_arguments();
    let effort = if selection.has("--quick") { race::QUICK } else { race::FULL };
    let names: Vec<&str> = table::ALL.iter().map(|table| table.name).chain(["scaling"]).collect();
    for name in selection.among(&names) {
        match table::ALL.iter().find(|table| table.name == name) {
            Some(table) => table.report(&selection, &effort),
            None => scaling::report(&selection.among(Operation::AT_ANY_LENGTH)),
        }
    }
}
