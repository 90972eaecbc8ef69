//! The contents of hashed maps and sets: an ordered table under key equality.

use super::associative::{self, Associative, Spot};
use super::hashing::{self, as_hashable, mix};
use super::ordering::{self, Order};
use super::plain_key::{PlainKey, with_plain_key};
use super::{Admitted, Collection, Contents, Entry, KeyedShortcuts, Kind, Reader, Rules, Stored, This};
use crate::engine::{
    Error, KeySlot, MapSlot, Result, SetSlot, Shared, Tag, Trace, Tracer, Type, Value, Vec, Zend, vec_of,
};
use crate::store::sort::{int_of_rank, int_rank};
use crate::store::table::{Slot, Table};

pub type MapTable = Dict<MapSlot>;
pub type SetTable = Dict<SetSlot>;

/// This many different strings with one hash are not an accident.
const CROWD: u32 = 3;

#[derive(Clone)]
pub struct Dict<S> {
    pub(super) table: Table<S, Zend>,
    /// Whether strings are hashed with our seed, because PHP's cached hashes were seen to collide.
    pub(super) seeds_strings: bool,
    /// Whether some Hashable keys have not been asked for their hash yet.
    pub(super) unsettled: bool,
}

impl<S: Slot> Default for Dict<S> {
    #[inline]
    fn default() -> Self {
        Self { table: Table::default(), seeds_strings: false, unsettled: false }
    }
}

/// What a failed search learned.
#[derive(Clone, Copy)]
pub struct Vacancy {
    pub(super) hash: u32,
    pub(super) is_crowded: bool,
}

impl Vacancy {
    #[inline(always)]
    fn at(hash: u64) -> Self {
        Self { hash: hash as u32, is_crowded: false }
    }
}

pub type Search = std::result::Result<usize, Vacancy>;

impl<S: KeySlot> Dict<S> {
    /// Searches for a `PlainKey`, and declines others.
    #[inline(always)]
    pub(super) fn search_plain(&self, key: &Value) -> Option<Search> {
        with_plain_key!(key, |key| Some(self.search_for(key)))
    }

    #[inline(always)]
    pub(super) fn search_for<K: PlainKey>(&self, key: K) -> Search {
        let (hash, mut others) = (key.hash(self.seeds_strings), 0);
        let found = self.table.find(
            K::tag(hash),
            key.ordinal(),
            #[inline(always)]
            |slot| {
                let matches = key.is_in(slot);
                others += u32::from(!matches);
                matches
            },
        );
        found.ok_or(Vacancy { hash, is_crowded: K::TYPE == Type::Str && others >= CROWD })
    }

    /// Hashes a key that `search_plain` declines. PHP code may run.
    fn probe(key: &Value) -> Result<Vacancy> {
        Ok(Vacancy::at(match as_hashable(key) {
            Some(object) => hashing::of_hashable(object)?.into(),
            None => hashing::of_identity(key)?,
        }))
    }

    /// PHP code may run, so `self` must be a snapshot.
    fn search_probed(&self, key: &Value, vacancy: Vacancy) -> Result<Search> {
        let mut failure = Ok(());
        let hashable = as_hashable(key);
        let found = self.table.find(Tag::new(key, vacancy.hash).bits(), None, |slot| {
            let stored = slot.key();
            let matches = match (stored.as_object(), hashable) {
                (Some(stored), Some(given)) => hashing::hashables_match(stored, given),
                _ => stored.is_identical(key),
            };
            matches.unwrap_or_else(|thrown| {
                failure = Err(thrown);
                true
            })
        });
        failure.map(|()| found.ok_or(vacancy))
    }

    /// Searches for any key. PHP code may run, so `self` must be a snapshot.
    pub fn search(&self, key: &Value) -> Result<Search> {
        self.search_plain(key).map_or_else(|| self.search_probed(key, Self::probe(key)?), Ok)
    }

    /// Finds the very key that was stored under `hash`. No PHP code runs.
    pub fn search_stored(&self, key: &Value, hash: u32) -> Option<usize> {
        if let Some(found) = self.search_plain(key) {
            return found.ok();
        }
        let is_it = |slot: &S| {
            key.is_among(Type::Null.bit() | Type::False.bit() | Type::True.bit())
                || slot.key().payload() == key.payload()
        };
        self.table.find(Tag::new(key, hash).bits(), None, is_it)
    }

    /// The slot for a new key. NAN never matches, so its hashes are spread out to keep probes short.
    #[inline(always)]
    pub fn new_slot(&mut self, vacancy: Vacancy, key: Value, value: Value) -> S {
        let is_unusual = vacancy.is_crowded | key.is(Type::Float);
        let hash = if is_unusual { self.avoid_collisions(vacancy.hash, &key) } else { vacancy.hash };
        S::new(key, hash, value)
    }

