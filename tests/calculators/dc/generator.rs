//! Random dc programs.
//!
//! They are given to the real dc, so none may reach its shell escape: `!` occurs only in a whole
//! comparison, never in a program whose `?` could cut one in two, and the string that `a` makes
//! is printed at once, never run.

use fastrand::Rng;

const DEEPEST_MACRO: u32 = 4;

const OPERATORS: &[&str] = &["+", "-", "*", "/", "%", "~"];
const COMMANDS: &[&str] = &[
    "p", "p", "f", "n", "P", "aP", "d", "d", "r", "R", "z", "Z", "X", "v", "K", "I", "O", "x", "c",
    "+", "-", "*", "/", "%", "~", "|",
];
const ODD_LITERALS: &[&str] =
    &["_", ".", "_ 7", "_\n\n7", "1.2.3", "_0", "0.000", "1.000", "[]", "[y\nz]", "_.1 3^"];
const ODD_COMMANDS: &[&str] = &[
    "g", "\r", "\\\n", "é", "#note\n", "_1k", ".5k", "1i", "17i", "1o", "[s]k", "[s]o", "0Q", "q",
];
const HUGE_OPERANDS: &[&str] =
    &["2147483647", "2147483648R", "_2147483649 aP", "2 99999999999^", "_1 2147483649^"];

pub(super) struct Generator {
    rng: Rng,
    may_read: bool,
}

impl Generator {
    pub(super) fn new(seed: u64) -> Self {
        Self { rng: Rng::with_seed(seed), may_read: seed.is_multiple_of(2) }
    }

    pub(super) fn program(&mut self) -> String {
        let phrases = self.rng.usize(5..40);
        let body = self.phrases(phrases, 0);
        let ending = self.pick(&["", "\n", "\n", "\n", " s", " 1 2<", " [open", " _", " [q]x"]);
        format!("{body} f{ending}")
    }

    pub(super) fn line_length(&mut self) -> &'static str {
        self.pick(&[
            "70", "70", "70", "0", "", "1", "2", "9", "-3", " 12 ", "0x10", "010", "08", "+",
            "wide",
        ])
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    fn phrases(&mut self, count: usize, depth: u32) -> String {
        (0..count)
            .map(|_| self.phrase(depth) + self.pick(&[" ", " ", " ", "\n", "\t", ""]))
            .collect()
    }

    fn phrase(&mut self, depth: u32) -> String {
        let register = self.pick(&["m", "m", "b", "b", "c", " ", "\n", "#"]);
        let (left, right) = (self.number(), self.number());
        match self.rng.u32(..26) {
            0..3 => left,
            3..6 => format!("{left} {right}{}p", self.pick(OPERATORS)),
            6 => format!("{left}{}dXn", self.pick(OPERATORS)),
            7 => format!("{left} {}^p", self.pick(&["0", "1", "2", "3", "7", "_1", "_3", "2.5"])),
            8 => format!("{left} {} {right}|p", self.number()),
            9 => format!("{left}vp"),
            10..14 => self.pick(COMMANDS).to_owned(),
            14 => format!(" {}k", self.rng.u32(..25)),
            15 => self.radix(),
            16..18 => format!("{}{register}", self.pick(&["s", "l", "S", "L"])),
            18 => format!(" {}{}{register}", self.rng.u32(..3), self.pick(&[":", ";"])),
            19 => format!(" {}{}R", self.pick(&["", "_"]), self.rng.u32(..6)),
            20 => {
                let kind = [ODD_LITERALS, ODD_COMMANDS, HUGE_OPERANDS][self.rng.usize(..3)];
                self.pick(kind).to_owned()
            }
            21 if self.may_read && self.rng.bool() => "?".to_owned(),
            21 if depth > 0 => self.pick(&["q", " 1Q", " 2Q", " 3Q", " 4Q"]).to_owned(),
            _ if depth == DEEPEST_MACRO => left,
            _ => self.macro_use(register, depth),
        }
    }

    fn macro_use(&mut self, register: &str, depth: u32) -> String {
        let phrases = self.rng.usize(..4);
        let body = self.phrases(phrases, depth + 1);
        let negation = if self.may_read { "" } else { self.pick(&["", "!"]) };
        let relation = self.pick(&["<", ">", "="]);
        let operands = self.pick(&["", "d", "1 1.0", "1 2", "_2 _3", "0 _.1 3^"]);
        match self.rng.u32(..6) {
            0..3 => format!("[{body}]x"),
            3..5 => format!("[{body}]s{register} {operands}{negation}{relation}{register}"),
            _ => format!("0si [{body} li1+dsi 3>l]dslx"),
        }
    }

    fn radix(&mut self) -> String {
        match self.rng.u32(..4) {
            0 => format!(" {:X}i", self.rng.u32(2..16)),
            1 => " Ai".to_owned(),
            2 => format!(" {}o", self.rng.u32(2..20)),
            _ => format!(" {}o", self.pick(&["A", "100", "101", "1000", "65536"])),
        }
    }

    fn number(&mut self) -> String {
        let sign = self.pick(&["", "", "_"]);
        let whole = self.digits();
        match self.rng.u32(..3) {
            0 => format!(" {sign}{whole}.{}", self.digits()),
            1 => format!(" {sign}{whole}0"),
            _ => format!(" {sign}{}", self.rng.u32(..12)),
        }
    }

    fn digits(&mut self) -> String {
        let alphabet = self.pick(&["0123456789", "0123456789", "09", "0123456789ABCDEF"]);
        let longest = if self.rng.u32(..8) == 0 { 45 } else { 4 };
        (0..self.rng.usize(..longest))
            .map(|_| char::from(alphabet.as_bytes()[self.rng.usize(..alphabet.len())]))
            .collect()
    }
}
