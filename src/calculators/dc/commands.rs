//! The commands that leave the flow of control alone.
//!
//! An operator of two or three operands that fails leaves them on the stack. Any other command
//! has lost its operand by the time that it complains.

use std::cell::RefCell;
use std::ops::RangeBounds;

use super::arithmetic::Arithmetic;
use super::console::DcConsole;
use super::error::{DcError, Name};
use super::number::Number;
use super::print;
use super::state::State;
use super::value::{Text, Value};
use crate::calculators::common::bounds::{Bounded, Bounds};

type Done = Result<(), DcError>;

pub(super) struct Commands<'a> {
    pub(super) state: &'a mut State,
    pub(super) console: &'a mut dyn DcConsole,
}

impl Commands<'_> {
    pub(super) fn run(&mut self, command: u8) -> Done {
        let memory = &mut self.state.memory;
        match command {
            b'+' => self.binary(|it, left, right| it.add(left, right))?,
            b'-' => self.binary(|it, left, right| it.subtract(left, right))?,
            b'*' => self.binary(|it, left, right| it.multiply(left, right))?,
            b'/' | b'%' | b'~' => self.divide(command)?,
            b'^' => self.power()?,
            b'|' => self.modular_power()?,
            b'v' => self.square_root()?,

            b'p' => print_line(self.state.memory.top()?, self.state, self.console)?,
            b'n' => print_value(&memory.pop()?, self.state, self.console)?,
            b'P' => match memory.pop()? {
                Value::Number(number) => {
                    let whole = number.whole_part()?;
                    let bytes =
                        calculate(self.state, self.console, |it| whole.to_bytes(it.bounds))?;
                    self.console.print(&bytes);
                }
                Value::String(text) => self.console.print(&text),
            },
            b'f' => {
                for value in self.state.memory.stack().iter().rev() {
                    print_line(value, self.state, self.console)?;
                }
            }

            b'c' => memory.discard(memory.stack().len()),
            b'd' => memory.push(memory.top()?.try_clone()?)?,
            b'r' => memory.rotate(2),
            b'R' => {
                let count = self.pop_integer()?;
                self.state.memory.rotate(count.unwrap_or(0));
            }
            b'z' => memory.push(memory.stack().len() as u64)?,

            b'k' => self.state.precision = self.pop_within(0.., DcError::BadPrecision)?,
            b'i' => self.state.input_radix = self.pop_within(2..=16, DcError::BadInputRadix)?,
            b'o' => self.state.output_radix = self.pop_within(2.., DcError::BadOutputRadix)?,
            b'K' => memory.push(u64::from(self.state.precision))?,
            b'I' => memory.push(u64::from(self.state.input_radix))?,
            b'O' => memory.push(u64::from(self.state.output_radix))?,

            b'a' => self.character()?,
            b'X' => match memory.pop()? {
                Value::Number(number) => memory.push(number.scale)?,
                Value::String(_) => memory.push(Number::ZERO)?,
            },
            b'Z' => match memory.pop()? {
                Value::Number(number) => memory.push(number.digits.digit_count().max(1))?,
                Value::String(text) => memory.push(text.len() as u64)?,
            },
            _ => {
                // GNU dc writes all but the prefix of this message to standard output.
                let notice = format!("{} unimplemented\n", Name(command));
                self.console.print(notice.as_bytes());
                return Err(DcError::Unimplemented(command));
            }
        }
        Ok(())
    }

    pub(super) fn run_on_register(&mut self, command: u8, register: u8) -> Done {
        let memory = &mut self.state.memory;
        match command {
            b's' => memory.pop().map(|value| memory.store(register, value)),
            b'S' => memory.pop().and_then(|value| Ok(memory.push_level(register, value)?)),
            b'l' => memory.load(register).and_then(|value| Ok(memory.push(value)?)),
            b'L' => memory.pop_level(register).and_then(|value| Ok(memory.push(value)?)),
            b':' => {
                let index = self.pop_integer()?;
                let value = self.state.memory.pop()?;
                let index = within(index, 0..).ok_or(DcError::BadIndex)?;
                self.state.memory.store_element(register, index, value)?;
                Ok(())
            }
            b';' => {
                let index = self.pop_within(0.., DcError::BadIndex)?;
                let value = self.state.memory.load_element(register, index)?;
                self.state.memory.push(value)?;
                Ok(())
            }
            _ => Err(DcError::Unimplemented(command)),
        }
    }

    pub(super) fn pop_within(
        &mut self,
        range: impl RangeBounds<u32>,
        otherwise: DcError,
    ) -> Result<u32, DcError> {
        within(self.pop_integer()?, range).ok_or(otherwise)
    }

    /// `None` for a string.
    fn pop_integer(&mut self) -> Result<Option<i32>, DcError> {
        Ok(match self.state.memory.pop()? {
            Value::Number(number) => Some(self.machine_integer(&number)?),
            Value::String(_) => None,
        })
    }

    /// GNU dc takes −1 for a number that is too large, and also for a pure fraction.
    fn machine_integer(&mut self, number: &Number) -> Bounded<i32> {
        Ok(match number.to_integer()? {
            // The few values beyond 32 bits wrap, as they do in C.
            Some(integer) if integer != 0 || number.is_zero() => integer as i32,
            _ => {
                warn(self.console, DcError::NotAnInteger);
                -1
            }
        })
    }

    fn character(&mut self) -> Done {
        let byte = match self.state.memory.pop()? {
            Value::Number(number) => self.machine_integer(&number)?.to_le_bytes()[0],
            Value::String(text) => text.first().copied().unwrap_or(0),
        };
        self.state.memory.push(Value::String(Text::new(&[byte])?))?;
        Ok(())
    }

    fn replace(&mut self, operand_count: usize, result: Number) -> Done {
        self.state.memory.discard(operand_count);
        Ok(self.state.memory.push(result)?)
    }

    fn binary(
        &mut self,
        operator: impl FnOnce(Arithmetic<'_>, &Number, &Number) -> Bounded<Number>,
    ) -> Done {
        let [left, right] = self.state.memory.numbers()?;
        let result = calculate(self.state, self.console, |it| operator(it, left, right))?;
        self.replace(2, result)
    }

    fn divide(&mut self, command: u8) -> Done {
        let [dividend, divisor] = self.state.memory.numbers()?;
        match command {
            b'%' if divisor.is_zero() => Err(DcError::RemainderByZero),
            _ if divisor.is_zero() => Err(DcError::DivideByZero),
            b'/' => self.binary(|it, left, right| it.divide(left, right)),
            b'%' => self.binary(|it, left, right| it.remainder(left, right)),
            _ => {
                let [quotient, remainder] = calculate(self.state, self.console, |it| {
                    it.divide_with_remainder(dividend, divisor)
                })?;
                self.replace(2, quotient)?;
                self.state.memory.push(remainder)?;
                Ok(())
            }
        }
    }

    fn power(&mut self) -> Done {
        let [base, exponent] = self.state.memory.numbers()?;
        warn_of_fraction(self.console, exponent, "exponent");
        let exponent = exponent.to_integer()?.unwrap_or_else(|| {
            warn(self.console, DcError::ExponentTooLarge);
            0
        });
        let power = calculate(self.state, self.console, |it| it.power(base, exponent))?;
        self.replace(2, power)
    }

    fn modular_power(&mut self) -> Done {
        let [base, exponent, modulus] = self.state.memory.numbers()?;
        if modulus.is_zero() {
            return Err(DcError::RemainderByZero);
        }
        // GNU dc declines a negative exponent without a word.
        if !exponent.negative {
            warn_of_fraction(self.console, base, "base");
            warn_of_fraction(self.console, exponent, "exponent");
            warn_of_fraction(self.console, modulus, "modulus");
            let power = calculate(self.state, self.console, |it| {
                it.modular_power(base, exponent, modulus)
            })?;
            self.replace(3, power)?;
        }
        Ok(())
    }

    fn square_root(&mut self) -> Done {
        let error = match self.state.memory.top()? {
            Value::String(_) => DcError::RootOfString,
            Value::Number(number) if number.negative => DcError::RootOfNegative,
            Value::Number(number) => {
                let root = calculate(self.state, self.console, |it| it.square_root(number))?;
                return self.replace(1, root);
            }
        };
        self.state.memory.discard(1);
        Err(error)
    }
}

