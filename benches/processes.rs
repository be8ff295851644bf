//! Times whole processes beside `bc`, `dc`, Regina, ooRexx and Lua, and measures peak memory with
//! GNU `time`. A peer that is not installed is left out. `OOREXX` is the path of ooRexx's `rexx`, and
//! `REXXCPS` that of `rexxcps.rex`. Arguments choose the rows whose titles hold one of them.

use std::error::Error;
use std::fmt::Write as _;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write as _};
use std::process::{Command, Stdio};
use std::time::Instant;

use rexx_decimal::{CodePage, Number};

const REXXCALC: &str = env!("CARGO_BIN_EXE_rexxcalc");
/// The files in `programs/`.
const PROGRAMS: [&str; 7] = ["sieve", "sort", "recursion", "parse", "words", "strings", "money"];

/// Each job's title, in REXX and in Lua.
const BESIDE_LUA: [[&str; 3]; 2] = [
    [
        "an integer loop",
        "s = 0; do i = 1 to 20000000; if i // 3 = 0 then s = s + 1; end; say s",
        "local s = 0; for i = 1, 20000000 do if i % 3 == 0 then s = s + 1 end end; print(s)",
    ],
    [
        "recursive calls",
        "say f(32); exit
        f: procedure; parse arg n; if n < 2 then return n; return f(n - 1) + f(n - 2)",
        "local function f(n) if n < 2 then return n end return f(n - 1) + f(n - 2) end print(f(32))",
    ],
];

type Outcome<T> = Result<T, Box<dyn Error>>;

/// A command line, with the file for its standard input.
#[derive(Clone)]
struct Job(Vec<String>, Option<String>);

