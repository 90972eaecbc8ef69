//! The contents of SortedMap and SortedSet: a tree in the order of a comparator or `<=>`.

use std::cmp::Ordering;

use super::associative::{self, Associative, Spot};
use super::ordering::Order;
use super::{Admitted, Collection, Contents, Stored};
use crate::engine::{
    Callable, Error, KeySlot, Result, Shared, Trace, Tracer, Type, Value, Vec, View, Zend, vec_with,
};
use crate::store::sort::{float_rank, int_rank, prefix};
use crate::store::tree::{Path, Tree};

/// What the tree's hints say about its keys.
#[derive(Clone, Copy, PartialEq)]
enum Hints {
    /// All keys are ints, and the hints are their whole order. Likewise for `Floats`.
    Ints,
    Floats,
    /// All keys are strings, and the hints are their first bytes.
    Prefixes,
    Nothing,
}

#[inline]
fn hint_of(key: &Value) -> (Hints, u64) {
    match key.view() {
        View::Int(int) => (Hints::Ints, int_rank(int)),
        View::Float(float) => (Hints::Floats, float_rank(float)),
        View::Str(text) => (Hints::Prefixes, prefix(text.bytes())),
        _ => (Hints::Nothing, 0),
    }
}

#[derive(Clone)]
pub struct Sorted<S> {
    pub(super) tree: Tree<S, Zend>,
    comparator: Option<Callable>,
    hints: Hints,
}

impl<S> Default for Sorted<S> {
    fn default() -> Self {
        Self { tree: Tree::default(), comparator: None, hints: Hints::Nothing }
    }
}

impl<S: KeySlot> Sorted<S> {
    /// A tree in the same order, of slots that are already in it.
    pub(super) fn with_slots(&self, slots: Vec<S>) -> Self {
        let mut sorted = Self { comparator: self.comparator.clone(), ..Self::default() };
        for slot in slots {
            sorted.insert(sorted.tree.path_to(sorted.tree.len()), slot);
        }
        sorted
    }

    #[inline]
    fn insert(&mut self, path: Path, slot: S) {
        let (hints, hint) = hint_of(&slot.key());
        let is_alike = self.tree.is_empty() || self.hints == hints;
        self.hints = if is_alike && self.comparator.is_none() { hints } else { Hints::Nothing };
        self.tree.insert(path, hint, slot);
    }

    /// Searches where no PHP code is needed, and declines elsewhere.
    #[inline]
    fn search_plain(&self, key: &Value) -> Option<std::result::Result<Path, Path>> {
        let (hints, hint) = hint_of(key);
        match key.as_str() {
            _ if hints != self.hints || hints == Hints::Nothing => None,
            None => Some(self.tree.search_hint(hint)),
            Some(text) if text.is_numeric() => None,
            Some(text) => {
                let by_bytes = |slot: &S| {
                    slot.key().as_str().map_or(Ordering::Less, |other| other.bytes().cmp(text.bytes()))
                };
                self.tree
                    .search(|other, found| Ok::<_, ()>(other.cmp(&hint).then_with(|| by_bytes(found.item()))))
                    .ok()
            }
        }
    }

    /// PHP code may run, so `self` must be a snapshot.
    fn search(&self, key: &Value) -> Result<std::result::Result<Path, Path>> {
        let order = Order::from(&self.comparator);
        let may_be_unordered =
            self.comparator.is_none() && key.is_among(Type::Array.bit() | Type::Object.bit());
        self.tree.search(|_, found| {
            let stored = found.item().key();
            let verdict = order.compare_fully(&stored, key)?;
            // `<=>` calls each of two things that have no order the greater, and keys would get lost.
            if may_be_unordered && verdict.is_gt() && key.compare(&stored)?.is_gt() {
                let message = format!(
                    "Cannot order {} and {} without a comparator",
                    stored.debug_type(),
                    key.debug_type()
                );
                return Err(Error::Value(message).into());
            }
            Ok(verdict)
        })
    }
}

