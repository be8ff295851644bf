//! A small REXX interpreter that does no arithmetic of its own.
//!
//! It has assignment, SAY, NUMERIC, IF, DO (grouping, counted, controlled, FOREVER, WHILE, UNTIL)
//! and LEAVE. Run it with `cargo run --example interpreter examples/programs/loan.rexx`.

use std::collections::HashMap;
use std::io::{self, Write};
use std::process::ExitCode;

use rexx_decimal::{Context, ControlledLoop, Expression, Host, Symbol, Value};

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error(transparent)]
    Rexx(#[from] rexx_decimal::Error),
    #[error("line {0}: {1}")]
    Syntax(usize, &'static str),
    #[error(transparent)]
    Io(#[from] io::Error),
}

type Setter = fn(Context, Option<&Value>) -> Result<Context, rexx_decimal::Error>;

enum Instruction {
    Assign(Symbol, Expression),
    Say(Option<Expression>),
    Numeric(Setter, Option<Expression>),
    If(Expression, Box<Instruction>, Option<Box<Instruction>>),
    Group(Vec<Instruction>),
    Loop(Loop),
    Leave,
}

#[derive(Default)]
struct Loop {
    control: Option<(Symbol, Expression)>,
    /// TO, BY and FOR, in the order written, which is the order of evaluation.
    phrases: Vec<(Phrase, Expression)>,
    only_while: Option<Expression>,
    until: Option<Expression>,
    body: Vec<Instruction>,
}

#[derive(Clone, Copy)]
enum Phrase {
    To,
    By,
    For,
}

const LOOP_KEYWORDS: [&str; 5] = ["to", "by", "for", "while", "until"];
const MAX_DEPTH: usize = 100;

/// Finds the keywords, and leaves every expression to the library.
struct Parser<'a> {
    source: &'a str,
    rest: &'a str,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn fail<T>(&self, cause: &'static str) -> Result<T, Failure> {
        let read = &self.source[..self.source.len() - self.rest.len()];
        Err(Failure::Syntax(1 + read.matches('\n').count(), cause))
    }

    /// Skips comments, and any of `blanks`.
    fn skip(&mut self, blanks: &[char]) {
        let (mut rest, mut comments) = (self.rest, 0);
        while let Some(next) = rest.chars().next() {
            if let Some(inside) = rest.strip_prefix("/*") {
                (rest, comments) = (inside, comments + 1);
            } else if let Some(after) = rest.strip_prefix("*/").filter(|_| comments > 0) {
                (rest, comments) = (after, comments - 1);
            } else if comments > 0 || blanks.contains(&next) {
                rest = &rest[next.len_utf8()..];
            } else {
                break;
            }
            // An open comment is left where it is, for the library to report.
            if comments == 0 {
                self.rest = rest;
            }
        }
    }

    fn skip_to_clause(&mut self) {
        self.skip(&[' ', '\t', '\r', '\n', ';']);
    }

    fn at_clause_end(&mut self) -> bool {
        self.skip(&[' ', '\t', '\r']);
        self.rest.is_empty() || self.rest.starts_with([';', '\n'])
    }

    /// The next word, and what follows it.
    fn word(&mut self) -> (&'a str, &'a str) {
        self.at_clause_end();
        let is_in_symbol = |next: char| next.is_ascii_alphanumeric() || "._!?".contains(next);
        let after = self.rest.trim_start_matches(is_in_symbol);
        (&self.rest[..self.rest.len() - after.len()], after)
    }

    fn keyword(&mut self, keyword: &str) -> bool {
        let (word, after) = self.word();
        let is_next = word.eq_ignore_ascii_case(keyword) && after_equals(after).is_none();
        if is_next {
            self.rest = after;
        }
        is_next
    }

    /// Reads `name = expression`, if that is next.
    fn assignment(&mut self, stops: &[&str]) -> Result<Option<(Symbol, Expression)>, Failure> {
        let (word, after) = self.word();
        let Some(value) = after_equals(after) else { return Ok(None) };
        self.rest = value;
        Ok(Some((word.parse()?, self.expression(stops)?)))
    }

    fn expression(&mut self, stops: &[&str]) -> Result<Expression, Failure> {
        let (expression, end) = Context::default().parse_until(self.rest, stops)?;
        self.rest = &self.rest[end..];
        Ok(expression)
    }

    fn optional_expression(&mut self) -> Result<Option<Expression>, Failure> {
        if self.at_clause_end() { Ok(None) } else { self.expression(&[]).map(Some) }
    }

    /// Instructions up to an END, or at the top level up to the end of the program.
    fn block(&mut self) -> Result<Vec<Instruction>, Failure> {
        let mut block = Vec::new();
        loop {
            self.skip_to_clause();
            if self.depth > 0 && self.keyword("end") {
                self.rest = self.word().1;
                return Ok(block);
            } else if self.rest.is_empty() {
                return if self.depth == 0 { Ok(block) } else { self.fail("a DO has no END") };
            }
            block.push(self.instruction()?);
        }
    }

    fn instruction(&mut self) -> Result<Instruction, Failure> {
        self.skip_to_clause();
        if self.depth == MAX_DEPTH {
            return self.fail("instructions nest too deeply");
        }
        self.depth += 1;
        let instruction = if let Some((symbol, value)) = self.assignment(&[])? {
            Instruction::Assign(symbol, value)
        } else if self.keyword("say") {
            Instruction::Say(self.optional_expression()?)
        } else if self.keyword("numeric") {
            self.numeric()?
        } else if self.keyword("if") {
            self.conditional()?
        } else if self.keyword("do") {
            self.repetition()?
        } else if self.keyword("leave") && self.at_clause_end() {
            Instruction::Leave
        } else {
            self.optional_expression()?;
            return self.fail("this is not an instruction");
        };
        self.depth -= 1;
        Ok(instruction)
    }

    fn numeric(&mut self) -> Result<Instruction, Failure> {
        let setter: Setter = if self.keyword("digits") {
            Context::numeric_digits
        } else if self.keyword("fuzz") {
            Context::numeric_fuzz
        } else if !self.keyword("form") {
            return self.fail("NUMERIC needs DIGITS, FUZZ or FORM");
        } else if let Some(form) =
            ["scientific", "engineering"].iter().find(|form| self.keyword(form))
        {
            let constant = Context::default().parse(format!("'{form}'"))?;
            return Ok(Instruction::Numeric(Context::numeric_form, Some(constant)));
        } else {
            self.keyword("value");
            Context::numeric_form
        };
        Ok(Instruction::Numeric(setter, self.optional_expression()?))
    }

    fn conditional(&mut self) -> Result<Instruction, Failure> {
        let condition = self.expression(&["then"])?;
        self.skip_to_clause();
        if !self.keyword("then") {
            return self.fail("an IF has no THEN");
        }
        let then = Box::new(self.instruction()?);
        self.skip_to_clause();
        let otherwise =
            if self.keyword("else") { Some(Box::new(self.instruction()?)) } else { None };
        Ok(Instruction::If(condition, then, otherwise))
    }

    fn repetition(&mut self) -> Result<Instruction, Failure> {
        if self.at_clause_end() {
            return self.block().map(Instruction::Group);
        }
        let mut repeat = Loop { control: self.assignment(&LOOP_KEYWORDS)?, ..Loop::default() };
        let phrases = [("to", Phrase::To), ("by", Phrase::By), ("for", Phrase::For)];
        while !self.at_clause_end() {
            if let Some(&(_, phrase)) = phrases.iter().find(|(keyword, _)| self.keyword(keyword)) {
                repeat.phrases.push((phrase, self.expression(&LOOP_KEYWORDS)?));
            } else if self.keyword("while") {
                repeat.only_while = Some(self.expression(&LOOP_KEYWORDS)?);
            } else if self.keyword("until") {
                repeat.until = Some(self.expression(&LOOP_KEYWORDS)?);
            } else if !self.keyword("forever") {
                repeat.phrases.push((Phrase::For, self.expression(&LOOP_KEYWORDS)?));
            }
        }
        repeat.body = self.block()?;
        Ok(Instruction::Loop(repeat))
    }
}