    #[cold]
    fn avoid_collisions(&mut self, mut hash: u32, key: &Value) -> u32 {
        if let Some(text) = key.as_str().filter(|_| !self.seeds_strings) {
            self.seeds_strings = true;
            self.table.retag(|slot| {
                if let Some(hash) = slot.key().as_str().map(|text| text.hash(true)) {
                    slot.set_hash(hash);
                }
            });
            hash = text.hash(true);
        } else if key.as_float().is_some_and(f64::is_nan) {
            hash = hashing::of_nan() as u32;
        }
        hash
    }

    /// For a Hashable key, a vacancy that needs no call to `hash()` yet.
    pub(super) fn postpone(&mut self, key: &Value) -> Option<Vacancy> {
        let id = as_hashable(key)?.id();
        self.unsettled = true;
        Some(Vacancy::at(mix(id.into())))
    }

    /// The same entries under their true hashes. PHP code runs, so `self` must be a snapshot.
    pub(super) fn settled(&self) -> Result<Self> {
        let mut settled = Self::default();
        for slot in self.table.iter() {
            let value = if S::HAS_VALUE { slot.value().clone() } else { Value::NULL };
            match settled.search(&slot.key())? {
                Ok(place) => drop(settled.table.slot_mut(place).replace_value(value)),
                Err(vacancy) => {
                    let slot = settled.new_slot(vacancy, slot.key().read(), value);
                    settled.table.push(slot);
                }
            }
        }
        Ok(settled)
    }
}

impl<S: KeySlot> Collection<Dict<S>>
where
    Dict<S>: Contents,
{
    #[inline(never)]
    fn search_slowly(&self, key: &Value) -> Result<Search> {
        if as_hashable(key).is_some() && self.read(|dict| dict.unsettled) {
            self.settle()?;
        }
        let vacancy = Dict::<S>::probe(key)?;
        self.contents.decide("keys", |dict| dict.search_probed(key, vacancy))
    }

    #[cold]
    fn settle(&self) -> Result<()> {
        let settled = self.contents.decide("keys", Dict::settled)?;
        drop(self.contents.replace(Some(Shared::new(settled))));
        Ok(())
    }

    /// As `put`, for an entry from a payload. A Hashable key is not asked for its hash until a
    /// lookup needs it: in a cycle, the key's own `__wakeup` or `__unserialize` runs after ours.
    pub fn put_unsettled(&self, key: Value, value: Value) -> Result<()> {
        match self.contents.write(|dict| dict.postpone(&key)) {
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
        let positions = ordering::positions(&keys, order)?;
        drop(keys);
        let mut scratch: Vec<S> = crate::engine::vec_with(positions.len());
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
        self.contents.write(|dict| {
            dict.table.reorder(change);
            self.capacity.grow(self.kind, dict.table.len());
            self.capacity.pack(dict.table.len());
        });
    }

    pub fn reserve(&self, count: usize) {
        if count > 0 {
            self.contents.write(|dict| dict.table.reserve(count));
        }
    }
}

impl Collection<MapTable> {
    /// The key that `$record[] = $value` uses.
    pub fn next_index(&self) -> Result<i64> {
        Ok(self
            .highest_index()
            .map_or(Some(0), |highest| highest.checked_add(1))
            .ok_or_else(|| Error::NoNextIndex)?)
    }
}

impl This<MapTable> {
    /// Puts an entry at one end, moving it there if its key is present.
    pub fn put_at_end(&self, key: &Value, value: &Value, front: bool) -> Result<()> {
        let (key, value) = Rules::admit(self, key.read(), value.read())?.into_parts();
        let key = hashing::stable_key(key)?;
        match MapTable::locate(self, &key)? {
            Spot::Vacant(vacancy) => self.occupy_end(vacancy, key, value, front),
            Spot::Taken(place) => drop(self.contents.write(|dict| {
                let place = dict.table.move_to_end(place, front);
                dict.table.slot_mut(place).replace_value(value)
            })),
        }
        Ok(())
    }
}

impl<S: KeySlot> Collection<Dict<S>>
where
    Dict<S>: Contents,
{
    #[inline(always)]
    fn occupy_end(&self, vacancy: Vacancy, key: Value, value: Value, front: bool) {
        if S::HAS_VALUE && self.kind == Kind::Record {
            self.note_index(&key);
        }
        self.contents.write(
            #[inline(always)]
            |dict| {
                self.capacity.take_bucket(dict.table.len());
                let slot = dict.new_slot(vacancy, key, value);
                if front {
                    dict.table.push_front(slot)
                } else {
                    dict.table.push(slot)
                };
            },
        );
    }

    #[inline(always)]
    pub(super) fn remove_from(&self, dict: &mut Dict<S>, place: usize) -> S {
        let used = dict.table.slots().len();
        let slot = dict.table.remove(place);
        self.capacity.return_buckets(used - dict.table.slots().len(), dict.table.len());
        self.removed_one(dict);
        slot
    }

    /// The highest int key that a Record has had. The memo holds its rank once it is known.
    fn highest_index(&self) -> Option<i64> {
        match self.memo.get() {
            0 => self.read(|dict| dict.table.iter().filter_map(|slot| slot.key().as_int()).max()),
            rank => Some(int_of_rank(rank)),
        }
    }

    #[cold]
    fn note_index(&self, key: &Value) {
        if let Some(index) = key.as_int() {
            self.memo.set(int_rank(self.highest_index().map_or(index, |highest| highest.max(index))));
        }
    }
}

impl<S: KeySlot> Associative for Dict<S>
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
            |dict| dict.search_plain(key),
        );
        Ok(found.map_or_else(|| this.search_slowly(key), Ok)?.map_or_else(Spot::Vacant, Spot::Taken))
    }

    #[inline(always)]
    fn occupy(this: &Collection<Self>, vacancy: Vacancy, key: Value, value: Value) {
        this.occupy_end(vacancy, key, value, false);
    }

    #[inline(always)]
    fn vacate(this: &Collection<Self>, place: usize) -> S {
        this.contents.write(|dict| this.remove_from(dict, place))
    }

    #[inline]
    fn place_at(&self, position: usize) -> Option<usize> {
        self.table.place_of(position)
    }

    #[inline(always)]
    fn slot(&self, place: usize) -> &S {
        &self.table.slots()[place]
    }

    #[inline(always)]
    fn slot_mut(&mut self, place: usize) -> &mut S {
        self.table.slot_mut(place)
    }

    fn relocate(this: &Collection<Self>, entry: &Entry) -> Result<Option<usize>> {
        let key = if S::HAS_VALUE { &entry.key } else { &entry.value };
        match entry.hash() {
            Some(hash) => Ok(this.read(|dict| dict.search_stored(key, hash))),
            None => this.place_of(key),
        }
    }
}