impl<S: KeySlot> Collection<Sorted<S>>
where
    Sorted<S>: Contents,
{
    /// A collection that has entries keeps its order, since they could become equal in another.
    pub fn set_comparator(&self, comparator: Callable) -> bool {
        let is_empty = self.is_empty();
        if is_empty {
            drop(
                self.contents
                    .replace(Some(Shared::new(Sorted { comparator: Some(comparator), ..Sorted::default() }))),
            );
        }
        is_empty
    }

    /// How many keys are less than this one, and whether it is there itself.
    pub fn rank(&self, key: &Value) -> Result<(usize, bool)> {
        let (path, found) = match Sorted::locate(self, key)? {
            Spot::Taken(path) => (path, true),
            Spot::Vacant(path) => (path, false),
        };
        Ok((self.read(|sorted| sorted.tree.position_of(path)), found))
    }
}

impl<S: KeySlot> Associative for Sorted<S>
where
    Self: Contents,
{
    type Slot = S;
    type Place = Path;
    type Vacancy = Path;

    #[inline]
    fn locate(this: &Collection<Self>, key: &Value) -> Result<Spot<Self>> {
        if key.as_float().is_some_and(f64::is_nan) {
            return Err(Error::Value("NAN has no place in a sorted collection".into()).into());
        }
        let found = match this.read(|sorted| sorted.search_plain(key)) {
            Some(found) => found,
            None => this.contents.decide("keys", |sorted| sorted.search(key))?,
        };
        Ok(found.map_or_else(Spot::Vacant, Spot::Taken))
    }

    #[inline]
    fn occupy(this: &Collection<Self>, path: Path, key: Value, value: Value) {
        this.contents.write(|sorted| {
            sorted.insert(path, S::new(key, 0, value));
            this.capacity.grow(this.kind, sorted.tree.len());
        });
    }

    fn vacate(this: &Collection<Self>, path: Path) -> S {
        this.contents.write(|sorted| {
            let slot = sorted.tree.remove(path);
            this.removed_one(sorted);
            slot
        })
    }

    fn place_at(&self, position: usize) -> Option<Path> {
        (position < self.tree.len()).then(|| self.tree.path_to(position))
    }

    #[inline]
    fn slot(&self, path: Path) -> &S {
        self.tree.get(path)
    }

    fn slot_mut(&mut self, path: Path) -> &mut S {
        self.tree.get_mut(path)
    }
}

impl<S: KeySlot> Contents for Sorted<S>
where
    Stored: From<Shared<Self>>,
{
    const KEYED: bool = S::HAS_VALUE;

    #[inline]
    fn len(&self) -> usize {
        self.tree.len()
    }

    fn emptied(&self) -> Option<Self> {
        self.comparator.is_some().then(|| Self { comparator: self.comparator.clone(), ..Self::default() })
    }

    fn has_comparator(&self) -> bool {
        self.comparator.is_some()
    }

    fn without_references(&self) -> Option<Self> {
        let mut has_references = false;
        self.tree.for_each(&mut |slot| has_references |= slot.value().is_bound());
        has_references.then(|| {
            let mut slots = vec_with(self.tree.len());
            self.tree.for_each(&mut |slot| slots.push(S::new(slot.key().read(), 0, slot.value().read())));
            self.with_slots(slots)
        })
    }

    fn entries(this: &Collection<Self>) -> Result<Stored> {
        Ok(this.snapshot().into())
    }

    #[inline]
    fn store(this: &Collection<Self>, entry: Admitted) -> Result<()> {
        associative::store(this, entry)
    }

    /// Objects that are not awake yet can look equal, and merging them would lose an entry.
    fn restore(this: &Collection<Self>, entry: Admitted) -> Result<()> {
        let len = this.len();
        Self::store(this, entry)?;
        if this.len() > len { Ok(()) } else { Err(Error::Unserialize.into()) }
    }
}

impl<S: KeySlot> Trace for Sorted<S> {
    fn trace(&self, tracer: &mut Tracer) {
        self.tree.trace(tracer);
        self.comparator.trace(tracer);
    }
}
