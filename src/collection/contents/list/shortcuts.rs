//! The common case of each single call, with none of the rest: no coercion, growth, copying or PHP code.
//!
//! Each gives `None`, having changed nothing, where the general method is needed.

use crate::collection::contents::hashed::plain_key::{PlainKey, with_plain_key};
use crate::collection::contents::list::data::{Element, with_buffer};
use crate::collection::contents::priority::queue::Ranking;
use crate::collection::{Collection, Contents, Dict, Kind, List, Rules, Sorted, This};
use crate::engine::{KeySlot, Value};
use crate::store::kernels::Number;

#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Front,
    Back,
}

/// Evaluates the body with the value as an element, if the list holds its type.
macro_rules! with_fitting {
    ($list:expr, $value:expr, |$buffer:ident, $element:ident| $body:expr) => {
        match $list {
            List::Values($buffer) => {
                let $element = || $value.share();
                $body
            }
            List::Ints($buffer) => {
                let int = $value.as_int()?;
                let $element = || int;
                $body
            }
            List::Floats($buffer) => {
                let float = $value.as_float()?;
                let $element = || float;
                $body
            }
        }
    };
}

impl This<List> {
    #[inline(always)]
    pub fn get_at_once(&self, index: &Value) -> Option<Value> {
        let index = index.as_int()? as usize;
        self.contents.read_at_once(
            #[inline(always)]
            |list| list.get(index),
        )
    }

    #[inline(always)]
    fn change_at_once<R>(&self, value: &Value, change: impl FnOnce(&mut List) -> Option<R>) -> Option<R> {
        if Rules::wave_through(self, &Value::NULL, value) {
            self.contents.write_at_once(change)
        } else {
            None
        }
    }

    #[inline(always)]
    pub fn set_at_once(&self, index: &Value, value: &Value) -> Option<()> {
        let index = index.as_int()? as usize;
        let displaced = self.change_at_once(
            value,
            #[inline(always)]
            |list| {
                with_fitting!(list, value, |buffer, element| Some(
                    std::mem::replace(buffer.get_mut(index)?, element()).into_value()
                ))
            },
        );
        displaced.map(drop)
    }

    #[inline(always)]
    pub fn push_at_once(&self, end: End, value: &Value) -> Option<()> {
        self.change_at_once(
            value,
            #[inline(always)]
            |list| {
                with_fitting!(list, value, |buffer, element| match end {
                    _ if buffer.len() >= self.capacity.get() => None,
                    End::Front => buffer.try_push_front(element),
                    End::Back => buffer.try_push_back(element),
                })
            },
        )
    }

    #[inline(always)]
    pub fn pop_at_once(&self, end: End) -> Option<Value> {
        self.contents.write_at_once(
            #[inline(always)]
            |list| {
                with_buffer!(list, |buffer| {
                    let next = if end == End::Front { buffer.first() } else { buffer.last() };
                    next.filter(|next| !next.is_reference() && !self.capacity.shrinks_at(buffer.len() - 1))?;
                    if end == End::Front { buffer.pop_front() } else { buffer.pop_back() }
                        .map(Element::into_value)
                })
            },
        )
    }
}

/// The shortcuts of sets and maps. Sorted ones have none.
pub trait KeyedShortcuts: Contents {
    /// Passes `look` the value or member under the key, if there is one.
    #[inline(always)]
    fn find_at_once<R>(
        _this: &This<Self>,
        _key: &Value,
        _look: impl FnOnce(Option<&Value>) -> R,
    ) -> Option<R> {
        None
    }

    /// Releases the value that it displaces, last of all.
    #[inline(always)]
    fn put_at_once(_this: &This<Self>, _key: &Value, _value: &Value) -> Option<()> {
        None
    }

    /// Gives the value, or null for a set. Declines if the key is absent.
    #[inline(always)]
    fn take_at_once(_this: &This<Self>, _key: &Value) -> Option<Value> {
        None
    }

    /// Adds to a number that is present.
    #[inline(always)]
    fn add_at_once(_this: &This<Self>, _key: &Value, _by: Number) -> Option<Value> {
        None
    }
}

