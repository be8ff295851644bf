//! Ctrl-C, for a program.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::error::CommandError;
use crate::output::tell;

#[derive(Clone)]
pub(crate) struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    pub(crate) fn catch() -> Result<Self, CommandError> {
        let is_pending = Arc::default();
        signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::clone(&is_pending))
            .map_err(|error| CommandError::file("Ctrl-C", error))?;
        Ok(Self(is_pending))
    }

    #[inline]
    pub(crate) fn is_pending(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    /// Whether one was pending; none is afterwards.
    #[inline]
    pub(crate) fn take(&self) -> bool {
        // Every loop asks, and a load is cheaper than a swap.
        self.is_pending() && self.0.swap(false, Ordering::Relaxed)
    }
}

/// Counts how often a program is told to halt, where Ctrl-C is meant to end it whatever it traps.
#[derive(Default)]
pub(crate) struct Insistence(u8);

impl Insistence {
    /// Enough for each routine in a chain of calls to tidy up.
    const MOST: u8 = 100;

    /// Gives `should_halt` back, or else gives up on the program.
    pub(crate) fn count(&mut self, should_halt: bool) -> bool {
        self.0 += u8::from(should_halt);
        if self.0 > Self::MOST {
            give_up();
        }
        should_halt
    }
}

/// Ends the process, because a world has no other way to stop a loop that traps HALT and writes
/// nothing. Flush the output first.
pub(crate) fn give_up() -> ! {
    tell("rexxcalc: interrupted again; the program traps HALT and goes on");
    std::process::exit(1)
}
