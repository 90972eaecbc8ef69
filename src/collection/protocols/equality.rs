//! Comparing collections by their contents.

use std::cmp::Ordering;

use crate::collection::comparing::hashing::keys_match;
use crate::collection::contents::priority::queue::PriorityHeap;
use crate::collection::{
    Collection, Contents, Hashed, Heap, KeyedContents, List, SnapshotReader, Sorted, This,
};
use crate::engine::{Compared, KeySlot, Object, Result, Value, View, check_stack};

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

pub fn in_order(ours: SnapshotReader, theirs: SnapshotReader, with_keys: bool, same: Match) -> Result<bool> {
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

fn in_any_order<C: KeyedContents>(this: &Collection<C>, other: &Collection<C>, same: Match) -> Result<bool> {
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
impl Comparable for PriorityHeap {}
impl Comparable for crate::collection::KeyedPriorityHeap {}

impl<S: KeySlot> Comparable for Hashed<S>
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
