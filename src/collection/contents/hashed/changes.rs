//! Changing the collections that hold a `Hashed`: Map, Record, Set and their immutable twins.

use crate::collection::comparing::hashing::as_hashable;
use crate::collection::comparing::sorting;
use crate::collection::comparing::sorting::Order;
use crate::collection::contents::hashed::data::{Hashed, HashedMap, Search, Vacancy};
use crate::collection::contents::keyed;
use crate::collection::contents::keyed::{KeyedContents, Spot};
use crate::collection::contents::versions::Version;
use crate::collection::rules::freezing::{Freezer, frozen_value};
use crate::collection::{
    Admitted, Collection, Contents, Entry, KeyedShortcuts, Reader, Rules, SnapshotReader, This,
};
use crate::engine::{
    Array, Error, KeySlot, Result, Shared, Str, Thrown, Type, Value, Vec, View, vec_of, vec_with,
};
use crate::store::sort::{int_of_rank, int_rank};

impl<S: KeySlot> Collection<Hashed<S>>
where
    Hashed<S>: Contents,
{
    /// For a key that is not plain, so an object is Hashable.
    #[inline(never)]
    fn search_slowly(&self, key: &Value) -> Result<Search> {
        if key.is(Type::Object) {
            Hashed::settle(self)?;
        }
        let vacancy = Hashed::<S>::probe(key)?;
        self.contents.decide_shallowly(
            "keys",
            #[inline(always)]
            |hashed| hashed.search_probed(key, vacancy),
        )
    }

    #[cold]
    fn hash_anew(&self) -> Result<()> {
        let settled = self.contents.decide("keys", Hashed::settled)?;
        drop(self.contents.replace(Some(Shared::new(settled))));
        Ok(())
    }

    /// As `put`, for an entry from a payload. A Hashable key is not asked for its hash until a
    /// lookup needs it: in a cycle, the key's own `__wakeup` or `__unserialize` runs after ours.
    pub fn put_unsettled(&self, key: Value, value: Value) -> Result<()> {
        match self.contents.write(|hashed| hashed.postpone(&key)) {
            Some(vacancy) => self.occupy_end(vacancy, key, value, false),
            None => self.put(key, value)?,
        }
        Ok(())
    }

    /// As with `usort()`, what a comparator does to the collection meanwhile is overwritten.
    pub fn sort(&self, order: Order, by_key: bool) -> Result<()> {
        let snapshot = self.snapshot();
        let keys = vec_of(
            snapshot.table.iter().map(|slot| if by_key { slot.key().read() } else { slot.value().read() }),
        );
        let positions = sorting::positions(&keys, order)?;
        drop(keys);
        let mut scratch: Vec<S> = vec_with(positions.len());
        let displaced = self.contents.restore(snapshot);
        self.rearrange(|slots| {
            scratch.extend(
                positions.iter().map(|&position| std::mem::replace(&mut slots[position as usize], S::hole())),
            );
            slots.swap_with_slice(&mut scratch);
        });
        drop(displaced);
        Ok(())
    }

    /// Puts the same entries in another order.
    pub fn rearrange(&self, change: impl FnOnce(&mut [S])) {
        let _identities = self.contents.write(|hashed| {
            let identities = hashed.identities.take();
            hashed.table.reorder(change);
            self.capacity.grow(self.kind, hashed.table.len());
            self.capacity.pack(hashed.table.len());
            identities
        });
    }

    #[inline]
    pub fn reserve(&self, count: usize) {
        if count > 0 {
            self.contents.write(|hashed| hashed.table.reserve(count));
        }
    }
}

impl Collection<HashedMap> {
    /// The key that `$record[] = $value` uses.
    pub fn next_index(&self) -> Result<i64> {
        Ok(self
            .highest_index()
            .map_or(Some(0), |highest| highest.checked_add(1))
            .ok_or_else(|| Error::NoNextIndex)?)
    }
}

