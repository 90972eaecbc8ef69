//! The contents of hashed maps and sets: an ordered table under key equality.

use std::cell::{Cell, OnceCell};
use std::ops::Deref;

use crate::collection::comparing::hashing;
use crate::collection::comparing::hashing::as_hashable;
use crate::collection::contents::hashed::plain_key::{PlainKey, with_plain_key};
use crate::collection::contents::hashed::spellings::Spellings;
use crate::engine::{
    Box, KeySlot, MapSlot, Result, SetSlot, Shared, Tag, Trace, Tracer, Type, Value, Vec, Zend,
};
use crate::store::table::ordered::{Put, Table};
use crate::store::table::slot::Slot;

pub type HashedMap = Hashed<MapSlot>;
pub type HashedSet = Hashed<SetSlot>;

/// Compares a key with the slots that have its tag, and counts those that differ.
struct Matcher<K> {
    key: K,
    others: Cell<u32>,
}

impl<K: PlainKey> Matcher<K> {
    /// This many different strings with one hash are not an accident.
    const CROWD: u32 = 3;

    #[inline(always)]
    fn new(key: K) -> Self {
        Self { key, others: Cell::new(0) }
    }

    #[inline(always)]
    fn matches(&self, slot: &impl KeySlot) -> bool {
        let matches = self.key.is_in(slot);
        self.others.set(self.others.get() + u32::from(!matches));
        matches
    }

    #[inline(always)]
    fn met_crowd(&self) -> bool {
        K::TYPE == Type::Str && self.others.get() >= Self::CROWD
    }
}

#[derive(Clone)]
pub struct Hashed<S> {
    pub(in crate::collection) table: Table<S, Zend>,
    /// Whether strings are hashed with our seed, because PHP's cached hashes were seen to collide.
    pub(in crate::collection) seeds_strings: bool,
    /// Whether some Hashable keys have not been asked for their hash yet.
    pub(in crate::collection) unsettled: bool,
    /// A large Record's index of its names, once an accessor has needed it.
    pub(in crate::collection) spellings: OnceCell<Box<Spellings>>,
    /// See `identities.rs`.
    pub(super) identities: Option<Shared<HashedSet>>,
}

impl<S: Slot> Default for Hashed<S> {
    #[inline]
    fn default() -> Self {
        Self {
            table: Table::default(),
            seeds_strings: false,
            unsettled: false,
            spellings: OnceCell::new(),
            identities: None,
        }
    }
}

/// What a failed search learned: the hash, and above it whether it met a crowd. As one word, a
/// `Search` is returned in registers.
#[derive(Clone, Copy)]
pub struct Vacancy(u64);

impl Vacancy {
    #[inline(always)]
    fn new(hash: u32, is_crowded: bool) -> Self {
        Self(u64::from(hash) | u64::from(is_crowded) << u32::BITS)
    }

    #[inline(always)]
    fn at(hash: u64) -> Self {
        Self::new(hash as u32, false)
    }

    #[inline(always)]
    pub(in crate::collection) fn hash(self) -> u32 {
        self.0 as u32
    }

    #[inline(always)]
    pub(in crate::collection) fn is_crowded(self) -> bool {
        self.0 >> u32::BITS != 0
    }
}

pub type Search = std::result::Result<usize, Vacancy>;

impl<S: KeySlot> Hashed<S> {
    /// The keys must be distinct.
    pub(in crate::collection) fn of_slots(slots: Vec<S>, seeds_strings: bool, unsettled: bool) -> Self {
        let mut table = Table::from_slots(slots);
        table.fit();
        Self { table, seeds_strings, unsettled, spellings: OnceCell::new(), identities: None }
    }

    /// The entries as if they were put one by one, unless one is `None` or its key is not a `PlainKey`.
    /// If keys may repeat, room is made in steps.
    #[inline(always)]
    pub(in crate::collection) fn of_plain<'a, K: Deref<Target = Value>>(
        mut len: usize,
        may_repeat: bool,
        mut entries: impl Iterator<Item = Option<(K, &'a Value)>>,
    ) -> Option<Shared<Self>> {
        let mut shared = Shared::made_by(Self::default);
        let hashed = shared.get_mut()?;
        while len > 0 {
            let batch = if may_repeat { len.min(3 * hashed.table.len() + 256) } else { len };
            hashed.table.reserve_exact(batch);
            for _ in 0..batch {
                let (key, value) = entries.next()??;
                with_plain_key!(key, |plain| hashed.try_put(plain, value, || true))
                    .map(drop)
                    .or_else(|| hashed.put_plain(&key, value))?;
            }
            len -= batch;
        }
        hashed.table.fit();
        Some(shared)
    }

    #[inline(never)]
    fn put_plain(&mut self, key: &Value, value: &Value) -> Option<()> {
        self.put_at(self.search_plain(key)?, key, value.read());
        Some(())
    }

    /// Only for a table that no PHP code can reach, as it releases what it displaces.
    fn put_at(&mut self, search: Search, key: &Value, value: Value) {
        match search {
            Ok(place) => drop(self.table.slot_mut(place).replace_value(value)),
            Err(vacancy) => {
                let slot = self.new_slot(vacancy, key.read(), value);
                self.table.push(slot);
            }
        }
    }

