//! The built-in functions that need the state of the run.

use super::Runner;
use super::hooks::Hooks;
use crate::clock::LocalTime;
use crate::error::{Error, ErrorCode};
use crate::eval::borrowed;
use crate::functions::Arguments;
use crate::functions::calendar::Calendar;
use crate::memory;
use crate::program::environment_functions::{Random, errortext};
use crate::program::intrinsic::Intrinsic;
use crate::settings::Construct;
use crate::value::Value;

/// What LINESIZE gives in a batch job of TSO/E.
const LINE_SIZE: u8 = 131;
/// That any intrinsic takes.
const MOST_ARGUMENTS: usize = 5;

impl Runner {
    /// The arguments are on the stack, from `first` up.
    pub(super) fn intrinsic(
        &mut self,
        intrinsic: Intrinsic,
        first: usize,
        hooks: &mut Hooks<'_>,
    ) -> Result<Value, Error> {
        use Intrinsic::{Address, Date, Externals, LineSize, Time, UserId};
        let (_, name, most) = Intrinsic::NAMED[intrinsic as usize];
        if let Address | Date | Externals | LineSize | Time | UserId = intrinsic
            && let Some(answer) = self.answer(name.as_bytes(), first, hooks)
        {
            return Ok(answer);
        }
        let context = self.context;
        if let (Intrinsic::Arg, ..2) = (intrinsic, self.stack.len() - first) {
            let given = [self.stack.get(first).and_then(Option::as_ref)];
            return self.arg(&Arguments::at_most(&context, name, &given, most)?, None);
        }
        let (mut owned, count) = ([const { None }; MOST_ARGUMENTS], self.stack.len() - first);
        if count > MOST_ARGUMENTS {
            // Those past the most must all be left out.
            Arguments::at_most(&context, name, &borrowed(&self.stack[first..])?, most)?;
        }
        owned
            .iter_mut()
            .zip(&mut self.stack[first..])
            .for_each(|(own, given)| std::mem::swap(own, given));
        self.stack.truncate(first);
        let values = owned.each_ref().map(Option::as_ref);
        let arguments = &Arguments::at_most(&context, name, &values, most)?;
        match intrinsic {
            Intrinsic::Address => Ok(self.environment(hooks)),
            Intrinsic::Arg => {
                let option = arguments.option(2, "ENO")?;
                self.meet_if(option == Some(b'N'), Construct::ARG_NORMAL, hooks);
                self.arg(arguments, option)
            }
            Intrinsic::CharIn
            | Intrinsic::CharOut
            | Intrinsic::Chars
            | Intrinsic::LineIn
            | Intrinsic::LineOut
            | Intrinsic::Lines
            | Intrinsic::Stream => self.use_stream(intrinsic, arguments, hooks),
            Intrinsic::Condition => self.condition(arguments, hooks),
            Intrinsic::Date | Intrinsic::Time => {
                let mut calendar = Calendar::new(arguments, Some(self.now(hooks)?));
                let value = match intrinsic {
                    Intrinsic::Date => calendar.date(),
                    _ => calendar.time(&mut self.own_settings()?.elapsed_since),
                }?;
                calendar.constructs.into_iter().for_each(|construct| self.meet(construct, hooks));
                Ok(value)
            }
            Intrinsic::ErrorText => {
                let (text, construct) = errortext(arguments, context.interpreter().error_texts)?;
                construct.into_iter().for_each(|construct| self.meet(construct, hooks));
                Ok(text)
            }
            // TSO/E has no buffer for the lines that a user types ahead.
            Intrinsic::Externals => Ok(0.into()),
            Intrinsic::LineSize => Ok(LINE_SIZE.into()),
            Intrinsic::Msg => self.msg(arguments),
            Intrinsic::OutTrap => self.outtrap(arguments),
            Intrinsic::Queued => Ok(self.shared.stack.len().into()),
            Intrinsic::Random => {
                self.meet_if(arguments.optional(3).is_some(), Construct::SEEDED_RANDOM, hooks);
                let seeded = || Random::new(hooks.world.random_seed());
                self.shared
                    .random
                    .get_or_insert_with(seeded)
                    .random(&context, &values[..count.min(MOST_ARGUMENTS)])
            }
            Intrinsic::SourceLine => self.source_line(arguments),
            Intrinsic::Symbol => self.symbol(arguments, hooks),
            Intrinsic::Trace => self.trace_setting(arguments, hooks),
            Intrinsic::UserId => Ok(hooks.world.user_id().into()),
            Intrinsic::Value => self.value(arguments, hooks),
        }
    }

