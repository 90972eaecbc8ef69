//! Finds the places in a table that may hold a key.

use allocator_api2::vec::Vec;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use super::Memory;
use super::table::Slot;

const VACANT: u32 = u32::MAX;

#[derive(Clone)]
pub enum Index<A: Memory> {
    /// Places by tag.
    Hashed(HashTable<u32, A>),
    /// Places by ordinal, for keys that lie close together in any order, as ids and objects do.
    /// A mixing hash would scatter neighbours, and lose to the identity hash of PHP's arrays.
    Direct {
        first: i64,
        places: Vec<u32, A>,
        /// How many more insertions it takes to have paid for building this.
        debt: usize,
    },
}

/// hashbrown takes the bucket from the low bits of a hash, and a filter from the top seven.
#[inline(always)]
fn spread(tag: u32) -> u64 {
    u64::from(tag).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(32)
}

/// The hasher that hashbrown would call to grow.
fn never_full(_: &u32) -> u64 {
    unreachable!("an index is rebuilt before it is full")
}

fn live<S: Slot>(slots: &[S]) -> impl Iterator<Item = (&S, u32)> {
    slots.iter().zip(0..).filter(|(slot, _)| !slot.is_hole())
}

impl<A: Memory> Index<A> {
    /// An index of the `len` live slots, with room for `capacity` of which one may be `next`.
    pub fn new<S: Slot>(slots: &[S], len: usize, capacity: usize, next: Option<&S>) -> Self {
        Self::direct(slots, len, next).unwrap_or_else(|| Self::hashed(slots, capacity))
    }

    /// A larger index, for when `has_room` says no to `next`.
    ///
    /// Reading the slots in order is faster than hashbrown's own rehash, which visits them at random.
    pub fn grown<S: Slot>(&self, slots: &[S], len: usize, next: &S) -> Self {
        // Skipping a size saves time, but any later would take more memory than PHP's own tables do.
        let capacity = if len < 32 { 3 * len + 1 } else { 2 * len };
        match self {
            Index::Direct { debt: 1.., .. } => Self::hashed(slots, capacity),
            _ => Self::new(slots, len, capacity, Some(next)),
        }
    }

    pub fn hashed<S: Slot>(slots: &[S], capacity: usize) -> Self {
        let mut index = Index::Hashed(HashTable::with_capacity_in(capacity, A::default()));
        index.refill(slots);
        index
    }

    fn direct<S: Slot>(slots: &[S], len: usize, next: Option<&S>) -> Option<Self> {
        let widest = 2 * len as u64 + 64;
        let (mut low, mut high) = (i64::MAX, i64::MIN);
        for slot in next.into_iter().chain(live(slots).map(|(slot, _)| slot)) {
            let ordinal = slot.ordinal()?;
            (low, high) = (low.min(ordinal), high.max(ordinal));
            (high.abs_diff(low) < widest).then_some(())?;
        }
        let span = high.checked_sub(low)? as usize + 16;
        let (first, size) = (low.wrapping_sub(span as i64 / 4), span + span / 4 * 3);
        let mut places = Vec::with_capacity_in(size, A::default());
        places.resize(size, VACANT);
        for (slot, place) in live(slots) {
            // Two keys can have one ordinal.
            (std::mem::replace(&mut places[slot.ordinal()?.wrapping_sub(first) as usize], place) == VACANT)
                .then_some(())?;
        }
        let index = Index::Direct { first, places, debt: len / 16 };
        next.is_none_or(|next| index.has_room(next.ordinal())).then_some(index)
    }

    /// Follows a move of the slots that kept their keys. Nothing is allocated.
    pub fn refill<S: Slot>(&mut self, slots: &[S]) {
        match self {
            Index::Hashed(table) => {
                table.clear();
                live(slots)
                    .for_each(|(slot, place)| _ = table.insert_unique(spread(slot.tag()), place, never_full));
            }
            Index::Direct { first, places, .. } => {
                for (ordinal, place) in live(slots).filter_map(|(slot, place)| Some((slot.ordinal()?, place)))
                {
                    places[ordinal.wrapping_sub(*first) as usize] = place;
                }
            }
        }
    }

    #[inline(always)]
    pub fn find(
        &self,
        tag: u32,
        ordinal: Option<i64>,
        mut accepts: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        match self {
            Index::Hashed(table) => table
                .find(
                    spread(tag),
                    #[inline(always)]
                    |&place| accepts(place as usize),
                )
                .map(|&place| place as usize),
            Index::Direct { first, places, .. } => {
                let place = *places.get(ordinal?.wrapping_sub(*first) as usize)?;
                (place != VACANT && accepts(place as usize)).then_some(place as usize)
            }
        }
    }

    /// As `find` in a table that has room, but gives and records `place` if nothing is accepted and
    /// `may_add` agrees.
    #[inline(always)]
    pub fn find_or_insert(
        table: &mut HashTable<u32, A>,
        tag: u32,
        place: usize,
        mut accepts: impl FnMut(usize) -> bool,
        may_add: impl FnOnce() -> bool,
    ) -> Option<usize> {
        match table.entry(
            spread(tag),
            #[inline(always)]
            |&other| accepts(other as usize),
            never_full,
        ) {
            Entry::Occupied(entry) => Some(*entry.get() as usize),
            Entry::Vacant(entry) => may_add().then(|| *entry.insert(place as u32).get() as usize),
        }
    }

    /// As `find`, and forgets the place that it finds.
    #[inline(always)]
    pub fn take(
        &mut self,
        tag: u32,
        ordinal: Option<i64>,
        mut accepts: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        match self {
            Index::Hashed(table) => Some(
                table
                    .find_entry(
                        spread(tag),
                        #[inline(always)]
                        |&place| accepts(place as usize),
                    )
                    .ok()?
                    .remove()
                    .0 as usize,
            ),
            Index::Direct { first, places, .. } => {
                let entry = places.get_mut(ordinal?.wrapping_sub(*first) as usize)?;
                (*entry != VACANT && accepts(*entry as usize))
                    .then(|| std::mem::replace(entry, VACANT) as usize)
            }
        }
    }

    #[inline(always)]
    pub fn has_room(&self, ordinal: Option<i64>) -> bool {
        match self {
            Index::Hashed(table) => table.len() < table.capacity(),
            Index::Direct { first, places, .. } => ordinal
                .is_some_and(|ordinal| places.get(ordinal.wrapping_sub(*first) as usize) == Some(&VACANT)),
        }
    }

    /// Follows `has_room`.
    #[inline(always)]
    pub fn insert(&mut self, tag: u32, ordinal: Option<i64>, place: usize) {
        match self {
            Index::Hashed(table) => _ = table.insert_unique(spread(tag), place as u32, never_full),
            Index::Direct { first, places, debt } => {
                places[ordinal.unwrap_or_default().wrapping_sub(*first) as usize] = place as u32;
                *debt = debt.saturating_sub(1);
            }
        }
    }
}
