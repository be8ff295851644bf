//! Runs compiled code: the machine does the operators, and this the language around them. Calls and
//! loops are on stacks of its own, so that no program can exhaust the thread's.

mod call_traps;
mod calls;
mod checks;
mod commands;
mod conditions;
mod execio;
mod execute;
mod external;
mod fast_paths;
mod hooks;
mod intrinsics;
mod loops;
mod memory;
mod mismatches;
mod notices;
mod parse;
mod pauses;
mod probes;
mod settings;
mod streams;
mod symbols;

use std::rc::Rc;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::checkpoint::Checkpoint;
use super::code::{Address, Op, Purpose, Script, Site, Unit};
use super::data_stack::DataStack;
use super::environment_functions::Random;
use super::errors::push;
use super::tracing::Tracing;
use super::trap::{Handler, Reaction, Trap};
use super::variables::{Exposure, Variables};
use super::watch::Watch;
use super::world::World;
use super::{Program, compile};
use crate::clock::LocalTime;
use crate::error::Error;
use crate::eval::{Applying, ControlledLoop, Finish, Slot};
use crate::memory::collected;
use crate::settings::Context;
use crate::value::Value;
use hooks::Hooks;

pub(crate) struct Runner {
    script: Arc<Script>,
    name: Value,
    /// How it was called, as PARSE SOURCE says it.
    kind: &'static str,
    /// The main program's settings, with which an external routine is loaded.
    start: Context,
    place: Place,
    routine: Routine,
    context: Context,
    settings: Rc<Inherited>,
    /// Those two, as each routine that has changed them must hand them back.
    saved_settings: Vec<(Context, Rc<Inherited>)>,
    /// The routines and INTERPRETs that wait, the innermost last.
    callers: Vec<Caller>,
    /// For each call, the temporaries that wait for it, and then its arguments.
    stack: Vec<Option<Value>>,
    loops: Vec<LoopState>,
    variables: Variables,
    /// Kept for its allocation.
    exposure: Exposure,
    shared: Shared,
    /// The external routine that has been called, until it starts.
    callee: Option<Box<External>>,
    /// The callers of external routines, the innermost last.
    waiting: Vec<External>,
    /// The traps that wait for the end of a clause, the innermost last.
    due: Vec<Due>,
    /// Counts jumps back and calls, of which any endless run has no end.
    ticks: u64,
    /// The passes of loops since the last pause.
    idle_passes: u32,
    /// The DIGITS that each literal of the program remembers, by the address after its op.
    literal_digits: HashMap<Address, u32>,
}

/// What a program has in common with its external routines.
#[derive(Default)]
struct Shared {
    stack: DataStack,
    random: Option<Random>,
    /// What MSG and OUTTRAP have been set to. No command here writes a message.
    hides_messages: bool,
    output_trap: Option<Value>,
    /// Where each notice that the world has had starts, and what it was about.
    noticed: HashSet<(usize, &'static str)>,
    watch: Watch,
}

/// One side of the call of an external routine.
struct External {
    runner: Runner,
    /// The caller's slot for the result.
    result: Slot,
}

/// A condition that CALL ON has trapped.
struct Due {
    trap: Trap,
    label: Value,
    condition: Error,
    /// For SIGL.
    line: Value,
    /// How many callers its clause has.
    depth: usize,
    /// Where that clause starts in the source, and the address that it had reached.
    after: (usize, Address),
}

#[derive(Clone, Default)]
struct Place {
    /// The code of an INTERPRET; `None` for the program's own.
    unit: Option<Rc<Unit>>,
    /// The address after that of the op that is running.
    next: Address,
}

/// What each call has for itself.
#[derive(Clone, Copy, Default)]
struct Routine {
    /// Where its arguments start and end on the stack.
    arguments: (usize, usize),
    /// How many loops are its callers'.
    outer_loops: usize,
    /// The mark of its PROCEDURE.
    scope: Option<usize>,
    /// The address at which it started.
    entry: Address,
    /// The runner's ticks, less those of the routine's own clauses.
    foreign_ticks: u64,
    /// Whether it has an entry in `saved_settings`.
    has_own_settings: bool,
}

impl Routine {
    #[inline(always)]
    fn innermost<'a>(&self, loops: &'a mut [LoopState]) -> Option<&'a mut LoopState> {
        let is_own = loops.len() > self.outer_loops;
        loops.last_mut().filter(|_| is_own)
    }
}

