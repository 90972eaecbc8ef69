//! A hash table that keeps insertion order: dense slots with holes, under an index.

use std::cell::OnceCell;

use allocator_api2::boxed::Box;
use allocator_api2::vec::Vec;

use crate::store::buffer::{forget_from, push_within_capacity};
use crate::store::table::holes::Holes;
use crate::store::table::index::Index;
use crate::store::table::slot::Slot;
use crate::store::{MAX_LEN, Memory};

/// Up to this many slots are searched one by one, without an index.
const SCAN_LIMIT: usize = 8;

pub enum Put {
    Found(usize),
    Pushed,
}

/// A *place* is an index into the slots, holes included, and is good until the next change. A *position* counts
/// only the live slots. After putting a to e, and removing a and c:
///
/// ```text
/// position            0             1      2
/// place        0      1      2      3      4
///           +------+------+------+------+------+- - - - - -+
/// slots     | hole |  b   | hole |  d   |  e   | spare room     16 bytes each in a set, 24 in a map
///           +------+------+------+------+------+- - - - - -+
///                    ^ head        ^      ^                     len = 3
///                    |             |      |
///           +------------------------------------------+
/// index     | 1 | 3 | 4 | ... 15 places | taken, overflowed |   a bucket is one cache line of 64 bytes
///           +------------------------------------------+
///             each place has bits of its key's hash above it, as a filter
///
/// holes     a Fenwick tree that counts them, and so turns positions into places
/// ```
pub struct Table<S, A: Memory> {
    /// Never ends with a hole.
    slots: Vec<S, A>,
    /// The place of the first live slot.
    head: usize,
    len: usize,
    /// While each ordinal is this plus its place, as with ids, no index is needed.
    run_start: Option<i64>,
    /// Built by the first lookup that needs it.
    index: OnceCell<Index<A>>,
    /// Built by the first access by position that meets a hole.
    holes: OnceCell<Box<Holes<A>, A>>,
}

/// Whether the key that is sought is at this place.
#[inline(always)]
fn holds<S: Slot>(slots: &[S], place: usize, tag: u32, matches: &mut impl FnMut(&S) -> bool) -> bool {
    slots.get(place).is_some_and(|slot| slot.tag() == tag && matches(slot))
}

/// The room in an index whose keys keep being replaced. Each replacement uses some up.
fn churn_capacity(len: usize) -> usize {
    3 * len + 4 * SCAN_LIMIT
}

