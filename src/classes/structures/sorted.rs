//! `Ds\SortedMap` and `Ds\SortedSet`.

use crate::collection::{
    AnyCollection, Collection, HasVocabulary, ResultClass, Rules, SORTED_MAP, SORTED_SET, Sorted, This,
    VerbContents,
};
use crate::engine::{Callable, Error, Iterable, KeySlot, Object, Result, Value, methods};
use crate::method_sets::common::CollectionDeclaration;
use crate::method_sets::{common, maps, sets};
use crate::verbs::selections::reordering::{Reverse, Sort};
use crate::verbs::selections::slicing::stored_slice;
use crate::verbs::transform_whole;

pub fn declare() {
    register(sets::mutable(common::collection(|| &SORTED_SET)));
    register(
        maps::mutable(common::collection(|| &SORTED_MAP)).implements(&["Ds\\Collection", "ArrayAccess"]),
    );
}

/// The entry at a position that is worked out from the key's rank and whether it is present.
fn neighbour<S: KeySlot>(
    this: &This<Sorted<S>>,
    key: &Value,
    position: fn(usize, usize) -> Option<usize>,
) -> Result<Option<Value>>
where
    Sorted<S>: VerbContents,
{
    let (rank, is_present) = this.rank(key)?;
    let position = position(rank, is_present.into()).filter(|&position| position < this.len());
    position.map(|position| Ok(this.item_at(this.place_at(position as i64)?))).transpose()
}

fn part<C: VerbContents>(this: &This<C>, start: usize, end: usize) -> Result<Object> {
    this.adopt(
        stored_slice(&this.into(), start as i64, Some(end.saturating_sub(start) as i64))?,
        ResultClass::Same,
    )
}

fn register<S: KeySlot>(declaration: CollectionDeclaration<Sorted<S>>)
where
    Sorted<S>: VerbContents,
{
    let mut methods = methods! { this: &This<Sorted<S>>;
        fn __construct(values: Iterable = [], comparator: Option<Callable> = null) {
            Rules::load(this)?;
            if comparator.is_some_and(|comparator| !this.set_comparator(comparator)) {
                Err(Error::ConstructedTwice(this.class()))?;
            }
            this.insert_all(&values)?
        }

        fn floor(key: &Value) -> Option<Value> as ItemOrNull {
            neighbour(this, key, |rank, present| (rank + present).checked_sub(1))?
        }

        fn lower(key: &Value) -> Option<Value> as ItemOrNull {
            neighbour(this, key, |rank, _| rank.checked_sub(1))?
        }

        fn ceiling(key: &Value) -> Option<Value> as ItemOrNull {
            neighbour(this, key, |rank, _| Some(rank))?
        }

        fn higher(key: &Value) -> Option<Value> as ItemOrNull {
            neighbour(this, key, |rank, present| Some(rank + present))?
        }

        fn between(from: &Value, to: &Value) -> Object {
            let ((start, _), (end, includes_end)) = (this.rank(from)?, this.rank(to)?);
            part(this, start, end + usize::from(includes_end))?
        }

        fn atLeast(key: &Value) -> Object {
            part(this, this.rank(key)?.0, this.len())?
        }

        fn atMost(key: &Value) -> Object {
            let (end, includes_end) = this.rank(key)?;
            part(this, 0, end + usize::from(includes_end))?
        }

        fn rank(key: &Value) -> usize {
            this.rank(key)?.0
        }

        fn shift() -> Value as Item {
            Collection::<Sorted<S>>::item(this.take_at(this.first_place()?))
        }

        fn pop() -> Value as Item {
            Collection::<Sorted<S>>::item(this.take_at(this.last_place()?))
        }
    };
    methods.extend(methods! { this: AnyCollection;
        fn reversed() -> Object as Reordered {
            transform_whole(&this, ResultClass::Reordered, Reverse {})?
        }

        fn sorted(comparator: Option<Callable> = null) -> Object as Reordered {
            transform_whole(&this, ResultClass::Reordered, Sort { comparator, by_key: false })?
        }

        fn ksorted(comparator: Option<Callable> = null) -> Object as Reordered {
            transform_whole(&this, ResultClass::Reordered, Sort { comparator, by_key: true })?
        }
    });
    common::register(declaration.methods(methods).without(if S::HAS_VALUE { &[] } else { &[c"ksorted"] }));
}
