//! The methods of ext-ds that sets and maps have alike, whether hashed or sorted.

use crate::collection::{Associative, Buildable, Capacity, Dict, Enumerable, Subject, This, Yields};
use crate::engine::{Callable, KeySlot, Method, Object, Value, methods, untyped};
use crate::method_sets::common::with_capacity;
use crate::verbs::answers::totals as basics;

pub fn reading<C: Associative + Buildable>() -> Vec<Method> {
    untyped(methods! { this: &This<C>;
        fn merge(values: &Value) -> Object as "@selection" {
            this.changed_copy(|copy| copy.insert_all(values))?
        }

        fn slice(index: i64, length: &Value as "?int" = null) -> Object as "@selection" {
            let built = basics::slice(&Subject::from(this), index, basics::slice_length(length)?)?;
            let len = built.len();
            with_capacity::<C>(this.adopt(built, Yields::Same)?, if len == 0 { Capacity::MIN } else { len })
        }
    })
}

/// The order of a hashed collection is its own to change.
pub fn reordering<S: KeySlot>(in_place: bool) -> Vec<Method>
where
    Dict<S>: Buildable,
{
    let mut all = methods! { this: &This<Dict<S>>;
        fn reversed() -> Object as "@selection" {
            this.changed_copy(|copy| {
                copy.rearrange(<[S]>::reverse);
                Ok(())
            })?
        }

        fn sorted(comparator: Option<Callable> = null) -> Object as "@selection" {
            this.changed_copy(|copy| copy.sort((&comparator).into(), false))?
        }

        fn ksorted(comparator: Option<Callable> = null) -> Object as "@selection" {
            this.changed_copy(|copy| copy.sort((&comparator).into(), true))?
        }
    };
    if in_place {
        all.extend(methods! { this: &This<Dict<S>>;
            fn reverse() {
                this.rearrange(<[S]>::reverse)
            }

            fn sort(comparator: Option<Callable> = null) {
                this.sort((&comparator).into(), false)?
            }

            fn ksort(comparator: Option<Callable> = null) {
                this.sort((&comparator).into(), true)?
            }
        });
    }
    all.retain(|method| S::HAS_VALUE || !method.name.starts_with("ksort"));
    all
}
