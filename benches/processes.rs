//! Times whole processes beside `bc`, `dc` and Regina, and measures peak memory with GNU `time`.
//! A peer that is not installed is left out. Arguments choose the rows whose titles hold one of them.

use std::error::Error;
use std::fmt::Write as _;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

const REXXCALC: &str = env!("CARGO_BIN_EXE_rexxcalc");
/// The files in `programs/`.
const PROGRAMS: [&str; 7] = ["sieve", "sort", "recursion", "parse", "words", "strings", "money"];

type Outcome<T> = Result<T, Box<dyn Error>>;

/// A command line, with the file for its standard input.
struct Job(Vec<String>, Option<PathBuf>);

impl Job {
    fn new(words: &[&str], input: Option<&Path>) -> Self {
        Self(words.iter().map(ToString::to_string).collect(), input.map(Path::to_owned))
    }

    fn command(&self, wrapper: &[&str]) -> io::Result<Command> {
        let mut words = wrapper.iter().copied().chain(self.0.iter().map(String::as_str));
        let mut command = Command::new(words.next().unwrap_or_default());
        let input = self.1.as_ref().map(File::open).transpose()?;
        // Cargo's library path would slow every start.
        command
            .args(words)
            .env_remove("LD_LIBRARY_PATH")
            .stdin(input.map_or(Stdio::null(), Stdio::from))
            .stdout(Stdio::null());
        Ok(command)
    }

    fn seconds(&self) -> Outcome<f64> {
        let (mut command, start) = (self.command(&[])?, Instant::now());
        if !command.status()?.success() {
            return Err(format!("{} failed", self.0[0]).into());
        }
        Ok(start.elapsed().as_secs_f64())
    }

    fn peak_megabytes(&self) -> Outcome<f64> {
        let report = self.command(&["time", "-f", "%M"])?.output()?.stderr;
        Ok(String::from_utf8(report)?.trim().parse::<f64>()? * 1024.0 / 1e6)
    }
}

/// Whether the command line asks for the row with this title.
fn is_chosen(title: &str) -> bool {
    let mut words = std::env::args().skip(1).filter(|word| word != "--bench").peekable();
    words.peek().is_none() || words.any(|word| title.contains(&word))
}

/// Needs an odd number of values.
fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Prints the median time of each, over an odd number of rounds in which they take turns, and
/// gives the ratio.
fn race(title: &str, rounds: usize, ours: &Job, theirs: &Job) -> Outcome<Option<f64>> {
    if !is_chosen(title) {
        return Ok(None);
    }
    let (mut our_times, mut their_times) = (Vec::new(), Vec::new());
    for _ in 0..rounds {
        our_times.push(ours.seconds()?);
        match theirs.seconds() {
            Ok(seconds) => their_times.push(seconds),
            Err(error) => {
                println!("| {title} | {} is left out: {error} | | |", theirs.0[0]);
                return Ok(None);
            }
        }
    }
    let (our_ms, their_ms) = (median(our_times) * 1e3, median(their_times) * 1e3);
    let ratio = their_ms / our_ms;
    println!("| {title} | {our_ms:.2} ms | {} {their_ms:.2} ms | {ratio:.2} |", theirs.0[0]);
    Ok(Some(ratio))
}

/// Races a program with Regina, once both have printed the same.
fn race_program(title: &str, rounds: usize, path: &str) -> Outcome<Option<f64>> {
    let ours = Job::new(&[REXXCALC, "run", "--dialect", "regina", path], None);
    let theirs = Job::new(&["rexx", path], None);
    let printed = |job: &Job| job.command(&[])?.stdout(Stdio::piped()).output();
    if is_chosen(title)
        && let Ok(expected) = printed(&theirs)
        && printed(&ours)?.stdout != expected.stdout
    {
        return Err(format!("{title}: the outputs differ").into());
    }
    race(title, rounds, &ours, &theirs)
}

fn million_lines() -> Outcome<String> {
    let (mut random, mut text) = (fastrand::Rng::with_seed(1), String::new());
    for _ in 0..1_000_000 {
        let [a, b, c, d, e, f] = [1000, 100, 100, 10, 100, 100].map(|bound| random.u32(1..bound));
        writeln!(text, "{a}.{b:02}*{c}.{d}+{e}/{f}")?;
    }
    Ok(text)
}

fn arithmetic_loop(digits: usize, passes: usize) -> String {
    format!(
        "numeric digits {digits}
        x = 1 / 7
        sum = 0
        do i = 1 to {passes}
          x = (x * x + i) / (x + i + 1)
          sum = sum + x * 1.5 - i // 7
        end
        say sum"
    )
}

fn main() -> Outcome<()> {
    if !std::env::args().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let save = |name: &str, text: &str| {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::write(&path, text).map(|()| path)
    };

    println!("| Job | Ours | Peer | Ratio |\n|---|--:|--:|--:|");
    let lines = million_lines()?;
    let batch = Job::new(&[REXXCALC], Some(&save("lines.rexx", &lines)?));
    race(
        "a million lines",
        7,
        &batch,
        &Job::new(&["bc"], Some(&save("lines.bc", &format!("scale=9\n{lines}"))?)),
    )?;
    let say = save("say.rexx", "say 1+1\n")?;
    race(
        "start-up, `1+1`",
        1_001,
        &Job::new(&[REXXCALC, "1+1"], None),
        &Job::new(&["rexx", &say.to_string_lossy()], None),
    )?;
    for (digits, passes) in [(9, 500_000), (1_000, 200)] {
        let program =
            save("loop.rexx", &arithmetic_loop(digits, passes))?.to_string_lossy().into_owned();
        race_program(&format!("a formula, {passes} passes at DIGITS {digits}"), 3, &program)?;
    }
    let mut ratios = Vec::new();
    for name in PROGRAMS {
        let path = format!("{}/benches/programs/{name}.rexx", env!("CARGO_MANIFEST_DIR"));
        ratios.extend(race_program(&format!("`{name}.rexx`"), 7, &path)?);
    }
    if ratios.len() > 1 {
        let mean = ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64);
        println!("| the geometric mean of those {} files | | | {mean:.2} |", ratios.len());
    }
    for program in ["0[1+d1000000>a]dsaxp", "20000k 2vp", "3 200000^p"] {
        race(
            &format!("dc `{program}`"),
            3,
            &Job::new(&[REXXCALC, "dc", "-e", program], None),
            &Job::new(&["dc", "-e", program], None),
        )?;
    }

    let mut random = fastrand::Rng::with_seed(2);
    let [a, b] = [(); 2].map(|()| (1..1_000_000).map(|_| random.digit(10)).collect::<String>());
    let divide = Job::new(
        &[REXXCALC, "-d", "1000000"],
        Some(&save("divide.rexx", &format!("7.{a}/3.{b}\n"))?),
    );
    let mut jobs =
        vec![("a million lines", batch), ("a million-digit divide, 3 MB as text", divide)];
    jobs.retain(|(title, _)| is_chosen(title));
    if !jobs.is_empty() {
        println!("\n| Job | Peak memory |\n|---|--:|");
    }
    for (title, job) in jobs {
        match job.peak_megabytes() {
            Ok(megabytes) => println!("| {title} | {megabytes:.1} MB |"),
            Err(error) => println!("| {title} | GNU time is needed: {error} |"),
        }
    }
    Ok(())
}
