//! `Ds\Seq`, `Ds\Vector` and `Ds\Deque`.

use crate::collection::{Capacity, DEQUE, End, Kind, List, SEQ, Subject, This, VECTOR, Yields};
use crate::engine::{Callable, Error, Method, Object, Rest, Value, methods, untyped};
use crate::method_sets::common::{Draft, unset_result, with_capacity};
use crate::method_sets::{common, sequence_verbs, vocabulary};
use crate::verbs::answers::totals as basics;
use crate::verbs::answers::totals::{Filter, Map};
use crate::verbs::selections::removing;
use crate::verbs::transform;

pub fn declare() {
    common::register(mutable(common::collection(|| &SEQ)).implements(&["Ds\\Sequence"]));
    // Each declares the methods again, so that errors name the class that was called.
    common::register(mutable(common::collection(|| &VECTOR)).extends(&SEQ));
    common::register(mutable(common::collection(|| &DEQUE)).extends(&SEQ));
}

/// What ImmutableVector has too.
pub fn readable(draft: Draft<List>) -> Draft<List> {
    draft
        .with_dimensions()
        .methods(common::array_access::<List>())
        .methods(vocabulary::methods(false))
        .methods(sequence_verbs::reading())
        .methods(reading())
}

fn mutable(draft: Draft<List>) -> Draft<List> {
    readable(draft)
        .methods(changing())
        .methods(sequence_verbs::changing())
        .methods(removing::methods::<List>())
}

pub fn reading() -> Vec<Method> {
    let mut all = untyped(methods! { this: &This<List>;
        fn get(index: i64) -> Value
        where [index] => this.get_at_once(index);
        {
            this.get(index)?
        }

        fn first() -> Value {
            this.read(|list| list.get(0)).ok_or_else(|| Error::Empty)?
        }

        fn last() -> Value {
            this.last().ok_or_else(|| Error::Empty)?
        }

        fn contains(values: Rest) -> bool {
            match values {
                [value] => this.snapshot().find(&this.rules.widened_value(value), 0)?.is_some(),
                _ => basics::contains_all(&this.into(), values)?,
            }
        }

        fn find(value: &Value) -> Value {
            this.snapshot().find(&this.rules.widened_value(value), 0)?.map_or(false.into(), Value::from)
        }

        fn filter(callback: Option<Callable> = null) -> Object as "@selection" {
            let capacity = if this.kind == Kind::Vector { this.len().max(Capacity::MIN) } else { 0 };
            let result = transform(&this.into(), Yields::Same, Filter { callback, keeps: true })?;
            if capacity > 0 { with_capacity::<List>(result, capacity) } else { result }
        }

        fn map(callback: Callable) -> Object as "@builtin" {
            with_capacity::<List>(transform(&this.into(), Yields::Builtin, Map { callback })?, this.capacity.get())
        }

        fn merge(values: &Value) -> Object as "@selection" {
            this.changed_copy(|copy| copy.insert_all(values))?
        }

        fn slice(index: i64, length: &Value as "?int" = null) -> Object as "@selection" {
            let subject = Subject::from(this);
            subject.deliver(basics::slice(&subject, index, basics::slice_length(length)?)?, Yields::Same)?
        }

        fn reversed() -> Object as "@selection" {
            with_capacity::<List>(this.changed_copy(|copy| {
                copy.rearrange(List::reverse);
                Ok(())
            })?, this.capacity.get())
        }

        fn sorted(comparator: Option<Callable> = null) -> Object as "@selection" {
            this.changed_copy(|copy| copy.sort((&comparator).into()))?
        }
    });
    all.extend(methods! { this: &This<List>;
        fn offsetExists(offset: i64 as "") -> bool {
            this.read(|list| list.get(offset as usize)).is_some_and(|value| !value.is_null())
        }

        fn offsetGet(offset: i64 as "mixed") -> Value as "~mixed" {
            this.get(offset)?
        }
    });
    all
}

pub fn changing() -> Vec<Method> {
    let mut all = untyped(methods! { this: &This<List>;
        fn push(values: Rest)
        where [value] => this.push_at_once(End::Back, value);
        {
            this.push(values)?
        }

        fn unshift(values: Rest)
        where [value] => this.push_at_once(End::Front, value);
        {
            this.unshift(values)?
        }

        fn insert(index: i64, values: Rest) {
            this.insert_slice(Some(index), values)?
        }

        fn set(index: i64, value: &Value)
        where [index, value] => this.set_at_once(index, value);
        {
            this.set(index, value)?
        }

        fn pop() -> Value
        where [] => this.pop_at_once(End::Back);
        {
            this.pop().ok_or_else(|| Error::Empty)?
        }

        fn shift() -> Value
        where [] => this.pop_at_once(End::Front);
        {
            this.shift().ok_or_else(|| Error::Empty)?
        }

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
    });
    all.extend(methods! { this: &This<List>;
        fn offsetUnset(offset: i64 as "mixed") -> Value as "~void" {
            unset_result(this.remove(offset)?)
        }
    });
    all
}
