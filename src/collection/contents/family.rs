//! What every family of contents must be able to do.

use crate::collection::contents::versions::AsVersion;
use crate::collection::rules::freezing::Freezer;
use crate::collection::{Admitted, Collection, Reader, Rules, SnapshotReader, This};
use crate::engine::{Array, Result, Str, Trace, Value, Vec};

/// What a family of collections holds.
pub trait Contents: Clone + Default + Trace + 'static {
    /// Whether entries have keys of their own, rather than positions.
    const KEYED: bool = false;
    /// Whether an entry is saved as two values.
    const PAIRED: bool = Self::KEYED;

    /// `NoVersions`, unless there is an immutable class with these contents.
    type Version: AsVersion<Self>;

    fn len(&self) -> usize;

    /// Drops what removals have left, if versions, which never move an entry, would otherwise pile that up.
    fn compacted(&self) -> Option<Self> {
        None
    }

    /// Gives back memory that removals have left unused.
    fn trim(&mut self) {}

    /// What `clear()` leaves, if that is more than nothing.
    fn emptied(&self) -> Option<Self> {
        None
    }

    /// Whether there is a callable inside, which cannot be serialized.
    fn has_comparator(&self) -> bool {
        false
    }

    /// A copy in which no element is a PHP reference, if a variable is bound to any now.
    fn without_references(&self) -> Option<Self> {
        None
    }

    /// A copy in which no array has a PHP reference inside, if any has now. For what immutable collections hold.
    fn frozen(&self, _freezer: &mut Freezer) -> Result<Option<Self>> {
        Ok(None)
    }

    /// Whether this very string is a key, and the int that it spells would be another.
    fn has_string_key(&self, _key: &Str) -> bool {
        false
    }

    /// The entries as they are now: first to last, or in the order in which they would be popped.
    fn entries(this: &Collection<Self>) -> Result<SnapshotReader>;

    /// Adds an entry in the family's usual way.
    fn store(this: &Collection<Self>, entry: Admitted) -> Result<()>;

    /// Adds an entry from a payload, whose objects may not be awake yet.
    fn restore(this: &Collection<Self>, entry: Admitted) -> Result<()> {
        Self::store(this, entry)
    }

    /// Takes all the items of a payload in one go, if they are of a plain kind, and says whether it did.
    fn restore_at_once(_this: &This<Self>, _items: &Array) -> Result<bool> {
        Ok(false)
    }

    /// Adds everything in an iterable, for a collection without rules.
    fn store_all(this: &This<Self>, values: &Value) -> Result<()> {
        let mut reader = Reader::open(values, Self::KEYED)?;
        while let Some(entry) = reader.next()? {
            Self::store(this, Rules::admit(this, Self::bulk_key(entry.key), entry.value)?)?;
        }
        Ok(())
    }

    /// What an iterable's key means when its entries are added. In a priority queue they all get 0.
    #[inline]
    fn bulk_key(key: Value) -> Value {
        if Self::KEYED { key } else { 0_i64.into() }
    }

    /// Whether storing this could run PHP code, and so fail.
    fn may_fail_to_store(&self, _entry: &Admitted) -> bool {
        true
    }

    /// Stores entries that may fail. It makes every comparison before the first change, so there is nothing to undo.
    fn store_all_or_none(this: &Collection<Self>, entries: Vec<Admitted>) -> Result<()> {
        this.store_on_copy(&entries, Self::store)
    }

    /// For the classes that `foreach` drains.
    fn take_next(_this: &Collection<Self>) -> Result<Option<Value>> {
        Ok(None)
    }
}
