//! Values in order of priority: PriorityQueue and PriorityMap.

pub mod map;
pub mod queue;
