//! The classes, interfaces and functions that ext-ds has.

pub mod functions;
pub mod heap;
pub mod interfaces;
pub mod iterator;
pub mod map;
pub mod pair;
pub mod priority_queue;
pub mod sequence;
pub mod set;
pub mod stack_queue;
