//! Who owns what: the allocator, shared contents, the cycle collector, and releasing.

pub mod allocator;
pub mod cell;
pub mod release;
pub mod seldom;
pub mod shared;
pub mod tracing;
