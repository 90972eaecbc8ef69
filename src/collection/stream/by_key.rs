//! Reaching the entries of any set or map by key, for verbs that need not read them all.

use crate::collection::{Collection, Entry, KeyedContents, List, Reader, SnapshotReader, This};
use crate::engine::{Object, Result, Value, Vec, vec_with};

/// What verbs can ask of any set or map, without reading through it.
pub trait ByKey {
    fn lookup(&self, key: &Value) -> Result<Option<Value>>;
    /// See `KeyedContents::find_member`.
    fn find_member(&self, member: &Value) -> Result<Option<Option<usize>>>;
    /// A snapshot, and the positions in it of the keys that are present.
    fn positions_of(&self, keys: &List) -> Result<(SnapshotReader, Vec<u32>)>;
    /// A copy of a map, in which each of the entries has updated its key with what `merge` makes of both values.
    fn merged(&self, entries: Reader, clears_first: bool, merge: &Merge) -> Result<Object>;
}

/// Takes the present value and the incoming one, and gives the new value if there is to be one.
pub type Merge<'a> = dyn Fn(Option<&Value>, &Value) -> Result<Option<Value>> + 'a;

impl<C: KeyedContents> ByKey for This<C> {
    fn lookup(&self, key: &Value) -> Result<Option<Value>> {
        Collection::lookup(self, key)
    }

    fn find_member(&self, member: &Value) -> Result<Option<Option<usize>>> {
        C::find_member(self, member)
    }

    fn positions_of(&self, keys: &List) -> Result<(SnapshotReader, Vec<u32>)> {
        let (copy, mut positions) = (self.copy(), vec_with(keys.len()));
        let mut find =
            |key: Value| copy.position_of(&key).map(|found| positions.extend(found.map(|at| at as u32)));
        // A lookup may merge keys from a payload that turn out equal, which moves the others.
        C::settle(&copy)?;
        keys.iter().try_for_each(&mut find)?;
        Ok((copy.entries()?, positions))
    }

    fn merged(&self, mut entries: Reader, clears_first: bool, merge: &Merge) -> Result<Object> {
        self.changed_copy(|copy| {
            if clears_first {
                copy.clear();
            }
            while let Some(Entry { key, value, .. }) = entries.next()? {
                copy.update(&copy.incoming_key(&entries, key)?, |present| merge(present, &value))?;
            }
            Ok(())
        })
    }
}