impl<S: Slot, A: Memory> Table<S, A> {
    /// Takes slots that are live and have distinct keys.
    pub fn from_slots(slots: Vec<S, A>) -> Self {
        let run_start = slots.first().and_then(S::ordinal).filter(|start| {
            slots.iter().zip(0..).all(|(slot, place)| slot.ordinal() == Some(start.wrapping_add(place)))
        });
        Self { len: slots.len(), slots, head: 0, run_start, index: OnceCell::new(), holes: OnceCell::new() }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The slots from place 0, holes included.
    #[inline]
    pub fn slots(&self) -> &[S] {
        &self.slots
    }

    /// The slots from the first live one, holes included.
    #[inline]
    pub fn slots_from_first(&self) -> &[S] {
        &self.slots[self.head..]
    }

    /// The caller must leave the key as it is.
    #[inline]
    pub fn slot_mut(&mut self, place: usize) -> &mut S {
        &mut self.slots[place]
    }

    #[inline]
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &S> + Clone {
        self.slots_from_first().iter().filter(|slot| !slot.is_hole())
    }

    /// The first live slot at or after `place`.
    #[inline]
    pub fn live_from(&self, place: usize) -> Option<(usize, &S)> {
        let mut place = place.max(self.head);
        loop {
            let slot = self.slots.get(place)?;
            if !slot.is_hole() {
                return Some((place, slot));
            }
            place += 1;
        }
    }

    /// The place of the entry at `position`: O(1) at the ends or without inner holes, else O(log n).
    #[inline]
    pub fn place_of(&self, position: usize) -> Option<usize> {
        if position >= self.len {
            None
        } else if position == 0 || self.head + self.len == self.slots.len() {
            Some(self.head + position)
        } else if position == self.len - 1 {
            Some(self.slots.len() - 1)
        } else {
            Some(self.holes().nth_live(position))
        }
    }

    /// The inverse of `place_of`, at the same cost.
    pub fn position_of(&self, place: usize) -> usize {
        let has_inner_holes = self.head + self.len != self.slots.len();
        place - if has_inner_holes { self.holes().count_before(place) } else { self.head }
    }

    fn holes(&self) -> &Holes<A> {
        self.holes.get_or_init(|| {
            Box::new_in(Holes::new(self.slots.capacity(), self.slots.iter().map(S::is_hole)), A::default())
        })
    }

    /// Offers `matches` the slots that have this tag, until it accepts one.
    #[inline(always)]
    pub fn find(&self, tag: u32, ordinal: Option<i64>, mut matches: impl FnMut(&S) -> bool) -> Option<usize> {
        let index = match self.index.get() {
            _ if self.run_start.is_some() => return self.find_unindexed(tag, ordinal, matches),
            Some(index) => index,
            None if self.slots.len() <= SCAN_LIMIT => return self.find_unindexed(tag, ordinal, matches),
            None => self.build_index(),
        };
        index.find(
            tag,
            ordinal,
            #[inline(always)]
            |place| holds(&self.slots, place, tag, &mut matches),
        )
    }

    /// As `find`, but declines if that takes a new index, or a look at a second slot. With the comparison
    /// outside the probe, neither has to keep its registers in memory.
    #[inline(always)]
    pub fn find_at_once(
        &self,
        tag: u32,
        ordinal: Option<i64>,
        mut matches: impl FnMut(&S) -> bool,
    ) -> Option<Option<usize>> {
        let candidate = match self.index.get().filter(|_| self.run_start.is_none()) {
            Some(index) => index.find(
                tag,
                ordinal,
                #[inline(always)]
                |_| true,
            ),
            None if self.is_searchable() => self.find_unindexed(
                tag,
                ordinal,
                #[inline(always)]
                |_| true,
            ),
            None => return None,
        };
        let Some(place) = candidate else { return Some(None) };
        holds(&self.slots, place, tag, &mut matches).then_some(Some(place))
    }

    /// Whether a search can start without building an index.
    #[inline(always)]
    pub fn is_searchable(&self) -> bool {
        self.run_start.is_some() || self.index.get().is_some() || self.slots.len() <= SCAN_LIMIT
    }

    #[inline(always)]
    fn find_unindexed(
        &self,
        tag: u32,
        ordinal: Option<i64>,
        mut matches: impl FnMut(&S) -> bool,
    ) -> Option<usize> {
        if let Some(start) = self.run_start {
            let place = ordinal?.wrapping_sub(start) as usize;
            return holds(&self.slots, place, tag, &mut matches).then_some(place);
        }
        // `Iterator::find` would not be inlined, which keeps the key out of registers.
        let mut place = 0;
        while place < self.slots.len() && !holds(&self.slots, place, tag, &mut matches) {
            place += 1;
        }
        (place < self.slots.len()).then_some(place)
    }

    #[cold]
    fn build_index(&self) -> &Index<A> {
        self.index.get_or_init(|| Index::new(&self.slots, self.len, self.index_capacity(), None))
    }

    /// In step with the slots, and with enough to spare that insertions pay for the next rebuild.
    fn index_capacity(&self) -> usize {
        let with_spare = self.len + self.len / 4;
        self.slots.capacity().max(with_spare).max(4 * SCAN_LIMIT)
    }

    /// Whether `push` would leave every slot in its place.
    #[inline]
    pub fn has_spare_slot(&self) -> bool {
        self.slots.len() < self.slots.capacity()
    }

    /// Does any allocation that pushing this slot would.
    #[inline]
    pub fn reserve_for(&mut self, slot: &S) {
        if self.slots.len() == self.slots.capacity() {
            self.make_room();
        }
        self.reserve_in_index(slot);
    }

    #[inline]
    fn reserve_in_index(&mut self, slot: &S) {
        let capacity = self.index_capacity();
        if let Some(index) = self.index.get_mut().filter(|index| !index.has_room(slot.ordinal())) {
            index.grow(&self.slots, self.len, capacity, slot);
        }
    }

    /// Appends a slot whose key is not in the table, and returns its place.
    #[inline(always)]
    pub fn push(&mut self, slot: S) -> usize {
        let (tag, ordinal) = (slot.tag(), slot.ordinal());
        let is_full = self.slots.len() == self.slots.capacity()
            || self.index.get().is_some_and(|index| !index.has_room(ordinal));
        if is_full {
            return self.grow_and_push(slot);
        }
        self.try_push(
            tag,
            ordinal,
            #[inline(always)]
            || slot,
        )
        .expect("there is room")
    }

    #[inline(never)]
    fn grow_and_push(&mut self, slot: S) -> usize {
        self.reserve_for(&slot);
        self.try_push(slot.tag(), slot.ordinal(), || slot).expect("room has been made")
    }

    /// As `push`, but declines if that would allocate. The tag and ordinal are the slot's.
    #[inline(always)]
    fn try_push(&mut self, tag: u32, ordinal: Option<i64>, make: impl FnOnce() -> S) -> Option<usize> {
        let (place, index) = (self.slots.len(), self.index.get_mut());
        if index.as_ref().is_some_and(|index| !index.has_room(ordinal)) {
            return None;
        }
        push_within_capacity(&mut self.slots, make)?;
        self.len += 1;
        if let Some(index) = index {
            index.insert(tag, ordinal, place);
        } else if place == 0 {
            self.run_start = ordinal;
        } else if self.run_start.is_some_and(|start| ordinal != Some(start.wrapping_add(place as i64))) {
            self.run_start = None;
        }
        Some(place)
    }

    /// `find` and `try_push` in one probe. `may_push` is asked once the key is known to be absent.
    #[inline(always)]
    pub fn find_or_push(
        &mut self,
        tag: u32,
        ordinal: Option<i64>,
        mut matches: impl FnMut(&S) -> bool,
        may_push: impl FnOnce() -> bool,
        make: impl FnOnce() -> S,
    ) -> Option<Put> {
        if let Some(Index::Hashed(buckets)) = self.index.get_mut() {
            let (slots, next) = (&self.slots, self.slots.len());
            let found = buckets.find(
                tag,
                #[inline(always)]
                |place| holds(slots, place, tag, &mut matches),
            );
            if let Some(place) = found {
                return Some(Put::Found(place));
            }
            (buckets.has_room() && next < slots.capacity() && may_push()).then_some(())?;
            buckets.insert(tag, next);
            push_within_capacity(&mut self.slots, make);
            self.len += 1;
            return Some(Put::Pushed);
        }
        match self.find(tag, ordinal, matches) {
            Some(place) => Some(Put::Found(place)),
            None if may_push() => self.try_push(tag, ordinal, make).map(|_| Put::Pushed),
            None => None,
        }
    }

    #[cold]
    fn make_room(&mut self) {
        let used = self.slots.len();
        if used - self.len > used / 3 {
            self.compact();
        } else {
            self.reserve(used.max(4));
        }
    }

    #[inline]
    pub fn reserve(&mut self, count: usize) {
        if self.slots.capacity() - self.slots.len() < count {
            self.reserve_exact(count.max(self.slots.len()));
        }
    }

    /// As `reserve`, with nothing to spare for later.
    #[inline]
    pub fn reserve_exact(&mut self, count: usize) {
        assert!(self.slots.len() + count < 2 * MAX_LEN, "a table cannot hold more than {MAX_LEN} entries");
        self.holes.take();
        self.slots.reserve_exact(count);
    }

    #[inline(always)]
    pub fn remove(&mut self, place: usize) -> S {
        let slot = &self.slots[place];
        assert!(!slot.is_hole());
        if let Some(index) = self.index.get_mut() {
            index.take(slot.tag(), slot.ordinal(), |other| other == place);
        }
        self.vacate(place)
    }

    /// `find` and `remove` in one probe. Follows `is_searchable`.
    #[inline(always)]
    pub fn take(&mut self, tag: u32, ordinal: Option<i64>, mut matches: impl FnMut(&S) -> bool) -> Option<S> {
        let place = match self.index.get_mut() {
            Some(index) => index.take(
                tag,
                ordinal,
                #[inline(always)]
                |place| holds(&self.slots, place, tag, &mut matches),
            )?,
            None => self.find_unindexed(tag, ordinal, matches)?,
        };
        Some(self.vacate(place))
    }

    #[inline(always)]
    fn vacate(&mut self, place: usize) -> S {
        let slot = std::mem::replace(&mut self.slots[place], S::hole());
        self.len -= 1;
        if let Some(holes) = self.holes.get_mut() {
            holes.add(place, 1);
        }
        if place + 1 == self.slots.len() {
            self.drop_trailing_holes();
        } else if place == self.head {
            self.head =
                (place + 1..self.slots.len()).find(|&next| !self.slots[next].is_hole()).unwrap_or(place);
        }
        slot
    }

    /// Puts a slot whose key is not in the table in the place of another.
    #[inline(always)]
    pub fn replace(&mut self, place: usize, slot: S) -> S {
        let (tag, ordinal) = (slot.tag(), slot.ordinal());
        if let Some(index) = self.index.get_mut() {
            if !index.has_room(ordinal) {
                index.grow(&self.slots, self.len, churn_capacity(self.len), &slot);
            }
            let old = &self.slots[place];
            index.take(old.tag(), old.ordinal(), |other| other == place);
            index.insert(tag, ordinal, place);
        }
        self.run_start = None;
        std::mem::replace(&mut self.slots[place], slot)
    }

    /// Removes a slot and moves the last one to its place, so as to leave no hole.
    pub fn swap_remove(&mut self, place: usize) -> S {
        // All allocation comes first, or the last entry would be lost if that failed.
        if let Some(index @ Index::Hashed(_)) = self.index.get_mut().filter(|index| !index.has_room(None)) {
            *index = Index::hashed(&self.slots, churn_capacity(self.len));
        }
        let last_place = self.slots.len() - 1;
        let last = self.remove(last_place);
        if place == last_place { last } else { self.replace(place, last) }
    }

    fn drop_trailing_holes(&mut self) {
        while self.slots.last().is_some_and(S::is_hole) {
            self.slots.pop();
            if let Some(holes) = self.holes.get_mut() {
                holes.add(self.slots.len(), -1);
            }
        }
        self.head = self.head.min(self.slots.len());
    }

    /// Puts a slot whose key is not in the table before all others, in amortised O(1).
    pub fn push_front(&mut self, slot: S) -> usize {
        if self.len == 0 {
            return self.push(slot);
        }
        if self.head == 0 {
            self.make_room_in_front();
        }
        self.reserve_in_index(&slot);
        self.head -= 1;
        let place = self.head;
        if let Some(index) = self.index.get_mut() {
            index.insert(slot.tag(), slot.ordinal(), place);
        }
        if let Some(holes) = self.holes.get_mut() {
            holes.add(place, -1);
        }
        self.run_start =
            self.run_start.filter(|start| slot.ordinal() == Some(start.wrapping_add(place as i64)));
        self.slots[place] = slot;
        self.len += 1;
        place
    }

    /// Puts a slot whose key is not in the table into a hole, or anywhere past the end. No other slot moves.
    pub fn put_at(&mut self, place: usize, slot: S) {
        let (tag, ordinal, used) = (slot.tag(), slot.ordinal(), self.slots.len());
        if place >= used {
            self.reserve(place + 1 - used);
            self.slots.resize_with(place + 1, S::hole);
            self.holes
                .get_mut()
                .into_iter()
                .for_each(|holes| (used..=place).for_each(|place| holes.add(place, 1)));
        }
        assert!(self.slots[place].is_hole());
        if self.index.get().is_some_and(|index| !index.reaches(place)) {
            self.index.take();
        }
        self.reserve_in_index(&slot);
        self.index.get_mut().into_iter().for_each(|index| index.insert(tag, ordinal, place));
        self.holes.get_mut().into_iter().for_each(|holes| holes.add(place, -1));
        self.run_start = self.run_start.filter(|start| ordinal == Some(start.wrapping_add(place as i64)));
        self.head = if self.len == 0 { place } else { self.head.min(place) };
        self.slots[place] = slot;
        self.len += 1;
    }

    /// Moves a slot before or after all others, in amortised O(1), and returns its new place.
    pub fn move_to_end(&mut self, mut place: usize, front: bool) -> usize {
        // All allocation comes first, or the entry would be lost if that failed.
        let is_full = if front { self.head == 0 } else { self.slots.len() == self.slots.capacity() };
        if is_full {
            let position = self.slots[..place].iter().filter(|slot| !slot.is_hole()).count();
            let used = self.slots.len();
            if front {
                self.make_room_in_front()
            } else {
                self.make_room()
            }
            place = if front || self.slots.len() < used { self.head + position } else { place };
        }
        let capacity = self.index_capacity();
        if let Some(index @ Index::Hashed(_)) = self.index.get_mut().filter(|index| !index.has_room(None)) {
            *index = Index::hashed(&self.slots, capacity);
        }
        let slot = self.remove(place);
        if front { self.push_front(slot) } else { self.push(slot) }
    }

    #[cold]
    fn make_room_in_front(&mut self) {
        self.compact();
        let room = self.len / 4 + 1;
        self.reserve(2 * room);
        self.slots.resize_with(self.len + room, S::hole);
        self.slots.rotate_right(room);
        self.head = room;
        self.run_start = self.run_start.map(|start| start.wrapping_sub(room as i64));
        self.places_changed();
    }

    /// Gives memory back once most of it is unused.
    pub fn trim(&mut self) {
        if self.slots.capacity() > (self.len * 16).max(256) {
            self.shrink_to(self.len * 2);
        }
    }

    /// Ends a filling for which room was reserved by guesswork.
    #[inline]
    pub fn fit(&mut self) {
        if self.slots.capacity() > 2 * self.len + SCAN_LIMIT {
            self.shrink_to(self.len);
        }
    }

    fn shrink_to(&mut self, capacity: usize) {
        self.index.take();
        self.compact();
        self.slots.shrink_to(capacity);
    }

    fn compact(&mut self) {
        let only_leading_holes = self.head + self.len == self.slots.len();
        self.run_start =
            self.run_start.filter(|_| only_leading_holes).map(|start| start.wrapping_add(self.head as i64));
        let mut kept = 0;
        for place in self.head..self.slots.len() {
            if !self.slots[place].is_hole() {
                self.slots.swap(kept, place);
                kept += 1;
            }
        }
        forget_from(&mut self.slots, kept);
        self.head = 0;
        self.places_changed();
    }

    /// Lets `change` alter the keys' tags.
    pub fn retag(&mut self, change: impl FnMut(&mut S)) {
        self.slots.iter_mut().filter(|slot| !slot.is_hole()).for_each(change);
        self.places_changed();
    }

    /// Lets `rearrange` put the live slots in another order. It must not allocate meanwhile.
    pub fn reorder(&mut self, rearrange: impl FnOnce(&mut [S])) {
        self.index.take();
        self.compact();
        rearrange(&mut self.slots);
        *self = Self::from_slots(std::mem::replace(&mut self.slots, Vec::new_in(A::default())));
    }

    fn places_changed(&mut self) {
        self.holes.take();
        if let Some(index) = self.index.get_mut() {
            index.refill(&self.slots);
        }
    }
}

impl<S: Slot, A: Memory> Default for Table<S, A> {
    #[inline]
    fn default() -> Self {
        let slots = Vec::new_in(A::default());
        Self { slots, head: 0, len: 0, run_start: None, index: OnceCell::new(), holes: OnceCell::new() }
    }
}

/// The copy has every slot in the same place.
impl<S: Clone, A: Memory> Clone for Table<S, A> {
    fn clone(&self) -> Self {
        let index = self.index.clone();
        let used = self.slots.len();
        let mut slots = Vec::with_capacity_in(self.slots.capacity().min(used + used / 16 + 4), A::default());
        for slot in &self.slots {
            push_within_capacity(&mut slots, || slot.clone()).expect("the copy has room for every slot");
        }
        Self { slots, index, holes: OnceCell::new(), ..*self }
    }
}
