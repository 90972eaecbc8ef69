//! The methods of ext-ds that sets and maps have alike, whether hashed or sorted.

use crate::collection::{
    AnyCollection, Capacity, Collection, HasVocabulary, Hashed, KeyedContents, Kind, ResultClass, This,
    VerbContents,
};
use crate::engine::{Callable, Dimensions, KeySlot, Method, Object, Value, methods};
use crate::method_sets::common::{CollectionDeclaration, with_capacity};
use crate::method_sets::{common, vocabulary};
use crate::verbs::selections::algebra;
use crate::verbs::selections::slicing::{slice_length, stored_slice};

pub fn readable<C: KeyedContents + VerbContents>(
    declaration: CollectionDeclaration<C>,
) -> CollectionDeclaration<C>
where
    Collection<C>: Dimensions<Kind = Kind>,
{
    let kind = declaration.kind();
    declaration
        .with_dimensions()
        .methods(common::array_access::<C>())
        .methods(vocabulary::methods(C::Slot::HAS_VALUE))
        .methods(reading::<C>())
        .methods(algebra::methods::<C>(kind))
}

fn reading<C: KeyedContents + VerbContents>() -> Vec<Method> {
    methods! { this: &This<C>;
        #[untyped]
        fn merge(values: &Value) -> Object as Selection {
            this.changed_copy(|copy| copy.insert_all(values))?
        }

        fn slice(index: i64, length: &Value as "?int" = null) -> Object as Selection {
            let plain = stored_slice(&AnyCollection::from(this), index, slice_length(length)?)?;
            let len = plain.len();
            with_capacity::<C>(this.adopt(plain, ResultClass::Same)?, if len == 0 { Capacity::MIN } else { len })
        }
    }
}

/// The order of a hashed collection is its own to change.
pub fn reordering<S: KeySlot>(in_place: bool) -> Vec<Method>
where
    Hashed<S>: VerbContents,
{
    let mut all = methods! { this: &This<Hashed<S>>;
        fn reversed() -> Object as Selection {
            this.changed_copy(|copy| {
                copy.rearrange(<[S]>::reverse);
                Ok(())
            })?
        }

        fn sorted(comparator: Option<Callable> = null) -> Object as Selection {
            this.changed_copy(|copy| copy.sort((&comparator).into(), false))?
        }

        fn ksorted(comparator: Option<Callable> = null) -> Object as Selection {
            this.changed_copy(|copy| copy.sort((&comparator).into(), true))?
        }
    };
    if in_place {
        all.extend(methods! { this: &This<Hashed<S>>;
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
    all.retain(|method| S::HAS_VALUE || !method.name.to_bytes().starts_with(b"ksort"));
    all
}
