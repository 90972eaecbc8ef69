//! The contents of SortedMap and SortedSet: a tree in the order of a comparator or `KeyOrder`.

use std::cmp::Ordering;

use crate::collection::comparing::hashing::{as_hashable, keys_match};
use crate::collection::comparing::sorting::Order;
use crate::collection::contents::keyed;
use crate::collection::contents::keyed::{KeyedContents, Spot};
use crate::collection::contents::sorted::key_order::KeyOrder;
use crate::collection::rules::freezing::frozen_value;
use crate::collection::{Admitted, Collection, Contents, KeyedShortcuts, List, SnapshotReader, This};
use crate::engine::{
    Callable, Error, KeySlot, NoVersions, Object, Result, Shared, Trace, Tracer, Type, Value, Vec, View,
    Zend, check_stack, vec_of, vec_with,
};
use crate::store::sort::{float_rank, int_rank, prefix};
use crate::store::tree::{CountedTree, Route};

/// What the tree's hints say about its keys.
#[derive(Clone, Copy, PartialEq)]
enum Hints {
    /// All keys are ints, and the hints are their whole order. Likewise for `Floats`.
    Ints,
    Floats,
    /// All keys are strings, and the hints are the start of their order: a number's value, or the first bytes.
    Strings,
    Nothing,
}

#[inline]
fn hint_of(key: &Value) -> (Hints, u64) {
    match key.view() {
        View::Int(int) => (Hints::Ints, int_rank(int)),
        View::Float(float) if !float.is_nan() => (Hints::Floats, float_rank(float)),
        View::Str(text) => match text.as_numeric() {
            Some(number) => (Hints::Strings, float_rank(number.as_float()) >> 1),
            None => (Hints::Strings, prefix(text.bytes()) >> 1 | 1 << 63),
        },
        _ => (Hints::Nothing, 0),
    }
}

#[derive(Clone)]
pub struct Sorted<S> {
    pub(in crate::collection) tree: CountedTree<S, Zend>,
    comparator: Option<Callable>,
    hints: Hints,
}

impl<S> Default for Sorted<S> {
    fn default() -> Self {
        Self { tree: CountedTree::default(), comparator: None, hints: Hints::Nothing }
    }
}

impl<S: KeySlot> Sorted<S>
where
    Self: Contents,
{
    /// A tree in the same order, of slots that are already in it.
    pub(in crate::collection) fn with_slots(&self, slots: Vec<S>) -> Self {
        let mut sorted = Self { comparator: self.comparator.clone(), ..Self::default() };
        for slot in slots {
            sorted.insert(sorted.tree.route_to(sorted.tree.len()), slot);
        }
        sorted
    }

    #[inline]
    fn insert(&mut self, route: Route, slot: S) {
        let (hints, hint) = hint_of(&slot.key());
        let is_alike = self.tree.is_empty() || self.hints == hints;
        self.hints = if is_alike && self.comparator.is_none() { hints } else { Hints::Nothing };
        self.tree.insert(route, hint, slot);
    }

    /// Searches where no PHP code is needed, and declines elsewhere.
    #[inline]
    fn search_plain(&self, key: &Value) -> Option<std::result::Result<Route, Route>> {
        let (hints, hint) = hint_of(key);
        match hints {
            _ if hints != self.hints => None,
            Hints::Nothing => None,
            Hints::Ints | Hints::Floats => Some(self.tree.search_hint(hint)),
            Hints::Strings => self
                .tree
                .search(|other, found| match other.cmp(&hint) {
                    Ordering::Equal => KeyOrder::default().compare(&found.item().key(), key),
                    order => Ok(order),
                })
                .ok(),
        }
    }

    /// Gives any key a place. PHP code may run, here and in `search`, so `self` must be a snapshot.
    fn search_in(&self, key: &Value, order: &mut KeyOrder) -> Result<std::result::Result<Route, Route>> {
        self.tree.search(|_, found| match &self.comparator {
            Some(comparator) => Order::By(comparator).compare_fully(&found.item().key(), key),
            None => order.compare(&found.item().key(), key),
        })
    }

    /// Refuses an absent key that cannot be ordered among the others.
    fn search(&self, key: &Value) -> Result<std::result::Result<Route, Route>> {
        if key.is_nan() {
            return Err(KeyOrder::refuse_nan());
        }
        let mut order = KeyOrder::default();
        let found = self.search_in(key, &mut order)?;
        if found.is_err() && self.comparator.is_none() {
            // A NAN inside the key shows in no comparison that something before it has decided.
            if key.is_among(Type::Array.bit() | Type::Object.bit()) {
                order.compare(key, key)?;
            }
            order.check()?;
        }
        Ok(found)
    }

    /// Whether a member is looked for by its order, and not found by a scan. A comparator may refuse other types.
    fn can_search_for(&self, member: &Value) -> bool {
        let kind = |value: &Value| (value.type_code(), value.as_object().map(Object::class));
        let is_like_first =
            || self.place_at(0).is_some_and(|first| kind(&self.slot(first).key()) == kind(member));
        self.comparator.is_none() || is_like_first()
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
        let (route, found) = match Sorted::locate(self, key)? {
            Spot::Taken(route) => (route, true),
            Spot::Vacant(route) => (route, false),
        };
        Ok((self.read(|sorted| sorted.tree.position_of(route)), found))
    }
}

