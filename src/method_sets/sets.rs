//! The methods of ext-ds that all sets have.

use crate::collection::stream::batch::QUIETLY_RELEASED;
use crate::collection::{
    AnyCollection, Collection, Input, KeyedContents, Kind, ResultClass, Rules, This, VerbContents,
};
use crate::engine::{
    Callable, Dimensions, Iterable, Method, Object, Rest, Result, SetSlot, Str, Value, methods,
};
use crate::method_sets::common::CollectionDeclaration;
use crate::method_sets::keyed;
use crate::verbs::answers::totals;
use crate::verbs::selections::removing;
use crate::verbs::selections::selecting::Filter;
use crate::verbs::{transform, with_input};

pub fn readable<C: KeyedContents<Slot = SetSlot> + VerbContents>(
    declaration: CollectionDeclaration<C>,
) -> CollectionDeclaration<C>
where
    Collection<C>: Dimensions<Kind = Kind>,
{
    keyed::readable(declaration).methods(reading::<C>())
}

pub fn mutable<C: KeyedContents<Slot = SetSlot> + VerbContents>(
    declaration: CollectionDeclaration<C>,
) -> CollectionDeclaration<C>
where
    Collection<C>: Dimensions<Kind = Kind>,
{
    readable(declaration)
        .implements(&["Ds\\Collection", "ArrayAccess"])
        .methods(removing::methods::<C>())
        .methods(changing::<C>())
}

fn reading<C: KeyedContents + VerbContents>() -> Vec<Method> {
    let mut all = methods! { this: &This<C>;
        #[untyped]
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

        #[untyped]
        fn get(index: i64) -> Value {
            this.value_at(this.place_at(index)?)
        }

        #[untyped]
        fn first() -> Value {
            this.value_at(this.first_place()?)
        }

        #[untyped]
        fn last() -> Value {
            this.value_at(this.last_place()?)
        }

        fn join(glue: Str = "") -> Str as Undeclared {
            totals::join(&AnyCollection::from(this), &glue)?
        }

        fn filter(predicate: Option<Callable> = null) -> Object as Selection {
            transform(&this.into(), ResultClass::Same, Filter { callback: predicate, keeps: true })?
        }

        fn map(callback: Callable) -> Object as Builtin {
            let results = Collection::holding(this.kind, this.read(C::emptied).unwrap_or_default());
            with_input(&this.into(), |input| add_results(input, &callback, &results))?;
            results.into_object()
        }
    };
    all.extend(methods! { this: &This<C>;
        #[tentative]
        fn offsetGet(offset: i64 as "mixed") -> Value {
            this.value_at(this.place_at(offset)?)
        }
    });
    all
}

/// Adds what the callback gives for each entry.
fn add_results<C: KeyedContents + VerbContents>(
    input: &mut Input,
    callback: &Callable,
    set: &Collection<C>,
) -> Result<()> {
    #[inline(always)]
    fn add<C: KeyedContents>(set: &Collection<C>, member: Value) -> Result<()> {
        C::store_at_once(set, &member, Value::NULL_REF).map_or_else(|| set.put(member, Value::NULL), Ok)
    }
    // A sorted set compares what it takes, which may run PHP code.
    let quiet = if C::HAS_OWN_ORDER { 0 } else { QUIETLY_RELEASED };
    input.drain(
        &mut (),
        Some(callback),
        |(), batch| {
            batch.select(Some(callback), false, &mut |batch, members| {
                batch.while_among(members, quiet).each(
                    #[inline(always)]
                    |lane| add(set, members.get(lane).to_value()).ok(),
                )
            })
        },
        |(), entry| add(set, callback.call([&entry.value])?),
    )
}

fn changing<C: KeyedContents>() -> Vec<Method> {
    let mut all = methods! { this: &This<C>;
        #[untyped]
        fn add(values: Rest)
        where [value] => C::put_at_once(this, value, &Value::NULL);
        {
            this.add_each(values)?
        }

        #[untyped]
        fn remove(values: Rest)
        where [value] => C::take_at_once(this, value);
        {
            for value in values {
                this.take(value)?;
            }
        }
    };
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
