//! SIGNAL, and the traps that it sets.

use super::hooks::Hooks;
use super::{Place, Runner};
use crate::error::{Error, ErrorCode};
use crate::eval::{Slot, Slots};
use crate::functions::Arguments;
use crate::memory;
use crate::operator::Prefix;
use crate::program::code::{Address, Op};
use crate::program::environment_functions::error_text;
use crate::program::errors;
use crate::program::names::Kind;
use crate::program::trap::{Reaction, Trap};
use crate::settings::Construct;
use crate::value::Value;

impl Runner {
    /// The address of the label that a value names.
    pub(super) fn label(&mut self, name: &Value, hooks: &mut Hooks<'_>) -> Result<Address, Error> {
        let find = |name: &[u8]| self.script.labels.get(name).copied();
        let exact = name.try_with_bytes(find)?;
        let label = match exact {
            None => find(&name.try_with_bytes(memory::in_capitals)??),
            found => found,
        };
        let missing =
            || Error::about(ErrorCode::UNKNOWN_LABEL, "there is no label {}", [name.clone()]);
        let label = label.ok_or_else(missing)?;
        self.meet_if(exact.is_none(), Construct::LOWER_CASE_TARGET, hooks);
        self.meet_if(label.is_nested, Construct::JUMP_INTO_BLOCK, hooks);
        Ok(label.address)
    }

    /// Goes to a label, and ends the routine's loops and INTERPRETs.
    pub(super) fn signal(&mut self, name: &Value, hooks: &mut Hooks<'_>) -> Result<(), Error> {
        let address = self.label(name, hooks)?;
        self.variables.set(Slot::SIGL, self.site().line.clone())?;
        self.stop_interpreting();
        self.stack.truncate(self.routine.arguments.1);
        self.loops.truncate(self.routine.outer_loops);
        self.place = Place { unit: None, next: address };
        Ok(())
    }

    /// Goes to the trap for `error` and takes it off, or gives the error back.
    #[cold]
    pub(super) fn trap(&mut self, error: Error, hooks: &mut Hooks<'_>) -> Result<(), Error> {
        let error = self.fault_before(&error, hooks).unwrap_or(error);
        let trap = Trap::of(&error);
        let label = self.label_of(trap).filter(|_| error.code() != ErrorCode::SYSTEM_FAILURE);
        self.doubt(&error, label.is_some(), hooks);
        let Some(label) = label else { return Err(error) };
        if let (Trap::NoValue, [name]) = (trap, error.values()) {
            let is_stem = name.try_with_bytes(|name| name.ends_with(b"."))?;
            self.meet_if(is_stem, Construct::STEM_AS_VALUE, hooks);
        }
        let (number, span) = (self.trapped_number(&error), self.site().span.clone());
        while !self.traps(trap) && self.leave_routine()?.is_some() {}
        let settings = self.own_settings()?;
        (settings.traps[trap as usize], settings.trapped) =
            (None, Some((trap, Reaction::Signal, error)));
        let rc = (trap == Trap::Syntax).then(|| self.variables.set(Slot::RC, number.into()));
        // Each turn takes a trap off, so this ends.
        rc.transpose()
            .and_then(|_| self.signal(&label, hooks))
            .or_else(|error| self.trap(error.at(span), hooks))
    }

    /// If `error` is NOVALUE for a right operand, the fault that Regina finds first in the left one.
    /// Arithmetic with a lone term on its right has no `CheckLeft`, for speed.
    fn fault_before(&self, error: &Error, hooks: &mut Hooks<'_>) -> Option<Error> {
        if error.code() != errors::NO_VALUE || !self.context.habits().defers_finish {
            return None;
        }
        let (Op::CheckSet(unset) | Op::LoadCompound(unset, ..)) = *self.op() else { return None };
        let mut later = self.unit().ops[self.place.next..].iter();
        match *later
            .find(|op| !matches!(op, Op::Recall(..) | Op::GiveBack(_) | Op::Probe { .. }))?
        {
            Op::Binary(operator, at) if at.right == unset => {
                let left = self.variables.get(at.left);
                let fault = hooks.applying(&self.context).check_left(operator, left).err()?;
                Some(fault.at(self.site().span.clone()))
            }
            _ => None,
        }
    }

    /// The label of the trap that would take this condition, which may be a caller's.
    pub(super) fn label_of(&self, trap: Trap) -> Option<Value> {
        let reaches_callers =
            trap == Trap::Syntax && self.context.interpreter().errors_reach_callers;
        let callers = self.saved_settings.iter().rev().take_while(|_| reaches_callers);
        let mut all = std::iter::once(&self.settings).chain(callers.map(|(_, settings)| settings));
        all.find_map(|settings| settings.traps[trap as usize].as_ref())
            .map(|handler| handler.label.clone())
    }

