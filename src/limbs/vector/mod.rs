//! Integer work on the vector unit. Each caller has a plain way too, for a processor without one.

#[cfg(not(target_arch = "x86_64"))]
mod absent;
#[cfg(target_arch = "x86_64")]
mod x86;

#[cfg(not(target_arch = "x86_64"))]
pub(super) use absent::Vector;
#[cfg(target_arch = "x86_64")]
pub(super) use x86::Vector;

/// The columns of products that are summed at once.
pub(super) const BLOCK: usize = 8;
