//! A program's fast paths against its ops in full, which a run that is traced takes instead.

use fastrand::Rng;
use pretty_assertions::assert_eq;
use rexx_decimal::program::{Program, Stream, World};
use rexx_decimal::{CodePage, Context, Dialect, Error, LostDigits};

use crate::programs::said;

struct Transcript {
    lines: Vec<u8>,
    is_tracing: bool,
}

impl World for Transcript {
    fn write(&mut self, stream: Stream, bytes: &[u8]) -> Result<(), Error> {
        self.lines.write(stream, bytes)
    }

    fn lost_digits(&mut self, condition: LostDigits<'_>) -> Result<(), Error> {
        self.write(Stream::Error, format!("{condition:?}\n").as_bytes())
    }

    fn is_tracing(&self) -> bool {
        self.is_tracing
    }
}

struct Generator {
    random: Rng,
    digits: u32,
}

impl Generator {
    fn pick(&mut self, choices: &str) -> String {
        let choices: Vec<_> = choices.split(',').collect();
        choices[self.random.usize(..choices.len())].to_owned()
    }

    /// Most are small, or lie at the edge of DIGITS.
    fn number(&mut self) -> String {
        let edge = 10_u64.pow(self.digits.min(18));
        let sizes = [0, 1, self.random.u64(..9), self.random.u64(..999), edge / 2, edge - 1, edge];
        let size = sizes[self.random.usize(..sizes.len())];
        match self.random.u8(..8) {
            0 => format!("{}.{:02}", size / 100, size % 100),
            1 => format!("0.{size:07}"),
            2 => format!("'{size}'"),
            _ => size.to_string(),
        }
    }

    fn term(&mut self, depth: u32) -> String {
        match self.random.u8(..12) {
            0 if depth > 0 => format!("({})", self.sum(depth - 1)),
            1 if depth > 0 => format!("({})", self.condition(depth - 1)),
            2 => format!("-({})", self.term(depth)),
            3 => format!("length({})", self.pick("t,a,'é'")),
            4..7 => self.number(),
            _ => self.pick("a,b,c,i,s.i,s.a,s.1"),
        }
    }

    fn sum(&mut self, depth: u32) -> String {
        let operator = self.pick("+,+,+,-,-,*,*,%,//,/");
        format!("{} {operator} {}", self.term(depth), self.term(depth))
    }

    fn condition(&mut self, depth: u32) -> String {
        if depth > 0 && self.random.u8(..4) == 0 {
            let (left, right) = (self.condition(depth - 1), self.condition(depth - 1));
            return format!("{left} {} \\({right})", self.pick("&,|,&&"));
        }
        let operator = self.pick("=,\\=,<,<=,>,>=,==,\\==,<<");
        format!("{} {operator} {}", self.term(depth), self.term(depth))
    }

    fn clause(&mut self, depth: u32) -> String {
        let target = self.pick("a,b,c,s.i,s.a,s.");
        match self.random.u8(..10) {
            0 if depth > 0 => {
                let (start, limit) = (self.term(0), self.term(0));
                let (step, body) = (self.pick("1,1,2,-1,0.5,500"), self.clause(depth - 1));
                format!(
                    "n{depth} = 0; do i = {start} to {limit} by {step}; {body}; \
                    n{depth} = n{depth} || 0; if length(n{depth}) > 4 then leave; end"
                )
            }
            1 if depth > 0 => format!("do 3; {}; end", self.clause(depth - 1)),
            2 | 3 => format!("if {} then {target} = {}", self.condition(1), self.term(1)),
            4 => {
                let join = self.pick(" , || ");
                format!("t = {}{join}{} t{join}'x'", self.term(0), self.pick("'',b,'.5'"))
            }
            5 => format!("{target} = {}", self.condition(1)),
            _ => format!("{target} = {}", self.sum(1)),
        }
    }

    fn program(&mut self) -> String {
        let (a, b, c) = (self.number(), self.number(), self.number());
        let mut source = format!("a = {a}; b = {b}; c = {c}; i = 2; s. = 3; t = ''\n");
        for _ in 0..8 {
            source += &format!("{}; say a b c i s.i s.1 t\n", self.clause(2));
        }
        source
    }
}

#[test]
fn a_program_gives_the_same_with_no_fast_path() {
    let (mut random, mut lines) = (Rng::with_seed(22), 0);
    for _ in 0..3_000 {
        let digits = [1, 3, 5, 9, 9, 17, 18, 19, 30][random.usize(..9)];
        let fuzz = if random.u8(..6) == 0 { random.u32(..digits) } else { 0 };
        let page = (random.u8(..6) == 0).then_some(CodePage::Ibm1047);
        let context = Context::new(*random.choice(Dialect::ALL).unwrap()).with_code_page(page);
        let context = context.with_digits(digits).unwrap().with_fuzz(fuzz).unwrap();
        let source = Generator { random: random.fork(), digits }.program();
        let program = Program::parse(context, &*source).unwrap();
        let [quick, full] = [false, true].map(|is_tracing| {
            let mut world = Transcript { lines: Vec::new(), is_tracing };
            (program.run(&[], &mut world), String::from_utf8(world.lines).unwrap())
        });
        assert_eq!(quick, full, "{source} in {context:?}");
        lines += quick.1.lines().count();
    }
    assert!(lines > 15_000, "only {lines} lines were written");
}

/// ooRexx 5.3 gives these answers.
#[test]
fn a_variable_has_the_value_of_its_turn_though_it_is_read_later() {
    let bump = "; exit; bump: x = x + 10; return 1";
    for (clause, answer) in [
        ("say x + bump()", "2"),
        ("say x * (2 + (3 + bump())) x", "6 11"),
        ("say max(x, bump()) x", "1 11"),
        ("say x || value('X', 5) || x", "115"),
        ("x = x || bump(); say x", "11"),
        ("x = x || x; say x", "11"),
        ("interpret 'say x + bump()'", "2"),
        ("say sigl || bump() || sigl", "SIGL11"),
    ] {
        assert_eq!(said(&format!("x = 1; {clause}{bump}")), answer, "{clause}");
    }
    assert_eq!(said("x = 1; say x + abs(2); exit; abs: x = 7; return 0"), "1");
    let trap = "; novalue: say condition('D'); exit; syntax: say rc";
    assert_eq!(said(&format!("signal on novalue; signal on syntax; say u + 1 / 0{trap}")), "U");
}

#[test]
fn sigl_is_set_for_a_program_that_names_it_only_as_it_runs() {
    for clause in ["say value('SIGL')", "interpret 'say si' || 'gl'"] {
        assert_eq!(said(&format!("\ncall where\nexit\nwhere: {clause}")), "2");
    }
    assert_eq!(said("call where; exit; where: say symbol('SIGL')"), "VAR");
}
