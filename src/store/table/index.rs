//! Finds the places in a table that may hold a key.

use allocator_api2::vec::Vec;

use crate::store::Memory;
use crate::store::table::buckets::Buckets;
use crate::store::table::slot::Slot;

const VACANT: u32 = u32::MAX;

#[derive(Clone)]
pub enum Index<A: Memory> {
    /// Places by tag.
    Hashed(Buckets<A>),
    /// Places by ordinal, for keys that lie close together in any order, as ids and objects do.
    /// A mixing hash would scatter neighbours, and lose to the identity hash of PHP's arrays.
    Direct {
        first: i64,
        places: Vec<u32, A>,
        /// How many more insertions it takes to have paid for building this.
        debt: usize,
    },
}

/// Ordinals that spread this far are too sparse for a direct index of `len` keys.
fn sparse_span(len: usize) -> usize {
    2 * len + 64
}

fn live<S: Slot>(slots: &[S]) -> impl Iterator<Item = (&S, u32)> {
    slots.iter().zip(0..).filter(|(slot, _)| !slot.is_hole())
}

impl<A: Memory> Index<A> {
    /// An index of the `len` live slots, with room for `capacity` of which one may be `next`.
    pub fn new<S: Slot>(slots: &[S], len: usize, capacity: usize, next: Option<&S>) -> Self {
        Self::direct(slots, len, next).unwrap_or_else(|| Self::hashed(slots, capacity))
    }

    /// Makes room for `next`, when `has_room` says no to it.
    #[cold]
    pub fn grow<S: Slot>(&mut self, slots: &[S], len: usize, capacity: usize, next: &S) {
        if self.stretch(len, next.ordinal()).is_none() {
            *self = match self {
                Index::Direct { debt: 1.., .. } => Self::hashed(slots, capacity),
                _ => Self::new(slots, len, capacity, Some(next)),
            };
        }
    }

    /// Lengthens a direct index without reading the slots, if the ordinal lies not far beyond it.
    fn stretch(&mut self, len: usize, ordinal: Option<i64>) -> Option<()> {
        let Index::Direct { first, places, .. } = self else { return None };
        let offset = ordinal?.wrapping_sub(*first) as usize;
        (places.len()..sparse_span(len)).contains(&offset).then(|| {
            let size = offset + offset / 4 * 3;
            places.reserve_exact(size - places.len());
            places.resize(size, VACANT);
        })
    }

    pub fn hashed<S: Slot>(slots: &[S], capacity: usize) -> Self {
        let mut index = Index::Hashed(Buckets::with_capacity(capacity));
        index.refill(slots);
        index
    }

    fn direct<S: Slot>(slots: &[S], len: usize, next: Option<&S>) -> Option<Self> {
        let widest = sparse_span(len) as u64;
        let (mut low, mut high) = (i64::MAX, i64::MIN);
        for slot in next.into_iter().chain(live(slots).map(|(slot, _)| slot)) {
            let ordinal = slot.ordinal()?;
            (low, high) = (low.min(ordinal), high.max(ordinal));
            (high.abs_diff(low) < widest).then_some(())?;
        }
        let span = high.checked_sub(low)? as usize + 16;
        // Object ids are reused last in, first out, so they often descend.
        let is_descending = next.and_then(S::ordinal) == Some(low);
        let before = if is_descending { span / 8 * 5 } else { span / 8 };
        let (first, size) = (low.wrapping_sub(before as i64), span + span / 4 * 3);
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
            Index::Hashed(buckets) => {
                buckets.refill(live(slots).map(|(slot, place)| (slot.tag(), place)), slots.len());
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
            Index::Hashed(buckets) => buckets.find(tag, accepts),
            Index::Direct { first, places, .. } => {
                let place = *places.get(ordinal?.wrapping_sub(*first) as usize)?;
                (place != VACANT && accepts(place as usize)).then_some(place as usize)
            }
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
            Index::Hashed(buckets) => buckets.take(tag, accepts),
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
            Index::Hashed(buckets) => buckets.has_room(),
            Index::Direct { first, places, .. } => ordinal
                .is_some_and(|ordinal| places.get(ordinal.wrapping_sub(*first) as usize) == Some(&VACANT)),
        }
    }

    /// Whether this place can be inserted out of turn.
    pub fn reaches(&self, place: usize) -> bool {
        !matches!(self, Index::Hashed(buckets) if !buckets.reaches(place))
    }

    /// Follows `has_room`.
    #[inline(always)]
    pub fn insert(&mut self, tag: u32, ordinal: Option<i64>, place: usize) {
        match self {
            Index::Hashed(buckets) => buckets.insert(tag, place),
            Index::Direct { first, places, debt } => {
                places[ordinal.unwrap_or_default().wrapping_sub(*first) as usize] = place as u32;
                *debt = debt.saturating_sub(1);
            }
        }
    }
}
