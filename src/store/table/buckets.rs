//! Places by hash, in buckets of one cache line each.
//!
//! hashbrown keeps filters and places in separate lines. That is level on a thousand keys, and takes twice as long on a million.
//! The probe is inlined into its callers, which is worth 1 to 2 ns on random keys.

use allocator_api2::vec::Vec;

use crate::store::Memory;
use crate::store::kernels::lanes_matching;

const SEATS: usize = 15;
/// How many seats of a bucket are used on average when there is no room left.
const LOAD: usize = 13;
const ALL_SEATS: u32 = (1 << SEATS) - 1;

/// Each seat holds a place in its low bits, and fills the rest with bits of the hash as a filter.
///
/// The last word has a bit for each seat that is taken. Its upper half records which of 16 classes
/// of hash have overflowed into the next bucket, so that most searches end where they start.
///
/// It asks for no alignment, which would cost padding: PHP's allocator aligns blocks of these sizes anyway.
#[derive(Clone, Copy, Default)]
struct Bucket([u32; SEATS + 1]);

impl Bucket {
    #[inline(always)]
    fn state(&mut self) -> &mut u32 {
        &mut self.0[SEATS]
    }
}

/// Where a search is, and what it looks for.
#[derive(Clone, Copy)]
struct Probe {
    bucket: usize,
    filter: u32,
    overflow: u32,
}

#[derive(Clone)]
pub struct Buckets<A: Memory> {
    buckets: Vec<Bucket, A>,
    place_mask: u32,
    /// How many more insertions there may be. A removal gives none back, since it clears no mark of
    /// overflow. So some bucket has never been full, and every search ends.
    room: usize,
}

impl<A: Memory> Buckets<A> {
    /// Room for at least `capacity` insertions, once `refill` has been called.
    pub fn with_capacity(capacity: usize) -> Self {
        let count = capacity.div_ceil(LOAD).max(1);
        let mut buckets = Vec::with_capacity_in(count, A::default());
        buckets.resize(count, Bucket::default());
        Self { buckets, place_mask: 0, room: 0 }
    }

    /// Starts afresh with these tags and places, which are below `end`. Each later insertion may
    /// raise that bound by one.
    pub fn refill(&mut self, entries: impl Iterator<Item = (u32, u32)>, end: usize) {
        if self.place_mask != 0 {
            self.buckets.iter_mut().for_each(|bucket| *bucket.state() = 0);
        }
        self.room = self.buckets.len() * LOAD;
        self.place_mask = u32::try_from((end + self.room).next_power_of_two() - 1).unwrap_or(u32::MAX);
        entries.for_each(|(tag, place)| self.insert(tag, place as usize));
    }

    #[inline(always)]
    pub fn has_room(&self) -> bool {
        self.room > 0
    }

    pub fn reaches(&self, place: usize) -> bool {
        place + self.room <= self.place_mask as usize
    }

    #[inline(always)]
    fn probe(&self, tag: u32) -> Probe {
        let hash = u64::from(tag).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        Probe {
            bucket: (((hash >> 32) * self.buckets.len() as u64) >> 32) as usize,
            filter: hash as u32 & !self.place_mask,
            overflow: 1 << (16 | (hash >> 32) as u32 & 15),
        }
    }

    #[inline(always)]
    fn after(&self, bucket: usize) -> usize {
        if bucket + 1 == self.buckets.len() { 0 } else { bucket + 1 }
    }

    /// The bucket, seat and place of the first candidate that is accepted.
    #[inline(always)]
    fn search(
        &self,
        mut probe: Probe,
        mut accepts: impl FnMut(usize) -> bool,
    ) -> Option<(usize, u32, usize)> {
        loop {
            let words = &self.buckets.get(probe.bucket)?.0;
            let mut seats = lanes_matching(words, !self.place_mask, probe.filter) & words[SEATS] & ALL_SEATS;
            while seats != 0 {
                let seat = seats.trailing_zeros();
                let place = (words[seat as usize & SEATS] & self.place_mask) as usize;
                if accepts(place) {
                    return Some((probe.bucket, seat, place));
                }
                seats &= seats - 1;
            }
            if words[SEATS] & probe.overflow == 0 {
                return None;
            }
            probe.bucket = self.after(probe.bucket);
        }
    }

    /// Offers `accepts` the places that may have this tag, until it takes one.
    #[inline(always)]
    pub fn find(&self, tag: u32, accepts: impl FnMut(usize) -> bool) -> Option<usize> {
        self.search(self.probe(tag), accepts).map(|(.., place)| place)
    }

    /// As `find`, and forgets the place that it finds.
    #[inline(always)]
    pub fn take(&mut self, tag: u32, accepts: impl FnMut(usize) -> bool) -> Option<usize> {
        let (bucket, seat, place) = self.search(self.probe(tag), accepts)?;
        *self.buckets.get_mut(bucket)?.state() &= !(1 << seat);
        Some(place)
    }

    /// Follows `has_room`.
    #[inline(always)]
    pub fn insert(&mut self, tag: u32, place: usize) {
        debug_assert!(place <= self.place_mask as usize);
        self.room = self.room.checked_sub(1).expect("an index is rebuilt before it is full");
        let mut probe = self.probe(tag);
        loop {
            let bucket = &mut self.buckets[probe.bucket];
            let state = *bucket.state();
            let vacant = !state & ALL_SEATS;
            if vacant != 0 {
                bucket.0[vacant.trailing_zeros() as usize & SEATS] = probe.filter | place as u32;
                *bucket.state() = state | (state + 1);
                return;
            }
            *bucket.state() = state | probe.overflow;
            probe.bucket = self.after(probe.bucket);
        }
    }
}
