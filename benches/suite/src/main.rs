//! Times rexx-decimal beside other decimal libraries.
//!
//! `--quick` takes under a minute. Names of operations, and numbers of digits, select cells.

mod cell;
mod contender;
mod peers;
mod scaling;

use std::collections::HashSet;
use std::time::Duration;

use cell::{Cell, Operation};
use contender::Contender;

const PRECISIONS: [usize; 8] = [9, 18, 34, 100, 1_000, 10_000, 100_000, 1_000_000];

struct Effort {
    /// The time that each contender gets in a cell, unless its fewest passes take longer.
    budget: Duration,
    fewest_passes: u32,
    /// A peer that lost a cell with calls of this many seconds is left out of larger ones.
    slow_call: f64,
}

const FULL: Effort =
    Effort { budget: Duration::from_millis(300), fewest_passes: 3, slow_call: 0.2 };
const QUICK: Effort =
    Effort { budget: Duration::from_millis(20), fewest_passes: 1, slow_call: 0.01 };

fn main() {
    // A million digits of decNumber live on the stack.
    let thread = std::thread::Builder::new().stack_size(256 << 20).spawn(run);
    thread.expect("a thread starts").join().expect("the benchmark finishes");
}

fn run() {
    let arguments: Vec<String> =
        std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let is_given = |word: String| arguments.contains(&word);
    let effort = if is_given("--quick".to_owned()) { QUICK } else { FULL };
    let operations = chosen(&Operation::ALL, |operation| is_given(operation.to_string()));
    let precisions = chosen(&PRECISIONS, |digits| is_given(digits.to_string()));

    let mut too_slow = HashSet::new();
    let mut ratios = Vec::new();
    for &operation in &operations {
        for &digits in &precisions {
            ratios.push(measure(&Cell::new(operation, digits), &effort, &mut too_slow));
        }
    }

    println!("\nThe fastest peer's time over ours:\n");
    println!(
        "| Digits |{}",
        precisions.iter().map(|digits| format!(" {digits} |")).collect::<String>()
    );
    println!("|---|{}", "--:|".repeat(precisions.len()));
    for (operation, row) in operations.iter().zip(ratios.chunks(precisions.len())) {
        let show = |cell: &Option<(f64, &str)>| {
            cell.map_or(" no peer |".to_owned(), |(ratio, peer)| format!(" {ratio:.1} {peer} |"))
        };
        println!("| {operation} |{}", row.iter().map(show).collect::<String>());
    }
    let ratios: Vec<f64> = ratios.iter().flatten().map(|(ratio, _)| *ratio).collect();
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    println!(
        "\nGeometric mean {mean:.2}, lowest {:.2}.",
        ratios.iter().copied().fold(f64::INFINITY, f64::min)
    );
    if arguments.is_empty() || is_given("scaling".to_owned()) {
        scaling::report(&operations);
    }
}

/// Those that were asked for, or all if none was.
fn chosen<T: Copy>(all: &[T], is_asked: impl Fn(&T) -> bool) -> Vec<T> {
    let asked: Vec<T> = all.iter().copied().filter(is_asked).collect();
    if asked.is_empty() { all.to_vec() } else { asked }
}

/// Prints one cell, and gives the fastest peer's time over ours, with its name.
fn measure(
    cell: &Cell,
    effort: &Effort,
    too_slow: &mut HashSet<(&'static str, Operation)>,
) -> Option<(f64, &'static str)> {
    let mut left_out = Vec::new();
    let mut contenders = vec![peers::ours(cell)];
    for (name, enter) in peers::ALL {
        let entry = if too_slow.contains(&(name, cell.operation)) {
            Err("too slow")
        } else {
            enter(name, cell)
        };
        match entry.and_then(|peer| {
            if cell.agrees(&contenders[0].results, &peer.results) { Ok(peer) } else { Err("wrong") }
        }) {
            Ok(peer) => contenders.push(peer),
            Err(reason) => left_out.push(format!("{name}: {reason}")),
        }
    }
    // In turns, so that a noisy moment falls on all alike.
    let wants_more = |contender: &Contender| {
        contender.passes < effort.fewest_passes || contender.spent < effort.budget
    };
    while contenders.iter().any(wants_more) {
        contenders
            .iter_mut()
            .filter(|contender| wants_more(contender))
            .for_each(Contender::take_turn);
    }

    contenders[1..].sort_by(|a, b| a.best.total_cmp(&b.best));
    let losers = contenders
        .iter()
        .skip(2)
        .filter(|peer| peer.best > effort.slow_call && peer.best > 3.0 * contenders[1].best);
    too_slow.extend(losers.map(|peer| (peer.name, cell.operation)));
    let times: Vec<_> =
        contenders.iter().map(|each| format!("{} {}", each.name, readable(each.best))).collect();
    let remarks =
        if left_out.is_empty() { String::new() } else { format!("  [{}]", left_out.join("; ")) };
    println!("{:8} {:>7}  {}{remarks}", cell.operation, cell.digits, times.join(", "));
    contenders.get(1).map(|peer| (peer.best / contenders[0].best, peer.name))
}

fn readable(seconds: f64) -> String {
    match seconds {
        ..1e-6 => format!("{:.1} ns", seconds * 1e9),
        ..1e-3 => format!("{:.1} µs", seconds * 1e6),
        _ => format!("{:.1} ms", seconds * 1e3),
    }
}
