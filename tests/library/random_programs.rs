//! Seeded random programs, templates, commands and files, held to the properties of the fuzz targets.

#[path = "properties/comparison.rs"]
mod comparison;
#[path = "properties/files.rs"]
mod files;
#[path = "properties/program.rs"]
mod program;
#[path = "properties/template.rs"]
mod template;

use fastrand::Rng;
use rexx_decimal::{Context, Dialect};

const WORDS: &str = "do end to by for while until forever leave iterate if then else select when \
    otherwise nop call return exit procedure expose drop upper numeric digits fuzz form interpret \
    arg pull push queue parse var value with source signal on off name syntax novalue say trace \
    address f f: f( a b i a. a.i @. # 0 1 2 -1 1.5 1e9 'a' '' 'é' '0a'x ' \" ( ) , ; ; ; \n ,\n \
    = + - * / ** || \\ < & . : /* */ value( arg( substr( word( copies( sourceline( condition( \
    sqrt( ln( sin( power( pi(";
const TEMPLATE_WORDS: &str = "a b c a.a a. . . , 0 1 3 99 999999999 +0 +2 -1 -99 =2 (a) (n) +(n) -(n) =(n) +(a) '' ' ' ',' 'é' 'a9'x";
const PROGRAMS: [&str; 6] = [
    "do i = 1 to 3 by 1 while i < 9 ; if i = 2 then iterate i ; else say i ; end i",
    "a. = 0 ; do 2 ; select ; when a.1 then leave ; otherwise a.1 = 1 ; end ; end ; drop a. ; say a.1",
    "b = 'a' ; say f( 2 , , 3 ) ; exit a ; f: procedure expose ( b ) i ; a = arg( 1 ) ; return a * 2",
    "signal on syntax ; numeric digits 3 ; say 1 / 0 ; syntax: say rc sigl condition( 'D' )",
    "push 1 2 ; queue 'a' ; pull a b ; parse value a b with 2 i + 1 . ; interpret 'say' i ; upper a",
    "signal on novalue name f ; do until b ; call f 1 ; b = result ; end ; f: return value( 'i' , 1 ) = 1",
];

fn word(random: &mut Rng, words: &'static str) -> &'static str {
    random.choice(words.split(' ').collect::<Vec<_>>()).unwrap()
}

fn soup(random: &mut Rng, words: &'static str) -> String {
    (0..random.usize(1..10)).map(|_| word(random, words)).collect::<Vec<_>>().join(" ")
}

/// A sound program with a few words added, changed, dropped or swapped.
fn mutant(random: &mut Rng) -> String {
    let mut words: Vec<_> = random.choice(PROGRAMS).unwrap().split(' ').collect();
    for _ in 0..random.usize(1..4) {
        let [here, there] = [(); 2].map(|()| random.usize(..words.len()));
        match random.u8(..4) {
            0 => words.insert(here, word(random, WORDS)),
            1 => words[here] = word(random, WORDS),
            2 => words[here] = "",
            _ => words.swap(here, there),
        }
    }
    words.join(" ")
}

fn text(random: &mut Rng, longest: usize) -> Vec<u8> {
    (0..random.usize(..=longest)).map(|_| random.choice(*b"a11 ,\xc3\xa9").unwrap()).collect()
}

fn check_seeds(seeds: u64) {
    let (mut runs, mut faults) = (0, Vec::new());
    for seed in 0..seeds {
        let random = &mut Rng::with_seed(seed);
        let dialect = *random.choice(Dialect::ALL).unwrap();
        let parse = format!("n = 2; parse arg {}; say a b c", soup(random, TEMPLATE_WORDS));
        for source in [soup(random, WORDS), mutant(random), parse] {
            let check = || {
                program::check(Context::new(dialect).with_math_functions(true), source.as_bytes())
            };
            match std::panic::catch_unwind(check) {
                Ok(has_run) => runs += u64::from(has_run),
                Err(_) => faults.push((dialect, source)),
            }
        }
        let cuts: Vec<_> = (0..random.usize(..6)).map(|_| random.u8(..)).collect();
        template::check_positions(&text(random, 20), &cuts);
        template::check_separator(&text(random, 20), &text(random, 2));
    }
    assert!(faults.is_empty(), "{faults:#?}");
    assert!(runs > seeds, "only {runs} programs got past the parser");
}

#[test]
fn a_few_thousand() {
    check_seeds(600);
}

#[test]
#[ignore = "long"]
fn a_hundred_thousand() {
    check_seeds(20_000);
}

#[test]
fn any_program_can_be_compared_and_audited() {
    let (mut random, mut causes) = (Rng::with_seed(33), 0);
    for _ in 0..1_500 {
        let one = format!(" {} ", word(&mut random, "1 (1+1e-20) (1/3*3)"));
        let source = mutant(&mut random).replace(" 1 ", &one);
        causes += comparison::check(random.u8(..), source.as_bytes());
    }
    assert!(causes > 50, "only {causes} causes were found");
}

#[test]
fn any_commands_leave_whole_records() {
    let mut random = Rng::with_seed(31);
    for _ in 0..3_000 {
        let command = |random: &mut Rng| match random.u8(..8) {
            0 => soup(
                random,
                "EXECIO ALLOC FREE DROPBUF MAKEBUF NEWSTACK DELSTACK F(B) DD( MOD ( ) ' 1 * DISKR",
            ),
            _ => {
                let operands = ["0 1 1 2 9 *", "DISKR DISKRU DISKW DISKW", "I O B B", "   2"]
                    .map(|words| word(random, words));
                let options = word(random, "( (FINIS (OPEN (STEM,S. (STEM,S,FINIS (SKIP (LIFO")
                    .replace(',', " ");
                format!("EXECIO {} {options}", operands.join(" "))
            }
        };
        let commands: Vec<_> = (0..6).map(|_| command(&mut random)).collect();
        files::check_commands(random.u8(..), commands.join(";").as_bytes());
    }
}

#[test]
fn any_file_has_the_records_of_a_plain_reader() {
    let mut random = Rng::with_seed(32);
    for round in 0..2_000 {
        let mut bytes = Vec::new();
        for _ in 0..random.usize(..6) {
            let len = random.u16(4..if round % 50 == 0 { 33_000 } else { 12 });
            bytes.extend([len.to_be_bytes(), [0, 0]].concat());
            bytes
                .extend((4..len).map(|_| [b'\n', random.u8(..)][usize::from(random.u8(..50) > 0)]));
        }
        if !bytes.is_empty() && random.u8(..4) == 0 {
            let damaged = random.usize(..bytes.len());
            bytes[damaged] ^= 1;
        }
        files::check_records(random.u8(..), &bytes);
    }
}
