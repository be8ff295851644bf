//! CALL, function calls, RETURN, PROCEDURE and INTERPRET.

use std::rc::Rc;

use super::hooks::Hooks;
use super::{Caller, Flow, Place, Resumption, Routine, Runner};
use crate::error::{Error, ErrorCode};
use crate::eval::{Finish, Slot, Slots};
use crate::memory;
use crate::program::code::{Address, Call, Callee, Listed};
use crate::program::compile;
use crate::program::errors::{self, push};
use crate::program::names::Variable;
use crate::program::variables::Exposure;
use crate::program::world::World;
use crate::settings::{Construct, Context};
use crate::value::{Place as _, Value};

/// The most calls and INTERPRETs that may be under way at once.
const DEEPEST: usize = 100_000;
/// IBM's limit, which its blocks count towards too.
const DEEP: usize = 250;
/// From here on, an interpreter that recurses may overrun its stack.
const DEEPER: usize = 2000;

impl Runner {
    /// Says whether the loop that runs ops must start again.
    #[inline(always)]
    pub(super) fn call(&mut self, call: &Call, hooks: &mut Hooks<'_>) -> Result<bool, Error> {
        if let Some(construct) = call.construct
            && self.calls_substitute(call, construct, hooks)?
        {
            return Ok(true);
        }
        match call.callee {
            Callee::Label(address) => return self.call_routine(call, address, hooks),
            Callee::OnStrings(function) if hooks.is_plain => {
                self.call_in_place(call, hooks, |context, arguments, _| {
                    function.run_unchecked(context, arguments)
                })
            }
            Callee::Library(function) | Callee::OnStrings(function)
                if !self.is_checked(function) =>
            {
                self.call_in_place(call, hooks, |context, arguments, hooks| {
                    hooks.applying(context).call(function, arguments)
                })
            }
            _ => {
                self.call_on_stack(call, hooks)?;
                return Ok(self.callee.is_some() || !self.due.is_empty());
            }
        }
        .map(|()| false)
    }

    /// Where the interpreter lacks a function of ours, it would call an external routine of that
    /// name. Says whether there is one.
    #[inline(never)]
    fn calls_substitute(
        &mut self,
        call: &Call,
        construct: Construct,
        hooks: &mut Hooks<'_>,
    ) -> Result<bool, Error> {
        if !matches!(call.callee, Callee::Label(_))
            && let Some(program) = self.find_routine(call, hooks)?
        {
            let first = self.push_arguments(call, hooks)?;
            return self.call_routine_of(&program, call, first, hooks).map(|()| true);
        }
        self.meet(construct, hooks);
        Ok(false)
    }

