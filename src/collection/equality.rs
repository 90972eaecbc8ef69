//! Comparing collections by their contents, and hashing immutable ones.

use std::cmp::Ordering;

use super::hashing::{self, as_hashable, keys_match, mix};
use super::{
    Associative, Collection, Contents, Dict, Heap, List, MapTable, SetTable, Sorted, Stored, This,
    ranking::Ranking,
};
use crate::engine::{Compared, KeySlot, Result, Value, check_stack};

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
impl Comparable for super::PriorityTable {}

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
                && self.object().has_equal_properties(&other.object())?)
    }
}

impl<C: Contents> Collection<C> {
    /// The hash of an immutable collection, and whether it can never change.
    pub fn content_hash(&self, ordered: bool) -> Result<(u64, bool)> {
        self.sealed.set(true);
        if self.memo.get() != 0 {
            return Ok((self.memo.get(), true));
        }
        check_stack()?;
        let (mut hash, mut is_stable) = (mix(self.len() as u64), true);
        for entry in self.entries()? {
            let value = element_hash(&entry.value, &mut is_stable)?;
            hash = match (ordered, C::KEYED) {
                (true, _) => mix(hash ^ value).rotate_left(17),
                (false, false) => hash.wrapping_add(mix(value)),
                (false, true) => {
                    hash.wrapping_add(mix(mix(element_hash(&entry.key, &mut is_stable)?) ^ value))
                }
            };
        }
        let hash = hash.max(1);
        if is_stable {
            self.memo.set(hash);
        }
        Ok((hash, is_stable))
    }
}

/// Clears `is_stable` if the hash could be different next time.
fn element_hash(value: &Value, is_stable: &mut bool) -> Result<u64> {
    fn nested<C: Contents>(value: &Value, ordered: bool) -> Option<Result<(u64, bool)>> {
        let this = This::<C>::of(value).filter(|this| this.kind.is_immutable())?;
        (!(this.class().is_user_defined() && this.class().overrides("hash")))
            .then(|| this.content_hash(ordered))
    }
    let Some(object) = as_hashable(value) else {
        *is_stable &= !value.as_array().map_or(Ok(false), hashing::has_references)?;
        return hashing::of_identity(value);
    };
    let ours = nested::<List>(value, true)
        .or_else(|| nested::<SetTable>(value, false))
        .or_else(|| nested::<MapTable>(value, false));
    let (hash, stays) = ours.unwrap_or_else(|| Ok((hashing::of_hashable(object)?.into(), false)))?;
    *is_stable &= stays;
    Ok(hash)
}