/// What a routine takes over from its caller, and does not hand back.
#[derive(Clone, Default)]
struct Inherited {
    traps: [Option<Handler>; Trap::NAMED.len()],
    /// The condition that was last trapped.
    trapped: Option<(Trap, Reaction, Error)>,
    elapsed_since: Option<LocalTime>,
    /// The time, with the routine's own tick and the clause in which it was read. A routine's own
    /// ticks start above those of its callers, so it never takes their reading for its own.
    clock: Option<(LocalTime, u64, usize)>,
    tracing: Tracing,
    /// The environment of commands, and the one before it; `None` is the interpreter's own.
    environments: [Option<Value>; 2],
}

struct Caller {
    place: Place,
    /// `None` for an INTERPRET.
    routine: Option<(Routine, Resumption)>,
}

/// How a routine goes on after a call. Between two clauses no temporary waits, so a call can be
/// made there for any reason, such as a condition.
#[derive(Clone, Copy)]
struct Resumption {
    /// The slot for the result: a temporary, which needs one, RESULT or `DISCARDED`.
    to: Slot,
    /// How many temporaries were put on the stack.
    depth: u32,
}

enum LoopState {
    /// With its variable's first value, until that is assigned.
    Controlled(ControlledLoop, Option<Value>),
    /// The passes that are left.
    Counted(usize),
}

/// Why the runner stopped.
pub(crate) enum Flow {
    Paused(Checkpoint),
    /// For its partner in an exchange.
    Waiting,
    Ended(Option<Value>),
}

impl Flow {
    pub(crate) fn into_value(self) -> Option<Value> {
        match self {
            Self::Paused(_) | Self::Waiting => None,
            Self::Ended(value) => value,
        }
    }
}

impl Runner {
    pub(super) fn new(
        program: &Program,
        purpose: Purpose,
        context: Context,
        arguments: &[Option<Value>],
    ) -> Result<Self, Error> {
        let as_string = |value: &Option<Value>| value.clone().map(|value| context.as_string(value));
        let mut stack = collected(arguments.len(), arguments.iter().map(as_string))?;
        Applying { context: &context, host: &mut (), site: () }.finish_arguments(&mut stack)?;
        Self::with_arguments(program, purpose, context, stack)
    }

    /// A run for a comparison.
    pub(crate) fn watched(
        program: &Program,
        purpose: Purpose,
        watch: Watch,
        arguments: &[Option<Value>],
    ) -> Result<Self, Error> {
        let context = program.context.widened(watch.extra_digits)?;
        let mut runner = Self::new(program, purpose, context, arguments)?;
        runner.shared.watch = watch;
        Ok(runner)
    }

    pub(crate) fn watch(&mut self) -> &mut Watch {
        &mut self.shared.watch
    }

    fn with_arguments(
        program: &Program,
        purpose: Purpose,
        context: Context,
        stack: Vec<Option<Value>>,
    ) -> Result<Self, Error> {
        let script = compile::script_of(program, purpose)?;
        Ok(Self {
            variables: Variables::new(script.names.clone(), context.limits().max_length())?,
            script,
            name: program.name.clone(),
            kind: "COMMAND",
            start: program.context,
            place: Place::default(),
            routine: Routine { arguments: (0, stack.len()), ..Routine::default() },
            context,
            settings: Rc::default(),
            saved_settings: Vec::new(),
            callers: Vec::new(),
            stack,
            loops: Vec::new(),
            exposure: Exposure::default(),
            shared: Shared::default(),
            callee: None,
            waiting: Vec::new(),
            due: Vec::new(),
            ticks: 0,
            idle_passes: 0,
            literal_digits: HashMap::default(),
        })
    }

