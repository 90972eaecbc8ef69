//! The methods of ext-ds that all sequences have.

use crate::collection::{AnyCollection, Capacity, End, Kind, List, ResultClass, This};
use crate::engine::{Callable, Error, Method, Object, Rest, Value, methods};
use crate::method_sets::common::{CollectionDeclaration, unset_result, with_capacity};
use crate::method_sets::{common, sequence_verbs, vocabulary};
use crate::verbs::answers::searching::contains_all;
use crate::verbs::reshaping::mapping::MapValues;
use crate::verbs::selections::removing;
use crate::verbs::selections::selecting::Filter;
use crate::verbs::selections::slicing::{slice_length, stored_slice};
use crate::verbs::transform;

/// What ImmutableVector has too.
pub fn readable(declaration: CollectionDeclaration<List>) -> CollectionDeclaration<List> {
    declaration
        .with_dimensions()
        .methods(common::array_access::<List>())
        .methods(vocabulary::methods(false))
        .methods(sequence_verbs::reading())
        .methods(reading())
}

pub fn mutable(declaration: CollectionDeclaration<List>) -> CollectionDeclaration<List> {
    readable(declaration)
        .methods(changing())
        .methods(sequence_verbs::changing())
        .methods(removing::methods::<List>())
}

pub fn reading() -> Vec<Method> {
    let mut all = methods! { this: &This<List>;
        #[untyped]
        fn get(index: i64) -> Value
        where [index] => this.get_at_once(index);
        {
            this.get(index)?
        }

        #[untyped]
        fn first() -> Value {
            this.read(|list| list.get(0)).ok_or_else(|| Error::Empty)?
        }

        #[untyped]
        fn last() -> Value {
            this.last().ok_or_else(|| Error::Empty)?
        }

        #[untyped]
        fn contains(values: Rest) -> bool {
            match values {
                [value] => this.snapshot().find(&this.rules.widened_value(value), 0)?.is_some(),
                _ => contains_all(&this.into(), values)?,
            }
        }

        #[untyped]
        fn find(value: &Value) -> Value {
            this.snapshot().find(&this.rules.widened_value(value), 0)?.map_or(false.into(), Value::from)
        }

        fn filter(callback: Option<Callable> = null) -> Object as Selection {
            let capacity = if this.kind == Kind::Vector { this.len().max(Capacity::MIN) } else { 0 };
            let result = transform(&this.into(), ResultClass::Same, Filter { callback, keeps: true })?;
            if capacity > 0 { with_capacity::<List>(result, capacity) } else { result }
        }

        fn map(callback: Callable) -> Object as Builtin {
            with_capacity::<List>(transform(&this.into(), ResultClass::Builtin, MapValues::new(callback))?, this.capacity.get())
        }

        #[untyped]
        fn merge(values: &Value) -> Object as Selection {
            this.changed_copy(|copy| copy.insert_all(values))?
        }

        fn slice(index: i64, length: &Value as "?int" = null) -> Object as Selection {
            let receiver = AnyCollection::from(this);
            receiver.deliver(stored_slice(&receiver, index, slice_length(length)?)?, ResultClass::Same)?
        }

        fn reversed() -> Object as Selection {
            with_capacity::<List>(this.changed_copy(|copy| {
                copy.rearrange(List::reverse);
                Ok(())
            })?, this.capacity.get())
        }

        fn sorted(comparator: Option<Callable> = null) -> Object as Selection {
            this.changed_copy(|copy| copy.sort((&comparator).into()))?
        }
    };
    all.extend(methods! { this: &This<List>;
        fn offsetExists(offset: i64 as Undeclared) -> bool {
            this.read(|list| list.get(offset as usize)).is_some_and(|value| !value.is_null())
        }

        #[tentative]
        fn offsetGet(offset: i64 as "mixed") -> Value {
            this.get(offset)?
        }
    });
    all
}

pub fn changing() -> Vec<Method> {
    let mut all = methods! { this: &This<List>;
        #[untyped]
        fn push(values: Rest)
        where [value] => this.push_at_once(End::Back, value);
        {
            this.push(values)?
        }

        #[untyped]
        fn unshift(values: Rest)
        where [value] => this.push_at_once(End::Front, value);
        {
            this.unshift(values)?
        }

        #[untyped]
        fn insert(index: i64, values: Rest) {
            this.insert_slice(Some(index), values)?
        }

        #[untyped]
        fn set(index: i64, value: &Value)
        where [index, value] => this.set_at_once(index, value);
        {
            this.set(index, value)?
        }

        #[untyped]
        fn pop() -> Value
        where [] => this.pop_at_once(End::Back);
        {
            this.pop().ok_or_else(|| Error::Empty)?
        }

        #[untyped]
        fn shift() -> Value
        where [] => this.pop_at_once(End::Front);
        {
            this.shift().ok_or_else(|| Error::Empty)?
        }

        #[untyped]
        fn remove(index: i64) -> Value {
            this.remove(index)?
        }

        fn apply(callback: Callable) {
            this.apply(&callback)?
        }

        fn reverse() {
            this.rearrange(List::reverse)
        }

        fn rotate(rotations: i64) {
            let count = rotations.checked_rem_euclid(this.len() as i64).unwrap_or(0);
            this.rearrange(|list| list.rotate_left(count as usize))
        }

        fn sort(comparator: Option<Callable> = null) {
            this.sort((&comparator).into())?
        }
    };
    all.extend(methods! { this: &This<List>;
        #[tentative]
        fn offsetUnset(offset: i64 as "mixed") -> Value as "void" {
            unset_result(this.remove(offset)?)
        }
    });
    all
}
