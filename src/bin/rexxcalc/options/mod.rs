//! The command line: what it may hold, and how it is read.

#[cfg(feature = "program")]
pub(crate) mod audit;
#[cfg(feature = "program")]
pub(crate) mod bindings;
#[cfg(feature = "calculators")]
pub(crate) mod calculators;
pub(crate) mod command_line;
#[cfg(feature = "calculators")]
pub(crate) mod dc;
pub(crate) mod disambiguation;
#[cfg(feature = "program")]
pub(crate) mod invocation;
pub(crate) mod mark;
pub(crate) mod program;
pub(crate) mod settings;
pub(crate) mod sides;
