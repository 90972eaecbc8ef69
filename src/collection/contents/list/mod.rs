//! Values by position: Seq, Vector, Deque, Stack, Queue and ImmutableVector.

pub mod changes;
pub mod data;
pub mod shortcuts;
mod versions;
