//! Times us and the peers in one cell after another.

use std::collections::HashSet;
use std::time::Duration;

use crate::cell::{Cell, Operation};
use crate::contender::Contender;
use crate::peers::{self, Peer};

pub struct Effort {
    /// How often each table is run, for its medians.
    pub runs: usize,
    /// The time that each contender gets in a cell, unless its fewest passes take longer.
    budget: Duration,
    fewest_passes: u32,
    /// A peer that lost a cell with calls of this many seconds is left out of larger ones.
    slow_call: f64,
}

pub const FULL: Effort =
    Effort { runs: 5, budget: Duration::from_millis(20), fewest_passes: 2, slow_call: 0.01 };
pub const QUICK: Effort =
    Effort { runs: 1, budget: Duration::from_millis(20), fewest_passes: 1, slow_call: 0.01 };

#[derive(Clone, Copy)]
pub struct Lead {
    /// The fastest peer's time over ours.
    pub ratio: f64,
    pub peer: &'static str,
    pub our_seconds: f64,
}

pub struct Race<'a> {
    peers: &'a [Peer],
    effort: &'a Effort,
    too_slow: HashSet<(&'static str, Operation)>,
}

impl<'a> Race<'a> {
    pub fn new(peers: &'a [Peer], effort: &'a Effort) -> Self {
        Self { peers, effort, too_slow: HashSet::new() }
    }

    /// Prints each contender's time. `None` if no peer could run.
    pub fn run(&mut self, cell: &Cell) -> Option<Lead> {
        let (mut contenders, left_out) = self.enter(cell);
        // In turns, so that a noisy moment falls on all alike.
        let wants_more = |contender: &Contender| {
            !contender.is_timed_once
                && (contender.passes < self.effort.fewest_passes
                    || contender.spent < self.effort.budget)
        };
        while contenders.iter().any(wants_more) {
            contenders.iter_mut().filter(|each| wants_more(each)).for_each(Contender::take_turn);
        }

        contenders[1..].sort_by(|a, b| a.best.total_cmp(&b.best));
        let losers = (contenders.iter().skip(2))
            .filter(|peer| peer.best > self.effort.slow_call.max(3.0 * contenders[1].best));
        self.too_slow.extend(losers.map(|peer| (peer.name, cell.operation)));
        let times: Vec<_> = (contenders.iter())
            .map(|each| format!("{} {}", each.name, readable(each.best)))
            .collect();
        let remarks = if left_out.is_empty() {
            String::new()
        } else {
            format!("  [{}]", left_out.join("; "))
        };
        let Cell { operation, operands, digits, .. } = cell;
        println!("{operation:14} {operands:9} {digits:>8}  {}{remarks}", times.join(", "));
        let fastest = contenders.get(1)?;
        let our_seconds = contenders[0].best;
        Some(Lead { ratio: fastest.best / our_seconds, peer: fastest.name, our_seconds })
    }

    /// Ourselves, then each peer that gets the same results; and why the others are left out.
    fn enter<'c>(&self, cell: &'c Cell) -> (Vec<Contender<'c>>, Vec<String>) {
        let (mut contenders, mut left_out) = (vec![peers::ours(cell)], Vec::new());
        for &(name, enter) in self.peers {
            let is_too_slow = self.too_slow.contains(&(name, cell.operation));
            match if is_too_slow { Err("too slow") } else { enter(name, cell) } {
                Ok(peer) if cell.agrees(&contenders[0].results, &peer.results) => {
                    contenders.push(peer);
                }
                Ok(_) => left_out.push(format!("{name}: wrong")),
                Err(reason) => left_out.push(format!("{name}: {reason}")),
            }
        }
        (contenders, left_out)
    }
}

pub fn readable(seconds: f64) -> String {
    match seconds {
        ..1e-6 => format!("{:.1} ns", seconds * 1e9),
        ..1e-3 => format!("{:.1} µs", seconds * 1e6),
        _ => format!("{:.1} ms", seconds * 1e3),
    }
}