/// An element of an array, as the entry of a set.
#[inline(always)]
fn as_member<K>((_, element): (K, &Value)) -> Option<(&Value, &Value)> {
    Some((element, Value::NULL_REF))
}

impl<S: KeySlot> This<Hashed<S>>
where
    Hashed<S>: Contents,
{
    /// Takes the table that `make` gives, if this is empty and has no rules. Says whether it did.
    #[inline(always)]
    fn fill_at_once(&self, make: impl FnOnce() -> Option<Shared<Hashed<S>>>) -> Result<bool> {
        let is_free =
            || Ok::<_, Thrown>(!self.numbers_its_keys() && !Rules::restrict(self)? && self.is_empty());
        // Asked twice, since releasing a value while making it can start the collector.
        match is_free()?.then(make).flatten() {
            Some(hashed) if is_free()? => {
                self.capacity.fill_buckets(hashed.len());
                drop(self.contents.replace(Some(hashed)));
                Ok(true)
            }
            _ => Ok(false),
        }
    }

    #[inline(always)]
    fn insert_quickly(&self, key: &Value, value: &Value) -> Result<()> {
        let stored = if S::HAS_VALUE {
            Hashed::put_at_once(self, key, value)
        } else {
            Hashed::put_at_once(self, value, &Value::NULL)
        };
        stored.map_or_else(|| self.insert(key, value), Ok)
    }
}

impl This<HashedMap> {
    /// Puts an entry at one end, moving it there if its key is present.
    pub fn put_at_end(&self, key: &Value, value: &Value, front: bool) -> Result<()> {
        let (key, value) = Rules::admit(self, key.read(), value.read())?.into_parts();
        let key = frozen_value(key)?;
        match HashedMap::locate(self, &key)? {
            Spot::Vacant(vacancy) => self.occupy_end(vacancy, key, value, front),
            Spot::Taken(place) => drop(self.contents.write(|hashed| {
                let place = hashed.table.move_to_end(place, front);
                hashed.table.slot_mut(place).replace_value(value)
            })),
        }
        Ok(())
    }
}

impl<S: KeySlot> Collection<Hashed<S>>
where
    Hashed<S>: Contents,
{
    #[inline(always)]
    fn occupy_end(&self, vacancy: Vacancy, key: Value, value: Value, front: bool) {
        if S::HAS_VALUE && self.numbers_its_keys() {
            self.note_key(&key);
        }
        self.contents.write(
            #[inline(always)]
            |hashed| {
                self.capacity.take_bucket(hashed.table.len());
                let slot = hashed.new_slot(vacancy, key, value);
                if front {
                    hashed.table.push_front(slot)
                } else {
                    hashed.table.push(slot)
                };
            },
        );
    }

    /// The highest int key that there has been. The memo holds its rank once it is known.
    fn highest_index(&self) -> Option<i64> {
        match if self.kind.is_immutable() { 0 } else { self.memo.get() } {
            0 => self.read(|hashed| hashed.table.iter().filter_map(|slot| slot.key().as_int()).max()),
            rank => Some(int_of_rank(rank)),
        }
    }

    #[cold]
    fn note_key(&self, key: &Value) {
        match key.view() {
            View::Int(index) if !self.kind.is_immutable() => {
                self.memo.set(int_rank(self.highest_index().map_or(index, |highest| highest.max(index))));
            }
            View::Str(name) => self.contents.write(|hashed| hashed.note_spelling(name)),
            _ => {}
        }
    }
}

