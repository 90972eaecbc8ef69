//! Changing an ImmutableSet or ImmutableMap as a version. A cell is a slot, which keeps its place.

use crate::collection::comparing::hashing;
use crate::collection::contents::hashed::data::Vacancy;
use crate::collection::contents::versions::Versioned;
use crate::collection::{Collection, Contents, Hashed};
use crate::engine::{KeySlot, Value};
use crate::store::difference::Flat;

impl<S: KeySlot> Flat for Hashed<S> {
    type Cell = S;

    #[inline]
    fn take(&mut self, place: usize) -> Option<S> {
        self.table.slots().get(place).is_some_and(|slot| !slot.is_hole()).then(|| self.table.remove(place))
    }

    #[inline]
    fn put(&mut self, place: usize, cell: Option<S>) {
        cell.into_iter().for_each(|slot| self.table.put_at(place, slot));
    }

    fn blank(_: &S) -> Option<S> {
        None
    }
}

impl<S: KeySlot> Versioned for Hashed<S> {
    #[inline]
    fn cell_count(&self) -> usize {
        self.table.len()
    }
}

impl<S: KeySlot> Collection<Hashed<S>>
where
    Hashed<S>: Contents,
{
    #[inline(never)]
    pub(super) fn add_to_version(&self, vacancy: Vacancy, key: Value, value: Value) {
        let (place, len) = self.read(|hashed| (hashed.table.slots().len(), hashed.table.len()));
        let hash = if key.is_nan() { hashing::of_nan() as u32 } else { vacancy.hash() };
        self.capacity.take_bucket(len);
        self.change_cell(place, Some(S::new(key, hash, value)));
    }

    #[inline(never)]
    pub(super) fn remove_from_version(&self, place: usize) -> S {
        let (slot, len) = self.read(|hashed| (hashed.table.slots()[place].clone(), hashed.table.len()));
        self.capacity.shrink(len - 1);
        self.change_cell(place, None);
        slot
    }
}
