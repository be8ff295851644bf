//! The flow of control: lines, macros and the ways out of them.
//!
//! Macros are frames in a `Vec`, so their depth never touches the machine's stack. A macro that
//! calls another as its last act hands over its frame, so loops run in constant space.

use std::cmp::Ordering;

use super::commands::{Commands, warn};
use super::console::DcConsole;
use super::error::DcError;
use super::number::Number;
use super::outcome::DcOutcome;
use super::reader::{Origin, ProgramReader};
use super::state::State;
use super::syntax::{self, Instruction, Token};
use super::value::{Text, Value};
use crate::calculators::common::bounds::Bounded;
use crate::calculators::common::room::{self, ITEM_BYTES};

pub(super) struct Run<'a> {
    state: &'a mut State,
    console: &'a mut dyn DcConsole,
    reader: ProgramReader<'a>,
    frames: Vec<Frame>,
}

struct Frame {
    /// What is left of the macro.
    text: Text,
    /// How many macros have had this frame: one, and one more for each tail call.
    levels: u64,
}

/// `Some` ends the run.
type Flow = Result<Option<DcOutcome>, DcError>;

impl<'a> Run<'a> {
    pub(super) fn new(
        state: &'a mut State,
        console: &'a mut dyn DcConsole,
        origin: Origin<'a>,
    ) -> Self {
        Self { state, console, reader: ProgramReader::new(origin), frames: Vec::new() }
    }

    pub(super) fn expression(mut self, program: &[u8]) -> DcOutcome {
        let called = Text::new(program).and_then(|text| self.call(text));
        called.err().and_then(|cause| self.complain(cause.into())).unwrap_or_else(|| self.lines())
    }

    pub(super) fn lines(mut self) -> DcOutcome {
        while !self.console.should_stop() {
            if self.console.take_interrupt() {
                warn(self.console, DcError::Interrupt);
                self.frames.clear();
            }
            if let Some(outcome) = self.step().unwrap_or_else(|it| self.complain(it)) {
                return outcome;
            }
        }
        DcOutcome::Stopped
    }

    /// Reports why a command failed. `Some` ends the run.
    fn complain(&mut self, error: DcError) -> Option<DcOutcome> {
        warn(self.console, error);
        match error {
            DcError::Limit(_) => Some(DcOutcome::LimitPassed),
            DcError::EndOfFile => Some(DcOutcome::UnexpectedEnd),
            DcError::Interrupt => {
                // What follows would take the operands for the result.
                self.frames.clear();
                self.reader.line.keep_last(0);
                None
            }
            _ => None,
        }
    }

    /// Runs one token, or moves on from a text that has none left.
    fn step(&mut self) -> Flow {
        let bounds = self.state.bounds();
        let skip_blanks = |text: &mut Text| text.keep_last(syntax::skip_blanks(text).len());
        let text = if let Some(frame) = self.frames.last_mut() {
            skip_blanks(&mut frame.text);
            &mut frame.text
        } else {
            skip_blanks(&mut self.reader.line);
            self.reader.complete_token(self.console, bounds)?;
            &mut self.reader.line
        };
        let Some((rest, token)) = syntax::token(text) else {
            return self.move_on();
        };
        let remaining = rest.len();
        // A literal borrows from the text, so it becomes a value before the text moves past it.
        let literal = match token {
            Token::Number(literal) => {
                Number::from_literal(literal, self.state.input_radix, bounds)?.into()
            }
            Token::String { length } => {
                bounds.check_length(length as u64)?;
                Value::String(text.slice(1, length))
            }
            Token::Instruction(instruction) => {
                text.keep_last(remaining);
                return self.act(instruction);
            }
        };
        text.keep_last(remaining);
        self.state.memory.push(literal)?;
        self.check_growth(0)
    }

    fn move_on(&mut self) -> Flow {
        let has_more = self.frames.pop().is_some() || self.reader.advance(self.console)?;
        Ok((!has_more).then_some(DcOutcome::Finished))
    }