/// What follows the `=` of an assignment, if `text` starts with one.
fn after_equals(text: &str) -> Option<&str> {
    text.trim_start_matches([' ', '\t']).strip_prefix('=').filter(|after| !after.starts_with('='))
}

/// All that the library needs to know of this interpreter.
#[derive(Default)]
struct Variables(HashMap<Vec<u8>, Value>);

impl Host for Variables {
    type Error = Failure;

    fn variable(&mut self, name: &[u8]) -> Result<Option<Value>, Failure> {
        let stem = || self.0.get(&name[..=name.iter().position(|&byte| byte == b'.')?]);
        Ok(self.0.get(name).or_else(stem).cloned())
    }
}

#[derive(PartialEq)]
enum Flow {
    Next,
    Leave,
}

struct Interpreter<W> {
    context: Context,
    variables: Variables,
    output: W,
}

impl<W: Write> Interpreter<W> {
    fn evaluate(&mut self, expression: &Expression) -> Result<Value, Failure> {
        self.context.evaluate(expression, &mut self.variables)
    }

    fn evaluate_any(&mut self, expression: Option<&Expression>) -> Result<Option<Value>, Failure> {
        expression.map(|expression| self.evaluate(expression)).transpose()
    }

    /// The truth of a condition, if there is one.
    fn test(&mut self, condition: Option<&Expression>) -> Result<Option<bool>, Failure> {
        Ok(self.evaluate_any(condition)?.map(|value| self.context.truth(&value)).transpose()?)
    }

