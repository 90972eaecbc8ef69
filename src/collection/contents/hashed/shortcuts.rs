//! The shortcuts of Map and Set: plain keys, with no growth, copying or PHP code.

use crate::collection::contents::hashed::plain_key::{PlainKey, with_plain_key};
use crate::collection::{Collection, Contents, Hashed, KeyedShortcuts, Kind, Rules, This};
use crate::engine::{KeySlot, Value};
use crate::store::kernels::Number;

impl<S: KeySlot> KeyedShortcuts for Hashed<S>
where
    Self: Contents,
{
    #[inline(always)]
    fn find_at_once<R>(this: &This<Self>, key: &Value, look: impl FnOnce(Option<&Value>) -> R) -> Option<R> {
        this.takes_key_as_given()?;
        with_plain_key!(key, |key| this.contents.read_at_once(
            #[inline(always)]
            |hashed| {
                let found = hashed.place_at_once(key)?.and_then(|place| hashed.table.slots().get(place));
                (found.is_some() || !this.rules.widen_keys::<Self>()).then_some(())?;
                Some(look(found.map(S::value)))
            }
        ))
    }

    #[inline(always)]
    fn put_at_once(this: &This<Self>, key: &Value, value: &Value) -> Option<()> {
        if !Rules::wave_through(this, key, if S::HAS_VALUE { value } else { key }) {
            return None;
        }
        Self::store_at_once(this, key, value)
    }

    #[inline(always)]
    fn store_at_once(this: &Collection<Self>, key: &Value, value: &Value) -> Option<()> {
        with_plain_key!(key, |key| this.put_plain(key, value))
    }

    #[inline(always)]
    fn take_at_once(this: &This<Self>, key: &Value) -> Option<Value> {
        this.takes_key_as_given()?;
        with_plain_key!(key, |key| this.take_plain(key))
    }

    #[inline(always)]
    fn add_at_once(this: &This<Self>, key: &Value, by: Number) -> Option<Value> {
        this.contents.write_at_once(
            #[inline(always)]
            |hashed| {
                let slot = hashed.table.slot_mut(hashed.search_plain(key)?.ok()?);
                let sum = slot.value().as_number()?.plus(by);
                Rules::wave_through(this, key, &sum.into())
                    .then(|| std::mem::forget(slot.replace_value(sum.into())))?;
                Some(sum.into())
            },
        )
    }
}

impl<S: KeySlot> Collection<Hashed<S>>
where
    Hashed<S>: Contents,
{
    /// The place of a plain key that is present, in a collection without rules.
    #[inline(always)]
    pub fn place_at_once(&self, key: &Value) -> Option<usize> {
        with_plain_key!(key, |key| self.contents.read_at_once(
            #[inline(always)]
            |hashed| hashed.place_at_once(key)?
        ))
    }

    /// A Record converts its keys, and a set may go by their identities.
    #[inline(always)]
    fn takes_key_as_given(&self) -> Option<()> {
        (!if S::HAS_VALUE { self.kind == Kind::Record } else { self.rules.has_identity() }).then_some(())
    }

    #[inline(always)]
    fn put_plain<K: PlainKey>(&self, key: K, value: &Value) -> Option<()> {
        let displaced = self.contents.write_at_once(
            #[inline(always)]
            |hashed| {
                let displaced = hashed.try_put(key, value, || self.capacity.has_free_bucket())?;
                if displaced.is_none() {
                    self.capacity.take_free_bucket();
                }
                Some(displaced)
            },
        );
        // Tested here, since dropping an `Option` would be a call even when it is empty.
        if let Some(value) = displaced? {
            drop(value);
        }
        Some(())
    }

    #[inline(always)]
    fn take_plain<K: PlainKey>(&self, key: K) -> Option<Value> {
        let (_, value) = self.contents.write_at_once(
            #[inline(always)]
            |hashed| {
                let (used, len) = (hashed.table.slots().len(), hashed.table.len().checked_sub(1)?);
                if self.capacity.shrinks_at(len) || !hashed.table.is_searchable() {
                    return None;
                }
                let slot = hashed.table.take(
                    K::tag(key.hash(hashed.seeds_strings)),
                    key.ordinal(),
                    #[inline(always)]
                    |slot| key.is_in(slot),
                )?;
                if hashed.table.slots().len() < used {
                    self.capacity.return_buckets(used - hashed.table.slots().len(), len);
                }
                Some(slot.into_parts())
            },
        )?;
        Some(value.into_plain())
    }
}