    fn act(&mut self, instruction: Instruction) -> Flow {
        let weight = self.weight();
        let in_macro = !self.frames.is_empty();
        match instruction {
            Instruction::Command(b'q') => return Ok(self.quit()),
            Instruction::Command(b'Q') => self.leave_levels()?,
            Instruction::Command(b'x') => {
                let value = self.state.memory.pop()?;
                self.execute(value)?;
            }
            Instruction::Command(b'?') => {
                let line = self.reader.answer(self.console, in_macro)?;
                self.call(line)?;
            }
            Instruction::Command(command) => self.commands().run(command)?,
            Instruction::OnRegister { command, register } => {
                self.commands().run_on_register(command, register)?;
            }
            Instruction::Conditional { ordering, negated, register } => {
                if (self.compare()? == ordering) != negated {
                    if !in_macro {
                        self.reader.conditional_taken(self.console)?;
                    }
                    self.execute(self.state.memory.load(register)?)?;
                }
            }
            Instruction::MissingRegister if in_macro => return Err(DcError::EndOfMacro),
            Instruction::MissingRegister => return Err(DcError::EndOfFile),
            Instruction::ShellEscape => return Err(DcError::ShellEscape),
        }
        self.check_growth(weight)
    }

    fn commands(&mut self) -> Commands<'_> {
        Commands { state: self.state, console: self.console }
    }

    fn weight(&self) -> usize {
        self.state.memory.weight() + self.frames.len() * ITEM_BYTES
    }

    /// Only growth is refused, so that a calculator that has filled up can still be cleared.
    fn check_growth(&self, former_weight: usize) -> Flow {
        if self.weight() > former_weight {
            self.state.bounds().check_weight(self.weight())?;
        }
        Ok(None)
    }

    /// Pops two numbers and compares the top one with the other.
    ///
    /// What cannot be compared stays on the stack and, as in GNU dc, counts as equal.
    fn compare(&mut self) -> Result<Ordering, DcError> {
        match self.state.memory.numbers() {
            Ok([second, top]) => {
                let ordering = top.compare(second, self.state.bounds())?;
                self.state.memory.discard(2);
                Ok(ordering)
            }
            Err(error) => {
                warn(self.console, error);
                Ok(Ordering::Equal)
            }
        }
    }

    /// A number executes by going on the stack.
    fn execute(&mut self, value: Value) -> Bounded<()> {
        match value {
            Value::String(text) => self.call(text),
            number => self.state.memory.push(number),
        }
    }

    fn call(&mut self, text: Text) -> Bounded<()> {
        match self.frames.last_mut() {
            Some(frame) if syntax::skip_blanks(&frame.text).is_empty() => {
                frame.text = text;
                frame.levels += 1;
            }
            _ => room::push(&mut self.frames, Frame { text, levels: 1 })?,
        }
        Ok(())
    }

    fn quit(&mut self) -> Option<DcOutcome> {
        self.unwind(2).then_some(DcOutcome::Quit)
    }

    fn leave_levels(&mut self) -> Result<(), DcError> {
        let levels = self.commands().pop_within(1.., DcError::BadLevelCount)?;
        if self.unwind(levels.into()) && !self.reader.is_expression() {
            return Err(DcError::TooManyLevels);
        }
        Ok(())
    }

    /// Leaves macros as `Q` does in GNU dc, and says whether it ran out of them.
    ///
    /// The innermost frame counts for all its tail calls, and is left only if more levels than
    /// those are asked for, so that `1Q` does nothing. Each frame beyond it counts for one.
    fn unwind(&mut self, levels: u64) -> bool {
        let Some(innermost) = self.frames.last_mut() else {
            return true;
        };
        if levels <= innermost.levels {
            innermost.levels -= levels - 1;
            return false;
        }
        let frames_to_leave = (levels - innermost.levels) as usize + 1;
        let kept = self.frames.len().checked_sub(frames_to_leave);
        self.frames.truncate(kept.unwrap_or(0));
        kept.is_none()
    }
}
