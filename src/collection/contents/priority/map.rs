//! The contents of PriorityMap: a ranking of keys, and a table from each key to its seat in it.

use crate::collection::comparing::hashing::as_hashable;
use crate::collection::contents::hashed::data::{Search, Vacancy};
use crate::collection::contents::priority::queue::{Plan, PriorityHeap};
use crate::collection::rules::freezing::frozen_value;
use crate::collection::{Admitted, Collection, Contents, Entry, HashedMap, SnapshotReader};
use crate::engine::{Callable, Error, KeySlot, NoVersions, Result, Shared, Str, Value, Zend, traced, vec_of};
use crate::store::buffer::Buffer;

traced! {
    #[derive(Clone)]
    pub struct KeyedPriorityHeap {
        pub(in crate::collection) queue: PriorityHeap,
        seats: HashedMap,
        /// By seat, the hash of each key, so that `pop()` finds it without calling `hash()`.
        hashes: Buffer<u32, Zend>,
    }
}

impl Default for KeyedPriorityHeap {
    fn default() -> Self {
        Self::ordered_by(None)
    }
}

impl KeyedPriorityHeap {
    fn ordered_by(comparator: Option<Callable>) -> Self {
        Self {
            queue: PriorityHeap::changeable(comparator),
            seats: HashedMap::default(),
            hashes: Buffer::new(),
        }
    }

    #[inline]
    fn position(&self, place: usize) -> usize {
        let seat = self.seats.table.slots()[place].value().as_int().expect("the table holds seats");
        self.queue.position_of(seat as usize)
    }

    #[inline]
    fn insert(&mut self, vacancy: Vacancy, plan: Plan, key: Value, priority: &Value) {
        let mut slot = self.seats.new_slot(vacancy, key.read(), Value::NULL);
        self.seats.table.reserve_for(&slot);
        self.hashes.reserve(1);
        let seat = self.queue.push(plan, key, priority);
        if seat == self.hashes.len() {
            self.hashes.push_back(0);
        }
        self.hashes[seat] = slot.key_tag().hash();
        slot.replace_value(seat.into());
        self.seats.table.push(slot);
    }
}

impl Collection<KeyedPriorityHeap> {
    /// A map that has entries keeps its order.
    pub fn set_comparator(&self, comparator: Callable) -> bool {
        let is_empty = self.is_empty();
        if is_empty {
            drop(self.contents.replace(Some(Shared::new(KeyedPriorityHeap::ordered_by(Some(comparator))))));
        }
        is_empty
    }

    /// Searches for a key and decides what to do about it, both on one state of the contents.
    #[inline]
    fn decide<R>(&self, key: &Value, decide: impl Fn(&KeyedPriorityHeap, Search) -> Result<R>) -> Result<R> {
        if as_hashable(key).is_some() && self.read(|table| table.seats.unsettled) {
            self.settle()?;
        }
        let key = self.rules.widened_key::<KeyedPriorityHeap>(key);
        self.contents.decide("keys or priorities", |table| decide(table, table.seats.search(&key)?))
    }

    #[cold]
    fn settle(&self) -> Result<()> {
        let mut seats = self.contents.decide("keys", |table| table.seats.settled())?;
        if seats.len() != self.len() {
            return Err(Error::Unserialize.into());
        }
        self.contents.write(|table| {
            for slot in seats.table.iter() {
                table.hashes[slot.value().as_int().unwrap_or_default() as usize] = slot.key_tag().hash();
            }
            std::mem::swap(&mut table.seats, &mut seats);
        });
        Ok(())
    }

    pub fn priority_of(&self, key: &Value) -> Result<Option<Value>> {
        self.decide(key, |table, found| {
            Ok(found.ok().map(|place| table.queue.priority(table.queue.ticket_at(table.position(place)))))
        })
    }

    /// The first key and its priority.
    pub fn peek(&self) -> Option<(Value, Value)> {
        self.read(|KeyedPriorityHeap { queue, .. }| {
            queue.top().map(|top| (queue.value(top).read(), queue.priority(top)))
        })
    }

