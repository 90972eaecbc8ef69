//! The contents of PriorityMap: a ranking of keys, and a table from each key to its seat in it.

use crate::collection::comparing::hashing::as_hashable;
use crate::collection::contents::hashed::data::{Search, Vacancy};
use crate::collection::contents::priority::queue::{Plan, Ranking};
use crate::collection::rules::freezing::stable_key;
use crate::collection::{Admitted, Collection, Contents, Entry, MapTable, Stored};
use crate::engine::{Callable, Error, KeySlot, Result, Shared, Str, Value, Zend, traced, vec_of};
use crate::store::buffer::Buffer;

traced! {
    #[derive(Clone)]
    pub struct PriorityTable {
        pub(in crate::collection) ranking: Ranking,
        seats: MapTable,
        /// By seat, the hash of each key, so that `pop()` finds it without calling `hash()`.
        hashes: Buffer<u32, Zend>,
    }
}

impl Default for PriorityTable {
    fn default() -> Self {
        Self::ordered_by(None)
    }
}

impl PriorityTable {
    fn ordered_by(comparator: Option<Callable>) -> Self {
        Self { ranking: Ranking::changeable(comparator), seats: MapTable::default(), hashes: Buffer::new() }
    }

    #[inline]
    fn position(&self, place: usize) -> usize {
        let seat = self.seats.table.slots()[place].value().as_int().expect("the table holds seats");
        self.ranking.position_of(seat as usize)
    }

    #[inline]
    fn insert(&mut self, vacancy: Vacancy, plan: Plan, key: Value, priority: &Value) {
        let mut slot = self.seats.new_slot(vacancy, key.read(), Value::NULL);
        self.seats.table.reserve_for(&slot);
        self.hashes.reserve(1);
        let seat = self.ranking.push(plan, key, priority);
        if seat == self.hashes.len() {
            self.hashes.push_back(0);
        }
        self.hashes[seat] = slot.key_tag().hash();
        slot.replace_value(seat.into());
        self.seats.table.push(slot);
    }
}

impl Collection<PriorityTable> {
    /// A map that has entries keeps its order.
    pub fn set_comparator(&self, comparator: Callable) -> bool {
        let is_empty = self.is_empty();
        if is_empty {
            drop(self.contents.replace(Some(Shared::new(PriorityTable::ordered_by(Some(comparator))))));
        }
        is_empty
    }

    /// Searches for a key and decides what to do about it, both on one state of the contents.
    #[inline]
    fn decide<R>(&self, key: &Value, decide: impl Fn(&PriorityTable, Search) -> Result<R>) -> Result<R> {
        if as_hashable(key).is_some() && self.read(|table| table.seats.unsettled) {
            self.settle()?;
        }
        let key = self.rules.widened_key::<PriorityTable>(key);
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
            Ok(found.ok().map(|place| table.ranking.priority(table.ranking.ticket_at(table.position(place)))))
        })
    }

    /// The first key and its priority.
    pub fn peek(&self) -> Option<(Value, Value)> {
        self.read(|PriorityTable { ranking, .. }| {
            ranking.top().map(|top| (ranking.value(top).read(), ranking.priority(top)))
        })
    }

    pub fn pop(&self) -> Result<Option<(Value, Value)>> {
        let decision = self.contents.decide("priorities", |table| {
            let Some(top) = table.ranking.top() else { return Ok(None) };
            let place = table.seats.search_stored(table.ranking.value(top), table.hashes[top.seat()]);
            Ok(Some((place.expect("each ranked key has a seat"), table.ranking.plan_remove(0)?)))
        })?;
        Ok(decision.map(|(place, plan)| self.remove_at(place, plan)))
    }

    /// Returns the priority.
    pub fn remove(&self, key: &Value) -> Result<Option<Value>> {
        let plan =
            |table: &PriorityTable, place| Ok((place, table.ranking.plan_remove(table.position(place))?));
        let decision =
            self.decide(key, |table, found| found.ok().map(|place| plan(table, place)).transpose())?;
        Ok(decision.map(|(place, plan)| self.remove_at(place, plan).1))
    }

    #[inline]
    fn remove_at(&self, place: usize, plan: Plan) -> (Value, Value) {
        let (entry, _slot) = self.contents.write(|table| {
            let removed =
                (table.ranking.remove(plan, table.position(place)), table.seats.table.remove(place));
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

impl Contents for PriorityTable {
    const KEYED: bool = true;

    #[inline]
    fn len(&self) -> usize {
        self.ranking.len()
    }

    /// Seats cannot move, so their memory goes back only with the last of them.
    fn trim(&mut self) {
        self.seats.trim();
        if self.len() == 0 && self.ranking.comparator().is_none() {
            *self = Self::default();
        }
    }

    fn emptied(&self) -> Option<Self> {
        self.ranking.comparator().map(|comparator| Self::ordered_by(Some(comparator.clone())))
    }

    fn has_comparator(&self) -> bool {
        self.ranking.comparator().is_some()
    }

    fn entries(this: &Collection<Self>) -> Result<Stored> {
        let ranking = &this.snapshot().ranking;
        Ok(vec_of(
            ranking
                .in_order()?
                .into_iter()
                .map(|ticket| Entry::new(ranking.value(ticket).read(), ranking.priority(ticket))),
        )
        .into())
    }

    #[inline]
    fn store(this: &Collection<Self>, entry: Admitted) -> Result<()> {
        let (key, priority) = entry.into_parts();
        let key = stable_key(key)?;
        let (found, plan) =
            this.decide(&key, |table, found| match found.map(|place| table.position(place)) {
                Ok(position) => Ok((Ok(position), table.ranking.plan_change(position, &priority)?)),
                vacant => Ok((vacant, table.ranking.plan_push(&priority)?)),
            })?;
        match found {
            Ok(position) => drop(this.contents.write(|table| table.ranking.change(plan, position, priority))),
            Err(vacancy) => this.insert_at(vacancy, plan, key, &priority),
        }
        Ok(())
    }

    fn may_fail_to_store(&self, entry: &Admitted) -> bool {
        self.seats.may_fail_to_store(entry) || self.ranking.may_fail_to_place(entry.value())
    }

    fn has_string_key(&self, key: &Str) -> bool {
        self.seats.has_string_key(key)
    }

    fn restore(this: &Collection<Self>, entry: Admitted) -> Result<()> {
        let Some(vacancy) = this.contents.write(|table| table.seats.postpone(entry.key())) else {
            return Self::store(this, entry);
        };
        let (key, priority) = entry.into_parts();
        let plan = this.contents.decide("priorities", |table| table.ranking.plan_push(&priority))?;
        this.insert_at(vacancy, plan, key, &priority);
        Ok(())
    }
}
