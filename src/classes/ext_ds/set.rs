//! `Ds\Set`, and what the other sets have in common with it.

use crate::collection::{Associative, Buildable, Collection, Kind, Rules, SET, Subject, This, Yields};
use crate::engine::{
    Callable, Dimensions, Iterable, Method, Object, Rest, Result, SetSlot, Str, Value, methods, untyped,
};
use crate::method_sets::common::Draft;
use crate::method_sets::{common, keyed, vocabulary};
use crate::verbs::answers::totals as basics;
use crate::verbs::answers::totals::Filter;
use crate::verbs::selections::{algebra, removing};
use crate::verbs::transform;

pub fn declare() {
    common::register(mutable(common::collection(|| &SET)).methods(keyed::reordering::<SetSlot>(true)));
}

pub fn readable<C: Associative<Slot = SetSlot> + Buildable>(draft: Draft<C>) -> Draft<C>
where
    Collection<C>: Dimensions<Kind = Kind>,
{
    let operand = if draft.kind() == Kind::Set { "Ds\\Set" } else { "Traversable|array" };
    draft
        .with_dimensions()
        .methods(common::array_access::<C>())
        .methods(vocabulary::methods(false))
        .methods(keyed::reading::<C>())
        .methods(algebra::methods::<C>(("set", operand)))
        .methods(reading::<C>())
}

pub fn mutable<C: Associative<Slot = SetSlot> + Buildable>(draft: Draft<C>) -> Draft<C>
where
    Collection<C>: Dimensions<Kind = Kind>,
{
    readable(draft)
        .implements(&["Ds\\Collection", "ArrayAccess"])
        .methods(removing::methods::<C>())
        .methods(changing::<C>())
}

fn reading<C: Associative + Buildable>() -> Vec<Method> {
    let mut all = untyped(methods! { this: &This<C>;
        fn contains(values: Rest) -> bool
        where [value] => C::find_at_once(this, value, |found| found.is_some());
        {
            for value in values {
                if !this.has(value)? {
                    return Ok(false.into());
                }
            }
            true
        }

        fn get(index: i64) -> Value {
            this.value_at(this.place_at(index)?)
        }

        fn first() -> Value {
            this.value_at(this.first_place()?)
        }

        fn last() -> Value {
            this.value_at(this.last_place()?)
        }

        fn join(glue: Str = "") -> Str as "" {
            basics::join(&Subject::from(this), &glue)?
        }

        fn filter(predicate: Option<Callable> = null) -> Object as "@selection" {
            transform(&this.into(), Yields::Same, Filter { callback: predicate, keeps: true })?
        }

        fn map(callback: Callable) -> Object as "@builtin" {
            let results = Collection::holding(this.kind, this.read(C::emptied).unwrap_or_default());
            for entry in this.entries()? {
                results.put(callback.call([&entry.value])?, Value::NULL)?;
            }
            results.into_object()
        }
    });
    all.extend(methods! { this: &This<C>;
        fn offsetGet(offset: i64 as "mixed") -> Value as "~mixed" {
            this.value_at(this.place_at(offset)?)
        }
    });
    all
}

fn changing<C: Associative>() -> Vec<Method> {
    let mut all = untyped(methods! { this: &This<C>;
        fn add(values: Rest)
        where [value] => C::put_at_once(this, value, &Value::NULL);
        {
            this.add_each(values)?
        }

        fn remove(values: Rest)
        where [value] => C::take_at_once(this, value);
        {
            for value in values {
                this.take(value)?;
            }
        }
    });
    all.extend(methods! { this: &This<C>;
        fn addIfAbsent(value: &Value) -> bool {
            this.put_if_absent(Rules::admit(this, Value::NULL, value.read())?.value())?
        }

        fn addAll(values: Iterable) -> Object {
            this.insert_all(&values)?;
            this.object()
        }

        fn removeValue(values: Rest) -> usize {
            let remove = |value| this.take(value).map(|found| usize::from(found.is_some()));
            values.iter().map(remove).sum::<Result<usize>>()?
        }
    });
    all
}
