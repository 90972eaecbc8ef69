//! The entries of an LruCache. They stay in their places, and links keep the order of use.

use std::cell::Cell;

use crate::collection::contents::hashed::data::{HashedMap, Search, Vacancy};
use crate::collection::contents::hashed::plain_key::{PlainKey, with_plain_key};
use crate::collection::{Entry, SnapshotReader};
use crate::engine::{
    CowCell, Current, ForeachPass, KeySlot, MapSlot, Result, Shared, Trace, Tracer, Traversal, Type, Value,
    Zend, traced, vec_with,
};
use crate::store::table::recency::Recency;

/// The table has no holes, so nothing but a removal moves an entry.
#[derive(Clone, Default)]
pub struct Recent {
    hashed: HashedMap,
    order: Recency<Zend>,
}

impl Recent {
    /// From a payload, whose Hashable keys may not be awake yet. The last of equal keys wins.
    pub fn restored(entries: impl Iterator<Item = Result<(Value, Value)>>, limit: usize) -> Result<Self> {
        let mut recent = Self::default();
        for entry in entries {
            let (key, value) = entry?;
            let search =
                recent.hashed.postpone(&key).map_or_else(|| recent.hashed.search(&key), |at| Ok(Err(at)))?;
            recent.put(search, &key, value, limit);
        }
        Ok(recent)
    }

    /// The same entries under their true hashes. PHP code runs, so `self` must be a snapshot.
    fn settled(&self) -> Result<Self> {
        let mut settled = Self::default();
        for slot in self.slots() {
            let search = settled.hashed.search(&slot.key())?;
            settled.put(search, &slot.key(), slot.value().clone(), self.len());
        }
        Ok(settled)
    }

    /// May run PHP code, but none after the answer is known.
    pub fn locate(cell: &CowCell<Self>, key: &Value) -> Result<Search> {
        if let Some(search) = cell.read(|recent| recent.hashed.search_plain(key)) {
            return Ok(search);
        }
        if key.is(Type::Object) && cell.read(|recent| recent.hashed.unsettled) {
            drop(cell.replace(Some(Shared::new(cell.decide("keys", Self::settled)?))));
        }
        let vacancy = HashedMap::probe(key)?;
        cell.decide("keys", |recent| recent.hashed.search_probed(key, vacancy))
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.hashed.table.len()
    }

    #[inline(always)]
    pub fn slot(&self, place: usize) -> &MapSlot {
        &self.hashed.table.slots()[place]
    }

    /// Least recent first.
    fn slots(&self) -> impl Iterator<Item = &MapSlot> {
        self.order.iter().map(|place| self.slot(place))
    }

    pub fn entries(&self) -> SnapshotReader {
        let mut entries = vec_with(self.len());
        entries.extend(self.slots().map(|slot| Entry::new(slot.shared_key(), slot.value().read())));
        entries.into()
    }

    /// Makes an entry the most recent.
    #[inline(always)]
    pub fn touch(&mut self, place: usize) -> &mut MapSlot {
        self.order.touch(place);
        self.hashed.table.slot_mut(place)
    }

    /// Gives the value that it replaces, or the entry that it pushes out.
    pub fn put(
        &mut self,
        search: Search,
        key: &Value,
        value: Value,
        limit: usize,
    ) -> (Value, Option<MapSlot>) {
        match search {
            Ok(place) => (self.touch(place).replace_value(value), None),
            Err(vacancy) if self.len() < limit => {
                self.push(vacancy, key.read(), value, limit);
                (Value::NULL, None)
            }
            Err(vacancy) => (Value::NULL, Some(self.replace_oldest(vacancy, key.read(), value))),
        }
    }

    #[inline(never)]
    fn push(&mut self, vacancy: Vacancy, key: Value, value: Value, limit: usize) {
        if self.order.is_full() {
            let room = self.len().max(4).min(limit - self.len());
            self.hashed.table.reserve_exact(room);
            self.order.reserve_exact(room);
        }
        let slot = self.hashed.new_slot(vacancy, key, value);
        self.hashed.table.push(slot);
        self.order.push();
    }

    #[inline(always)]
    fn replace_oldest(&mut self, vacancy: Vacancy, key: Value, value: Value) -> MapSlot {
        let (slot, place) = (self.hashed.new_slot(vacancy, key, value), self.order.oldest());
        let oldest = self.hashed.table.replace(place, slot);
        self.order.touch(place);
        oldest
    }

    pub fn remove(&mut self, place: usize) -> MapSlot {
        self.hashed.table.trim();
        self.order.trim();
        let slot = self.hashed.table.swap_remove(place);
        self.order.swap_remove(place);
        slot
    }

    /// Searches for a plain key, and declines others.
    #[inline(always)]
    pub fn place_at_once(&self, key: &Value) -> Option<Option<usize>> {
        with_plain_key!(key, |key| self.hashed.place_at_once(key))
    }

    /// `put` for a plain key. Gives the value that it displaces, which is all that can have a destructor.
    #[inline(always)]
    pub fn put_at_once(
        &mut self,
        key: &Value,
        value: &Value,
        limit: usize,
        may_evict: bool,
    ) -> Option<Value> {
        self.hashed.table.is_searchable().then_some(())?;
        with_plain_key!(key, |key| match self.hashed.search_for(key) {
            Ok(place) => Some(self.touch(place).replace_value(value.read())),
            Err(vacancy) if self.len() < limit => {
                self.push(vacancy, key.to_value(), value.read(), limit);
                Some(Value::NULL)
            }
            Err(vacancy) => {
                let oldest = self.hashed.table.slots().get(self.order.oldest())?;
                (may_evict && oldest.key().is_among(Type::Int.bit() | Type::Str.bit())).then_some(())?;
                Some(self.replace_oldest(vacancy, key.to_value(), value.read()).into_parts().1)
            }
        })
    }

    pub fn traversal(recent: Shared<Self>) -> Traversal {
        Traversal::of(ByRecency { recent, place: 0.into(), taken: 0.into() })
    }
}

impl Trace for Recent {
    fn trace(&self, tracer: &mut Tracer) {
        self.hashed.trace(tracer);
    }
}

traced! {
    struct ByRecency {
        recent: Shared<Recent>,
        place: Cell<usize>,
        taken: Cell<usize>,
    }
}

impl ForeachPass for ByRecency {
    fn has_own_keys(&self) -> bool {
        true
    }

    fn restart(&self) -> Result<()> {
        self.taken.set(0);
        Ok(())
    }

    #[inline]
    fn step(&self) -> Result<Option<Current<'_>>> {
        let (order, taken) = (&self.recent.order, self.taken.get());
        Ok((taken < self.recent.len()).then(|| {
            self.place.set(if taken == 0 { order.oldest() } else { order.after(self.place.get()) });
            self.taken.set(taken + 1);
            Current::stored(self.recent.slot(self.place.get()).value())
        }))
    }

    fn key(&self) -> Value {
        self.recent.hashed.table.slots().get(self.place.get()).map(MapSlot::shared_key).into()
    }
}
