//! The state of a Cursor: a snapshot, and a position in it.

use std::cell::{Cell, OnceCell};

use crate::collection::protocols::equality::{in_order, loosely};
use crate::collection::{Entry, Reader, SnapshotReader};
use crate::engine::{
    Array, Compared, Dumped, Instance, Native, NativeClass, Result, Value, check_own_import, traced, vec_of,
};

pub static CURSOR: NativeClass<Cursor> = NativeClass::new("Ds\\Cursor", ());

traced! {
    #[derive(Clone, Default)]
    pub struct Cursor {
        pub entries: OnceCell<SnapshotReader>,
        /// Whether the entries' own keys count, rather than their positions.
        pub keyed: Cell<bool>,
        /// From -1, before the first entry, to the count, after the last.
        pub position: Cell<i64>,
    }
}

/// Entries that can be reached by position at once, which an array's cannot.
pub fn seekable(reader: Reader) -> Result<SnapshotReader> {
    Ok(match reader.into_snapshot()? {
        array @ SnapshotReader::Array { .. } => vec_of(array).into(),
        stored => stored,
    })
}

impl Cursor {
    pub fn len(&self) -> i64 {
        self.entries.get().map_or(0, |entries| entries.len() as i64)
    }

    pub fn entry(&self) -> Option<Entry> {
        self.entries.get()?.clone().skipping(usize::try_from(self.position.get()).ok()?).next()
    }

    pub fn value(&self) -> Option<Value> {
        self.entry().map(|entry| entry.value)
    }

    pub fn move_to(&self, position: i64) -> &Self {
        self.position.set(position.clamp(-1, self.len()));
        self
    }

    pub fn is_valid(&self) -> bool {
        (0..self.len()).contains(&self.position.get())
    }
}

impl Native for Cursor {
    type Kind = ();

    fn new((): (), _: bool) -> Self {
        Self::default()
    }

    fn duplicate(&self) -> Option<Self> {
        Some(self.clone())
    }
}

impl Compared for Cursor {
    fn loosely_equals(this: &Instance<Cursor>, other: &Instance<Cursor>) -> Result<bool> {
        let entries =
            |cursor: &Cursor| cursor.entries.get().cloned().unwrap_or_else(|| Array::empty().into());
        Ok(this.position == other.position
            && in_order(entries(this), entries(other), this.keyed.get() && other.keyed.get(), loosely)?)
    }
}

impl Dumped for Cursor {
    fn dump(this: &Instance<Cursor>) -> Result<Array> {
        let values = this.entries.get().cloned().map_or_else(Array::empty, SnapshotReader::into_values);
        Ok(Array::record([("position", this.position.get().into()), ("values", values.into())]))
    }

    fn export(this: &Instance<Cursor>) -> Result<Array> {
        check_own_import(this.class())?;
        Self::dump(this)
    }
}
