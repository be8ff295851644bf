//! An allocator with a reserve, for when a binding's host has left no memory at all.
//!
//! The library takes long buffers fallibly, but Rust aborts if a `Box` or a message cannot be had.
//! Those then come from the reserve, and `check` ends the work before that too runs out.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::UnsafeCell;
use std::collections::TryReserveError;
use std::hint::black_box;
use std::sync::atomic::{AtomicBool, Ordering};

/// Enough for a few in each of several hundred operations, between two checks.
const SLOTS: usize = 2048;
/// Memory is short for as long as this much cannot be had.
const HEADROOM: usize = 1 << 20;

/// Holds the most that the library takes infallibly.
#[repr(align(16))]
struct Slot(#[expect(dead_code, reason = "reached by pointer")] [u8; 2048]);

struct Allocator {
    slots: UnsafeCell<[Slot; SLOTS]>,
    is_taken: [AtomicBool; SLOTS],
    was_used: AtomicBool,
}

// SAFETY: a slot is reached only by whoever set its flag in `is_taken`.
unsafe impl Sync for Allocator {}

#[global_allocator]
static ALLOCATOR: Allocator = Allocator {
    slots: UnsafeCell::new([const { Slot([0; 2048]) }; SLOTS]),
    is_taken: [const { AtomicBool::new(false) }; SLOTS],
    was_used: AtomicBool::new(false),
};

/// Fails if the reserve has been drawn on, and memory is still short. Call it wherever values may
/// gather.
#[inline(always)]
pub fn check() -> Result<(), TryReserveError> {
    if ALLOCATOR.was_used.load(Ordering::Relaxed) { probe() } else { Ok(()) }
}

#[cold]
fn probe() -> Result<(), TryReserveError> {
    let mut room = Vec::<u8>::new();
    room.try_reserve_exact(HEADROOM)?;
    // An allocation that is never used may be optimised away.
    black_box(room);
    ALLOCATOR.was_used.store(false, Ordering::Relaxed);
    Ok(())
}

impl Allocator {
    /// Null if no slot fits.
    #[cold]
    fn take(&self, layout: Layout) -> *mut u8 {
        let fits = layout.size() <= size_of::<Slot>() && layout.align() <= align_of::<Slot>();
        let claim = |flag: &AtomicBool| !flag.swap(true, Ordering::Acquire);
        let Some(index) = fits.then(|| self.is_taken.iter().position(claim)).flatten() else {
            return std::ptr::null_mut();
        };
        self.was_used.store(true, Ordering::Relaxed);
        self.slots.get().cast::<Slot>().wrapping_add(index).cast()
    }

    /// The flag of the slot that `block` is, if it is one.
    #[inline]
    fn flag_of(&self, block: *mut u8) -> Option<&AtomicBool> {
        self.is_taken.get(block.addr().wrapping_sub(self.slots.get().addr()) / size_of::<Slot>())
    }
}

// SAFETY: a block is the system's, and goes back to it; or a slot that fits and has no other owner.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        let block = unsafe { System.alloc(layout) };
        if block.is_null() { self.take(layout) } else { block }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller promises a live block and a valid size. The system resizes only its
        // own blocks, and leaves one alone if it fails; a new block cannot overlap the old.
        unsafe {
            if self.flag_of(block).is_none() {
                let resized = System.realloc(block, layout, size);
                if !resized.is_null() {
                    return resized;
                }
            }
            let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !moved.is_null() {
                moved.copy_from_nonoverlapping(block, layout.size().min(size));
                self.dealloc(block, layout);
            }
            moved
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match self.flag_of(block) {
            Some(flag) => flag.store(false, Ordering::Release),
            // SAFETY: what is no slot came from the system.
            None => unsafe { System.dealloc(block, layout) },
        }
    }
}
