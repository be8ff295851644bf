//! Functions from outside the program: the world's answers, and its external routines.
//!
//! A routine has a runner of its own, which takes its caller's place until it ends.

use std::mem::{replace, take};

use super::hooks::Hooks;
use super::{External, Runner};
use crate::error::{Error, ErrorCode};
use crate::eval::{Slot, Slots};
use crate::memory;
use crate::program::Program;
use crate::program::code::Call;
use crate::program::errors::{self, push};
use crate::program::notice::{Notice, NoticeKind};
use crate::program::trap::Trap;
use crate::settings::Construct;
use crate::value::Value;

/// The most external routines that may be under way at once.
const DEEPEST: usize = 1_000;

impl Runner {
    /// The world's answer to a call whose arguments are on the stack, from `first` up.
    pub(super) fn answer(
        &mut self,
        name: &[u8],
        first: usize,
        hooks: &mut Hooks<'_>,
    ) -> Option<Value> {
        let answer = hooks.world.answer(name, &self.stack[first..])?;
        Construct::answered_function(name)
            .into_iter()
            .for_each(|construct| self.meet(construct, hooks));
        Some(self.context.as_string(answer))
    }

    pub(super) fn find_routine(
        &mut self,
        call: &Call,
        hooks: &mut Hooks<'_>,
    ) -> Result<Option<Program>, Error> {
        let found =
            call.name.try_with_bytes(|name| hooks.ask(|world| world.routine(name, self.start)))?;
        found.inspect_err(|error| {
            hooks.keeps_span = true;
            // `Program::load` gives this for syntax that the interpreter may have.
            if let (ErrorCode::SYSTEM_FAILURE, Some(span), true) =
                (error.code(), error.span(), self.is_stepped())
            {
                hooks.world.notice(Notice::new(NoticeKind::Doubt, error.message(), span));
            }
        })
    }

    /// Has `run` go on in `program`, with the arguments that are on the stack from `first` up.
    pub(super) fn call_routine_of(
        &mut self,
        program: &Program,
        call: &Call,
        first: usize,
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        self.tick(hooks)?;
        if self.waiting.len() >= DEEPEST {
            let template = "external routines nest past the limit of {} levels";
            return Err(Error::about(ErrorCode::CALLS_TOO_DEEP, template, [DEEPEST.into()]));
        }
        if !program.script.notices.is_empty()
            && self.is_news_at(program.script.origin, "a routine's notices")
        {
            let is_wanted =
                |notice: &&Notice| notice.kind() != NoticeKind::Doubt || self.is_stepped();
            program
                .script
                .notices
                .iter()
                .filter(is_wanted)
                .for_each(|notice| hooks.world.notice(notice.clone()));
        }
        let arguments = memory::collected(self.stack.len() - first, self.stack.drain(first..))?;
        let context = program.context.widened(self.shared.watch.extra_digits)?;
        let mut callee = Self::with_arguments(program, self.script.purpose, context, arguments)?;
        callee.kind = if call.to == Slot::RESULT { "SUBROUTINE" } else { "FUNCTION" };
        if self.context.interpreter().routines_inherit_address
            && self.settings.environments[0].is_some()
        {
            callee.address(self.settings.environments[0].clone())?;
        }
        self.waiting.try_reserve(1)?;
        self.callee = Some(Box::new(External { runner: callee, result: call.to }));
        Ok(())
    }

    /// Starts the routine that was just called, if any.
    pub(super) fn enter_callee(&mut self) -> Result<(), Error> {
        let Some(callee) = self.callee.take() else { return Ok(()) };
        let caller = self.hand_over_to(callee.runner);
        push(&mut self.waiting, External { runner: caller, result: callee.result })
    }

    /// Gives the runner that was this one.
    fn hand_over_to(&mut self, mut other: Self) -> Self {
        (other.shared, other.waiting, other.start) =
            (take(&mut self.shared), take(&mut self.waiting), self.start);
        replace(self, other)
    }

    /// Goes back from an external routine that has ended, to its `caller`.
    pub(super) fn leave_external(
        &mut self,
        caller: External,
        value: Option<Value>,
    ) -> Result<(), Error> {
        self.hand_over_to(caller.runner);
        if value.is_none() && caller.result != Slot::RESULT {
            return Err(errors::no_result());
        }
        *self.variables.place(caller.result)? = value;
        Ok(())
    }

    /// Hands an error that an external routine has not trapped to the first caller that does.
    pub(super) fn unwind(&mut self, error: Error, hooks: &mut Hooks<'_>) -> Result<(), Error> {
        let (trap, can_be_trapped) = (Trap::of(&error), error.code() != ErrorCode::SYSTEM_FAILURE);
        while let Some(caller) = self.waiting.pop().filter(|_| can_be_trapped) {
            self.hand_over_to(caller.runner);
            let is_trapped = self.label_of(trap).is_some();
            let is_of_note = trap == Trap::Syntax && (is_trapped || self.is_stepped());
            self.meet_if(is_of_note, Construct::ERROR_IN_EXTERNAL, hooks);
            if is_trapped {
                return self.trap(error, hooks).or_else(|error| self.unwind(error, hooks));
            }
        }
        Err(error)
    }
}