    /// Puts an entry in one probe, and gives what it displaced. Declines if anything has to grow or
    /// be hashed anew. `may_add` is asked once the key is known to be absent.
    #[inline(always)]
    pub(in crate::collection) fn try_put<K: PlainKey>(
        &mut self,
        key: K,
        value: &Value,
        may_add: impl FnOnce() -> bool,
    ) -> Option<Option<Value>> {
        let (hash, matcher) = (key.hash(self.seeds_strings), Matcher::new(key));
        let put = self.table.find_or_push(
            K::tag(hash),
            key.ordinal(),
            #[inline(always)]
            |slot| matcher.matches(slot),
            #[inline(always)]
            || may_add() && !matcher.met_crowd(),
            #[inline(always)]
            || S::new(key.to_value(), hash, value.read()),
        );
        Some(match put? {
            Put::Found(place) => Some(self.table.slot_mut(place).replace_value(value.read())),
            Put::Pushed => None,
        })
    }

    /// Searches for a `PlainKey`, and declines others.
    #[inline(always)]
    pub(in crate::collection) fn search_plain(&self, key: &Value) -> Option<Search> {
        with_plain_key!(key, |key| Some(self.search_for(key)))
    }

    #[inline(always)]
    pub(in crate::collection) fn search_for<K: PlainKey>(&self, key: K) -> Search {
        let (hash, matcher) = (key.hash(self.seeds_strings), Matcher::new(key));
        let found = self.table.find(
            K::tag(hash),
            key.ordinal(),
            #[inline(always)]
            |slot| matcher.matches(slot),
        );
        found.ok_or(Vacancy::new(hash, matcher.met_crowd()))
    }

    /// As `search_plain`, for the key of a slot of `other`.
    #[inline(always)]
    pub(in crate::collection) fn has_plain_key_of(&self, other: &Self, slot: &S) -> Option<bool> {
        let key = slot.key();
        with_plain_key!(key, |key| Some(self.has_tagged(key, slot.key_tag(), other.seeds_strings)))
    }

    /// The tag from another table serves here too, unless that one hashes strings otherwise.
    #[inline(always)]
    fn has_tagged<K: PlainKey>(&self, key: K, tag: Tag, is_seeded: bool) -> bool {
        let is_alike = K::TYPE != Type::Str || is_seeded == self.seeds_strings;
        let found = self.table.find(
            if is_alike { tag.bits() } else { K::tag(key.hash(self.seeds_strings)) },
            key.ordinal(),
            #[inline(always)]
            |slot| key.is_in(slot),
        );
        found.is_some()
    }

    /// See `Table::find_at_once`.
    #[inline(always)]
    pub(in crate::collection) fn place_at_once<K: PlainKey>(&self, key: K) -> Option<Option<usize>> {
        self.table.find_at_once(
            K::tag(key.hash(self.seeds_strings)),
            key.ordinal(),
            #[inline(always)]
            |slot| key.is_in(slot),
        )
    }

    /// Hashes a key that `search_plain` declines. PHP code may run.
    #[inline(always)]
    pub(in crate::collection) fn probe(key: &Value) -> Result<Vacancy> {
        Ok(Vacancy::at(match key.as_object() {
            Some(hashable) => hashing::of_hashable(hashable)?.into(),
            None => hashing::of_identity(key)?,
        }))
    }

    /// Follows `probe`. PHP code may run, so `self` must be a snapshot.
    #[inline(always)]
    pub(in crate::collection) fn search_probed(&self, key: &Value, vacancy: Vacancy) -> Result<Search> {
        let mut failure = Ok(());
        let hashable = key.as_object();
        let found = self.find_tagged(key, vacancy.hash(), |slot| {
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

    /// As `search`, for the key of another table's slot, which is not asked for its hash again.
    pub(in crate::collection) fn search_like(&self, slot: &S) -> Result<Search> {
        let vacancy = Vacancy::at(slot.key_tag().hash().into());
        self.search_plain(&slot.key()).map_or_else(|| self.search_probed(&slot.key(), vacancy), Ok)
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
        self.find_tagged(key, hash, is_it)
    }

    #[inline(always)]
    fn find_tagged(&self, key: &Value, hash: u32, matches: impl FnMut(&S) -> bool) -> Option<usize> {
        let tag = Tag::new(key, hash);
        self.table.find(tag.bits(), tag.ordinal(key.payload()), matches)
    }

    /// The slot for a new key. NAN never matches, so its hashes are spread out to keep probes short.
    #[inline(always)]
    pub fn new_slot(&mut self, vacancy: Vacancy, key: Value, value: Value) -> S {
        let is_unusual = vacancy.is_crowded() | key.is(Type::Float);
        let hash = if is_unusual { self.avoid_collisions(vacancy.hash(), &key) } else { vacancy.hash() };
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
        } else if key.is_nan() {
            hash = hashing::of_nan() as u32;
        }
        hash
    }

    /// For a Hashable key, a vacancy that needs no call to `hash()` yet.
    pub(in crate::collection) fn postpone(&mut self, key: &Value) -> Option<Vacancy> {
        let id = as_hashable(key)?.id();
        self.unsettled = true;
        Some(Vacancy::at(id.into()))
    }

    /// The same entries under their true hashes. PHP code runs, so `self` must be a snapshot.
    pub(in crate::collection) fn settled(&self) -> Result<Self> {
        let mut settled = Self::default();
        for slot in self.table.iter() {
            let value = if S::HAS_VALUE { slot.value().clone() } else { Value::NULL };
            settled.put_at(settled.search(&slot.key())?, &slot.key(), value);
        }
        Ok(settled)
    }
}

impl<S: KeySlot> Trace for Hashed<S> {
    fn trace(&self, tracer: &mut Tracer) {
        self.table.trace(tracer);
        self.identities.trace(tracer);
    }
}
