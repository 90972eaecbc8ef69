//! The contents of hashed maps and sets: an ordered table under key equality.

use super::hashing::{self, as_hashable};
use super::plain_key::{PlainKey, with_plain_key};
use crate::engine::{KeySlot, MapSlot, Result, SetSlot, Tag, Trace, Tracer, Type, Value, Vec, Zend};
use crate::store::table::{Slot, Table};

pub type MapTable = Dict<MapSlot>;
pub type SetTable = Dict<SetSlot>;

/// This many different strings with one hash are not an accident.
pub(super) const CROWD: u32 = 3;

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
    /// The keys must be distinct.
    pub(super) fn of_slots(mut slots: Vec<S>, seeds_strings: bool, unsettled: bool) -> Self {
        if slots.capacity() > 2 * slots.len() + 8 {
            slots.shrink_to_fit();
        }
        Self { table: Table::from_slots(slots), seeds_strings, unsettled }
    }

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
    pub(super) fn probe(key: &Value) -> Result<Vacancy> {
        Ok(Vacancy::at(match as_hashable(key) {
            Some(object) => hashing::of_hashable(object)?.into(),
            None => hashing::of_identity(key)?,
        }))
    }

    /// PHP code may run, so `self` must be a snapshot.
    pub(super) fn search_probed(&self, key: &Value, vacancy: Vacancy) -> Result<Search> {
        let mut failure = Ok(());
        let hashable = as_hashable(key);
        let found = self.find_tagged(key, vacancy.hash, |slot| {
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
        Some(Vacancy::at(id.into()))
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

impl<S: KeySlot> Trace for Dict<S> {
    fn trace(&self, tracer: &mut Tracer) {
        self.table.trace(tracer);
    }
}
