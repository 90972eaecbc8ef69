//! Comparing collections by their contents, and hashing immutable ones.

use std::cmp::Ordering;

use crate::collection::comparing::hashing;
use crate::collection::comparing::hashing::{as_hashable, keys_match, mix};
use crate::collection::contents::priority::queue::Ranking;
use crate::collection::{
    Associative, Collection, Contents, Dict, Heap, List, MapTable, SetTable, Sorted, Stored, This,
};
use crate::engine::{Class, Compared, KeySlot, Object, Result, Value, View, check_stack};

/// Whether two values count as the same.
pub type Match = fn(&Value, &Value) -> Result<bool>;

pub fn loosely(a: &Value, b: &Value) -> Result<bool> {
    Ok(a.compare(b)?.is_eq())
}

pub trait Comparable: Contents {
    /// The collections have one class and one length.
    fn matches(this: &Collection<Self>, other: &Collection<Self>, same: Match) -> Result<bool> {
        in_order(this.entries()?, other.entries()?, Self::PAIRED, same)
    }
}

pub fn in_order(ours: Stored, theirs: Stored, with_keys: bool, same: Match) -> Result<bool> {
    if ours.len() != theirs.len() {
        return Ok(false);
    }
    for (a, b) in ours.zip(theirs) {
        if !same(&a.value, &b.value)? || with_keys && !same(&a.key, &b.key)? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn in_any_order<C: Associative>(this: &Collection<C>, other: &Collection<C>, same: Match) -> Result<bool> {
    for entry in this.entries()? {
        match other.lookup(if C::KEYED { &entry.key } else { &entry.value })? {
            Some(theirs) if !C::KEYED || same(&entry.value, &theirs)? => {}
            _ => return Ok(false),
        }
    }
    Ok(true)
}

impl Comparable for List {}
impl Comparable for Heap {}
impl Comparable for Ranking {}
impl Comparable for crate::collection::PriorityTable {}

impl<S: KeySlot> Comparable for Dict<S>
where
    Self: Contents,
{
    fn matches(this: &Collection<Self>, other: &Collection<Self>, same: Match) -> Result<bool> {
        in_any_order(this, other, same)
    }
}

impl<S: KeySlot> Comparable for Sorted<S>
where
    Self: Contents,
{
    fn matches(this: &Collection<Self>, other: &Collection<Self>, same: Match) -> Result<bool> {
        in_any_order(this, other, same)
    }
}

impl<C: Comparable> Collection<C> {
    pub fn has_same_contents(&self, other: &Self, same: Match) -> Result<bool> {
        Ok(self.len() == other.len() && C::matches(self, other, same)?)
    }
}

impl<C: Comparable> Compared for Collection<C> {
    fn loosely_equals(this: &This<C>, other: &This<C>) -> Result<bool> {
        this.has_same_contents(other, loosely)
    }

    /// Sequences are ordered as arrays are, by length and then by value. The others have no order.
    fn compare(this: &This<C>, other: &This<C>) -> Result<Ordering> {
        if !this.kind.is_sequence() {
            return Ok(if Self::loosely_equals(this, other)? { Ordering::Equal } else { Ordering::Greater });
        }
        let (ours, theirs) = (this.entries()?, other.entries()?);
        let by_length = ours.len().cmp(&theirs.len());
        if by_length.is_ne() {
            return Ok(by_length);
        }
        ours.zip(theirs)
            .map(|(a, b)| a.value.compare(&b.value))
            .find(|order| !matches!(order, Ok(Ordering::Equal)))
            .unwrap_or(Ok(Ordering::Equal))
    }
}

impl<C: Comparable> This<C> {
    /// `equals()`: as `==`, with values matched by key equality.
    pub fn has_equal_entries(&self, other: &Value) -> Result<bool> {
        check_stack()?;
        let Some(other) = Self::of(other).filter(|other| other.class() == self.class()) else {
            return Ok(false);
        };
        Ok(std::ptr::eq(self, other)
            || self.has_same_contents(other, keys_match)?
                && have_same_state(&self.object(), &other.object())?)
    }
}

/// How `equals()` matches properties: as `==`, but no string, bool or null equals another type or spelling.
/// That lets them be hashed.
fn is_same_state(a: &Value, b: &Value) -> Result<bool> {
    match (a.view(), b.view()) {
        (View::Array(a), View::Array(b)) => {
            let order = |a: &Value, b: &Value| {
                Ok(if is_same_state(a, b)? { Ordering::Equal } else { Ordering::Less })
            };
            Ok(a.payload() == b.payload() || a.compare_by(b, order)?.is_eq())
        }
        (View::Object(a), View::Object(b)) if a.id() == b.id() => Ok(true),
        (View::Object(a), View::Object(b))
            if a.is_compared_by_properties() && b.is_compared_by_properties() =>
        {
            Ok(a.class() == b.class() && have_same_state(a, b)?)
        }
        (View::Object(_), View::Object(_))
        | (View::Int(_) | View::Float(_), View::Int(_) | View::Float(_)) => loosely(a, b),
        _ => a.is_identical(b),
    }
}

/// For two objects of one class.
fn have_same_state(a: &Object, b: &Object) -> Result<bool> {
    check_stack()?;
    for pair in a.declared_values().zip(b.declared_values()) {
        match pair {
            (Some(a), Some(b)) if is_same_state(&a, &b)? => {}
            (None, None) => {}
            _ => return Ok(false),
        }
    }
    is_same_state(&a.dynamic_properties(), &b.dynamic_properties())
}

/// Agrees with `is_same_state`. It looks only so many levels down, since properties may be large or cyclic.
fn state_hash(value: &Value, levels: usize) -> Result<u64> {
    let inner = |value: &Value| state_hash(value, levels - 1);
    Ok(match value.view() {
        View::Int(int) => hashing::of_identity(&(int as f64).into())?,
        View::Array(_) | View::Object(_) if levels == 0 => 0,
        View::Array(array) => array
            .values()
            .try_fold(0_u64, |sum, each| inner(&each).map(|hash| sum.wrapping_add(mix(hash))))?,
        View::Object(object) if object.class().is_enum() => object.id().into(),
        View::Object(object) if object.is_compared_by_properties() => properties_hash(object, levels - 1)?,
        View::Object(date)
            if date.class().is_a(Class::builtin("DateTimeInterface"))
                && !date.class().overrides("gettimestamp") =>
        {
            date.call("gettimestamp", [])?.payload()
        }
        View::Object(_) => 0,
        _ => hashing::of_identity(value)?,
    })
}

fn properties_hash(object: &Object, levels: usize) -> Result<u64> {
    let dynamic = state_hash(&object.dynamic_properties(), levels)?;
    object
        .declared_values()
        .flatten()
        .try_fold(dynamic, |hash, value| Ok(mix(hash ^ state_hash(&value, levels)?)))
}

impl<C: Contents> This<C> {
    /// The hash of an immutable collection, and whether it can never change.
    ///
    /// The memo has that of the entries in its low half, and that of a subclass's properties in its high half. Those
    /// are hashed only once, so that a key which fills a cache of its own is still found.
    pub fn content_hash(&self) -> Result<(u64, bool)> {
        const LEVELS: usize = 3;
        self.sealed.set(true);
        let (mut properties, mut entries) = ((self.memo.get() >> 32) as u32, self.memo.get() as u32);
        if properties == 0 && self.class().is_user_defined() {
            properties = (properties_hash(&self.object(), LEVELS)? as u32).max(1);
        }
        let is_stable = entries != 0 || {
            let (hash, is_stable) = self.entries_hash()?;
            entries = (hash as u32).max(1);
            is_stable
        };
        let with = |entries: u32| u64::from(properties) << 32 | u64::from(entries);
        self.memo.set(with(if is_stable { entries } else { 0 }));
        Ok((mix(with(entries)), is_stable))
    }

    fn entries_hash(&self) -> Result<(u64, bool)> {
        check_stack()?;
        let (mut hash, mut is_stable) = (mix(self.len() as u64), true);
        for entry in self.entries()? {
            // NAN matches nothing, so this equals only itself.
            if entry.value.is_nan() || entry.key.is_nan() {
                return Ok((mix(self.object().id().into()), true));
            }
            let value = element_hash(&entry.value, &mut is_stable)?;
            hash = match (self.kind.is_sequence(), C::KEYED) {
                (true, _) => mix(hash ^ value).rotate_left(17),
                (false, false) => hash.wrapping_add(mix(value)),
                (false, true) => {
                    hash.wrapping_add(mix(mix(element_hash(&entry.key, &mut is_stable)?) ^ value))
                }
            };
        }
        Ok((hash, is_stable))
    }
}

/// Clears `is_stable` if the hash could be different next time.
fn element_hash(value: &Value, is_stable: &mut bool) -> Result<u64> {
    fn nested<C: Contents>(value: &Value) -> Option<Result<(u64, bool)>> {
        let this = This::<C>::of(value).filter(|this| this.kind.is_immutable())?;
        (!(this.class().is_user_defined() && this.class().overrides("hash"))).then(|| this.content_hash())
    }
    let Some(object) = as_hashable(value) else { return hashing::of_identity(value) };
    let ours =
        nested::<List>(value).or_else(|| nested::<SetTable>(value)).or_else(|| nested::<MapTable>(value));
    let (hash, stays) = ours.unwrap_or_else(|| Ok((hashing::of_hashable(object)?.into(), false)))?;
    *is_stable &= stays;
    Ok(hash)
}