impl<S: KeySlot> Contents for Dict<S>
where
    Stored: From<Shared<Self>>,
{
    const KEYED: bool = S::HAS_VALUE;

    #[inline(always)]
    fn len(&self) -> usize {
        self.table.len()
    }

    fn trim(&mut self) {
        self.table.trim();
    }

    fn without_references(&self) -> Option<Self> {
        self.table.iter().any(|slot| slot.value().is_bound()).then(|| {
            let slots = self
                .table
                .iter()
                .map(|slot| S::new(slot.key().read(), slot.key_tag().hash(), slot.value().read()));
            Self { table: Table::from_slots(vec_of(slots)), ..*self }
        })
    }

    #[inline]
    fn entries(this: &Collection<Self>) -> Result<Stored> {
        Ok(this.snapshot().into())
    }

    #[inline(always)]
    fn store(this: &Collection<Self>, entry: Admitted) -> Result<()> {
        associative::store(this, entry)
    }

    fn restore(this: &Collection<Self>, entry: Admitted) -> Result<()> {
        let (key, value) = entry.into_parts();
        if S::HAS_VALUE { this.put_unsettled(key, value) } else { this.put_unsettled(value, Value::NULL) }
    }

    fn store_all(this: &This<Self>, values: &Value) -> Result<()> {
        const BLIND_ROOM: usize = 64;
        let mut reader = Reader::open(values, S::HAS_VALUE)?;
        // The values for a set may be mostly duplicates, so only a map can tell what it will need.
        if this.is_empty() {
            this.reserve(
                reader
                    .remaining()
                    .map_or(0, |count| if S::HAS_VALUE { count } else { count.min(BLIND_ROOM) }),
            );
        }
        while let Some(Entry { key, value, .. }) = reader.next()? {
            let stored = if S::HAS_VALUE {
                Self::put_at_once(this, &key, &value)
            } else {
                Self::put_at_once(this, &value, &Value::NULL)
            };
            stored.map_or_else(|| this.insert(&key, &value), Ok)?;
        }
        Ok(())
    }

    fn may_fail_to_store(&self, entry: &Admitted) -> bool {
        let key = if S::HAS_VALUE { entry.key() } else { entry.value() };
        key.is(Type::Array) || as_hashable(key).is_some()
    }
}

impl<S: KeySlot> Trace for Dict<S> {
    fn trace(&self, tracer: &mut Tracer) {
        self.table.trace(tracer);
    }
}