    /// The number that the interpreter puts in RC for the error of the op that is running.
    fn trapped_number(&self, error: &Error) -> u16 {
        let (interpreter, number) = (self.context.interpreter(), error.code().number());
        match (number, error.values()) {
            (40, [function, ..])
                if interpreter.has_method_errors
                    && *function == "CHARIN"
                    && error.code() == ErrorCode::ARGUMENT_NEGATIVE =>
            {
                88
            }
            (40, _) if interpreter.has_method_errors && is_method_error(error) => 93,
            (33, [digits, _]) if interpreter.has_method_errors && *digits == "0" => 26,
            (34 | 41, [value])
                if interpreter.reads_logical_literals
                    && let Some(operand) = self.logical_operand() =>
            {
                if self.is_literal(operand) && !value.is_number() { 41 } else { 34 }
            }
            _ => number,
        }
    }

    /// The last operand of the op that is running, if it must be 0 or 1.
    fn logical_operand(&self) -> Option<Slot> {
        match *self.op() {
            Op::Prefix(Prefix::Not, (_, slot)) | Op::Branch { value: (slot, _), .. } => Some(slot),
            ref op => {
                op.operation().and_then(|(operator, slot)| operator.is_logical().then_some(slot))
            }
        }
    }

    /// Whether the last operand of the op that is running is a literal.
    fn is_literal(&self, operand: Slot) -> bool {
        let earlier = self.unit().ops[..self.place.next - 1].iter();
        let previous = earlier.rev().find(|op| !matches!(op, Op::Pause(..) | Op::Probe { .. }));
        self.variables.names.kind(operand) == Kind::Constant
            || matches!(previous, Some(&Op::Constant(to, _)) if to == operand)
    }

    /// The function CONDITION.
    pub(super) fn condition(
        &mut self,
        arguments: &Arguments<'_>,
        hooks: &mut Hooks<'_>,
    ) -> Result<Value, Error> {
        let option = arguments.option(1, "CDEIS")?;
        self.meet_if(option == Some(b'E'), Construct::CONDITION_EXTRA, hooks);
        let (interpreter, settings) = (self.context.interpreter(), self.settings.clone());
        let Some((trap, reaction, error)) = &settings.trapped else { return Ok(Value::default()) };
        let code = error.code();
        Ok(match (option, trap) {
            (Some(b'C'), _) => trap.name().into(),
            (Some(b'D'), Trap::Syntax) if !interpreter.describes_errors => Value::default(),
            (Some(b'D'), Trap::Syntax) if code.sub_code().is_none() => {
                error_text(code.number(), interpreter.error_texts)
            }
            (Some(b'D'), Trap::Syntax) => {
                self.meet(Construct::ERROR_DESCRIPTION, hooks);
                format!("Error {code}: {}", error.message()).into()
            }
            (Some(b'D'), _) => {
                self.meet_if(*trap == Trap::LostDigits, Construct::LOST_OPERAND, hooks);
                error.values().first().cloned().unwrap_or_default()
            }
            (Some(b'E'), Trap::Syntax) => {
                self.meet(Construct::ERROR_SUB_CODE, hooks);
                code.to_string().into()
            }
            (Some(b'E'), _) => interpreter.no_sub_code.into(),
            (Some(b'S'), _) => match &settings.traps[*trap as usize] {
                Some(handler) if handler.reaction == Reaction::Delay => "DELAY".into(),
                Some(_) => "ON".into(),
                None => "OFF".into(),
            },
            _ if *reaction == Reaction::Call => "CALL".into(),
            _ => "SIGNAL".into(),
        })
    }
}

/// Whether ooRexx finds this fault of an argument in the method behind a function. The function
/// itself only counts the arguments, and checks that each count is whole and each pad one byte.
fn is_method_error(error: &Error) -> bool {
    let [function, position, ..] = error.values() else { return false };
    let is_any = |names: &[&str]| names.iter().any(|name| function == name);
    match error.code() {
        _ if is_any(&["ARG", "CONDITION", "DATE", "ERRORTEXT", "RANDOM", "SOURCELINE", "TIME"]) => {
            false
        }
        ErrorCode::INVALID_OPTION if is_any(&["LINES", "STREAM"]) => false,
        ErrorCode::INVALID_CALL => is_any(&["LINEIN"]),
        ErrorCode::MISSING_ARGUMENT => is_any(&["MAX", "MIN"]) && *position != "1",
        ErrorCode::ARGUMENT_NOT_WHOLE => is_any(&["D2C", "D2X"]) && *position == "1",
        code => matches!(code.sub_code(), Some(11 | 13 | 14 | 24 | 25 | 28 | 35 | 38)),
    }
}