    pub fn pop(&self) -> Result<Option<(Value, Value)>> {
        let decision = self.contents.decide("priorities", |table| {
            let Some(top) = table.queue.top() else { return Ok(None) };
            let place = table.seats.search_stored(table.queue.value(top), table.hashes[top.seat()]);
            Ok(Some((place.expect("each ranked key has a seat"), table.queue.plan_remove(0)?)))
        })?;
        Ok(decision.map(|(place, plan)| self.remove_at(place, plan)))
    }

    /// Returns the priority.
    pub fn remove(&self, key: &Value) -> Result<Option<Value>> {
        let plan =
            |table: &KeyedPriorityHeap, place| Ok((place, table.queue.plan_remove(table.position(place))?));
        let decision =
            self.decide(key, |table, found| found.ok().map(|place| plan(table, place)).transpose())?;
        Ok(decision.map(|(place, plan)| self.remove_at(place, plan).1))
    }

    #[inline]
    fn remove_at(&self, place: usize, plan: Plan) -> (Value, Value) {
        let (entry, _slot) = self.contents.write(|table| {
            let removed = (table.queue.remove(plan, table.position(place)), table.seats.table.remove(place));
            self.removed_one(table);
            removed
        });
        entry
    }

    #[inline]
    fn insert_at(&self, vacancy: Vacancy, plan: Plan, key: Value, priority: &Value) {
        self.contents.write(|table| {
            table.insert(vacancy, plan, key, priority);
            self.capacity.grow(self.kind, table.len());
        });
    }
}

impl Contents for KeyedPriorityHeap {
    type Version = NoVersions;

    const KEYED: bool = true;

    #[inline]
    fn len(&self) -> usize {
        self.queue.len()
    }

    /// Seats cannot move, so their memory goes back only with the last of them.
    fn trim(&mut self) {
        self.seats.trim();
        if self.len() == 0 && self.queue.comparator().is_none() {
            *self = Self::default();
        }
    }

    fn emptied(&self) -> Option<Self> {
        self.queue.comparator().map(|comparator| Self::ordered_by(Some(comparator.clone())))
    }

    fn has_comparator(&self) -> bool {
        self.queue.comparator().is_some()
    }

    fn entries(this: &Collection<Self>) -> Result<SnapshotReader> {
        let queue = &this.snapshot().queue;
        Ok(vec_of(
            queue
                .in_order()?
                .into_iter()
                .map(|ticket| Entry::new(queue.value(ticket).read(), queue.priority(ticket))),
        )
        .into())
    }

    #[inline]
    fn store(this: &Collection<Self>, entry: Admitted) -> Result<()> {
        let (key, priority) = entry.into_parts();
        let key = frozen_value(key)?;
        let (found, plan) =
            this.decide(&key, |table, found| match found.map(|place| table.position(place)) {
                Ok(position) => Ok((Ok(position), table.queue.plan_change(position, &priority)?)),
                vacant => Ok((vacant, table.queue.plan_push(&priority)?)),
            })?;
        match found {
            Ok(position) => drop(this.contents.write(|table| table.queue.change(plan, position, priority))),
            Err(vacancy) => this.insert_at(vacancy, plan, key, &priority),
        }
        Ok(())
    }

    fn may_fail_to_store(&self, entry: &Admitted) -> bool {
        self.seats.may_fail_to_store(entry) || self.queue.may_fail_to_place(entry.value())
    }

    fn has_string_key(&self, key: &Str) -> bool {
        self.seats.has_string_key(key)
    }

    fn restore(this: &Collection<Self>, entry: Admitted) -> Result<()> {
        let Some(vacancy) = this.contents.write(|table| table.seats.postpone(entry.key())) else {
            return Self::store(this, entry);
        };
        let (key, priority) = entry.into_parts();
        let plan = this.contents.decide("priorities", |table| table.queue.plan_push(&priority))?;
        this.insert_at(vacancy, plan, key, &priority);
        Ok(())
    }
}
