//! Values in order of priority: PriorityQueue and PriorityMap.

pub mod frontier;
pub mod map;
pub mod queue;
pub mod shortcuts;