impl Job {
    fn new(words: &[&str], input: Option<&str>) -> Self {
        Self(words.iter().map(ToString::to_string).collect(), input.map(str::to_owned))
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

    fn milliseconds(&self) -> Outcome<f64> {
        let (mut command, start) = (self.command(&[])?, Instant::now());
        // A comparison says that there is a difference by the status 1.
        let highest = i32::from(self.0.iter().any(|word| word == "compare"));
        if command.status()?.code().is_none_or(|status| status > highest) {
            return Err(format!("{} failed", self.0[0]).into());
        }
        Ok(start.elapsed().as_secs_f64() * 1e3)
    }

    fn printed(&self) -> io::Result<Vec<u8>> {
        Ok(self.command(&[])?.stdout(Stdio::piped()).output()?.stdout)
    }

    /// The milliseconds for a million clauses, as RexxCPS reports them.
    fn reported_milliseconds(&self) -> Outcome<f64> {
        let report = String::from_utf8(self.printed()?)?;
        let rate =
            report.split("Performance:").nth(1).and_then(|rest| rest.split_whitespace().next());
        Ok(1e9 / rate.ok_or("RexxCPS gave no figure")?.parse::<f64>()?)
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

/// A row of the table: our job, and its peers by name.
struct Race {
    ours: Job,
    peers: Vec<(&'static str, Job)>,
    measure: fn(&Job) -> Outcome<f64>,
}

impl Race {
    fn new(ours: Job, name: &'static str, peer: Job) -> Self {
        Self { ours, peers: vec![(name, peer)], measure: Job::milliseconds }
    }

    /// `ours` beside each interpreter, which runs the program at `path`.
    fn with_interpreters(ours: Job, path: &str) -> Self {
        let mut race = Self::new(ours, "Regina", Job::new(&["rexx", path], None));
        let oorexx = std::env::var("OOREXX").ok();
        race.peers.extend(oorexx.map(|command| ("ooRexx", Job::new(&[&command, path], None))));
        race
    }

    /// Prints our median and the fastest peer's, over an odd number of rounds in which all take
    /// turns, and gives the ratio.
    fn run(&self, title: &str, rounds: usize) -> Outcome<Option<f64>> {
        if !is_chosen(title) {
            return Ok(None);
        }
        let mut our_times = Vec::new();
        let mut peers: Vec<_> = self.peers.iter().map(|peer| (peer, Vec::new())).collect();
        for _ in 0..rounds {
            our_times.push((self.measure)(&self.ours)?);
            peers.retain_mut(|((name, job), times)| {
                let timed = (self.measure)(job).map(|time| times.push(time));
                timed
                    .inspect_err(|error| println!("| {title} | {name} is left out: {error} | | |"))
                    .is_ok()
            });
        }
        let medians = peers.into_iter().map(|((name, _), times)| (name, median(times)));
        let Some((name, their_ms)) = medians.min_by(|a, b| a.1.total_cmp(&b.1)) else {
            return Ok(None);
        };
        let our_ms = median(our_times);
        let ratio = their_ms / our_ms;
        println!("| {title} | {our_ms:.2} ms | {name} {their_ms:.2} ms | {ratio:.2} |");
        Ok(Some(ratio))
    }

    /// Like `run`, once we have printed what the first peer does.
    fn check_and_run(&self, title: &str, rounds: usize) -> Outcome<Option<f64>> {
        if is_chosen(title)
            && let Ok(expected) = self.peers[0].1.printed()
            && self.ours.printed()? != expected
        {
            return Err(format!("{title}: the outputs differ").into());
        }
        self.run(title, rounds)
    }
}

fn our_program(path: &str) -> Job {
    Job::new(&[REXXCALC, "run", "--dialect", "regina", path], None)
}

fn save(name: &str, text: &str) -> io::Result<String> {
    let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    fs::write(&path, text).map(|()| path)
}

fn race_programs() -> Outcome<()> {
    let race = |path: &str| Race::with_interpreters(our_program(path), path);
    for (digits, passes) in [(9, 500_000), (1_000, 200)] {
        let path = save("loop.rexx", &arithmetic_loop(digits, passes))?;
        race(&path).check_and_run(&format!("a formula, {passes} passes at DIGITS {digits}"), 3)?;
    }
    let mut ratios = Vec::new();
    for name in PROGRAMS {
        let path = format!("{}/benches/programs/{name}.rexx", env!("CARGO_MANIFEST_DIR"));
        ratios.extend(race(&path).check_and_run(&format!("`{name}.rexx`"), 7)?);
    }
    if ratios.len() > 1 {
        let mean = ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64);
        println!("| the geometric mean of those {} files | | | {mean:.2} |", ratios.len());
    }
    if let Ok(path) = std::env::var("REXXCPS") {
        let race = Race { measure: Job::reported_milliseconds, ..race(&path) };
        race.run("RexxCPS, a million clauses", 3)?;
    }
    for [title, rexx, lua] in BESIDE_LUA {
        let (ours, lua) =
            (our_program(&save("job.rexx", rexx)?), Job::new(&["lua5.4", "-e", lua], None));
        Race::new(ours, "Lua", lua).check_and_run(title, 7)?;
    }
    Ok(())
}

/// Records of 80 bytes in EBCDIC, with an amount in five packed bytes from column 21.
fn save_ledger(records: usize) -> Outcome<String> {
    let path = format!("{}/ledger-{records}.bin", env!("CARGO_TARGET_TMPDIR"));
    let (mut file, mut random) =
        (BufWriter::new(File::create(&path)?), fastrand::Rng::with_seed(3));
    for index in 0..records {
        let mut record =
            CodePage::Ibm037.encode(format!("{:<80}", format!("ACCOUNT {index:<18}PAID")))?;
        record[20..25]
            .copy_from_slice(&Number::from(random.i32(-9_999_999..99_999_999)).to_packed(5, 0)?);
        file.write_all(&record)?;
    }
    file.flush()?;
    Ok(path)
}

fn race_records() -> Outcome<()> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/programs");
    let [charin, execio] = ["charin", "execio"].map(|name| format!("{folder}/packed-{name}.rexx"));
    // Regina's CHARS asks the system each time, so both loops are measured.
    let chars = fs::read_to_string(&charin)?.replace("do forever", "do while chars(file) > 0");
    let chars = save("chars.rexx", &chars)?;
    let ours = |program: &str, ledger: &str, options: &[&str]| {
        let input = format!("LEDGER={ledger},fb=80");
        Job::new(
            &[&[REXXCALC, "run", "--input", &input], options, &[program, "LEDGER"]].concat(),
            None,
        )
    };
    let (ledger, in_ebcdic) = (save_ledger(1_000_000)?, ["--code-page", "037"]);
    for (title, program, options, peer) in [
        ("a million records, by CHARS and CHARIN", &chars, &["--dialect", "regina"][..], &chars),
        ("a million records, by CHARIN alone", &charin, &["--dialect", "regina"], &charin),
        ("a million records, by EXECIO", &execio, &[], &charin),
        ("a million records, by EXECIO under a code page", &execio, &in_ebcdic, &charin),
    ] {
        let regina = Job::new(&["rexx", peer, &ledger], None);
        Race::new(ours(program, &ledger, options), "Regina", regina).check_and_run(title, 5)?;
    }
    let longer = save_ledger(10_000_000)?;
    let [one, ten] = [&ledger, &longer].map(|ledger| ours(&execio, ledger, &in_ebcdic));
    let memory = ten.peak_megabytes().and_then(|ten| Ok((ten, one.peak_megabytes()?)));
    Race::new(one, "ten million", ten).run("a million records, beside our own time for more", 3)?;
    if let Ok((ten, one)) = memory {
        println!(
            "| the peak memory of those two | {one:.1} MB | ten million {ten:.1} MB | {:.2} |",
            ten / one
        );
    }
    Ok([ledger, longer].iter().try_for_each(fs::remove_file)?)
}

/// Keeps so many totals, each of which outgrows DIGITS 9 and is written at the end.
fn totals(count: usize) -> String {
    let each = |clause: fn(usize) -> String| (0..count).map(clause).collect::<String>();
    let sums = each(|index| format!("t.{index} = t.{index} + amount * {}.5; ", index + 2));
    let says = each(|index| format!("say t.{index}; "));
    format!("t. = 0; do i = 1 to 200000; amount = i // 997 * 3.25 + 100; {sums} end; {says}")
}

fn race_comparisons() -> Outcome<()> {
    let money = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/programs/money.rexx").to_owned();
    let saved = |count| save(&format!("totals-{count}.rexx"), &totals(count));
    let quotients: String =
        (0..10).map(|index| format!("q.{index} = {} / 80000000; ", index + 1)).collect();
    let tiny = save("tiny.rexx", &format!("do 200000; {quotients} end; say q.0 q.2 q.4 q.6 q.8"))?;
    for (title, path, sides) in [
        ("causes: none, in `money.rexx`", &money, "classic:1047,oorexx"),
        ("causes: 7 that change nothing, in `money.rexx`", &money, "classic,classic+20"),
        ("causes: 3, of which 1 changes the output, in `money.rexx`", &money, "classic,regina"),
        ("causes: 1 total that is rounded", &saved(1)?, "classic,classic+20"),
        ("causes: 3 such totals", &saved(3)?, "classic,classic+20"),
        ("causes: 10 such totals", &saved(10)?, "classic,classic+20"),
        ("causes: 10 tiny quotients, of which 5 are written", &tiny, "classic,regina"),
    ] {
        let comparison = Job::new(&[REXXCALC, "compare", "--run", "--dialects", sides, path], None);
        Race::new(Job::new(&[REXXCALC, "run", path], None), sides, comparison).run(title, 5)?;
    }
    Ok(())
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
    println!("| Job | Ours | Peer | Ratio |\n|---|--:|--:|--:|");
    let lines = million_lines()?;
    let batch = Job::new(&[REXXCALC], Some(&save("lines.rexx", &lines)?));
    let bc = Job::new(&["bc"], Some(&save("lines.bc", &format!("scale=9\n{lines}"))?));
    Race::new(batch.clone(), "bc", bc).run("a million lines", 7)?;
    Race::with_interpreters(Job::new(&[REXXCALC, "1+1"], None), &save("say.rexx", "say 1+1\n")?)
        .run("start-up, `1+1`", 1_001)?;
    race_programs()?;
    race_comparisons()?;
    if is_chosen("a million records") {
        race_records()?;
    }
    for program in ["0[1+d1000000>a]dsaxp", "20000k 2vp", "3 200000^p"] {
        let ours = Job::new(&[REXXCALC, "dc", "-e", program], None);
        Race::new(ours, "dc", Job::new(&["dc", "-e", program], None))
            .run(&format!("dc `{program}`"), 3)?;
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
