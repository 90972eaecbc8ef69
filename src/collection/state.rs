//! `Collection`: contents of any family, with their rules and what is known of them.

use std::cell::Cell;

use crate::collection::contents::versions::{AsVersion, Versioned};
use crate::collection::protocols::front::Front;
use crate::collection::rules::freezing::Freezer;
use crate::collection::rules::types::ANY;
use crate::collection::{Admitted, Capacity, Contents, Kind, Rules, SnapshotReader};
use crate::engine::{
    Countable, CowCell, Error, Instance, Native, Result, Seldom, Shared, Trace, Tracer, Type, Vec,
};

/// The state of every collection class.
pub struct Collection<C: Contents> {
    pub kind: Kind,
    /// Whether a variable may be bound to an element.
    pub(super) lent: Cell<bool>,
    /// Whether it has been constructed or restored, which an immutable collection can be only once.
    pub(super) sealed: Cell<bool>,
    /// Whether a map stands for a list, as those from `fromRecursive()` may.
    pub(super) from_list: Cell<bool>,
    /// The types of values that may skip `Rules::judge`. Arrays may not while none inside is known to hold a reference.
    pub(super) value_gate: Cell<u16>,
    /// The same for keys. None may if the highest index is being kept.
    pub(super) key_gate: Cell<u16>,
    pub capacity: Capacity,
    /// Worked out once and kept: the highest index of a map that takes `[]`, or an immutable collection's hash.
    pub(super) memo: Cell<u64>,
    pub rules: Rules,
    /// That of the latest `foreach`.
    pub(super) front: Cell<Seldom<Shared<Front<C>>>>,
    pub(super) contents: CowCell<C, C::Version>,
}

pub(super) const FROZEN: u16 = ANY & !Type::Array.bit();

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
    fn with_cell(kind: Kind, contents: CowCell<C, C::Version>, len: usize) -> Self {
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
            front: Cell::default(),
            contents,
        }
    }

    /// Lets a copy of an immutable collection change without copying the contents, unless they are few.
    #[inline]
    pub(super) fn start_versions(&self) {
        const FEWEST: usize = 32;
        let (is_long, compacted) =
            self.contents.read_keeping_version(|contents| (contents.len() >= FEWEST, contents.compacted()));
        if let Some(compacted) = compacted {
            drop(self.contents.replace(Some(Shared::new(compacted))));
        }
        if is_long {
            drop(self.contents.start_versions());
        }
    }

    /// Other contents under the same rules.
    #[inline]
    pub fn derived(&self, contents: Shared<C>) -> Self {
        Self { rules: self.rules.clone(), ..Self::sharing(self.kind, contents) }.shaped_like(self)
    }

    /// Stands for a list if `other` does.
    #[inline]
    pub fn shaped_like<D: Contents>(self, other: &Collection<D>) -> Self {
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
        self.copy_holding(|| self.contents.clone())
    }

    /// The cell is made last, or it would wait on the stack and be copied from there.
    #[inline(always)]
    pub(super) fn copy_holding(&self, contents: impl FnOnce() -> CowCell<C, C::Version>) -> Self {
        let capacity = if self.kind.grows_by_half() && self.is_empty() {
            Capacity::fitting(self.kind, 0)
        } else {
            self.capacity.clone()
        };
        let memo = Cell::new(if self.kind.is_immutable() { 0 } else { self.memo.get() });
        let rules = self.rules.clone();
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
            front: Cell::default(),
            contents: contents(),
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len_at_once().unwrap_or_else(|| self.len_of_version())
    }

    #[inline(never)]
    fn len_of_version(&self) -> usize {
        self.read(C::len)
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    pub fn len_at_once(&self) -> Option<usize> {
        self.contents.peek_at_once(|contents| Some(contents.map_or(0, C::len)))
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
    pub(super) fn frozen_snapshot(&self) -> Result<Shared<C>> {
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
    pub(super) fn freeze(&self) -> Result<()> {
        if self.value_gate.get() != FROZEN {
            let displaced = self.contents.replace(Some(self.frozen_snapshot()?));
            self.value_gate.set(FROZEN);
            drop(displaced);
        }
        Ok(())
    }

    /// Precedes the entry of an array that nothing has looked into.
    #[inline]
    pub(super) fn thaw(&self) {
        self.value_gate.set(ANY);
    }

    /// Unbinds the variables that could change elements behind the rules' back.
    pub(super) fn detach_references(&self) {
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

    pub(super) fn watch_front(&self) -> Shared<Front<C>> {
        let front = Shared::new(Front::new(self.snapshot()));
        self.front.set(Some(front.clone()).into());
        front
    }

    /// Runs a removal, which must run no PHP code, without copying the contents for a loop that does not need that.
    #[inline(always)]
    pub(super) fn removing<R>(&self, is_first: impl FnOnce(&C) -> bool, remove: impl FnOnce() -> R) -> R {
        let front =
            self.front.take().take().filter(|front| self.read(is_first) && front.suspend(&self.snapshot()));
        let removed = remove();
        front.iter().for_each(|front| front.resume(self.snapshot()));
        self.front.set(front.into());
        removed
    }

    /// Follows the removal of one entry.
    #[inline(always)]
    pub(super) fn removed_one(&self, contents: &mut C) {
        if self.capacity.shrink(contents.len()) {
            contents.trim();
        }
    }

    pub fn entries(&self) -> Result<SnapshotReader> {
        C::entries(self)
    }

    /// Stores all of the entries or, if one fails, none.
    pub fn store_together(&self, entries: Vec<Admitted>) -> Result<()> {
        if entries.len() > 1 && self.rules.has_identity() {
            return self.store_on_copy(&entries, C::store);
        }
        let may_fail = entries.len() > 1
            && self.read(|contents| entries.iter().any(|entry| contents.may_fail_to_store(entry)));
        if may_fail {
            C::store_all_or_none(self, entries)
        } else {
            entries.into_iter().try_for_each(|entry| C::store(self, entry))
        }
    }

    /// As `store_together` for any family, at the price of copying what is there.
    pub(super) fn store_on_copy(
        &self,
        entries: &[Admitted],
        store: fn(&Self, Admitted) -> Result<()>,
    ) -> Result<()> {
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
    pub(super) fn staged(&self, entries: Vec<Admitted>) -> Result<Shared<C>> {
        let staged = Self::holding(self.kind, self.read(C::emptied).unwrap_or_default());
        entries.into_iter().try_for_each(|entry| C::store(&staged, entry)).map(|()| staged.snapshot())
    }
}

impl<C: Versioned + Contents> Collection<C> {
    /// Changes one cell, of a version or of contents that have ceased to be one. PHP code may run afterwards.
    #[inline]
    pub(super) fn change_cell(&self, place: usize, mut cell: Option<C::Cell>) {
        if self
            .contents
            .change_version(|version| version.derive(|version| version.change(place, cell.take())))
            .is_none()
        {
            drop(self.contents.write(|flat| {
                let old = flat.take(place);
                flat.put(place, cell);
                old
            }));
        }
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

impl<C: Contents> Countable for Collection<C> {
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
