//! The methods of ext-ds that all maps have.

use crate::collection::contents::pair;
use crate::collection::{
    Collection, HasVocabulary, HashedMap, HashedSet, KeyedContents, Kind, List, PlainContents, ResultClass,
    This, VerbContents,
};
use crate::engine::{Callable, Dimensions, Error, MapSlot, Method, Object, Optional, Result, Value, methods};
use crate::method_sets::common::{CollectionDeclaration, unset_result, with_capacity};
use crate::method_sets::{keyed, map_verbs};
use crate::verbs::nested::path_writing;
use crate::verbs::reshaping::mapping::MapValues;
use crate::verbs::selections::removing;
use crate::verbs::selections::selecting::Filter;
use crate::verbs::transform;

/// What Record has too.
pub fn hashed(declaration: CollectionDeclaration<HashedMap>) -> CollectionDeclaration<HashedMap> {
    mutable(declaration).methods(keyed::reordering::<MapSlot>(true)).methods(map_verbs::in_insertion_order())
}

pub fn readable<C: KeyedContents<Slot = MapSlot> + VerbContents>(
    declaration: CollectionDeclaration<C>,
) -> CollectionDeclaration<C>
where
    Collection<C>: Dimensions<Kind = Kind>,
{
    keyed::readable(declaration).methods(reading::<C>())
}

pub fn mutable<C: KeyedContents<Slot = MapSlot> + VerbContents>(
    declaration: CollectionDeclaration<C>,
) -> CollectionDeclaration<C>
where
    Collection<C>: Dimensions<Kind = Kind>,
{
    readable(declaration).methods(
        [changing::<C>(), map_verbs::changing::<C>(), removing::methods::<C>(), path_writing::changing()]
            .concat(),
    )
}

/// The value that was found, else the default, which may be null but must have been given.
#[inline(always)]
pub fn or_default(found: Option<Value>, default: Optional) -> Result<Value> {
    Ok(found.or_else(|| default.0.map(Value::read)).ok_or_else(|| Error::KeyNotFound)?)
}

fn reading<C: KeyedContents + VerbContents>() -> Vec<Method> {
    methods! { this: &This<C>;
        #[untyped]
        fn get(key: &Value, default: Optional = absent) -> Value
        where given @ ([key] | [key, _]) =>
            C::find_at_once(this, key, #[inline(always)] |found| found.or(given.get(1)).map(Value::read))?;
        {
            or_default(this.lookup(key)?, default)?
        }

        #[untyped]
        fn hasKey(key: &Value) -> bool
        where [key] => C::find_at_once(this, key, |found| found.is_some());
        {
            this.has(key)?
        }

        #[untyped]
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

        fn keys() -> Object as Set {
            with_capacity::<HashedSet>(this.keys()?.into_object(this.mutability()), this.capacity.get())
        }

        fn values() -> Object as Sequence {
            PlainContents::from(this.entries()?.into_list()).into_object(this.mutability())
        }

        fn pairs() -> Object as Sequence {
            let entries = this.entries()?;
            let pairs = List::from_values(entries.len(), entries.map(|entry| pair::new(entry.key, entry.value).into()));
            PlainContents::from(pairs).into_object(this.mutability())
        }

        fn filter(callback: Option<Callable> = null) -> Object as Selection {
            let result = transform(&this.into(), ResultClass::Same, Filter { callback, keeps: true })?;
            with_capacity::<C>(result, this.capacity.get())
        }

        fn map(callback: Callable) -> Object as Builtin {
            with_capacity::<C>(transform(&this.into(), ResultClass::Builtin, MapValues::new(callback))?, this.capacity.get())
        }
    }
}

fn changing<C: KeyedContents>() -> Vec<Method> {
    let mut all = methods! { this: &This<C>;
        #[untyped]
        fn put(key: &Value, value: &Value)
        where [key, value] => C::put_at_once(this, key, value);
        {
            this.insert(key, value)?
        }

        #[untyped]
        fn putAll(values: &Value) {
            this.insert_all(values)?
        }

        #[untyped]
        fn remove(key: &Value, default: Optional = absent) -> Value
        where [key] | [key, _] => C::take_at_once(this, key);
        {
            or_default(this.take(key)?, default)?
        }

        fn apply(callback: Callable) {
            this.apply(&callback)?
        }
    };
    all.extend(methods! { this: &This<C>;
        #[tentative]
        fn offsetUnset(offset: &Value) -> Value as "void" {
            unset_result(or_default(this.take(offset)?, Optional(None))?)
        }
    });
    all
}
