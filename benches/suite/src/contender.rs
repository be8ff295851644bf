//! A library that is ready to be timed in one cell.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// A longer call gains nothing from a warm start, so the one that gave its result is its timing.
const LONG_CALL: Duration = Duration::from_secs(1);

/// A contender, or the reason that there is none.
pub type Entry<'a> = Result<Contender<'a>, &'static str>;

pub struct Contender<'a> {
    pub name: &'static str,
    pub results: Vec<String>,
    /// Seconds for one call, in the fastest pass over all operands.
    pub best: f64,
    pub is_timed_once: bool,
    pub passes: u32,
    pub spent: Duration,
    pass: Box<dyn FnMut() + 'a>,
}

impl<'a> Contender<'a> {
    /// One that applies `call` to each operand and the next. `show`, which is not timed, gives the
    /// text of a result, or `None` if the call failed.
    pub fn new<L: 'a, T, U>(
        name: &'static str,
        mut library: L,
        operands: impl AsRef<[T]> + 'a,
        call: impl Fn(&mut L, &T, &T) -> U + 'a,
        show: impl Fn(&mut L, U) -> Option<String>,
    ) -> Entry<'a> {
        let mut quickest = Duration::MAX;
        let results = operands.as_ref().windows(2).map(|pair| {
            let start = Instant::now();
            let outcome = call(&mut library, &pair[0], &pair[1]);
            quickest = quickest.min(start.elapsed());
            show(&mut library, outcome)
        });
        let results = results.collect::<Option<_>>().ok_or("out of its range")?;
        let pass = move || each_pair(operands.as_ref(), |a, b| call(&mut library, a, b));
        Ok(Self {
            name,
            results,
            best: if quickest > LONG_CALL { quickest.as_secs_f64() } else { f64::INFINITY },
            is_timed_once: quickest > LONG_CALL,
            passes: 0,
            spent: Duration::ZERO,
            pass: Box::new(pass),
        })
    }

    /// Makes passes for a few milliseconds.
    pub fn take_turn(&mut self) {
        let end = self.spent + Duration::from_millis(5);
        while self.spent < end {
            let start = Instant::now();
            (self.pass)();
            let elapsed = start.elapsed();
            self.best = self.best.min(elapsed.as_secs_f64() / self.results.len() as f64);
            (self.passes, self.spent) = (self.passes + 1, self.spent + elapsed);
        }
    }
}

#[inline(never)]
fn each_pair<T, U>(items: &[T], mut call: impl FnMut(&T, &T) -> U) {
    for pair in items.windows(2) {
        black_box(&call(black_box(&pair[0]), black_box(&pair[1])));
    }
}