impl<S: KeySlot> KeyedContents for Hashed<S>
where
    Self: Contents,
{
    type Slot = S;
    type Place = usize;
    type Vacancy = Vacancy;

    #[inline(always)]
    fn locate(this: &Collection<Self>, key: &Value) -> Result<Spot<Self>> {
        let found = this.read(
            #[inline(always)]
            |hashed| hashed.search_plain(key),
        );
        Ok(found.map_or_else(|| this.search_slowly(key), Ok)?.map_or_else(Spot::Vacant, Spot::Taken))
    }

    fn by_identity(this: &Collection<Self>, member: &Value, adds: bool) -> Result<Option<usize>> {
        if adds { this.add_by_identity(member) } else { this.find_by_identity(member) }
    }

    #[inline(always)]
    fn occupy(this: &Collection<Self>, vacancy: Vacancy, key: Value, value: Value) {
        // Hashing strings anew would leave the other versions' slots with the wrong hashes.
        if this.contents.is_version() && !vacancy.is_crowded() {
            return this.add_to_version(vacancy, key, value);
        }
        this.occupy_end(vacancy, key, value, false);
    }

    #[inline(always)]
    fn overwrite_version(this: &Collection<Self>, place: usize, value: Value) {
        let slot = this.read(|hashed| {
            S::new(hashed.slot(place).shared_key(), hashed.slot(place).key_tag().hash(), value)
        });
        this.change_cell(place, Some(slot));
    }

    #[inline(always)]
    fn vacate(this: &Collection<Self>, place: usize) -> S {
        if this.contents.is_version() {
            return this.remove_from_version(place);
        }
        let is_first = |hashed: &Self| hashed.place_at(0) == Some(place);
        let (slot, _identity) = this.removing(is_first, || {
            this.contents.write(|hashed| {
                let identity =
                    (!S::HAS_VALUE && hashed.identities.is_some()).then(|| hashed.forget_identity(place));
                let used = hashed.table.slots().len();
                let slot = hashed.table.remove(place);
                this.capacity.return_buckets(used - hashed.table.slots().len(), hashed.table.len());
                this.removed_one(hashed);
                (slot, identity)
            })
        });
        slot
    }

    #[inline]
    fn place_at(&self, position: usize) -> Option<usize> {
        self.table.place_of(position)
    }

    fn position_of(&self, place: usize) -> usize {
        self.table.position_of(place)
    }

    #[inline(always)]
    fn slot(&self, place: usize) -> &S {
        &self.table.slots()[place]
    }

    #[inline(always)]
    fn slot_mut(&mut self, place: usize) -> &mut S {
        self.table.slot_mut(place)
    }

    #[inline(always)]
    fn settle(this: &Collection<Self>) -> Result<()> {
        if this.read(|hashed| hashed.unsettled) { this.hash_anew() } else { Ok(()) }
    }

    #[inline(never)]
    fn select_plainly(&self, other: &Self, present: bool) -> Option<Self> {
        let mut slots: Vec<S> = vec_with(if present { self.len().min(other.len()) } else { self.len() });
        for slot in self.table.iter() {
            if other.has_plain_key_of(self, slot)? == present {
                slots.push(slot.unbound_copy());
            }
        }
        Some(Self::of_slots(slots, self.seeds_strings, false))
    }

    fn relocate(this: &Collection<Self>, entry: &Entry) -> Result<Option<usize>> {
        let key = if S::HAS_VALUE { &entry.key } else { &entry.value };
        match entry.hash() {
            Some(hash) => Ok(this.read(|hashed| hashed.search_stored(key, hash))),
            None => this.place_of(key),
        }
    }
}

