//! Stores filled with PHP values: what each family of collections holds, and how it is read,
//! changed, compared and saved. The verbs and the classes are written against this.

pub mod associative;
mod buildable;
mod builder;
mod capacity;
mod dict;
mod entry;
pub mod equality;
mod filling;
mod hashed;
pub mod hashing;
mod heap;
mod kind;
mod list;
pub mod node;
pub mod ordering;
pub mod pair;
pub mod payload;
pub mod pipeline;
mod plain_key;
mod priority_table;
pub mod ranking;
mod reader;
mod rules;
mod sequence;
mod shortcuts;
mod sorted;
mod stored;
mod subject;
mod syntax;
mod types;
pub mod walks;

use std::cell::Cell;

pub use associative::Associative;
pub use buildable::Buildable;
pub use builder::{Builder, Built};
pub use capacity::Capacity;
pub use dict::{Dict, MapTable, SetTable};
pub use entry::Entry;
pub use heap::Heap;
pub use kind::*;
pub use list::List;
pub use priority_table::PriorityTable;
pub use reader::{Reader, Source};
pub use rules::{Admitted, OF, Rules};
pub use shortcuts::{End, KeyedShortcuts};
pub use sorted::Sorted;
pub use stored::Stored;
pub use subject::{Enumerable, Nature, Subject, Yields};
pub use syntax::index_of;

use crate::engine::{
    Array, Counted, CowCell, Error, Instance, Native, Result, Shared, Trace, Tracer, Value, Vec,
};

/// What a family of collections holds.
pub trait Contents: Clone + Default + Trace + 'static {
    /// Whether entries have keys of their own, rather than positions.
    const KEYED: bool = false;
    /// Whether an entry is saved as two values.
    const PAIRED: bool = Self::KEYED;

    fn len(&self) -> usize;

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

    /// The entries as they are now: first to last, or in the order in which they would be popped.
    fn entries(this: &Collection<Self>) -> Result<Stored>;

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

    /// For the classes that `foreach` drains.
    fn take_next(_this: &Collection<Self>) -> Result<Option<Value>> {
        Ok(None)
    }
}

/// The state of every collection class.
pub struct Collection<C> {
    pub kind: Kind,
    /// Whether a variable may be bound to an element.
    lent: Cell<bool>,
    /// Whether an immutable collection has its contents.
    sealed: Cell<bool>,
    pub capacity: Capacity,
    /// Worked out once and kept: a Record's highest index, or an immutable collection's hash.
    memo: Cell<u64>,
    pub rules: Rules,
    contents: CowCell<C>,
}

pub type This<C> = Instance<Collection<C>>;

impl<C: Contents> Collection<C> {
    #[inline]
    pub fn empty(kind: Kind) -> Self {
        Self::with_cell(kind, CowCell::default(), 0)
    }

    #[inline]
    pub fn holding(kind: Kind, contents: C) -> Self {
        Self::sharing(kind, Shared::new(contents))
    }

    #[inline]
    pub fn sharing(kind: Kind, contents: Shared<C>) -> Self {
        let len = contents.len();
        Self::with_cell(kind, contents.into(), len)
    }

    #[inline]
    fn with_cell(kind: Kind, contents: CowCell<C>, len: usize) -> Self {
        let capacity = Capacity::fitting(kind, len);
        Self {
            kind,
            lent: false.into(),
            sealed: true.into(),
            capacity,
            memo: 0.into(),
            rules: Rules::none(),
            contents,
        }
    }

    /// Other contents under the same rules.
    #[inline]
    pub fn derived(&self, contents: Shared<C>) -> Self {
        Self { rules: self.rules.clone(), ..Self::sharing(self.kind, contents) }
    }