/// Does work that the console may interrupt.
fn calculate<T>(
    state: &State,
    console: &mut dyn DcConsole,
    work: impl FnOnce(Arithmetic<'_>) -> Bounded<T>,
) -> Bounded<T> {
    let console = RefCell::new(console);
    let should_halt = || console.borrow_mut().take_interrupt();
    let bounds = Bounds::halted_by(state.limits, &should_halt);
    work(Arithmetic { precision: state.precision.into(), bounds })
}

fn within(integer: Option<i32>, range: impl RangeBounds<u32>) -> Option<u32> {
    u32::try_from(integer?).ok().filter(|it| range.contains(it))
}

/// Complains without abandoning the command.
pub(super) fn warn(console: &mut dyn DcConsole, error: DcError) {
    console.report(&error.to_string());
}

fn warn_of_fraction(console: &mut dyn DcConsole, operand: &Number, role: &'static str) {
    if operand.scale > 0 {
        warn(console, DcError::Fractional(role));
    }
}

fn print_value(value: &Value, state: &State, console: &mut dyn DcConsole) -> Done {
    match value {
        Value::String(text) => console.print(text),
        Value::Number(number) => {
            let text = calculate(state, console, |it| {
                print::in_radix(number, state.output_radix, it.bounds)
            })?;
            state.line_length.print_wrapped(&text, console);
        }
    }
    Ok(())
}

fn print_line(value: &Value, state: &State, console: &mut dyn DcConsole) -> Done {
    print_value(value, state, console)?;
    console.print(b"\n");
    Ok(())
}
