//! CALL, function calls, RETURN, PROCEDURE and INTERPRET.

use std::rc::Rc;

use super::hooks::Hooks;
use super::{Caller, Flow, Place, Resumption, Routine, Runner};
use crate::error::Error;
use crate::eval::{Slot, Slots};
use crate::functions::Function;
use crate::memory;
use crate::program::code::{Address, Call, Callee, Listed};
use crate::program::compile;
use crate::program::errors::{self, push};
use crate::program::names::Variable;
use crate::program::variables::Exposure;
use crate::program::world::World;
use crate::settings::Construct;
use crate::value::Value;

/// The most calls and INTERPRETs that may be under way at once.
const DEEPEST: usize = 100_000;
/// IBM's limit, which its blocks count towards too.
const DEEP: usize = 250;
/// From here on, an interpreter that recurses may overrun its stack.
const DEEPER: usize = 2000;

impl Runner {
    /// Says whether the unit has changed.
    #[inline(always)]
    pub(super) fn call(&mut self, call: &Call, hooks: &mut Hooks<'_>) -> Result<bool, Error> {
        if let Some(construct) = call.construct {
            self.meet(construct, hooks);
        }
        match call.callee {
            Callee::Label(address) => self.call_routine(call, address, hooks),
            Callee::Library(function) => self.call_function(function, call, hooks).map(|()| false),
            _ => self.call_on_stack(call, hooks).map(|()| false),
        }
    }

    /// Calls a function on its arguments where they lie, unless they must be finished or checked.
    #[inline(never)]
    fn call_function(
        &mut self,
        function: Function,
        call: &Call,
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        let mut room = [None; 5];
        let Some(arguments) = room.get_mut(..call.arguments.len()).filter(|_| !self.is_stepped())
        else {
            return self.call_on_stack(call, hooks);
        };
        for (argument, slot) in arguments.iter_mut().zip(&call.arguments) {
            let Some(slot) = *slot else { continue };
            if self.context.must_finish(argument.insert(self.variables.get(slot))) {
                return self.call_on_stack(call, hooks);
            }
        }
        let result = hooks.applying(&self.context).call(function, arguments)?;
        call.arguments.iter().flatten().for_each(|&slot| self.variables.release(slot));
        self.variables.set(call.to, result)
    }

    /// Puts the arguments on the stack, and gives the index of the first.
    #[inline(always)]
    fn push_arguments(&mut self, call: &Call, hooks: &mut Hooks<'_>) -> Result<usize, Error> {
        let (first, mut must_finish) = (self.stack.len(), false);
        for &slot in &call.arguments {
            let place = memory::pushed(&mut self.stack, None)?;
            if let Some(slot) = slot {
                must_finish |= self.context.must_finish(self.variables.move_to(slot, place));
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
            let place = memory::pushed(&mut self.stack, None)?;
            self.variables.move_to(self.variables.names.temporaries[depth], place);
        }
        let first = self.push_arguments(call, hooks)?;
        self.tick(hooks)?;
        self.routine.foreign_ticks = self.routine.foreign_ticks.wrapping_add(1);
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
            Callee::Library(function) => {
                let result = function.call(&context, &self.stack[first..], hooks)?;
                if self.is_stepped() {
                    self.check_call(function, first, &result, hooks)?;
                }
                result
            }
            Callee::Intrinsic(intrinsic) => self.intrinsic(intrinsic, first, hooks)?,
            _ if call.construct.is_some() => {
                let template = format!("{} has no function {{}}", context.interpreter().name);
                return Err(Error::about(errors::NO_ROUTINE, &template, [call.name.clone()]));
            }
            _ => {
                let template = "there is no label or built-in function {}, and no external routine is run here";
                return Err(Error::about(errors::NO_ROUTINE, template, [call.name.clone()]));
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
            Error::about(errors::NO_RESULT, "the function {} returned no value", [name.into()])
                .at(span)
        })
    }

    #[inline(always)]
    fn enter_routine(
        &mut self,
        address: Address,
        first: usize,
        resumption: Resumption,
    ) -> Result<(), Error> {
        if self.script.reads_sigl {
            self.variables.set(Slot::SIGL, self.site().line.clone())?;
        }
        // The return adds the ticks of that moment, which leaves those that came between.
        let foreign_ticks = self.routine.foreign_ticks.wrapping_sub(self.ticks);
        let routine = Some((Routine { foreign_ticks, ..self.routine }, resumption));
        let caller =
            memory::pushed(&mut self.callers, Caller { place: Place::default(), routine })?;
        std::mem::swap(&mut caller.place.unit, &mut self.place.unit);
        caller.place.next = std::mem::replace(&mut self.place.next, address);
        let (arguments, outer_loops) = ((first, self.stack.len()), self.loops.len());
        self.routine = Routine { arguments, outer_loops, entry: address, ..Routine::default() };
        Ok(())
    }

    /// Checks that there may be one more caller.
    #[inline]
    fn admit_depth(&mut self, hooks: &mut Hooks<'_>) -> Result<(), Error> {
        match self.callers.len() {
            DEEP => self.meet(Construct::DEEP_CALLS, hooks),
            DEEPER => self.meet(Construct::DEEPER_CALLS, hooks),
            DEEPEST.. => {
                let template = "calls and INTERPRETs nest past the limit of {} levels";
                return Err(Error::about(errors::TOO_DEEP, template, [DEEPEST.into()]));
            }
            _ => {}
        }
        Ok(())
    }

    /// RETURN. In the main program it is EXIT.
    #[inline(never)]
    pub(super) fn finish_routine(
        &mut self,
        slot: Option<Slot>,
        hooks: &mut Hooks<'_>,
    ) -> Result<Option<Flow>, Error> {
        let value = self.take_optional(slot, hooks)?;
        match self.leave_routine()? {
            Some(to) if value.is_none() && to != Slot::RESULT => {
                Err(Error::new(errors::NO_RESULT, "this function returned no value"))
            }
            Some(to) => {
                Value::put(self.variables.place(to)?, value);
                Ok(None)
            }
            None => Ok(Some(Flow::Ended(value))),
        }
    }

    /// Goes back to the caller, if there is one, and gives the slot for the result.
    #[inline(always)]
    pub(super) fn leave_routine(&mut self) -> Result<Option<Slot>, Error> {
        self.stop_interpreting();
        let Some(Caller { place, routine: Some((routine, resumption)) }) = self.callers.pop()
        else {
            return Ok(None);
        };
        let finished = std::mem::replace(&mut self.routine, routine);
        self.routine.foreign_ticks = self.routine.foreign_ticks.wrapping_add(self.ticks);
        self.place = place;
        if finished.has_own_settings
            && let Some(saved) = self.saved_settings.pop()
        {
            (self.context, self.settings) = saved;
        }
        while self.stack.len() > finished.arguments.0 {
            Value::discard(self.stack.pop().flatten());
        }
        for depth in (0..resumption.depth as usize).rev() {
            let waiting = self.variables.place(self.variables.names.temporaries[depth])?;
            Value::put(waiting, self.stack.pop().flatten());
        }
        if self.loops.len() > finished.outer_loops {
            self.loops.truncate(finished.outer_loops);
        }
        if let Some(mark) = finished.scope {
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
    #[inline]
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
            return Err(Error::new(errors::STRAY_PROCEDURE, message));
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
