//! Ctrl-C, for a calculator at a terminal.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use signal_hook::consts::SIGINT;
use signal_hook::flag;

use crate::error::CommandError;

/// The default catches nothing, and so is never pending.
#[derive(Default)]
pub(super) struct Interrupt {
    is_pending: Arc<AtomicBool>,
    is_fatal: Arc<AtomicBool>,
}

impl Interrupt {
    pub(super) fn catch() -> Result<Self, CommandError> {
        let interrupt = Self::default();
        flag::register_conditional_default(SIGINT, Arc::clone(&interrupt.is_fatal))
            .and_then(|_| flag::register(SIGINT, Arc::clone(&interrupt.is_pending)))
            .map_err(|error| CommandError::file("Ctrl-C", error))?;
        Ok(interrupt)
    }

    /// Sets whether Ctrl-C ends the process, as it does when it is not caught.
    pub(super) fn set_fatal(&self, is_fatal: bool) {
        self.is_fatal.store(is_fatal, Ordering::Relaxed);
    }

    pub(super) fn is_pending(&self) -> bool {
        self.is_pending.load(Ordering::Relaxed)
    }

    /// Whether one was pending; none is afterwards.
    pub(super) fn take(&self) -> bool {
        // dc asks before every command, and a load is cheaper than a swap.
        self.is_pending() && self.is_pending.swap(false, Ordering::Relaxed)
    }
}
