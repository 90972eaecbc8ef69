//! Data structures and numeric kernels. Nothing here knows PHP.
//!
//! Two rules make these usable under PHP's engine:
//!
//! * An allocation may never return (`memory_limit` is a `longjmp`), so every
//!   structure is valid whenever it allocates.
//! * Dropping an element may run PHP code, so whatever an operation removes is
//!   handed back to the caller.

pub mod bits;
pub mod buffer;
pub mod difference;
pub mod heap;
pub mod history;
pub mod kernels;
pub mod lanes;
pub mod lanewise;
pub mod sort;
pub mod table;
#[cfg(test)]
mod tests;
pub mod tickets;
pub mod tree;

use allocator_api2::alloc::Allocator;

/// The most elements in one structure, so that positions fit in 32 bits.
pub const MAX_LEN: usize = 1 << 31;

/// An allocator without state of its own.
pub trait Memory: Allocator + Default + Clone {}

impl<A: Allocator + Default + Clone> Memory for A {}
