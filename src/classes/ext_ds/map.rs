//! `Ds\Map`, and what the other maps have in common with it.

use crate::collection::contents::pair;
use crate::collection::{
    Associative, Buildable, Built, Collection, Enumerable, Kind, List, MAP, MapTable, SetTable, This, Yields,
};
use crate::engine::{
    Callable, Dimensions, Error, MapSlot, Method, Object, Optional, Result, Value, methods, untyped,
};
use crate::method_sets::common::{Draft, unset_result, with_capacity};
use crate::method_sets::{common, keyed, map_verbs, vocabulary};
use crate::verbs::answers::totals::{Filter, Map};
use crate::verbs::nested::path_writing;
use crate::verbs::selections::{algebra, removing};
use crate::verbs::transform;

pub fn declare() {
    common::register(hashed(common::collection(|| &MAP)).implements(&["Ds\\Collection", "ArrayAccess"]));
}

/// What Record has too.
pub fn hashed(draft: Draft<MapTable>) -> Draft<MapTable> {
    mutable(draft).methods(keyed::reordering::<MapSlot>(true)).methods(map_verbs::in_insertion_order())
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
        .methods(vocabulary::methods(true))
        .methods(keyed::reading::<C>())
        .methods(algebra::methods::<C>(("map", operand)))
        .methods(reading::<C>())
}

pub fn mutable<C: Associative<Slot = MapSlot> + Buildable>(draft: Draft<C>) -> Draft<C>
where
    Collection<C>: Dimensions<Kind = Kind>,
{
    readable(draft).methods(
        [changing::<C>(), map_verbs::changing::<C>(), removing::methods::<C>(), path_writing::changing()]
            .concat(),
    )
}

/// The value that was found, else the default, which may be null but must have been given.
#[inline(always)]
pub fn or_default(found: Option<Value>, default: Optional) -> Result<Value> {
    Ok(found.or_else(|| default.0.map(Value::read)).ok_or_else(|| Error::KeyNotFound)?)
}

fn reading<C: Associative + Buildable>() -> Vec<Method> {
    untyped(methods! { this: &This<C>;
        fn get(key: &Value, default: Optional = absent) -> Value
        where given @ ([key] | [key, _]) =>
            C::find_at_once(this, key, |found| found.or(given.get(1)).map(Value::read))?;
        {
            or_default(this.lookup(key)?, default)?
        }

        fn hasKey(key: &Value) -> bool
        where [key] => C::find_at_once(this, key, |found| found.is_some());
        {
            this.has(key)?
        }

        fn hasValue(value: &Value) -> bool {
            this.entries()?.has_identical(&this.rules.widened_value(value))?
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
            with_capacity::<SetTable>(this.keys()?.into_object(this.nature()), this.capacity.get())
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
            let result = transform(&this.into(), Yields::Same, Filter { callback, keeps: true })?;
            with_capacity::<C>(result, this.capacity.get())
        }

        fn map(callback: Callable) -> Object as "@builtin" {
            with_capacity::<C>(transform(&this.into(), Yields::Builtin, Map { callback })?, this.capacity.get())
        }
    })
}

fn changing<C: Associative>() -> Vec<Method> {
    let mut all = untyped(methods! { this: &This<C>;
        fn put(key: &Value, value: &Value)
        where [key, value] => C::put_at_once(this, key, value);
        {
            this.insert(key, value)?
        }

        fn putAll(values: &Value) {
            this.insert_all(values)?
        }

        fn remove(key: &Value, default: Optional = absent) -> Value
        where [key] | [key, _] => C::take_at_once(this, key);
        {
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
