//! The shortcuts of `with()` and `withAt()`, for a version that was read last and a change that needs no PHP code.

use crate::collection::contents::versions::{Change, Step, Version, Versioned};
use crate::collection::stream::batch::QUIETLY_RELEASED;
use crate::collection::{Capacity, Contents, Hashed, List, Rules, This};
use crate::engine::{CowCell, Expendable, Held, KeySlot, Object, Value};

impl<C: Versioned + Contents<Version = Version<C>>> This<C> {
    /// `change` may displace only what is `QUIETLY_RELEASED`, or a destructor could run before the result is assigned.
    #[inline(always)]
    fn changed_at_once(
        &self,
        key: &Value,
        value: &Value,
        change: impl FnOnce(&mut C, &Capacity) -> Option<Change<C>>,
    ) -> Option<Object> {
        (!self.class().is_user_defined() && Rules::wave_through_frozen(self, key, value)).then_some(())?;
        let (expendable, capacity) = (Expendable::of(self), self.capacity.clone());
        let step = self.contents.held_at_once(
            #[inline(always)]
            |held| match held {
                Held::Own(flat) if expendable.is_some() => {
                    Some(Step::InPlace(change(flat, &capacity)?.into_displaced()))
                }
                Held::Own(_) => None,
                Held::Version(version) => version.step_at_once(
                    expendable.is_some(),
                    #[inline(always)]
                    |flat| change(flat, &capacity),
                ),
            },
        )?;
        Some(match step {
            Step::InPlace(displaced) => {
                self.capacity.set_like(&capacity);
                self.memo.set(0);
                self.sealed.set(true);
                let result = expendable.expect("only such a receiver changes in place").into_result();
                if let Some(displaced) = displaced {
                    drop(displaced);
                }
                result
            }
            Step::Beside(version) => {
                let next = self.copy_holding(|| CowCell::of_version(version));
                next.capacity.set_like(&capacity);
                self.bare_sibling(next).into_object()
            }
        })
    }
}

impl This<List> {
    #[inline(always)]
    pub fn with_at_once(&self, value: &Value) -> Option<Object> {
        self.changed_at_once(
            Value::NULL_REF,
            value,
            #[inline(always)]
            |list, capacity| {
                list.push(value.read());
                capacity.grow(self.kind, list.len());
                Some(Change::At(list.len() - 1, None))
            },
        )
    }

    #[inline(always)]
    pub fn with_replaced_at_once(&self, index: &Value, value: &Value) -> Option<Object> {
        let index = index.as_int()? as usize;
        self.changed_at_once(
            Value::NULL_REF,
            value,
            #[inline(always)]
            |list, _| {
                let may_replace = match list {
                    List::Values(values) => {
                        values.get(index).is_some_and(|old| old.is_among(QUIETLY_RELEASED))
                    }
                    _ => index < list.len(),
                };
                may_replace.then(|| Change::At(index, Some(list.replace(index, value.read()))))
            },
        )
    }
}

impl<S: KeySlot> This<Hashed<S>>
where
    Hashed<S>: Contents<Version = Version<Hashed<S>>>,
{
    #[inline(always)]
    pub fn with_entry_at_once(&self, key: &Value, value: &Value) -> Option<Object> {
        self.changed_at_once(
            key,
            if S::HAS_VALUE { value } else { key },
            #[inline(always)]
            |hashed, capacity| match hashed.search_plain(key)? {
                Ok(_) if !S::HAS_VALUE => Some(Change::Nothing),
                Ok(place) => {
                    let slot = hashed.table.slot_mut(place);
                    slot.value().is_among(QUIETLY_RELEASED).then(|| {
                        let changed = S::new(slot.shared_key(), slot.key_tag().hash(), value.read());
                        Change::At(place, Some(std::mem::replace(slot, changed)))
                    })
                }
                Err(vacancy) if vacancy.is_crowded() || !hashed.table.has_spare_slot() => None,
                Err(vacancy) => {
                    let (place, len) = (hashed.table.slots().len(), hashed.table.len());
                    hashed.table.push(S::new(key.read(), vacancy.hash(), value.read()));
                    capacity.take_bucket(len);
                    Some(Change::At(place, None))
                }
            },
        )
    }
}