    /// O(1). The hash is forgotten, since a copy of an immutable collection is made to be changed.
    pub fn copy(&self) -> Self {
        let capacity = if self.kind.grows_by_half() && self.is_empty() {
            Capacity::fitting(self.kind, 0)
        } else {
            self.capacity.clone()
        };
        let memo = Cell::new(if self.kind == Kind::Record { self.memo.get() } else { 0 });
        let (rules, contents) = (self.rules.clone(), self.contents.clone());
        Self {
            kind: self.kind,
            lent: self.lent.clone(),
            sealed: true.into(),
            capacity,
            memo,
            rules,
            contents,
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.read(C::len)
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Looks at the contents. `body` must run no PHP code.
    #[inline(always)]
    pub fn read<R>(&self, body: impl FnOnce(&C) -> R) -> R {
        self.contents.read(body)
    }

    #[inline]
    pub fn snapshot(&self) -> Shared<C> {
        self.contents.snapshot()
    }

    /// A snapshot that no variable is bound into. O(1), except after nested writes and references.
    pub fn detached_snapshot(&self) -> Shared<C> {
        let snapshot = self.snapshot();
        let Some(plain) = self.lent.get().then(|| snapshot.without_references()) else { return snapshot };
        plain.map(Shared::new).unwrap_or_else(|| {
            self.lent.set(false);
            snapshot
        })
    }

    /// Unbinds the variables that could change elements behind the rules' back.
    fn detach_references(&self) {
        if self.lent.get() {
            let displaced = self.contents.replace(Some(self.detached_snapshot()));
            self.lent.set(false);
            drop(displaced);
        }
    }

    pub fn clear(&self) {
        if !(self.kind.grows_by_half() && self.is_empty()) {
            self.capacity.reset();
        }
        self.memo.set(0);
        drop(self.contents.replace(self.read(C::emptied).map(Shared::new)));
    }

    /// Swaps in a selection of the entries in `snapshot`, unless there have been changes since.
    pub fn keep_only(&self, selection: Shared<C>, snapshot: Shared<C>) -> Result<()> {
        if !self.contents.is_unchanged_since(snapshot) {
            return Err(Error::ModifiedWhileRemoving.into());
        }
        self.capacity.shrink_to_suit(self.kind, selection.len());
        drop(self.contents.replace(Some(selection)));
        Ok(())
    }

    /// Follows the removal of one entry.
    #[inline(always)]
    fn removed_one(&self, contents: &mut C) {
        if self.capacity.shrink(contents.len()) {
            contents.trim();
        }
    }

    pub fn entries(&self) -> Result<Stored> {
        C::entries(self)
    }

    pub fn to_array(&self) -> Result<Array> {
        match self.entries()? {
            Stored::List { list, .. } if self.kind == Kind::Stack => Ok(list.to_reversed_array()),
            entries => entries.into_array(C::KEYED),
        }
    }

    /// Stores all of the entries or, if one fails, none.
    pub fn store_together(
        &self,
        entries: Vec<Admitted>,
        store: fn(&Self, Admitted) -> Result<()>,
    ) -> Result<()> {
        let may_fail = entries.len() > 1
            && self.read(|contents| entries.iter().any(|entry| contents.may_fail_to_store(entry)));
        let before = may_fail.then(|| self.snapshot());
        let stored = entries.into_iter().try_for_each(|entry| store(self, entry));
        if let (Err(_), Some(before)) = (stored, before) {
            self.capacity.grow(self.kind, before.len());
            drop(self.contents.restore(before));
        }
        stored
    }
}

impl<C: Contents> Native for Collection<C> {
    type Kind = Kind;

    #[inline]
    fn new(kind: Kind, is_subclass: bool) -> Self {
        let rules = if is_subclass { Rules::of_subclass() } else { Rules::none() };
        Self { sealed: false.into(), rules, ..Self::empty(kind) }
    }

    fn duplicate(&self) -> Option<Self> {
        Some(self.copy())
    }
}

impl<C: Contents> Counted for Collection<C> {
    #[inline]
    fn count(&self) -> usize {
        self.len()
    }
}

impl<C: Contents> Trace for Collection<C> {
    fn trace(&self, tracer: &mut Tracer) {
        self.rules.trace(tracer);
        self.contents.trace(tracer);
    }
}