impl<S: KeySlot> KeyedShortcuts for Sorted<S> where Self: Contents {}

impl<S: KeySlot> KeyedShortcuts for Dict<S>
where
    Self: Contents,
{
    #[inline(always)]
    fn find_at_once<R>(this: &This<Self>, key: &Value, look: impl FnOnce(Option<&Value>) -> R) -> Option<R> {
        this.takes_key_as_given()?;
        with_plain_key!(key, |key| this.contents.read_at_once(
            #[inline(always)]
            |dict| {
                dict.table.is_searchable().then_some(())?;
                let found = dict.search_for(key).ok().and_then(|place| dict.table.slots().get(place));
                (found.is_some() || !this.rules.widen_keys::<Self>()).then(|| look(found.map(S::value)))
            }
        ))
    }

    #[inline(always)]
    fn put_at_once(this: &This<Self>, key: &Value, value: &Value) -> Option<()> {
        if !Rules::wave_through(this, key, if S::HAS_VALUE { value } else { key }) {
            return None;
        }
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
            |dict| {
                let slot = dict.table.slot_mut(dict.search_plain(key)?.ok()?);
                let sum = slot.value().as_number()?.plus(by);
                Rules::wave_through(this, key, &sum.into())
                    .then(|| std::mem::forget(slot.replace_value(sum.into())))?;
                Some(sum.into())
            },
        )
    }
}

impl<S: KeySlot> Collection<Dict<S>>
where
    Dict<S>: Contents,
{
    #[inline(always)]
    fn put_plain<K: PlainKey>(&self, key: K, value: &Value) -> Option<()> {
        let displaced = self.contents.write_at_once(
            #[inline(always)]
            |dict| {
                let displaced = dict.try_put(key, value, || self.capacity.has_free_bucket())?;
                if displaced.is_none() {
                    self.capacity.take_free_bucket();
                }
                Some(displaced)
            },
        );
        displaced.map(drop)
    }

    #[inline(always)]
    fn take_plain<K: PlainKey>(&self, key: K) -> Option<Value> {
        let (_, value) = self.contents.write_at_once(
            #[inline(always)]
            |dict| {
                let (used, len) = (dict.table.slots().len(), dict.table.len().checked_sub(1)?);
                if self.capacity.shrinks_at(len) || !dict.table.is_searchable() {
                    return None;
                }
                let slot = dict.table.take(
                    K::tag(key.hash(dict.seeds_strings)),
                    key.ordinal(),
                    #[inline(always)]
                    |slot| key.is_in(slot),
                )?;
                if dict.table.slots().len() < used {
                    self.capacity.return_buckets(used - dict.table.slots().len(), len);
                }
                Some(slot.into_parts())
            },
        )?;
        Some(value.into_plain())
    }
}

impl This<Ranking> {
    #[inline(always)]
    pub fn push_at_once(&self, value: &Value, priority: &Value) -> Option<()> {
        if !Rules::wave_through(self, priority, value) {
            return None;
        }
        self.contents.write_at_once(
            #[inline(always)]
            |ranking| {
                let plan = ranking.plan_by_rank(priority).filter(|_| ranking.len() < self.capacity.get())?;
                ranking.push(plan, value.share(), priority);
                Some(())
            },
        )
    }

    #[inline(always)]
    pub fn pop_at_once(&self) -> Option<Value> {
        self.contents.write_at_once(
            #[inline(always)]
            |ranking| {
                ranking.len().checked_sub(1).filter(|&rest| !self.capacity.shrinks_at(rest))?;
                Some(ranking.remove(ranking.plan_remove_by_rank()?, 0).0)
            },
        )
    }
}

impl<C: Contents> This<C> {
    #[inline(always)]
    pub fn len_at_once(&self) -> Option<usize> {
        self.contents.peek_at_once(|contents| Some(contents.map_or(0, C::len)))
    }

    /// A Record converts its keys.
    #[inline(always)]
    fn takes_key_as_given(&self) -> Option<()> {
        (!C::KEYED || self.kind != Kind::Record).then_some(())
    }
}