impl<S: KeySlot> Contents for Hashed<S>
where
    SnapshotReader: From<Shared<Self>>,
{
    type Version = Version<Self>;

    const KEYED: bool = S::HAS_VALUE;

    #[inline(always)]
    fn len(&self) -> usize {
        self.table.len()
    }

    fn trim(&mut self) {
        self.table.trim();
    }

    #[inline]
    fn compacted(&self) -> Option<Self> {
        (self.table.slots().len() > 2 * self.len() + 32)
            .then(|| Self::of_slots(vec_of(self.table.iter().cloned()), self.seeds_strings, self.unsettled))
    }

    fn without_references(&self) -> Option<Self> {
        self.table.iter().any(|slot| slot.value().is_bound()).then(|| {
            let slots = self.table.iter().map(S::unbound_copy);
            Self::of_slots(vec_of(slots), self.seeds_strings, self.unsettled)
        })
    }

    /// Keys, and so the members of a set, are frozen on the way in.
    fn frozen(&self, freezer: &mut Freezer) -> Result<Option<Self>> {
        let mut copy = None;
        for (place, slot) in self.table.slots().iter().enumerate().filter(|_| S::HAS_VALUE) {
            if let Some(plain) = freezer.frozen(slot.value())? {
                copy.get_or_insert_with(|| self.clone()).table.slot_mut(place).replace_value(plain);
            }
        }
        Ok(copy)
    }

    fn has_string_key(&self, key: &Str) -> bool {
        self.search_for(key).is_ok()
    }

    #[inline]
    fn entries(this: &Collection<Self>) -> Result<SnapshotReader> {
        Ok(this.snapshot().into())
    }

    #[inline(always)]
    fn store(this: &Collection<Self>, entry: Admitted) -> Result<()> {
        keyed::store(this, entry)
    }

    fn restore(this: &Collection<Self>, entry: Admitted) -> Result<()> {
        let (key, value) = entry.into_key_and_value::<Self>();
        this.put_unsettled(key, value)
    }

    fn restore_at_once(this: &This<Self>, items: &Array) -> Result<bool> {
        this.fill_at_once(|| {
            if S::HAS_VALUE {
                Hashed::of_plain(
                    items.len(),
                    false,
                    items.borrowed_entries().map(|(_, item)| item.as_array()?.halves()),
                )
            } else {
                Hashed::of_plain(items.len(), false, items.borrowed_entries().map(as_member))
            }
        })
    }

    fn store_all(this: &This<Self>, values: &Value) -> Result<()> {
        const BLIND_ROOM: usize = 64;
        let of_array = || {
            let array = values.as_array()?;
            if S::HAS_VALUE {
                Hashed::of_plain(array.len(), false, array.borrowed_entries().map(Some))
            } else {
                Hashed::of_plain(array.len(), true, array.borrowed_entries().map(as_member))
            }
        };
        if this.fill_at_once(of_array)? {
            return Ok(());
        }
        let mut reader = Reader::open(values, S::HAS_VALUE)?;
        // The values for a set may be mostly duplicates, so only a map can tell what it will need.
        if let Some(count) = reader.remaining().filter(|_| this.is_empty()) {
            this.reserve(if S::HAS_VALUE { count } else { count.min(BLIND_ROOM) });
        }
        while let Some(entry) = reader.next()? {
            this.insert_quickly(&entry.key, &entry.value)?;
        }
        Ok(())
    }

    fn may_fail_to_store(&self, entry: &Admitted) -> bool {
        let key = if S::HAS_VALUE { entry.key() } else { entry.value() };
        key.is(Type::Array) || as_hashable(key).is_some()
    }

    fn store_all_or_none(this: &Collection<Self>, entries: Vec<Admitted>) -> Result<()> {
        let staged = this.staged(entries)?;
        Self::settle(this)?;
        let searches = this.contents.decide("keys", |hashed| {
            let mut searches = vec_with(staged.len());
            staged
                .table
                .iter()
                .try_for_each(|slot| hashed.search_like(slot).map(|search| searches.push(search)))?;
            Ok(searches)
        })?;
        let value = |slot: &S| if S::HAS_VALUE { slot.value().read() } else { Value::NULL };
        let planned = || staged.table.iter().zip(&searches);
        // Replacing comes first, since adding may move the places.
        let _displaced =
            vec_of(planned().filter_map(|(slot, search)| Some(this.exchange(search.ok()?, value(slot)))));
        for (slot, search) in planned() {
            // Adding may also change how strings are hashed.
            if let Err(vacancy) = this.read(|hashed| hashed.search_plain(&slot.key())).unwrap_or(*search) {
                this.occupy_end(vacancy, slot.shared_key(), value(slot), false);
            }
        }
        Ok(())
    }
}
