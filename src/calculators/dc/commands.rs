//! The commands that leave the flow of control alone.
//!
//! An operator of two or three operands that fails leaves them on the stack. Any other command
//! has lost its operand by the time that it complains.

use std::ops::RangeBounds;

use super::Dc;
use super::arithmetic::Arithmetic;
use super::complaint::{Complaint, Name};
use super::console::DcConsole;
use super::number::Number;
use super::print;
use super::value::{Text, Value};
use crate::calculators::common::bounds::Bounded;
use crate::calculators::common::digits::digit_count;

type Done = Result<(), Complaint>;
type Operator = fn(Arithmetic, &Number, &Number) -> Bounded<Number>;

pub(super) struct Commands<'a> {
    pub(super) dc: &'a mut Dc,
    pub(super) console: &'a mut dyn DcConsole,
}

impl Commands<'_> {
    pub(super) fn run(&mut self, command: u8) -> Done {
        let memory = &mut self.dc.memory;
        match command {
            b'+' => self.binary(Arithmetic::add)?,
            b'-' => self.binary(Arithmetic::subtract)?,
            b'*' => self.binary(Arithmetic::multiply)?,
            b'/' | b'%' | b'~' => self.divide(command)?,
            b'^' => self.power()?,
            b'|' => self.modular_power()?,
            b'v' => self.square_root()?,

            b'p' => print_line(self.dc.memory.top()?, self.dc, self.console)?,
            b'n' => print_value(&memory.pop()?, self.dc, self.console)?,
            b'P' => match memory.pop()? {
                Value::Number(number) => self.console.print(&number.whole_part().to_bytes_be()),
                Value::String(text) => self.console.print(&text),
            },
            b'f' => {
                for value in self.dc.memory.stack().iter().rev() {
                    print_line(value, self.dc, self.console)?;
                }
            }

            b'c' => memory.discard(memory.stack().len()),
            b'd' => memory.push(memory.top()?.clone()),
            b'r' => memory.rotate(2),
            b'R' => {
                let count = self.pop_integer()?;
                self.dc.memory.rotate(count.unwrap_or(0));
            }
            b'z' => memory.push(memory.stack().len() as u64),

            b'k' => self.dc.precision = self.pop_within(0.., Complaint::BadPrecision)?,
            b'i' => self.dc.input_radix = self.pop_within(2..=16, Complaint::BadInputRadix)?,
            b'o' => self.dc.output_radix = self.pop_within(2.., Complaint::BadOutputRadix)?,
            b'K' => memory.push(u64::from(self.dc.precision)),
            b'I' => memory.push(u64::from(self.dc.input_radix)),
            b'O' => memory.push(u64::from(self.dc.output_radix)),

            b'a' => self.character()?,
            b'X' => match memory.pop()? {
                Value::Number(number) => memory.push(number.scale),
                Value::String(_) => memory.push(Number::ZERO),
            },
            b'Z' => match memory.pop()? {
                Value::Number(number) => memory.push(digit_count(&number.digits)),
                Value::String(text) => memory.push(text.len() as u64),
            },
            _ => {
                // GNU dc writes all but the prefix of this message to standard output.
                let notice = format!("{} unimplemented\n", Name(command));
                self.console.print(notice.as_bytes());
                return Err(Complaint::Unimplemented(command));
            }
        }
        Ok(())
    }

    pub(super) fn run_on_register(&mut self, command: u8, register: u8) -> Done {
        let memory = &mut self.dc.memory;
        match command {
            b's' => memory.pop().map(|value| memory.store(register, value)),
            b'S' => memory.pop().map(|value| memory.push_level(register, value)),
            b'l' => memory.load(register).map(|value| memory.push(value)),
            b'L' => memory.pop_level(register).map(|value| memory.push(value)),
            b':' => {
                let index = self.pop_integer()?;
                let value = self.dc.memory.pop()?;
                let index = within(index, 0..).ok_or(Complaint::BadIndex)?;
                self.dc.memory.store_element(register, index, value);
                Ok(())
            }
            b';' => {
                let index = self.pop_within(0.., Complaint::BadIndex)?;
                let value = self.dc.memory.load_element(register, index);
                self.dc.memory.push(value);
                Ok(())
            }
            _ => Err(Complaint::Unimplemented(command)),
        }
    }

    pub(super) fn pop_within(
        &mut self,
        range: impl RangeBounds<u32>,
        otherwise: Complaint,
    ) -> Result<u32, Complaint> {
        within(self.pop_integer()?, range).ok_or(otherwise)
    }

    /// `None` for a string.
    fn pop_integer(&mut self) -> Result<Option<i32>, Complaint> {
        Ok(match self.dc.memory.pop()? {
            Value::Number(number) => Some(self.machine_integer(&number)),
            Value::String(_) => None,
        })
    }

    /// GNU dc takes −1 for a number that is too large, and also for a pure fraction.
    fn machine_integer(&mut self, number: &Number) -> i32 {
        match number.to_integer() {
            // The few values beyond 32 bits wrap, as they do in C.
            Some(integer) if integer != 0 || number.is_zero() => integer as i32,
            _ => {
                warn(self.console, Complaint::NotAnInteger);
                -1
            }
        }
    }

    fn character(&mut self) -> Done {
        let byte = match self.dc.memory.pop()? {
            Value::Number(number) => self.machine_integer(&number).to_le_bytes()[0],
            Value::String(text) => text.first().copied().unwrap_or(0),
        };
        self.dc.memory.push(Value::String(Text::new(&[byte])));
        Ok(())
    }

    fn arithmetic(&self) -> Arithmetic {
        Arithmetic { precision: self.dc.precision.into(), bounds: self.dc.bounds }
    }

    fn replace(&mut self, operand_count: usize, result: Number) {
        self.dc.memory.discard(operand_count);
        self.dc.memory.push(result);
    }

    fn binary(&mut self, operator: Operator) -> Done {
        let [left, right] = self.dc.memory.numbers()?;
        self.replace(2, operator(self.arithmetic(), left, right)?);
        Ok(())
    }

    fn divide(&mut self, command: u8) -> Done {
        let [dividend, divisor] = self.dc.memory.numbers()?;
        match command {
            b'%' if divisor.is_zero() => Err(Complaint::RemainderByZero),
            _ if divisor.is_zero() => Err(Complaint::DivideByZero),
            b'/' => self.binary(Arithmetic::divide),
            b'%' => self.binary(Arithmetic::remainder),
            _ => {
                let [quotient, remainder] =
                    self.arithmetic().divide_with_remainder(dividend, divisor)?;
                self.replace(2, quotient);
                self.dc.memory.push(remainder);
                Ok(())
            }
        }
    }

    fn power(&mut self) -> Done {
        let [base, exponent] = self.dc.memory.numbers()?;
        warn_of_fraction(self.console, exponent, "exponent");
        let exponent = exponent.to_integer().unwrap_or_else(|| {
            warn(self.console, Complaint::ExponentTooLarge);
            0
        });
        self.replace(2, self.arithmetic().power(base, exponent)?);
        Ok(())
    }

    fn modular_power(&mut self) -> Done {
        let [base, exponent, modulus] = self.dc.memory.numbers()?;
        if modulus.is_zero() {
            return Err(Complaint::RemainderByZero);
        }
        // GNU dc declines a negative exponent without a word.
        if !exponent.negative {
            warn_of_fraction(self.console, base, "base");
            warn_of_fraction(self.console, exponent, "exponent");
            warn_of_fraction(self.console, modulus, "modulus");
            self.replace(3, self.arithmetic().modular_power(base, exponent, modulus)?);
        }
        Ok(())
    }

    fn square_root(&mut self) -> Done {
        let root = match self.dc.memory.pop()? {
            Value::String(_) => return Err(Complaint::RootOfString),
            Value::Number(number) if number.negative => return Err(Complaint::RootOfNegative),
            Value::Number(number) => self.arithmetic().square_root(&number)?,
        };
        self.dc.memory.push(root);
        Ok(())
    }
}

fn within(integer: Option<i32>, range: impl RangeBounds<u32>) -> Option<u32> {
    u32::try_from(integer?).ok().filter(|it| range.contains(it))
}

/// Complains without abandoning the command.
pub(super) fn warn(console: &mut dyn DcConsole, complaint: Complaint) {
    console.report(&complaint.to_string());
}

fn warn_of_fraction(console: &mut dyn DcConsole, operand: &Number, role: &'static str) {
    if operand.scale > 0 {
        warn(console, Complaint::Fractional(role));
    }
}

fn print_value(value: &Value, dc: &Dc, console: &mut dyn DcConsole) -> Done {
    match value {
        Value::String(text) => console.print(text),
        Value::Number(number) => {
            let text = print::in_radix(number, dc.output_radix, dc.bounds)?;
            dc.line_length.print_wrapped(text.as_bytes(), console);
        }
    }
    Ok(())
}

fn print_line(value: &Value, dc: &Dc, console: &mut dyn DcConsole) -> Done {
    print_value(value, dc, console)?;
    console.print(b"\n");
    Ok(())
}
