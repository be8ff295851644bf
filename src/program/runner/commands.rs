//! The commands that are run here: those of TSO/E for files and the data stack.

use super::Runner;
use super::hooks::Hooks;
use crate::error::{Error, ErrorCode};
use crate::eval::{Slot, Slots};
use crate::program::command::{Allocation, Command, natural};
use crate::program::files::Access;
use crate::program::trap::Trap;
use crate::settings::Construct;
use crate::value::Value;

/// The return code of a command that the environment does not have.
const NOT_FOUND: i64 = -3;

impl Runner {
    /// Gives it to `environment`, or else to the present one.
    pub(super) fn command(
        &mut self,
        command: Slot,
        environment: Option<&Value>,
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        let command = self.take(command, hooks)?;
        let mut text = command.to_scratch()?;
        text.make_ascii_uppercase();
        let environment = environment.or(self.settings.environments[0].as_ref());
        // An empty command does nothing anywhere; many a function is called as a clause that way.
        if text.iter().all(|&byte| byte == b' ') {
            self.meet_if(environment.is_some(), Construct::OTHER_ENVIRONMENT, hooks);
            return self.variables.set(Slot::RC, 0.into());
        }
        let is_named = |name: &str| {
            environment.is_some_and(|own| {
                own.as_text().is_some_and(|own| own.eq_ignore_ascii_case(name.as_bytes()))
            })
        };
        let (is_mvs, is_own) = (is_named("MVS"), is_named(self.context.interpreter().environment));
        let is_known = environment.is_none() || is_mvs || is_own || is_named("TSO");
        let code = match Command::parse(&text).filter(|_| is_known) {
            Some(parsed) => self.run_command(parsed, is_mvs, hooks)?,
            None => return Err(refusal(command, environment.filter(|_| !is_known))),
        };
        self.variables.set(Slot::RC, code.into())?;
        match code {
            0 => Ok(()),
            ..0 if self.traps(Trap::Failure) => self.raise(Trap::Failure, command, hooks),
            _ => self.raise(Trap::Error, command, hooks),
        }
    }

    /// Gives the return code.
    fn run_command(
        &mut self,
        command: Command<'_>,
        is_mvs: bool,
        hooks: &mut Hooks<'_>,
    ) -> Result<i64, Error> {
        let construct = match command {
            Command::Execio(_) => Construct::EXECIO,
            Command::Allocation(_) => Construct::ALLOCATION,
            _ => Construct::STACK_COMMAND,
        };
        self.meet(construct, hooks);
        let stack = &mut self.shared.stack;
        Ok(match command {
            Command::Execio(execio) => self.execio(execio, hooks)?,
            Command::Allocation(_) if is_mvs => NOT_FOUND,
            Command::Allocation(allocation) => self.allocate(&allocation, hooks).map(|()| 0)?,
            Command::NewStack => stack.new_stack().map(|()| 0)?,
            Command::DeleteStack => {
                stack.delete_stack();
                0
            }
            Command::CountStacks => stack.stacks() as i64,
            Command::MakeBuffer => stack.make_buffer().map(|()| stack.buffers() as i64)?,
            Command::DropBuffer(number) => self.drop_buffer(number, hooks),
            Command::CountBuffers => stack.buffers() as i64,
            Command::CountElements => stack.buffered() as i64,
        })
    }

    /// The user has bound the names already. It only notes what could lose or repeat records.
    fn allocate(
        &mut self,
        allocation: &Allocation<'_>,
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        let data_sets = allocation.data_sets.map(Value::try_from_bytes).transpose()?;
        for name in allocation.names() {
            let state = &mut hooks.file(name, Access::Either)?.state;
            state.appends = allocation.appends.unwrap_or(state.appends);
            let is_other = |new: &Value| state.data_set.get_or_insert_with(|| new.clone()) != new;
            self.meet_if(
                data_sets.as_ref().is_some_and(is_other),
                Construct::SECOND_DATA_SET,
                hooks,
            );
        }
        Ok(())
    }

    /// Gives 1 for what is no number, and 2 if there is no such buffer.
    fn drop_buffer(&mut self, number: &[u8], hooks: &mut Hooks<'_>) -> i64 {
        let (newest, lines) = (self.shared.stack.buffers(), self.shared.stack.len());
        self.meet_if(
            number.is_empty() && newest == 0 && lines > 0,
            Construct::DROP_OF_NO_BUFFER,
            hooks,
        );
        match if number.is_empty() { Some(newest as u64) } else { natural(number) } {
            None => 1,
            Some(first) if first > newest as u64 => 2,
            Some(first) => {
                self.shared.stack.drop_buffers(first as usize);
                0
            }
        }
    }
}

#[cold]
fn refusal(command: Value, environment: Option<&Value>) -> Error {
    let host = environment
        .map_or("the host system".to_owned(), |name| format!("the environment {}", name.excerpt()));
    let message = format!("{} is a command for {host}, and is not run here", command.excerpt());
    Error::new(ErrorCode::SYSTEM_FAILURE, message).with_values([command])
}