    /// Runs to the next pause, or to the end.
    pub(crate) fn run(&mut self, world: &mut dyn World) -> Result<Flow, Error> {
        let (mut script, mut hooks) =
            (self.script.clone(), Hooks::new(world, &self.context, self.is_stepped()));
        loop {
            if !Arc::ptr_eq(&script, &self.script) {
                script = self.script.clone();
            }
            hooks.traps_lost_digits = self.traps(Trap::LostDigits);
            let unit = self.place.unit.clone();
            let outcome = match self.execute(unit.as_deref().unwrap_or(&script.unit), &mut hooks) {
                Ok(Some(Flow::Ended(value))) if let Some(caller) = self.waiting.pop() => {
                    self.leave_external(caller, value)
                }
                Ok(Some(flow)) => return Ok(flow),
                Ok(None) => self.enter_callee(),
                Err(error) => Err(error),
            };
            outcome.or_else(|error| self.recover(error, &mut hooks))?;
        }
    }

    /// Places the error of the op that is running, and goes to its trap if there is one.
    #[cold]
    fn recover(&mut self, error: Error, hooks: &mut Hooks<'_>) -> Result<(), Error> {
        let span = self.site().span.clone();
        if hooks.is_fatal {
            return Err(if hooks.keeps_span { error.or_at(span) } else { error.at(span) });
        }
        // Traps alone can make a loop, which a halt must stop like any other.
        let error = self.tick(hooks).err().unwrap_or(error);
        if hooks.is_fatal {
            return Err(error.at(span));
        }
        self.trap(error.at(span), hooks).or_else(|error| self.unwind(error, hooks))
    }

    /// The site of the op that is running.
    #[inline]
    pub(super) fn site(&self) -> &Site {
        &self.unit().sites[self.place.next.saturating_sub(1)]
    }

    /// The op that is running.
    fn op(&self) -> &Op {
        &self.unit().ops[self.place.next.saturating_sub(1)]
    }

    #[inline]
    fn unit(&self) -> &Unit {
        self.place.unit.as_deref().unwrap_or(&self.script.unit)
    }

    /// The value of an expression, as an argument would have it.
    #[inline(always)]
    fn take(&mut self, slot: Slot, hooks: &mut Hooks<'_>) -> Result<Value, Error> {
        self.take_as((slot, Finish::AsText), hooks)
    }

    #[inline(always)]
    fn take_as(
        &mut self,
        (slot, how): (Slot, Finish),
        hooks: &mut Hooks<'_>,
    ) -> Result<Value, Error> {
        let mut value = self.variables.take(slot);
        hooks.applying(&self.context).finish(&mut value, how).map(|()| value)
    }

    #[inline(always)]
    fn take_optional(
        &mut self,
        slot: Option<Slot>,
        hooks: &mut Hooks<'_>,
    ) -> Result<Option<Value>, Error> {
        let Some(slot) = slot else { return Ok(None) };
        self.take(slot, hooks).map(Some)
    }

    /// Like `take_as`, into a place of the caller's.
    #[inline(always)]
    fn move_to(
        &mut self,
        place: &mut Option<Value>,
        (slot, how): (Slot, Finish),
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        if self.variables.move_to(slot, place) {
            return Ok(());
        }
        let Some(value) = place else { return Ok(()) };
        hooks.applying(&self.context).finish(value, how)
    }

    /// The routine's settings, to be changed. It must also come before a change of `context`.
    fn own_settings(&mut self) -> Result<&mut Inherited, Error> {
        if !self.routine.has_own_settings {
            push(&mut self.saved_settings, (self.context, self.settings.clone()))?;
            self.routine.has_own_settings = true;
        }
        Ok(Rc::make_mut(&mut self.settings))
    }

    #[inline]
    fn arguments(&self) -> &[Option<Value>] {
        &self.stack[self.routine.arguments.0..self.routine.arguments.1]
    }

    #[inline]
    fn traps(&self, trap: Trap) -> bool {
        self.settings.traps[trap as usize].is_some()
    }
}
