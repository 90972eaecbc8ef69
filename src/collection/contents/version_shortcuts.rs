//! The shortcuts of `with()`, for a version that was read last and an entry that needs no PHP code.

use crate::collection::contents::versions::{AsVersion, Versioned};
use crate::collection::{Capacity, Contents, Hashed, List, Rules, This};
use crate::engine::{KeySlot, Object, Value};

impl<C: Versioned + Contents> This<C> {
    #[inline(always)]
    fn next_at_once(
        &self,
        key: &Value,
        value: &Value,
        change: impl FnOnce(&mut C, &Capacity) -> Option<(usize, Option<C::Cell>)>,
    ) -> Option<Object> {
        (!self.class().is_user_defined() && Rules::wave_through(self, key, value)).then_some(())?;
        let capacity = self.capacity.clone();
        let contents = self.contents.next_version_at_once(
            #[inline(always)]
            |version| {
                version.derive(
                    #[inline(always)]
                    |version| {
                        version.next_at_once(
                            #[inline(always)]
                            |flat| change(flat, &capacity),
                        )
                    },
                )
            },
        )?;
        let next = self.copy_holding(contents);
        next.capacity.set_like(&capacity);
        Some(self.bare_sibling(next).into_object())
    }
}

impl This<List> {
    #[inline(always)]
    pub fn with_at_once(&self, value: &Value) -> Option<Object> {
        self.next_at_once(
            Value::NULL_REF,
            value,
            #[inline(always)]
            |list, capacity| {
                list.push(value.read());
                capacity.grow(self.kind, list.len());
                Some((list.len() - 1, None))
            },
        )
    }
}

impl<S: KeySlot> This<Hashed<S>>
where
    Hashed<S>: Contents,
{
    /// Declines a key that is present.
    #[inline(always)]
    pub fn with_new_at_once(&self, key: &Value, value: &Value) -> Option<Object> {
        self.next_at_once(
            key,
            if S::HAS_VALUE { value } else { key },
            #[inline(always)]
            |hashed, capacity| {
                let (place, len) = (hashed.table.slots().len(), hashed.table.len());
                let vacancy = hashed
                    .search_plain(key)?
                    .err()
                    .filter(|vacancy| !vacancy.is_crowded() && hashed.table.has_spare_slot())?;
                hashed.table.push(S::new(key.read(), vacancy.hash(), value.read()));
                capacity.take_bucket(len);
                Some((place, None))
            },
        )
    }
}
