//! The shortcuts of PriorityQueue: no growth, copying or comparison of values.

use crate::collection::contents::priority::queue::PriorityHeap;
use crate::collection::{Contents, Rules, This};
use crate::engine::Value;

impl This<PriorityHeap> {
    #[inline(always)]
    pub fn push_at_once(&self, value: &Value, priority: &Value) -> Option<()> {
        if !Rules::wave_through(self, priority, value) {
            return None;
        }
        self.contents.write_at_once(
            #[inline(always)]
            |queue| {
                let plan = queue.plan_by_rank(priority).filter(|_| queue.len() < self.capacity.get())?;
                queue.push(plan, value.share(), priority);
                Some(())
            },
        )
    }

    #[inline(always)]
    pub fn pop_at_once(&self) -> Option<Value> {
        self.contents.write_at_once(
            #[inline(always)]
            |queue| {
                queue.len().checked_sub(1).filter(|&rest| !self.capacity.shrinks_at(rest))?;
                Some(queue.remove(queue.plan_remove_by_rank()?, 0).0)
            },
        )
    }
}
