//! The common case of each single call, with none of the rest: no coercion, growth, copying or PHP code.
//!
//! Each gives `None`, having changed nothing, where the general method is needed.

use super::dict::plain_ordinal;
use super::list::{Element, with_buffer};
use super::{Contents, Dict, Kind, List, Rules, Sorted, This};
use crate::engine::{KeySlot, Tag, Value};
use crate::store::kernels::Number;

/// Evaluates the body with the value as an element, if the list holds its type.
macro_rules! with_fitting {
    ($list:expr, $value:expr, |$buffer:ident, $element:ident| $body:expr) => {
        match $list {
            List::Values($buffer) => {
                let $element = || $value.read();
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
    fn change_at_once(&self, value: &Value, change: impl FnOnce(&mut List) -> Option<()>) -> Option<()> {
        if Rules::wave_through(self, &Value::NULL, value) {
            self.contents.write_at_once(change)
        } else {
            None
        }
    }

    #[inline(always)]
    pub fn set_at_once(&self, index: &Value, value: &Value) -> Option<()> {
        let index = index.as_int()? as usize;
        self.change_at_once(
            value,
            #[inline(always)]
            |list| {
                with_fitting!(list, value, |buffer, element| {
                    let place = buffer.get_mut(index).filter(|old| !old.needs_release())?;
                    std::mem::forget(std::mem::replace(place, element()).into_value());
                    Some(())
                })
            },
        )
    }

    #[inline(always)]
    pub fn push_at_once(&self, value: &Value) -> Option<()> {
        self.change_at_once(
            value,
            #[inline(always)]
            |list| {
                with_fitting!(list, value, |buffer, element| (buffer.len() < self.capacity.get())
                    .then_some(())
                    .and_then(|()| buffer.try_push_back(element)))
            },
        )
    }

    #[inline(always)]
    pub fn unshift_at_once(&self, value: &Value) -> Option<()> {
        self.change_at_once(
            value,
            #[inline(always)]
            |list| {
                with_fitting!(list, value, |buffer, element| (buffer.len() < self.capacity.get())
                    .then_some(())
                    .and_then(|()| buffer.try_push_front(element)))
            },
        )
    }

    #[inline(always)]
    pub fn pop_at_once(&self) -> Option<Value> {
        self.contents.write_at_once(
            #[inline(always)]
            |list| {
                with_buffer!(list, |buffer| {
                    buffer
                        .last()
                        .filter(|last| !last.is_reference() && !self.capacity.shrinks_at(buffer.len() - 1))?;
                    buffer.pop_back().map(Element::into_value)
                })
            },
        )
    }

    #[inline(always)]
    pub fn shift_at_once(&self) -> Option<Value> {
        self.contents.write_at_once(
            #[inline(always)]
            |list| {
                with_buffer!(list, |buffer| {
                    buffer.first().filter(|first| {
                        !first.is_reference() && !self.capacity.shrinks_at(buffer.len() - 1)
                    })?;
                    buffer.pop_front().map(Element::into_value)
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
        this.contents.read_at_once(
            #[inline(always)]
            |dict| Some(look(dict.search_plain(key)?.ok().map(|place| dict.table.slots()[place].value()))),
        )
    }

    #[inline(always)]
    fn put_at_once(this: &This<Self>, key: &Value, value: &Value) -> Option<()> {
        if !Rules::wave_through(this, key, if S::HAS_VALUE { value } else { key }) {
            return None;
        }
        let displaced = this.contents.write_at_once(
            #[inline(always)]
            |dict| match dict.search_plain(key)? {
                Ok(place) => Some(dict.table.slot_mut(place).replace_value(value.read())),
                Err(vacancy) if vacancy.is_crowded || !this.capacity.has_free_bucket() => None,
                Err(vacancy) => {
                    let (tag, len) = (Tag::new(key, vacancy.hash).bits(), dict.table.len());
                    dict.table.try_push(
                        tag,
                        plain_ordinal(key),
                        #[inline(always)]
                        || S::new(key.read(), vacancy.hash, value.read()),
                    )?;
                    this.capacity.take_bucket(len);
                    Some(Value::NULL)
                }
            },
        );
        displaced.map(drop)
    }

    #[inline(always)]
    fn take_at_once(this: &This<Self>, key: &Value) -> Option<Value> {
        this.takes_key_as_given()?;
        let slot = this.contents.write_at_once(
            #[inline(always)]
            |dict| {
                let place = dict.search_plain(key)?.ok()?;
                Some(this.remove_from(dict, place))
            },
        );
        Some(slot?.into_parts().1.into_plain())
    }

    #[inline(always)]
    fn add_at_once(this: &This<Self>, key: &Value, by: Number) -> Option<Value> {
        this.contents.write_at_once(
            #[inline(always)]
            |dict| {
                let slot = dict.table.slot_mut(dict.search_plain(key)?.ok()?);
                let sum = Value::from(slot.value().as_number()?.plus(by));
                Rules::wave_through(this, key, &sum).then(|| slot.replace_value(sum.read())).map(|_| sum)
            },
        )
    }
}

impl<C: Contents> This<C> {
    /// A Record converts its keys.
    #[inline(always)]
    fn takes_key_as_given(&self) -> Option<()> {
        (!C::KEYED || self.kind != Kind::Record).then_some(())
    }
}