impl<S: KeySlot> KeyedContents for Sorted<S>
where
    Self: Contents,
{
    type Slot = S;
    type Place = Route;
    type Vacancy = Route;

    #[inline]
    fn locate(this: &Collection<Self>, key: &Value) -> Result<Spot<Self>> {
        let found = match this.read(|sorted| sorted.search_plain(key)) {
            Some(found) => found,
            None => this.contents.decide("keys", |sorted| sorted.search(key))?,
        };
        Ok(found.map_or_else(Spot::Vacant, Spot::Taken))
    }

    #[inline]
    fn occupy(this: &Collection<Self>, route: Route, key: Value, value: Value) {
        this.contents.write(|sorted| {
            sorted.insert(route, S::new(key, 0, value));
            this.capacity.grow(this.kind, sorted.tree.len());
        });
    }

    fn vacate(this: &Collection<Self>, route: Route) -> S {
        this.contents.write(|sorted| {
            let slot = sorted.tree.remove(route);
            this.removed_one(sorted);
            slot
        })
    }

    fn place_at(&self, position: usize) -> Option<Route> {
        (position < self.tree.len()).then(|| self.tree.route_to(position))
    }

    fn position_of(&self, route: Route) -> usize {
        self.tree.position_of(route)
    }

    fn find_member(this: &Collection<Self>, member: &Value) -> Result<Option<Option<usize>>> {
        let sorted = this.snapshot();
        if !sorted.can_search_for(member) {
            return Ok(None);
        }
        Ok(match sorted.search_in(member, &mut KeyOrder::default())? {
            Ok(route) if keys_match(&sorted.slot(route).key(), member)? => {
                Some(Some(sorted.position_of(route)))
            }
            // What `equals()` calls equal may lie anywhere.
            _ if as_hashable(member).is_some() => None,
            _ => Some(None),
        })
    }

    #[inline]
    fn slot(&self, route: Route) -> &S {
        self.tree.get(route)
    }

    fn slot_mut(&mut self, route: Route) -> &mut S {
        self.tree.get_mut(route)
    }
}

impl<S: KeySlot> Contents for Sorted<S>
where
    SnapshotReader: From<Shared<Self>>,
{
    type Version = NoVersions;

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

    fn entries(this: &Collection<Self>) -> Result<SnapshotReader> {
        Ok(this.snapshot().into())
    }

    #[inline]
    fn store(this: &Collection<Self>, entry: Admitted) -> Result<()> {
        keyed::store(this, entry)
    }

    /// A payload in the order of `<=>`, as 1.9 wrote them, may repeat a key, or mix keys that are now refused.
    fn restore(this: &Collection<Self>, entry: Admitted) -> Result<()> {
        let (key, value) = entry.into_key_and_value::<Self>();
        let key = frozen_value(key)?;
        let found = match this.read(|sorted| sorted.search_plain(&key)) {
            Some(found) => found,
            None if key.is_nan() => return Err(KeyOrder::refuse_nan()),
            None => {
                this.contents.decide("keys", |sorted| sorted.search_in(&key, &mut KeyOrder::default()))?
            }
        };
        match found {
            Err(route) => Self::occupy(this, route, key, value),
            // Objects that are not awake yet can look equal, and merging them would lose an entry.
            Ok(route) if may_be_asleep(&key)? && !this.key_at(route).is_identical(&key)? => {
                return Err(Error::Unserialize.into());
            }
            Ok(_) if S::HAS_VALUE => this.put(key, value)?,
            Ok(_) => {}
        }
        Ok(())
    }

    fn store_all_or_none(this: &Collection<Self>, entries: Vec<Admitted>) -> Result<()> {
        let staged = this.staged(entries)?;
        if this.is_empty() {
            this.capacity.grow(this.kind, staged.len());
            drop(this.contents.replace(Some(staged)));
            return Ok(());
        }
        let (mut present, mut absent) = this.contents.decide("keys", |sorted| {
            let (mut present, mut absent) = (vec_with(0), vec_with(staged.len()));
            for index in 0..staged.len() {
                let slot = staged.slot(staged.tree.route_to(index));
                match sorted.search(&slot.key())? {
                    Ok(route) => present.push((route, slot)),
                    Err(route) => absent.push((sorted.position_of(route), index, slot)),
                }
            }
            Ok((present, absent))
        })?;
        absent.sort_unstable_by_key(|&(position, index, _)| (position, index));
        let _displaced = this.contents.write(|sorted| {
            let replace =
                |(route, slot): (Route, &S)| sorted.slot_mut(route).replace_value(slot.value().read());
            let displaced = vec_of(present.drain(..).map(replace));
            // From the back, so that the positions still to come stay true.
            for &(position, _, slot) in absent.iter().rev() {
                sorted.insert(sorted.tree.route_to(position), slot.clone());
            }
            this.capacity.grow(this.kind, sorted.len());
            displaced
        });
        Ok(())
    }
}

/// Whether a key holds an object whose state may still be on its way.
fn may_be_asleep(key: &Value) -> Result<bool> {
    check_stack()?;
    match key.view() {
        View::Array(array) => array.values().try_fold(false, |any, inner| Ok(any || may_be_asleep(&inner)?)),
        View::Object(_) => match This::<List>::of(key).map(|list| list.snapshot()) {
            Some(list) if !list.is_empty() => may_be_asleep(&list.to_array()),
            _ => Ok(true),
        },
        _ => Ok(false),
    }
}

impl<S: KeySlot> Trace for Sorted<S> {
    fn trace(&self, tracer: &mut Tracer) {
        self.tree.trace(tracer);
        self.comparator.trace(tracer);
    }
}

impl<S: KeySlot> KeyedShortcuts for Sorted<S> where Self: Contents {}
