//! Stores filled with PHP values: what each family of collections holds, and how it is read,
//! changed, compared and saved. The verbs and the classes are written against this.

pub mod capacity;
pub mod comparing;
pub mod contents;
pub mod kind;
pub mod protocols;
pub mod rules;
pub mod stream;

use std::cell::Cell;

pub use capacity::Capacity;
pub use kind::*;

pub use crate::collection::contents::hashed::data::{Dict, MapTable, SetTable};
pub use crate::collection::contents::heap::Heap;
pub use crate::collection::contents::keyed::Associative;
pub use crate::collection::contents::list::data::List;
pub use crate::collection::contents::list::shortcuts::{End, KeyedShortcuts};
pub use crate::collection::contents::priority::map::PriorityTable;
pub use crate::collection::contents::sorted::data::Sorted;
pub use crate::collection::protocols::arrays::ArrayKeys;
pub use crate::collection::protocols::brackets::index_of;
pub use crate::collection::rules::admission::{Admitted, OF, Rules, Waiting};
use crate::collection::rules::freezing::Freezer;
use crate::collection::rules::types::ANY;
pub use crate::collection::stream::any_collection::{Enumerable, Nature, Subject, Yields};
pub use crate::collection::stream::builder::{Builder, Built};
pub use crate::collection::stream::entry::Entry;
pub use crate::collection::stream::reader::{Reader, Source};
pub use crate::collection::stream::snapshot_reader::Stored;
pub use crate::collection::stream::verb_contents::{Buildable, ByKey};
use crate::engine::{
    Array, Counted, CowCell, Error, Instance, Native, Result, Shared, Str, Trace, Tracer, Type, Value, Vec,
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

    /// A copy in which no array has a PHP reference inside, if any has now. For what immutable collections hold.
    fn frozen(&self, _freezer: &mut Freezer) -> Result<Option<Self>> {
        Ok(None)
    }

    /// Whether this very string is a key, and the int that it spells would be another.
    fn has_string_key(&self, _key: &Str) -> bool {
        false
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

    /// Stores entries that may fail. It makes every comparison before the first change, so there is nothing to undo.
    fn store_all_or_none(this: &Collection<Self>, entries: Vec<Admitted>) -> Result<()> {
        this.store_on_copy(&entries, Self::store)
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
    /// Whether it has been constructed or restored, which an immutable collection can be only once.
    sealed: Cell<bool>,
    /// Whether a map stands for a list, as those from `fromRecursive()` may.
    from_list: Cell<bool>,
    /// The types of values that may skip `Rules::judge`. Arrays may not while none inside is known to hold a reference.
    value_gate: Cell<u16>,
    /// The same for keys. None may if the highest index is being kept.
    key_gate: Cell<u16>,
    pub capacity: Capacity,
    /// Worked out once and kept: the highest index of a map that takes `[]`, or an immutable collection's hash.
    memo: Cell<u64>,
    pub rules: Rules,
    contents: CowCell<C>,
}

const FROZEN: u16 = ANY & !Type::Array.bit();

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
            from_list: false.into(),
            value_gate: (if kind.is_immutable() { FROZEN } else { ANY }).into(),
            key_gate: (if kind == Kind::Record { 0 } else { ANY }).into(),
            capacity,
            memo: 0.into(),
            rules: Rules::none(),
            contents,
        }
    }

    /// Other contents under the same rules.
    #[inline]
    pub fn derived(&self, contents: Shared<C>) -> Self {
        Self { rules: self.rules.clone(), ..Self::sharing(self.kind, contents) }.shaped_like(self)
    }

    /// Stands for a list if `other` does.
    #[inline]
    pub fn shaped_like<D>(self, other: &Collection<D>) -> Self {
        if other.from_list.get() {
            self.stand_for_list();
        }
        self
    }

    /// Lets a map take `[]`, and be a list in JSON while its keys are those of one.
    pub fn stand_for_list(&self) {
        self.from_list.set(true);
        self.key_gate.set(0);
    }

    pub fn stands_for_list(&self) -> bool {
        self.from_list.get()
    }

    /// Whether `$map[] = $value` takes the next index, as on an array.
    #[inline(always)]
    pub fn numbers_its_keys(&self) -> bool {
        self.key_gate.get() == 0
    }

    /// O(1). The hash is forgotten, since a copy of an immutable collection is made to be changed.
    pub fn copy(&self) -> Self {
        let capacity = if self.kind.grows_by_half() && self.is_empty() {
            Capacity::fitting(self.kind, 0)
        } else {
            self.capacity.clone()
        };
        let memo = Cell::new(if self.kind.is_immutable() { 0 } else { self.memo.get() });
        let (rules, contents) = (self.rules.clone(), self.contents.clone());
        Self {
            kind: self.kind,
            lent: self.lent.clone(),
            sealed: true.into(),
            from_list: self.from_list.clone(),
            value_gate: self.value_gate.clone(),
            key_gate: self.key_gate.clone(),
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

    /// As `detached_snapshot`, down into arrays. O(1), unless an array has entered since the last time.
    fn frozen_snapshot(&self) -> Result<Shared<C>> {
        let snapshot = self.detached_snapshot();
        if self.value_gate.get() == FROZEN && !self.lent.get() {
            return Ok(snapshot);
        }
        let frozen = snapshot.frozen(&mut Freezer::default())?;
        if frozen.is_none() && !self.lent.get() && self.contents.is_unchanged_since(snapshot.clone()) {
            self.value_gate.set(FROZEN);
        }
        Ok(frozen.map_or(snapshot, Shared::new))
    }

    /// Ends the making of an immutable collection.
    fn freeze(&self) -> Result<()> {
        if self.value_gate.get() != FROZEN {
            let displaced = self.contents.replace(Some(self.frozen_snapshot()?));
            self.value_gate.set(FROZEN);
            drop(displaced);
        }
        Ok(())
    }

    /// Precedes the entry of an array that nothing has looked into.
    #[inline]
    fn thaw(&self) {
        self.value_gate.set(ANY);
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

    /// Stores all of the entries or, if one fails, none.
    pub fn store_together(&self, entries: Vec<Admitted>) -> Result<()> {
        let may_fail = entries.len() > 1
            && self.read(|contents| entries.iter().any(|entry| contents.may_fail_to_store(entry)));
        if may_fail {
            C::store_all_or_none(self, entries)
        } else {
            entries.into_iter().try_for_each(|entry| C::store(self, entry))
        }
    }

    /// As `store_together` for any family, at the price of copying what is there.
    fn store_on_copy(&self, entries: &[Admitted], store: fn(&Self, Admitted) -> Result<()>) -> Result<()> {
        let copy = self.contents.decide("entries", |_| {
            let copy = self.copy();
            entries.iter().try_for_each(|entry| store(&copy, entry.clone())).map(|()| copy)
        })?;
        self.capacity.set_like(&copy.capacity);
        self.memo.set(copy.memo.get());
        drop(self.contents.replace(copy.contents.existing()));
        Ok(())
    }

    /// The entries in contents of their own, where equal keys have met.
    fn staged(&self, entries: Vec<Admitted>) -> Result<Shared<C>> {
        let staged = Self::holding(self.kind, self.read(C::emptied).unwrap_or_default());
        entries.into_iter().try_for_each(|entry| C::store(&staged, entry)).map(|()| staged.snapshot())
    }
}

impl<C: Contents> Native for Collection<C> {
    type Kind = Kind;

    #[inline]
    fn new(kind: Kind, is_subclass: bool) -> Self {
        let rules = if is_subclass { Rules::of_subclass() } else { Rules::none() };
        Self { sealed: false.into(), rules, ..Self::empty(kind) }
    }

    /// Symfony's VarExporter fills clones of an object that was never constructed.
    fn duplicate(&self) -> Option<Self> {
        Some(Self { sealed: self.sealed.clone(), ..self.copy() })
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