    /// The routine's argument at this index, from 0.
    #[inline]
    pub(super) fn argument(&self, index: usize) -> Option<&Value> {
        self.arguments().get(index)?.as_ref()
    }

    fn arg(&self, arguments: &Arguments<'_>, option: Option<u8>) -> Result<Value, Error> {
        if option.is_none() && arguments.optional(1).is_none() {
            let given = self.arguments();
            return Ok(given.iter().rposition(Option::is_some).map_or(0, |last| last + 1).into());
        }
        let position = self.context.position_argument("ARG", 1, arguments.required(1)?)?;
        let argument = self.argument(position - 1);
        Ok(match option {
            Some(b'E') => argument.is_some().into(),
            Some(b'O') => argument.is_none().into(),
            _ => argument.cloned().unwrap_or_default(),
        })
    }

    /// Gives the old setting.
    fn msg(&mut self, arguments: &Arguments<'_>) -> Result<Value, Error> {
        let old = if self.shared.hides_messages { "OFF" } else { "ON" };
        if let Some(setting) = arguments.optional(1) {
            self.shared.hides_messages =
                match setting.try_with_bytes(memory::in_capitals)??.trim_ascii() {
                    b"ON" => false,
                    b"OFF" => true,
                    _ => return Err(arguments.refuse(ErrorCode::INVALID_OPTION, 1, "ON or OFF")),
                };
        }
        Ok(old.into())
    }

    /// Gives the new setting: OFF, or the name of the variables, whose count stays 0.
    fn outtrap(&mut self, arguments: &Arguments<'_>) -> Result<Value, Error> {
        if let Some(setting) = arguments.optional(1) {
            let setting = setting.try_with_bytes(memory::in_capitals)??;
            let prefix = Some(setting.trim_ascii()).filter(|&prefix| prefix != b"OFF");
            if let Some(prefix) = prefix {
                let refusal = || {
                    arguments.refuse(
                        ErrorCode::ARGUMENT_NOT_A_SYMBOL,
                        1,
                        "OFF or the name of a variable",
                    )
                };
                let count = self.numbered_variable(prefix, 0)?.ok_or_else(refusal)?;
                self.variables.assign(&count, Some(Value::ZERO))?;
            }
            self.shared.output_trap = prefix.map(Value::try_from_bytes).transpose()?;
        }
        Ok(self.shared.output_trap.clone().unwrap_or_else(|| "OFF".into()))
    }

    fn source_line(&self, arguments: &Arguments<'_>) -> Result<Value, Error> {
        let (lines, source) = (&self.script.lines, &self.script.source);
        let Some(number) = arguments.optional(1) else { return Ok(lines.len().into()) };
        match lines.text(source, self.context.position_argument("SOURCELINE", 1, number)?) {
            Some(line) => Value::try_from_bytes(line),
            None => Err(Error::about(
                ErrorCode::NO_SUCH_LINE,
                "argument 1 of SOURCELINE is {}, but the program has {} lines",
                [number.clone(), lines.len().into()],
            )),
        }
    }

    /// All the calls of DATE and TIME in one clause see one time, whatever it calls between them.
    fn now(&mut self, hooks: &mut Hooks<'_>) -> Result<LocalTime, Error> {
        let moment =
            (self.ticks.wrapping_sub(self.routine.foreign_ticks), self.site().clause.start);
        Ok(match self.settings.clock {
            Some((time, ticks, clause)) if (ticks, clause) == moment => time,
            _ => self.own_settings()?.clock.insert((hooks.world.now(), moment.0, moment.1)).0,
        })
    }
}
