//! Calls in both directions: from us into PHP's callables and iterators, and from PHP into our methods.

pub mod callable;
pub mod claim;
pub mod expendable;
pub mod frame;
pub mod params;
pub mod traversal;
