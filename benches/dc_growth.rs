//! How the time of dc's long commands grows from one to ten million digits.

use std::time::Instant;

use rexx_decimal::calculators::{Dc, DcTranscript};

const DIGITS: [usize; 2] = [1_000_000, 10_000_000];
const TURNS: usize = 5;
/// Each works on the registers `a` and `b`, and on the precision, of [`calculator`].
const JOBS: [(&str, &str); 4] =
    [("divide", "la lb / c"), ("root", "la v c"), ("print", "la n"), ("print-hex", "16o la n Ao")];

/// Its precision is `digits`, and its registers `a` and `b` hold fractions of as many places.
fn calculator(digits: usize) -> Dc {
    let mut random = fastrand::Rng::with_seed(1);
    let mut fraction = || (0..digits).map(|_| random.digit(10)).collect::<String>();
    let mut dc = Dc::new();
    seconds(&mut dc, &format!("{digits}k .{}sa .{}sb", fraction(), fraction()));
    dc
}

fn seconds(dc: &mut Dc, program: &str) -> f64 {
    let mut transcript = DcTranscript::default();
    let start = Instant::now();
    dc.run(program.as_bytes(), &mut transcript);
    let elapsed = start.elapsed();
    assert!(transcript.messages.is_empty(), "{:?}", transcript.messages);
    elapsed.as_secs_f64()
}

fn main() {
    let chosen: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let mut calculators = DIGITS.map(calculator);
    println!("| dc | 1,000,000 | 10,000,000 | Ratio |\n|---|--:|--:|--:|");
    for (name, program) in JOBS {
        if !chosen.is_empty() && !chosen.iter().any(|word| word == name) {
            continue;
        }
        let mut best = [f64::INFINITY; 2];
        for _ in 0..TURNS {
            for (best, dc) in best.iter_mut().zip(&mut calculators) {
                *best = best.min(seconds(dc, program));
            }
        }
        let [short, long] = best.map(|seconds| seconds * 1e3);
        println!("| {name} | {short:.2} ms | {long:.2} ms | {:.1} |", long / short);
    }
}