    fn assign(&mut self, symbol: &Symbol, value: Value) -> Result<(), Failure> {
        let name = symbol.derived_name(&self.context, &mut self.variables)?;
        if name.ends_with(b".") {
            self.variables.0.retain(|other, _| !other.starts_with(&name));
        }
        match self.variables.0.get_mut(&*name) {
            Some(slot) => *slot = value,
            None => drop(self.variables.0.insert(name.into_owned(), value)),
        }
        Ok(())
    }

    fn block(&mut self, block: &[Instruction]) -> Result<Flow, Failure> {
        for instruction in block {
            if self.execute(instruction)? == Flow::Leave {
                return Ok(Flow::Leave);
            }
        }
        Ok(Flow::Next)
    }

    fn execute(&mut self, instruction: &Instruction) -> Result<Flow, Failure> {
        match instruction {
            Instruction::Assign(symbol, expression) => {
                let value = self.evaluate(expression)?;
                self.assign(symbol, value)?;
            }
            Instruction::Say(expression) => {
                let value = self.evaluate_any(expression.as_ref())?.unwrap_or_default();
                value.with_bytes(|text| self.output.write_all(text))?;
                writeln!(self.output)?;
            }
            Instruction::Numeric(setter, expression) => {
                let value = self.evaluate_any(expression.as_ref())?;
                self.context = setter(self.context, value.as_ref())?;
            }
            Instruction::If(condition, then, otherwise) => {
                let branch = if self.test(Some(condition))? == Some(true) {
                    Some(then)
                } else {
                    otherwise.as_ref()
                };
                return branch.map_or(Ok(Flow::Next), |branch| self.execute(branch));
            }
            Instruction::Group(block) => return self.block(block),
            Instruction::Loop(repeat) => self.repeat(repeat)?,
            Instruction::Leave => return Ok(Flow::Leave),
        }
        Ok(Flow::Next)
    }

    fn repeat(&mut self, repeat: &Loop) -> Result<(), Failure> {
        let (symbol, start) =
            repeat.control.as_ref().map(|(symbol, start)| (symbol, start)).unzip();
        let start = self.evaluate_any(start)?.unwrap_or(Value::from(0));
        let (mut control, mut value) =
            ControlledLoop::start(&self.context, &start, &mut self.variables)?;
        for (phrase, expression) in &repeat.phrases {
            let operand = self.evaluate(expression)?;
            match phrase {
                Phrase::To => control.set_to(&self.context, &operand, &mut self.variables)?,
                Phrase::By => control.set_by(&self.context, &operand, &mut self.variables)?,
                Phrase::For => control.set_for(&self.context, &operand)?,
            }
        }
        loop {
            if let Some(symbol) = symbol {
                self.assign(symbol, value.clone())?;
            }
            if !control.admits(&self.context, &value, &mut self.variables)?
                || self.test(repeat.only_while.as_ref())? == Some(false)
                || self.block(&repeat.body)? == Flow::Leave
                || self.test(repeat.until.as_ref())? == Some(true)
            {
                return Ok(());
            }
            if let Some(symbol) = symbol {
                let current = symbol.value(&self.context, &mut self.variables)?;
                value = control.advance(&self.context, &current, &mut self.variables)?;
            }
        }
    }
}

pub(crate) fn run(source: &str, output: impl Write) -> Result<(), Failure> {
    let program = Parser { source, rest: source, depth: 0 }.block()?;
    let mut interpreter =
        Interpreter { context: Context::default(), variables: Variables::default(), output };
    interpreter.block(&program).map(drop)
}

fn main() -> ExitCode {
    let source = match std::env::args_os().nth(1) {
        Some(path) => std::fs::read_to_string(path),
        None => io::read_to_string(io::stdin()),
    };
    match source.map_err(Failure::from).and_then(|source| run(&source, io::stdout().lock())) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            eprintln!("{failure}");
            ExitCode::FAILURE
        }
    }
}
