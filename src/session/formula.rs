//! A short cut past postfix code for a *formula*: a clause of short numbers, signs, parentheses and
//! `+ - * / % //`, in which no operation fails or loses digits. It is worked out as it is read.
//!
//! That has no effect but its value, so at anything else the clause can start again in full.

use std::ops::Range;

use crate::number::Number;
use crate::operator::Operator;
use crate::settings::Context;
use crate::syntax::{Lexer, TokenKind};
use crate::value::Value;

/// How deep parentheses and signs may nest, since each level takes a call.
const DEEPEST: usize = 8;

/// If the clause at `position` is a formula, puts its value in `place`, and gives its span with its
/// end.
#[inline(always)]
pub(super) fn work_out(
    context: &Context,
    source: &[u8],
    position: usize,
    place: &mut Option<Value>,
) -> Option<Range<usize>> {
    let mut lexer = Lexer::new(context, source, position);
    lexer.skip_space();
    if context.habits().defers_finish || lexer.is_at_name() {
        return None;
    }
    let (start, mut value) = (lexer.position(), Number::ZERO);
    let mut reader = Reader { context, lexer, depth: 0 };
    if reader.sum(&mut value)? != Next::End {
        return None;
    }
    let is_word = value.copy_word(
        #[inline(always)]
        |copy| *place = Some(copy.into()),
    );
    is_word.then(|| start..reader.lexer.position())
}

/// What follows an operand.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    Operator(Operator),
    Close,
    End,
}

/// Each step writes its value where it is wanted: to move a number would wait for those writes.
#[derive(Clone, Copy)]
struct Reader<'a> {
    context: &'a Context,
    lexer: Lexer<'a>,
    depth: usize,
}

impl<'a> Reader<'a> {
    #[inline(always)]
    fn sum(&mut self, value: &mut Number) -> Option<Next> {
        let mut next = self.product(value)?;
        while let Next::Operator(operator @ (Operator::Add | Operator::Subtract)) = next {
            let mut right = Number::ZERO;
            next = self.product(&mut right)?;
            self.apply(operator, value, &right)?;
        }
        Some(next)
    }

    #[inline(always)]
    fn product(&mut self, value: &mut Number) -> Option<Next> {
        self.operand(value)?;
        loop {
            match self.next()? {
                Next::Operator(operator)
                    if operator.precedence() == Operator::Multiply.precedence() =>
                {
                    let mut right = Number::ZERO;
                    self.operand(&mut right)?;
                    self.apply(operator, value, &right)?;
                }
                next => return Some(next),
            }
        }
    }

    /// Needs `value` to be zero.
    #[inline(always)]
    fn operand(&mut self, value: &mut Number) -> Option<()> {
        match self.lexer.short_number() {
            Some((size, _)) => *value = Number::from_word(size),
            None => self.lexer = Self { depth: self.depth + 1, ..*self }.any_operand(value)?,
        }
        Some(())
    }

    /// Works on a copy, so that the reader stays in registers, and gives the lexer back.
    #[inline(never)]
    fn any_operand(mut self, value: &mut Number) -> Option<Lexer<'a>> {
        if self.depth > DEEPEST.min(self.context.limits().max_nesting()) {
            return None;
        }
        match self.lexer.next().ok()?.kind {
            TokenKind::Open => (self.sum(value)? == Next::Close).then_some(())?,
            TokenKind::Operator(sign @ (Operator::Add | Operator::Subtract)) => {
                let mut right = Number::ZERO;
                self.operand(&mut right)?;
                self.apply(sign, value, &right)?;
            }
            _ => return None,
        }
        Some(self.lexer)
    }

    #[inline(always)]
    fn next(&mut self) -> Option<Next> {
        if let Some((operator, _)) = self.lexer.lone_operator() {
            return Some(Next::Operator(operator));
        }
        match self.lexer.next().ok()?.kind {
            TokenKind::Operator(operator) => Some(Next::Operator(operator)),
            TokenKind::Close => Some(Next::Close),
            TokenKind::End => Some(Next::End),
            _ => None,
        }
    }

    #[inline(always)]
    fn apply(&self, operator: Operator, left: &mut Number, right: &Number) -> Option<()> {
        apply(self.context, operator, left, right)
    }
}

