//! What passes from a collection to a verb, and from stage to stage.

use crate::engine::{Callable, KeySlot, Result, Value, traced};

pub(in crate::collection) const NO_HASH: u32 = u32::MAX;

traced! {
    /// Neither part is a reference. Where entries have no keys, the key is a position or null.
    #[derive(Clone)]
    pub struct Entry {
        pub key: Value,
        pub value: Value,
        hash: u32,
    }
}

impl Entry {
    #[inline(always)]
    pub fn new(key: Value, value: Value) -> Entry {
        Entry { key, value, hash: NO_HASH }
    }

    #[inline(always)]
    pub(super) fn with_hash(key: Value, value: Value, hash: u32) -> Entry {
        Entry { key, value, hash }
    }

    #[inline(always)]
    pub fn of(value: impl Into<Value>) -> Entry {
        Entry::new(Value::NULL, value.into())
    }

    /// For an entry that an outlined call returned through memory. Unless it is taken apart, the
    /// inlined cases beside that call pass through the same memory, and stall on reading it back.
    #[inline(always)]
    pub(in crate::collection) fn reloaded(self) -> Entry {
        let Entry { key, value, hash } = self;
        Entry { key: key.reloaded(), value: value.reloaded(), hash }
    }

    /// Moves it out field by field, and leaves nulls.
    #[inline(always)]
    pub(super) fn take(&mut self) -> Entry {
        Entry::with_hash(std::mem::take(&mut self.key), std::mem::take(&mut self.value), self.hash).reloaded()
    }

    /// The same entry of a map, with another value.
    #[inline(always)]
    pub fn with_value(self, value: Value) -> Entry {
        Entry { key: self.key, value, hash: self.hash }
    }

    /// What the callback gives for `($key, $value)` if entries are keyed, else for `($value)`. Without one, the value.
    #[inline(always)]
    pub fn select(&self, callback: Option<&Callable>, keyed: bool) -> Result<Value> {
        match callback {
            Some(callback) if keyed => callback.call([&self.key, &self.value]),
            Some(callback) => callback.call([&self.value]),
            None => Ok(self.value.read()),
        }
    }

    /// The same key, as a member of a set.
    pub fn into_member(self) -> Entry {
        Entry { key: Value::NULL, value: self.key, hash: self.hash }
    }

    /// The hash under which a table held this, so that a selection need not call `hash()` again.
    #[inline]
    pub(in crate::collection) fn hash(&self) -> Option<u32> {
        (self.hash != NO_HASH).then_some(self.hash)
    }

    #[inline(always)]
    pub(in crate::collection) fn of_slot<S: KeySlot>(slot: &S, position: usize, hash: u32) -> Entry {
        let key = if S::HAS_VALUE { slot.shared_key() } else { position.into() };
        Entry { key, value: slot.value().read(), hash }
    }
}
