//! Hashing an immutable collection, in agreement with `equals()`.

use crate::collection::comparing::hashing;
use crate::collection::comparing::hashing::{as_hashable, mix};
use crate::collection::{Contents, HashedMap, HashedSet, List, This};
use crate::engine::{Class, Object, Result, Value, View, check_stack};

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
        nested::<List>(value).or_else(|| nested::<HashedSet>(value)).or_else(|| nested::<HashedMap>(value));
    let (hash, stays) = ours.unwrap_or_else(|| Ok((hashing::of_hashable(object)?.into(), false)))?;
    *is_stable &= stays;
    Ok(hash)
}
