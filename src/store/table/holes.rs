//! Converts between places and positions in a table that has holes, in O(log n).

use allocator_api2::vec::Vec;

use crate::store::Memory;

/// A Fenwick tree counting the holes among a fixed number of slots.
pub struct Holes<A: Memory> {
    counts: Vec<u32, A>,
}

impl<A: Memory> Holes<A> {
    /// Slots past the end of `is_hole` count as live, so that appending needs no update.
    pub fn new(capacity: usize, is_hole: impl Iterator<Item = bool>) -> Self {
        let mut counts = Vec::with_capacity_in(capacity + 1, A::default());
        counts.push(0);
        counts.extend(is_hole.map(u32::from));
        counts.resize(capacity + 1, 0);
        for node in 1..=capacity {
            let parent = node + lowest_bit(node);
            if parent <= capacity {
                counts[parent] += counts[node];
            }
        }
        Self { counts }
    }

    pub fn add(&mut self, slot: usize, change: i32) {
        let mut node = slot + 1;
        while let Some(count) = self.counts.get_mut(node) {
            *count = count.wrapping_add_signed(change);
            node += lowest_bit(node);
        }
    }

    pub fn count_before(&self, slot: usize) -> usize {
        let nodes = std::iter::successors(Some(slot), |&node| Some(node - lowest_bit(node)));
        nodes.take_while(|&node| node > 0).map(|node| self.counts[node] as usize).sum()
    }

    pub fn nth_live(&self, mut n: usize) -> usize {
        let mut slot = 0;
        let mut width = self.counts.len().next_power_of_two();
        while width > 0 {
            if let Some(&holes) = self.counts.get(slot + width)
                && width - holes as usize <= n
            {
                n -= width - holes as usize;
                slot += width;
            }
            width /= 2;
        }
        slot
    }
}

fn lowest_bit(node: usize) -> usize {
    node & node.wrapping_neg()
}