/// Replaces `left` by the result, unless it fails or may need a host.
#[inline(never)]
fn apply(context: &Context, operator: Operator, left: &mut Number, right: &Number) -> Option<()> {
    context.word_result(operator, left, right).map(|result| *left = result)
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::work_out;
    use crate::error::Error;
    use crate::eval::{Host, LostDigits};
    use crate::session::Session;
    use crate::settings::{Context, Dialect, Form, Limits};

    /// A host that traces gets no short cut.
    struct Strict {
        is_tracing: bool,
    }

    impl Host for Strict {
        type Error = Error;

        fn is_tracing(&self) -> bool {
            self.is_tracing
        }

        fn lost_digits(&mut self, condition: LostDigits<'_>) -> Result<(), Error> {
            Err(condition.into())
        }
    }

    fn pick(random: &mut Rng, choices: &[&'static str]) -> &'static str {
        choices[random.usize(..choices.len())]
    }

    fn operand(random: &mut Rng, depth: u32) -> String {
        let digits = |random: &mut Rng| {
            let most = [1, 2, 3, 10][random.usize(..4)];
            random.u64(..10_u64.pow(most))
        };
        match random.u8(..10) {
            0 if depth > 0 => format!("({})", formula(random, depth - 1)),
            1 => format!("{}{}", pick(random, &["-", "-", "+", "- "]), operand(random, depth)),
            ..6 => digits(random).to_string(),
            _ => format!("{}.{:02$}", digits(random), digits(random), random.usize(..8)),
        }
    }

    fn formula(random: &mut Rng, depth: u32) -> String {
        let mut text = operand(random, depth);
        for _ in 0..random.u8(..4) {
            let blank = pick(random, &["", "", " ", "  "]);
            let operator = pick(random, &["+", "-", "*", "/", "+", "-", "*", "/", "%", "//"]);
            text += &format!("{blank}{operator}{blank}{}", operand(random, depth));
        }
        text
    }

    /// A formula, often with something in it that ends it or makes it none.
    fn line(random: &mut Rng) -> String {
        const STRAYS: [&str; 20] = [
            " ", ";", "\n", ",\n", ",", "(", ")", "*", "/", "-", "=", "\\", "||", "/**/", "x", "E",
            "0", ".", ":", "'1'",
        ];
        let mut text = formula(random, 3);
        while random.u8(..3) == 0 {
            text.insert_str(random.usize(..=text.len()), pick(random, &STRAYS));
        }
        text
    }

    /// All that can be seen of each clause.
    fn transcript(context: Context, text: &str, is_tracing: bool) -> Vec<String> {
        let (mut session, mut seen) = (Session::new(context), Vec::new());
        for line in ["y = 1; 1 y z", text] {
            session.push(line);
            session.close();
            while let Some(outcome) = session.step(&mut Strict { is_tracing }) {
                let place = (session.line(), session.offset());
                let slips = (session.suspect_join(), session.suspect_word());
                seen.push(format!("{:?}", (outcome, place, slips, session.assignment())));
            }
        }
        seen
    }

    #[test]
    fn a_formula_gives_what_its_code_would() {
        let (mut random, mut taken) = (Rng::with_seed(16), 0);
        for _ in 0..20_000 {
            let nesting = [0, 1, 2, 100][random.usize(..4)];
            let context = Context::new(*random.choice(Dialect::ALL).unwrap())
                .with_form([Form::Scientific, Form::Engineering][random.usize(..2)])
                .with_limits(Limits::default().with_max_nesting(nesting))
                .unwrap();
            let context = context.with_digits(random.u32(1..22)).unwrap();
            let text = line(&mut random);
            let [quick, full] = [false, true].map(|traces| transcript(context, &text, traces));
            assert_eq!(quick, full, "{text:?} in {context:?}");
            taken += usize::from(work_out(&context, text.as_bytes(), 0, &mut None).is_some());
        }
        assert!(taken > 3_000, "only {taken} took the short cut");
    }
}
