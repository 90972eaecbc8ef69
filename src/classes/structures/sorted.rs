//! `Ds\SortedMap` and `Ds\SortedSet`.

use crate::classes::ext_ds::{map, set};
use crate::collection::{
    Buildable, Collection, Enumerable, Rules, SORTED_MAP, SORTED_SET, Sorted, Subject, This, Yields,
};
use crate::engine::{Callable, Error, Iterable, KeySlot, Object, Result, Value, methods};
use crate::method_sets::common;
use crate::method_sets::common::Draft;
use crate::verbs::answers::totals as basics;
use crate::verbs::answers::totals::{Reverse, Sort};
use crate::verbs::gather;

pub fn declare() {
    register(set::mutable(common::collection(|| &SORTED_SET)));
    register(map::mutable(common::collection(|| &SORTED_MAP)).implements(&["Ds\\Collection", "ArrayAccess"]));
}

/// The entry at a position that is worked out from the key's rank and whether it is present.
fn neighbour<S: KeySlot>(
    this: &This<Sorted<S>>,
    key: &Value,
    position: fn(usize, usize) -> Option<usize>,
) -> Result<Option<Value>>
where
    Sorted<S>: Buildable,
{
    let (rank, is_present) = this.rank(key)?;
    let position = position(rank, is_present.into()).filter(|&position| position < this.len());
    position.map(|position| Ok(this.item_at(this.place_at(position as i64)?))).transpose()
}

fn register<S: KeySlot>(draft: Draft<Sorted<S>>)
where
    Sorted<S>: Buildable,
{
    let mut methods = methods! { this: &This<Sorted<S>>;
        fn __construct(values: Iterable = [], comparator: Option<Callable> = null) {
            Rules::load(this)?;
            if comparator.is_some_and(|comparator| !this.set_comparator(comparator)) {
                Err(Error::ConstructedTwice(this.class()))?;
            }
            this.insert_all(&values)?
        }

        fn floor(key: &Value) -> Option<Value> as "@entry or null" {
            neighbour(this, key, |rank, present| (rank + present).checked_sub(1))?
        }

        fn lower(key: &Value) -> Option<Value> as "@entry or null" {
            neighbour(this, key, |rank, _| rank.checked_sub(1))?
        }

        fn ceiling(key: &Value) -> Option<Value> as "@entry or null" {
            neighbour(this, key, |rank, _| Some(rank))?
        }

        fn higher(key: &Value) -> Option<Value> as "@entry or null" {
            neighbour(this, key, |rank, present| Some(rank + present))?
        }

        fn between(from: &Value, to: &Value) -> Object {
            let ((start, _), (end, includes_end)) = (this.rank(from)?, this.rank(to)?);
            let length = (end + usize::from(includes_end)).saturating_sub(start);
            this.adopt(basics::slice(&this.into(), start as i64, Some(length as i64))?, Yields::Same)?
        }

        fn rank(key: &Value) -> usize {
            this.rank(key)?.0
        }

        fn shift() -> Value as "@entry" {
            Collection::<Sorted<S>>::item(this.take_at(this.first_place()?))
        }

        fn pop() -> Value as "@entry" {
            Collection::<Sorted<S>>::item(this.take_at(this.last_place()?))
        }
    };
    methods.extend(methods! { this: Subject;
        fn reversed() -> Object as "@reordered" {
            gather(&this, Yields::Reordered, Reverse {})?
        }

        fn sorted(comparator: Option<Callable> = null) -> Object as "@reordered" {
            gather(&this, Yields::Reordered, Sort { comparator, by_key: false })?
        }

        fn ksorted(comparator: Option<Callable> = null) -> Object as "@reordered" {
            gather(&this, Yields::Reordered, Sort { comparator, by_key: true })?
        }
    });
    common::register(draft.methods(methods).without(if S::HAS_VALUE { &[] } else { &["ksorted"] }));
}
