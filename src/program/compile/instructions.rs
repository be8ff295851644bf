//! The instructions of one clause, each from after its keyword.

use super::Compiler;
use crate::error::{Error, ErrorCode};
use crate::program::code::{Listed, Op, Purpose, Setting};
use crate::program::errors::push;
use crate::program::tracing::Tracing;
use crate::program::trap::{Handler, Reaction, Trap};
use crate::settings::{Construct, Stance};
use crate::syntax::Lexeme;
use crate::value::Value;

const SWITCHES: &[(bool, &str)] = &[(true, "ON"), (false, "OFF")];

impl Compiler<'_> {
    pub(super) fn call(&mut self) -> Result<(), Error> {
        if let Some((trap, handler)) = self.trap(Reaction::Call)? {
            let is_signal_only = matches!(trap, Trap::Syntax | Trap::NoValue | Trap::LostDigits);
            self.meet_if(is_signal_only, Construct::CALL_ON_SYNTAX)?;
            let op = match handler {
                Some(_) if is_signal_only || trap == Trap::Halt => {
                    let message = format!("CALL ON {} is not run here; SIGNAL ON is", trap.name());
                    Op::Fail(Error::new(ErrorCode::SYSTEM_FAILURE, message))
                }
                None if is_signal_only => Op::Nothing,
                _ => Op::Trap(trap, handler),
            };
            return self.emit(op).map(drop);
        }
        let name = self.name("CALL needs the name of a routine")?;
        let mut given = Vec::new();
        while !self.is_at_end()? {
            let is_given = self.peek()?.0 != Lexeme::Comma;
            is_given.then(|| self.push_handed(&[","])).transpose()?;
            push(&mut given, is_given)?;
            self.take(&Lexeme::Comma)?;
        }
        self.emit_call(name, &given, false, self.clause_span())
    }

    pub(super) fn return_value(&mut self) -> Result<(), Error> {
        let has_value = !self.is_at_end()?;
        let value =
            has_value.then(|| self.push_handed(&[])).transpose()?.map(|()| self.pop_operand());
        self.meet_if(!has_value && self.labels.is_none(), Construct::JUMP_FROM_INTERPRET)?;
        self.emit(Op::Return(value)).map(drop)
    }

    /// Compiles a value that is handed to a routine or back from one, and leaves it waiting.
    fn push_handed(&mut self, keywords: &[&str]) -> Result<(), Error> {
        let expression = self.read_expression(keywords)?;
        self.push_shown(&expression, true).map(drop)
    }

    pub(super) fn interpret(&mut self) -> Result<(), Error> {
        self.meet_if(self.is_at_end()?, Construct::EMPTY_INTERPRET)?;
        self.with_value(Op::Interpret)
    }

    pub(super) fn options(&mut self) -> Result<(), Error> {
        self.meet(if self.is_at_end()? { Construct::EMPTY_OPTIONS } else { Construct::OPTIONS })?;
        self.with_value(Op::Discard)
    }

    pub(super) fn signal(&mut self) -> Result<(), Error> {
        self.emit_if_stepped(Op::PauseIfIdle)?;
        if let Some((trap, handler)) = self.trap(Reaction::Signal)? {
            self.meet_if(trap == Trap::LostDigits, Construct::TRAP_LOSTDIGITS)?;
            return self.emit(Op::Trap(trap, handler)).map(drop);
        }
        let is_bracketed = self.peek()?.0 == Lexeme::Open;
        self.meet_if(is_bracketed, Construct::SIGNAL_EXPRESSION)?;
        let label = if is_bracketed || self.take_value_keyword()? {
            self.expression(&[])?
        } else {
            let (label, _) = self.name("SIGNAL needs a label")?;
            self.constant(label)?
        };
        self.meet_if(self.labels.is_none(), Construct::JUMP_FROM_INTERPRET)?;
        self.emit(Op::Signal(label)).map(drop)
    }

    /// `ON condition [NAME label]` or `OFF condition`, if that is next.
    fn trap(&mut self, reaction: Reaction) -> Result<Option<(Trap, Option<Handler>)>, Error> {
        let Some(is_on) = self.take_one_of(SWITCHES)? else { return Ok(None) };
        let Some(trap) = self.take_one_of(&Trap::NAMED)? else {
            let wanted = "SYNTAX, NOVALUE, LOSTDIGITS, HALT, NOTREADY, ERROR or FAILURE is wanted";
            return Err(self.unexpected(ErrorCode::INVALID_KEYWORD, wanted));
        };
        if is_on && self.take_keyword("NAME")? {
            let (label, is_quoted) = self.name("NAME needs a label")?;
            self.meet_if(is_quoted, Construct::QUOTED_TRAP_NAME)?;
            return Ok(Some((trap, Some(Handler { label, reaction }))));
        }
        Ok(Some((trap, is_on.then(|| Handler { label: trap.name().into(), reaction }))))
    }

    fn name(&mut self, wanted: &str) -> Result<(Value, bool), Error> {
        self.take_name()?
            .ok_or_else(|| self.unexpected(ErrorCode::STRING_OR_SYMBOL_EXPECTED, wanted))
    }

    /// Alone, VALUE is a name like any other.
    fn take_value_keyword(&mut self) -> Result<bool, Error> {
        if !matches!(self.peek()?.0, Lexeme::Name(name) if name.as_bytes() == b"VALUE") {
            return Ok(false);
        }
        if self.peek_second()? == Lexeme::End {
            return self.meet(Construct::BARE_VALUE).map(|()| false);
        }
        self.take_keyword("VALUE")
    }

    pub(super) fn numeric(&mut self) -> Result<(), Error> {
        let settings =
            [(Setting::Digits, "DIGITS"), (Setting::Fuzz, "FUZZ"), (Setting::Form, "FORM")];
        let Some(setting) = self.take_one_of(&settings)? else {
            return Err(self.unexpected(
                ErrorCode::INVALID_NUMERIC_KEYWORD,
                "NUMERIC needs DIGITS, FUZZ or FORM",
            ));
        };
        if matches!(setting, Setting::Form) && !self.take_value_keyword()? {
            let forms = ["SCIENTIFIC", "ENGINEERING"].map(|form| (form, form));
            if let Some(form) = self.take_one_of(&forms)? {
                let form = self.constant(form.into())?;
                return self.emit(Op::Numeric(setting, Some(form))).map(drop);
            }
            if matches!(self.peek()?.0, Lexeme::Name(_) | Lexeme::Constant(_)) {
                let wanted = "NUMERIC FORM needs SCIENTIFIC, ENGINEERING or VALUE";
                return Err(self.unexpected(ErrorCode::INVALID_FORM_KEYWORD, wanted));
            }
            self.meet_if(!self.is_at_end()?, Construct::FORM_EXPRESSION)?;
        }
        self.with_optional_value(|value| Op::Numeric(setting, value))
    }

    pub(super) fn procedure(&mut self) -> Result<(), Error> {
        self.meet_if(!self.follows_label, Construct::LATE_PROCEDURE)?;
        let exposed = if self.take_keyword("EXPOSE")? { self.list()? } else { Box::default() };
        self.emit(Op::Procedure(exposed)).map(drop)
    }

    pub(super) fn drop_variables(&mut self) -> Result<(), Error> {
        let list = self.list()?;
        self.emit(Op::Drop(list)).map(drop)
    }

    /// One name or more, each perhaps in parentheses.
    fn list(&mut self) -> Result<Box<[Listed]>, Error> {
        let mut list = Vec::new();
        while list.is_empty() || !self.is_at_end()? {
            let listed = match self.take_reference()? {
                Some(variable) => Listed { variable, is_indirect: true },
                None => Listed { variable: self.variable()?, is_indirect: false },
            };
            push(&mut list, listed)?;
        }
        Ok(list.into())
    }

    pub(super) fn upper(&mut self) -> Result<(), Error> {
        self.meet(Construct::UPPER)?;
        loop {
            let variable = self.variable()?;
            self.meet_if(self.names.is_stem(&variable), Construct::UPPER_OF_STEM)?;
            self.emit(Op::Upper(variable))?;
            if self.is_at_end()? {
                return Ok(());
            }
        }
    }

    pub(super) fn trace(&mut self) -> Result<(), Error> {
        let request = if self.take_value_keyword()? { None } else { self.take_name()? };
        let Some((request, _)) = request else { return self.with_value(Op::Trace) };
        // Any other interpreter finds a bad request only when the op runs.
        if Construct::BAD_TRACE.stance(self.context.dialect()) == Stance::Rejects
            || self.purpose == Purpose::Audit
        {
            let is_known = request.try_with_bytes(|text| Tracing::NORMAL.changed(text))?.is_some();
            self.meet_if(!is_known && !request.is_number(), Construct::BAD_TRACE)?;
        }
        self.meet_if(request.try_with_bytes(Tracing::is_ibm_only)?, Construct::LITERAL_IBM_TRACE)?;
        let request = self.constant(request)?;
        self.emit(Op::Trace(request))?;
        if !self.is_at_end()? {
            self.meet(Construct::TRACE_GOES_ON)?;
            self.with_value(Op::Discard)?;
        }
        Ok(())
    }

    pub(super) fn address(&mut self) -> Result<(), Error> {
        let environment = if self.take_value_keyword()? { None } else { self.take_name()? };
        let Some((environment, _)) = environment else {
            return self.with_optional_value(Op::Address);
        };
        if self.is_at_end()? {
            let environment = self.constant(environment)?;
            return self.emit(Op::Address(Some(environment))).map(drop);
        }
        self.with_value(|command| Op::Command(command, Some(environment)))
    }
}