    /// Calls a function on its arguments where they lie, unless they must be finished.
    #[inline(never)]
    fn call_in_place(
        &mut self,
        call: &Call,
        hooks: &mut Hooks<'_>,
        run: impl FnOnce(&Context, &[Option<&Value>], &mut Hooks<'_>) -> Result<Value, Error>,
    ) -> Result<(), Error> {
        let mut room = [None; 4];
        let Some(arguments) = room.get_mut(..call.arguments.len()) else {
            return self.call_on_stack(call, hooks);
        };
        for (argument, slot) in arguments.iter_mut().zip(&call.arguments) {
            let Some(slot) = *slot else { continue };
            if self.context.must_finish(argument.insert(self.variables.get(slot))) {
                return self.call_on_stack(call, hooks);
            }
        }
        let result = run(&self.context, arguments, hooks);
        call.spent.iter().for_each(|&slot| self.variables.release(slot));
        self.variables.set_result(call.to, result)
    }

    /// Puts the arguments on the stack, and gives the index of the first.
    #[inline(always)]
    fn push_arguments(&mut self, call: &Call, hooks: &mut Hooks<'_>) -> Result<usize, Error> {
        let (first, mut must_finish) = (self.stack.len(), false);
        for &slot in &call.arguments {
            let place = memory::pushed(&mut self.stack, || None)?;
            if let Some(slot) = slot {
                must_finish |= !self.variables.move_to(slot, place);
            }
        }
        if must_finish {
            hooks.applying(&self.context).finish_arguments(&mut self.stack[first..])?;
        }
        Ok(first)
    }

    #[inline(never)]
    fn call_routine(
        &mut self,
        call: &Call,
        address: Address,
        hooks: &mut Hooks<'_>,
    ) -> Result<bool, Error> {
        for depth in 0..call.depth as usize {
            memory::pushed(&mut self.stack, || None)?.take_over(self.variables.temporary(depth));
        }
        let first = self.push_arguments(call, hooks)?;
        self.tick(hooks)?;
        self.admit_depth(hooks)?;
        let was_interpreting = self.place.unit.is_some();
        self.enter_routine(address, first, Resumption { to: call.to, depth: call.depth })?;
        Ok(was_interpreting)
    }

    /// Needs a call that is not a label's.
    #[inline(never)]
    fn call_on_stack(&mut self, call: &Call, hooks: &mut Hooks<'_>) -> Result<(), Error> {
        let (context, first) = (self.context, self.push_arguments(call, hooks)?);
        let result = match call.callee {
            Callee::Library(function) | Callee::OnStrings(function) => {
                let result = function.call(&context, &self.stack[first..], hooks)?;
                if self.is_checked(function) {
                    self.check_call(function, first, &result, hooks)?;
                }
                result
            }
            Callee::Digits(function) => {
                function.call(&self.nominal_context(), &self.stack[first..], hooks)?
            }
            Callee::Intrinsic(intrinsic) => self.intrinsic(intrinsic, first, hooks)?,
            _ if let Some(answer) =
                call.name.try_with_bytes(|name| self.answer(name, first, hooks))? =>
            {
                answer
            }
            _ if call.construct.is_some() => {
                let template = format!("{} has no function {{}}", context.interpreter().name);
                return Err(Error::about(
                    ErrorCode::UNKNOWN_FUNCTION,
                    &template,
                    [call.name.clone()],
                ));
            }
            _ if let Some(program) = self.find_routine(call, hooks)? => {
                return self.call_routine_of(&program, call, first, hooks);
            }
            _ => {
                let template = "there is no label, built-in function or external routine {}";
                return Err(Error::about(
                    ErrorCode::UNKNOWN_FUNCTION,
                    template,
                    [call.name.clone()],
                ));
            }
        };
        self.stack.truncate(first);
        self.variables.set(call.to, result)
    }

    /// Runs a new runner from a label, as a function.
    pub(in crate::program) fn call_label(
        mut self,
        name: &[u8],
        address: Address,
        world: &mut dyn World,
    ) -> Result<Value, Error> {
        self.note_skipped_settings(world);
        // The caller is the program's end.
        self.place.next = self.script.unit.ops.len() - 1;
        self.enter_routine(address, 0, Resumption { to: Slot::RESULT, depth: 0 })?;
        let exit = self.run(world)?.into_value();
        let returned =
            || self.variables.peek(Slot::RESULT).filter(|_| self.callers.is_empty()).cloned();
        exit.or_else(returned).ok_or_else(|| {
            let span = self.script.unit.sites[address].clause.clone();
            Error::about(ErrorCode::NO_RESULT, "the function {} returned no value", [name.into()])
                .at(span)
        })
    }

    #[inline(always)]
    pub(super) fn enter_routine(
        &mut self,
        address: Address,
        first: usize,
        resumption: Resumption,
    ) -> Result<(), Error> {
        if self.script.reads_sigl {
            self.variables.set(Slot::SIGL, self.site().line.clone())?;
        }
        // The return adds the ticks of that moment, which leaves the call's and those after it.
        let foreign_ticks = self.routine.foreign_ticks.wrapping_sub(self.ticks).wrapping_add(1);
        memory::pushed(&mut self.callers, || Caller {
            place: std::mem::replace(&mut self.place, Place { unit: None, next: address }),
            routine: Some((Routine { foreign_ticks, ..self.routine }, resumption)),
        })?;
        let (arguments, outer_loops) = ((first, self.stack.len()), self.loops.len());
        self.routine = Routine { arguments, outer_loops, entry: address, ..Routine::default() };
        Ok(())
    }

    /// Checks that there may be one more caller.
    #[inline]
    pub(super) fn admit_depth(&mut self, hooks: &mut Hooks<'_>) -> Result<(), Error> {
        match self.callers.len() {
            DEEP => self.meet(Construct::DEEP_CALLS, hooks),
            DEEPER => self.meet(Construct::DEEPER_CALLS, hooks),
            DEEPEST.. => {
                let template = "calls and INTERPRETs nest past the limit of {} levels";
                return Err(Error::about(ErrorCode::CALLS_TOO_DEEP, template, [DEEPEST.into()]));
            }
            _ => {}
        }
        Ok(())
    }

    /// Whether a RETURN would change neither the unit nor the settings.
    #[inline(always)]
    pub(super) fn returns_plainly(&self) -> bool {
        let is_from_program = |caller: &Caller| caller.place.unit.is_none();
        self.place.unit.is_none()
            && !self.routine.has_own_settings
            && self.callers.last().is_some_and(is_from_program)
    }

    /// RETURN. In the main program it is EXIT.
    pub(super) fn finish_routine(
        &mut self,
        slot: Option<Slot>,
        hooks: &mut Hooks<'_>,
    ) -> Result<Option<Flow>, Error> {
        if self.callers.iter().rev().all(|caller| caller.routine.is_none()) {
            return Ok(Some(Flow::Ended(self.take_optional(slot, hooks)?)));
        }
        self.go_back(slot, hooks).map(|()| None)
    }

    /// Needs a routine that was called.
    #[inline(never)]
    pub(super) fn go_back(
        &mut self,
        slot: Option<Slot>,
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        let mut value = None;
        if let Some(slot) = slot {
            self.move_to(&mut value, (slot, Finish::AsText), hooks)?;
        }
        let to = self.leave_routine()?.unwrap_or(Slot::RESULT);
        if slot.is_none() && !matches!(to, Slot::RESULT | Slot::DISCARDED) {
            return Err(errors::no_result());
        }
        self.variables.place(to)?.take_over(&mut value);
        std::mem::forget(value);
        Ok(())
    }

    /// Goes back to the caller, if there is one, and gives the slot for the result.
    #[inline(always)]
    pub(super) fn leave_routine(&mut self) -> Result<Option<Slot>, Error> {
        if self.place.unit.is_some() {
            self.stop_interpreting();
        }
        let Routine { arguments, outer_loops, scope, has_own_settings, .. } = self.routine;
        let Some(Caller { place, routine: Some((routine, resumption)) }) = self.callers.pop()
        else {
            return Ok(None);
        };
        let foreign_ticks = routine.foreign_ticks.wrapping_add(self.ticks);
        self.routine = Routine { foreign_ticks, ..routine };
        self.place = place;
        if has_own_settings && let Some(saved) = self.saved_settings.pop() {
            (self.context, self.settings) = saved;
        }
        let first = arguments.0 - resumption.depth as usize;
        while let Some(depth) = self.stack.len().checked_sub(first + 1) {
            let place = &mut self.stack[first + depth];
            if depth < resumption.depth as usize {
                self.variables.temporary(depth).take_over(place);
            }
            place.clear();
            std::mem::forget(self.stack.pop());
        }
        if self.loops.len() > outer_loops {
            self.loops.truncate(outer_loops);
        }
        if let Some(mark) = scope {
            self.variables.close_scope(mark)?;
        }
        Ok(Some(resumption.to))
    }

    /// The end of an INTERPRET's text, or of the program's.
    pub(super) fn finish_unit(&mut self, hooks: &mut Hooks<'_>) -> Result<Option<Flow>, Error> {
        match self.callers.pop_if(|caller| caller.routine.is_none()) {
            Some(caller) => self.place = caller.place,
            None if self.context.interpreter().returns_at_end => {
                return self.finish_routine(None, hooks);
            }
            None => return Ok(Some(Flow::Ended(None))),
        }
        Ok(None)
    }

    /// Ends the routine's INTERPRETs.
    #[inline(never)]
    pub(super) fn stop_interpreting(&mut self) {
        while let Some(caller) = self.callers.pop_if(|caller| caller.routine.is_none()) {
            self.place = caller.place;
        }
    }

    #[inline(always)]
    pub(super) fn procedure(
        &mut self,
        exposed: &[Listed],
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        let is_called = self.callers.last().is_some_and(|caller| caller.routine.is_some());
        if !is_called || self.routine.scope.is_some() {
            let message = "PROCEDURE was reached, but not at the start of a call";
            return Err(Error::new(ErrorCode::STRAY_PROCEDURE, message));
        }
        if self.place.next != self.routine.entry + 1 {
            self.meet(Construct::LATE_PROCEDURE, hooks);
        }
        if exposed.is_empty() {
            self.routine.scope = Some(self.variables.open_empty_scope());
            return Ok(());
        }
        self.open_scope(exposed, hooks)
    }

    #[inline(never)]
    fn open_scope(&mut self, exposed: &[Listed], hooks: &mut Hooks<'_>) -> Result<(), Error> {
        let mut exposure = std::mem::take(&mut self.exposure);
        for Listed { variable, is_indirect } in exposed {
            self.expose(&mut exposure, variable, hooks)?;
            if *is_indirect {
                for variable in self.variables_named_by(variable)? {
                    self.expose(&mut exposure, &variable, hooks)?;
                }
            }
        }
        self.routine.scope = Some(self.variables.open_scope(&mut exposure)?);
        self.exposure = exposure;
        Ok(())
    }

    #[inline]
    fn expose(
        &mut self,
        exposure: &mut Exposure,
        variable: &Variable,
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        if let Variable::Compound(stem, parts) = variable {
            self.meet_if(self.variables.hides_any(parts, exposure), Construct::HIDDEN_TAIL, hooks);
            let is_whole = self.variables.names.whole_stems.contains(stem);
            self.meet_if(is_whole, Construct::EXPOSED_COMPOUND, hooks);
        }
        self.variables.expose(exposure, variable)
    }

    pub(super) fn interpret(&mut self, text: Slot, hooks: &mut Hooks<'_>) -> Result<(), Error> {
        let (text, site) = (self.take(text, hooks)?, self.site().clone());
        self.tick(hooks)?;
        self.admit_depth(hooks)?;
        let text = text.try_to_bytes()?;
        let has_lines = memchr::memchr2(b'\n', b'\r', &text).is_some();
        self.meet_if(has_lines, Construct::LINES_IN_INTERPRET, hooks);
        let (context, names) = (&self.context, &mut self.variables.names);
        let unit = compile::interpreted(context, &text, names, &self.script, &site);
        self.variables.add_cells()?;
        let place = Place { unit: Some(Rc::new(unit?)), next: 0 };
        push(
            &mut self.callers,
            Caller { place: std::mem::replace(&mut self.place, place), routine: None },
        )
    }
}
