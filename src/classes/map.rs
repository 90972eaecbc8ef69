//! `Ds\Map`, and what the other maps have in common with it.

use super::common::{self, Draft, unset_result, with_capacity};
use super::keyed;
use crate::collection::{
    Associative, Buildable, Built, Collection, Enumerable, Kind, List, MAP, SetTable, This, Yields, pair,
};
use crate::engine::{
    Callable, Dimensions, Error, MapSlot, Method, Object, Optional, Result, Value, methods, untyped,
};
use crate::verbs::basics::{self, Filter, Map};
use crate::verbs::{algebra, transform};

pub fn declare() {
    common::register(
        mutable(common::collection(|| &MAP))
            .implements(&["Ds\\Collection", "ArrayAccess"])
            .methods(keyed::reordering::<MapSlot>(true)),
    );
}

pub fn readable<C: Associative<Slot = MapSlot> + Buildable>(draft: Draft<C>) -> Draft<C>
where
    Collection<C>: Dimensions<Kind = Kind>,
{
    let operand =
        if matches!(draft.kind(), Kind::Map | Kind::Record) { "Ds\\Map" } else { "Traversable|array" };
    draft
        .with_dimensions()
        .methods(common::array_access::<C>())
        .methods(basics::methods())
        .methods(keyed::reading::<C>())
        .methods(algebra::methods::<C>(("map", operand)))
        .methods(reading::<C>())
}

pub fn mutable<C: Associative<Slot = MapSlot> + Buildable>(draft: Draft<C>) -> Draft<C>
where
    Collection<C>: Dimensions<Kind = Kind>,
{
    readable(draft).methods(changing::<C>())
}

/// The value that was found, else the default, which may be null but must have been given.
#[inline(always)]
pub fn or_default(found: Option<Value>, default: Optional) -> Result<Value> {
    Ok(found.or_else(|| default.0.map(Value::read)).ok_or(Error::KeyNotFound)?)
}

fn reading<C: Associative + Buildable>() -> Vec<Method> {
    untyped(methods! { this: &This<C>;
        fn get(key: &Value, default: Optional = absent) -> Value {
            or_default(this.lookup(key)?, default)?
        }

        fn hasKey(key: &Value) -> bool {
            this.has(key)?
        }

        fn hasValue(value: &Value) -> bool {
            this.entries()?.has_identical(value)?
        }

        fn first() -> Value as "Ds\\Pair" {
            this.item_at(this.first_place()?)
        }

        fn last() -> Value as "Ds\\Pair" {
            this.item_at(this.last_place()?)
        }

        fn skip(position: i64) -> Value as "Ds\\Pair" {
            this.item_at(this.place_at(position)?)
        }

        fn keys() -> Object as "@set" {
            let entries = this.entries()?;
            let keys = this.builder(0).for_keys(entries.len()).with(entries.map(|entry| entry.into_member()))?;
            with_capacity::<SetTable>(keys.into_object(this.nature()), this.capacity.get())
        }

        fn values() -> Object as "@sequence" {
            Built::from(this.entries()?.into_list()).into_object(this.nature())
        }

        fn pairs() -> Object as "@sequence" {
            let entries = this.entries()?;
            let pairs = List::from_values(entries.len(), entries.map(|entry| pair::new(entry.key, entry.value).into()));
            Built::from(pairs).into_object(this.nature())
        }

        fn filter(callback: Option<Callable> = null) -> Object as "@selection" {
            with_capacity::<C>(transform(&this.into(), Yields::Same, Filter { callback, keeps: true })?, this.capacity.get())
        }

        fn map(callback: Callable) -> Object as "@builtin" {
            with_capacity::<C>(transform(&this.into(), Yields::Builtin, Map { callback })?, this.capacity.get())
        }
    })
}

fn changing<C: Associative>() -> Vec<Method> {
    let mut all = untyped(methods! { this: &This<C>;
        fn put(key: &Value, value: &Value) {
            this.insert(key, value)?
        }

        fn putAll(values: &Value) {
            this.insert_all(values)?
        }

        fn remove(key: &Value, default: Optional = absent) -> Value {
            or_default(this.take(key)?, default)?
        }

        fn apply(callback: Callable) {
            this.apply(&callback)?
        }
    });
    all.extend(methods! { this: &This<C>;
        fn offsetUnset(offset: &Value) -> Value as "~void" {
            unset_result(or_default(this.take(offset)?, Optional(None))?)
        }
    });
    all
}
