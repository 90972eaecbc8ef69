//! The order in which the places of a table without holes were last used.

use allocator_api2::vec::Vec;

use crate::store::Memory;

#[derive(Clone, Copy)]
struct Link {
    older: u32,
    newer: u32,
}

/// A ring, in which the oldest place follows the newest. Reusing the oldest place only turns it.
#[derive(Clone)]
pub struct Recency<A: Memory> {
    links: Vec<Link, A>,
    oldest: u32,
}

impl<A: Memory> Recency<A> {
    /// 0 if there is none.
    #[inline(always)]
    pub fn oldest(&self) -> usize {
        self.oldest as usize
    }

    #[inline(always)]
    pub fn after(&self, place: usize) -> usize {
        self.links[place].newer as usize
    }

    /// The places, from the oldest.
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        (0..self.links.len()).scan(self.oldest(), |next, _| Some(std::mem::replace(next, self.after(*next))))
    }

    pub fn is_full(&self) -> bool {
        self.links.len() == self.links.capacity()
    }

    pub fn reserve_exact(&mut self, count: usize) {
        self.links.reserve_exact(count);
    }

    /// Adds the next place, as the newest.
    pub fn push(&mut self) {
        self.links.push(Link { older: 0, newer: 0 });
        self.link_as_newest(self.links.len() - 1);
    }

    /// Makes a place the newest.
    #[inline(always)]
    pub fn touch(&mut self, place: usize) {
        if place == self.oldest() {
            self.oldest = self.links[place].newer;
        } else {
            self.unlink(place);
            self.link_as_newest(place);
        }
    }

    /// Forgets a place, and gives its number to the last one, as `Table::swap_remove` does.
    pub fn swap_remove(&mut self, place: usize) {
        self.touch(place);
        self.unlink(place);
        let last = self.links.len() - 1;
        if place != last {
            let Link { older, newer } = self.links[last];
            self.links[older as usize].newer = place as u32;
            self.links[newer as usize].older = place as u32;
            if self.oldest() == last {
                self.oldest = place as u32;
            }
        }
        self.links.swap_remove(place);
    }

    /// Gives memory back once most of it is unused.
    pub fn trim(&mut self) {
        if self.links.capacity() > (self.links.len() * 16).max(256) {
            self.links.shrink_to(self.links.len() * 2);
        }
    }

    #[inline(always)]
    fn unlink(&mut self, place: usize) {
        let links = &mut self.links[..];
        let Link { older, newer } = links[place];
        links[older as usize].newer = newer;
        links[newer as usize].older = older;
    }

    #[inline(always)]
    fn link_as_newest(&mut self, place: usize) {
        let (oldest, links) = (self.oldest, &mut self.links[..]);
        let newest = std::mem::replace(&mut links[oldest as usize].older, place as u32);
        links[newest as usize].newer = place as u32;
        links[place] = Link { older: newest, newer: oldest };
    }
}

impl<A: Memory> Default for Recency<A> {
    #[inline]
    fn default() -> Self {
        Self { links: Vec::new_in(A::default()), oldest: 0 }
    }
}
