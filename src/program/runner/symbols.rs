//! Reading variables, and the instructions and functions that name them at run time.

use super::Runner;
use super::hooks::Hooks;
use crate::error::{Error, ErrorCode};
use crate::eval::{Finish, Slot, Slots};
use crate::functions::Arguments;
use crate::functions::Datatype;
use crate::program::code::Listed;
use crate::program::errors::{self, copied, extend, push};
use crate::program::names::{Part, Variable};
use crate::program::trap::Trap;
use crate::settings::Construct;
use crate::syntax::Lexeme;
use crate::value::{Place, Value};

impl Runner {
    #[inline(never)]
    pub(super) fn load_compound(
        &mut self,
        to: Slot,
        stem: Slot,
        parts: &[Part],
    ) -> Result<(), Error> {
        if self.variables.copy_compound(to, stem, parts)? {
            return Ok(());
        }
        let name = self.variables.derived_name(stem, parts)?;
        self.variables.set(to, self.no_value(name)?)
    }

    #[inline(never)]
    pub(super) fn assign(
        &mut self,
        variable: &Variable,
        from: Slot,
        how: Finish,
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        if let Some(word) = self.variables.peek(from).and_then(Value::plain_word) {
            return self.variables.place_of(variable).map(|place| place.put(word.into()));
        }
        match *variable {
            Variable::Named(to) if !self.context.must_finish(self.variables.get(from)) => {
                self.variables.transfer(to, from)
            }
            _ => {
                let value = self.take_as((from, how), hooks)?;
                self.variables.assign(variable, Some(value))
            }
        }
    }

    /// The value as an expression would have it.
    pub(super) fn value_of(&mut self, variable: &Variable) -> Result<Value, Error> {
        match self.variables.find(variable)? {
            Some(value) => Ok(value.clone()),
            None => self.variables.name_of(variable).and_then(|name| self.no_value(name)),
        }
    }

    /// An unset variable stands for its name, unless NOVALUE is trapped.
    #[cold]
    fn no_value(&self, name: Value) -> Result<Value, Error> {
        if self.traps(Trap::NoValue) {
            return Err(Error::about(errors::NO_VALUE, "{} is not set", [name]));
        }
        Ok(name)
    }

    pub(super) fn drop_variables(&mut self, list: &[Listed]) -> Result<(), Error> {
        for Listed { variable, is_indirect } in list {
            if *is_indirect {
                let named = self.variables_named_by(variable)?;
                named.iter().try_for_each(|variable| self.variables.assign(variable, None))?;
            } else {
                self.variables.assign(variable, None)?;
            }
        }
        Ok(())
    }

    /// A variable that is unset stays so.
    pub(super) fn upper(
        &mut self,
        variable: &Variable,
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        let mut text = self.value_of(variable)?.try_with_bytes(copied)??;
        if let Variable::Compound(stem, _) = variable {
            self.meet_if(self.variables.peek(*stem).is_some(), Construct::UPPER_OF_DEFAULT, hooks);
        }
        if !text.iter().any(u8::is_ascii_lowercase) || self.variables.find(variable)?.is_none() {
            return Ok(());
        }
        text.make_ascii_uppercase();
        self.variables.assign(variable, Some(text.into()))
    }

    /// The variables that the words of `list` name.
    pub(super) fn variables_named_by(&mut self, list: &Variable) -> Result<Vec<Variable>, Error> {
        let (list, mut named) = (self.value_of(list)?, Vec::new());
        for word in
            list.try_to_bytes()?.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
        {
            let Some(variable) = self.variable_named(word)? else {
                let template = "{} cannot be the name of a variable";
                return Err(Error::about(
                    ErrorCode::NAME_EXPECTED,
                    template,
                    [Value::try_from_bytes(word)?],
                ));
            };
            push(&mut named, variable)?;
        }
        Ok(named)
    }

    /// The variable whose name is `prefix` and then `index`, as in `LINE.7` or `LINE7`.
    pub(super) fn numbered_variable(
        &mut self,
        prefix: &[u8],
        index: u64,
    ) -> Result<Option<Variable>, Error> {
        let mut name = copied(prefix)?;
        Value::from(index).read_bytes(|digits| extend(&mut name, digits))??;
        self.variable_named(&name)
    }

    fn variable_named(&mut self, text: &[u8]) -> Result<Option<Variable>, Error> {
        match self.context.lexeme_at(text, 0) {
            Ok((Lexeme::Name(symbol), span)) if span == (0..text.len()) => {
                let variable = self.variables.names.variable(&symbol);
                self.variables.add_cells().and(variable).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// The function SYMBOL.
    pub(super) fn symbol(
        &mut self,
        arguments: &Arguments<'_>,
        hooks: &mut Hooks<'_>,
    ) -> Result<Value, Error> {
        let name = arguments.required(1)?;
        Ok(Value::from(match self.variable_named(&name.try_to_bytes()?)? {
            Some(variable) if self.variables.find(&variable)?.is_some() => "VAR",
            Some(variable) => {
                self.meet_if(
                    self.variables.names.is_stem(&variable),
                    Construct::STEM_AS_VALUE,
                    hooks,
                );
                "LIT"
            }
            None if self.context.datatype(name, Datatype::Symbol) => "LIT",
            None => "BAD",
        }))
    }

    /// The function VALUE, which never raises NOVALUE.
    pub(super) fn value(
        &mut self,
        arguments: &Arguments<'_>,
        hooks: &mut Hooks<'_>,
    ) -> Result<Value, Error> {
        let (name, new) = (arguments.required(1)?, arguments.optional(2));
        if let Some(pool) = arguments.optional(3) {
            let template = "VALUE reaches only the program's own variables here, not the pool {}";
            return Err(Error::about(ErrorCode::SYSTEM_FAILURE, template, [pool.clone()]));
        }
        let mut text = name.try_with_bytes(copied)??;
        let Some(variable) = self.variable_named(&text)? else {
            let is_constant = self.context.datatype(name, Datatype::Symbol);
            self.meet_if(is_constant && new.is_some(), Construct::CHANGED_CONSTANT, hooks);
            if new.is_some() || !is_constant {
                let template = "argument 1 of VALUE must name a variable, and {} cannot";
                return Err(Error::about(
                    ErrorCode::ARGUMENT_NOT_A_SYMBOL,
                    template,
                    [name.clone()],
                ));
            }
            text.make_ascii_uppercase();
            return Ok(text.into());
        };
        let old = self.variables.find(&variable)?.cloned();
        let old = old.map_or_else(|| self.variables.name_of(&variable), Ok)?;
        new.map(|new| self.variables.assign(&variable, Some(new.clone()))).transpose()?;
        Ok(old)
    }
}
