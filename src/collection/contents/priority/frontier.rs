//! Walking a priority queue in order, without sorting or changing it.

use crate::collection::Contents;
use crate::collection::contents::priority::queue::PriorityHeap;
use crate::engine::{Result, Vec, traced, vec_with};
use crate::store::heap;
use crate::store::tickets::{ARITY, Ticket};

traced! {
    /// Finds the tickets in the order of service one at a time, so that the first few cost little.
    #[derive(Clone)]
    pub struct Frontier {
        /// A heap of the positions whose parents have been given.
        candidates: Vec<usize>,
        /// The positions that are still to join them.
        waiting: (usize, usize),
    }
}

impl Frontier {
    pub fn new() -> Self {
        Self { candidates: vec_with(0), waiting: (0, 1) }
    }

    /// PHP code may run, so the ranking must be a snapshot, and the same one each time.
    pub fn next(&mut self, queue: &PriorityHeap) -> Result<Option<Ticket>> {
        let candidates = &mut self.candidates;
        for position in self.waiting.0..self.waiting.1.min(queue.len()) {
            let end = candidates.len();
            let to = heap::rise::<2, _>(end, |above| queue.is_ahead(position, candidates[above]))?;
            candidates.push(position);
            heap::settle::<2, _>(candidates, end, to, |_, _| ());
            self.waiting.0 += 1;
        }
        heap::retire_top::<2, _, _>(candidates, |&a, &b| queue.is_ahead(a, b))?;
        Ok(candidates.pop().map(|position| {
            self.waiting = (position * ARITY + 1, (position + 1) * ARITY + 1);
            queue.ticket_at(position)
        }))
    }
}
