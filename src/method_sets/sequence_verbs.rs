//! What sequences have beyond ext-ds and the shared vocabulary.

use crate::collection::comparing::sorting::Order;
use crate::collection::{Collection, HasVocabulary, List, PlainContents, ResultClass, This};
use crate::engine::{
    Callable, CalledClass, Class, Error, Handle, Iterable, Method, Object, Rest, Result, Value, methods,
};
use crate::store::MAX_LEN;
use crate::store::kernels::Number;
use crate::verbs::at_least;
use crate::verbs::reshaping::ranges::NumberRange;
use crate::verbs::selections::slicing::slice_range;

fn within_limit(count: usize) -> Result<usize> {
    if count <= MAX_LEN {
        Ok(count)
    } else {
        Err(Error::argument(1, format!("not ask for more than {MAX_LEN} values")))
    }
}

fn holding(class: Class, values: List) -> Result<Object> {
    let this = Handle::<Collection<List>>::instantiate(class)?;
    this.fill(|| this.admit_values(values).map(|values| this.insert_admitted(0, values)))?;
    Ok(this.object())
}

/// The first match, else `-insertionPoint - 1`.
fn binary_search(list: &List, needle: &Value, order: Order) -> Result<i64> {
    let compare = |position| order.compare_fully(&list.get(position).unwrap_or_default(), needle);
    let (mut low, mut high, mut is_found) = (0, list.len(), false);
    while low < high {
        let middle = (low + high) / 2;
        match compare(middle)? {
            std::cmp::Ordering::Less => low = middle + 1,
            other => (high, is_found) = (middle, other.is_eq()),
        }
    }
    Ok(if is_found { low as i64 } else { -(low as i64) - 1 })
}

pub fn reading() -> Vec<Method> {
    let mut all = methods! { this: &This<List>;
        fn padded(size: i64, value: &Value) -> Object {
            let missing = within_limit(size.unsigned_abs() as usize)?.saturating_sub(this.len());
            this.changed_copy(|copy| {
                let padding = copy.admit_values(List::filled(missing, value))?;
                copy.insert_admitted(if size < 0 { 0 } else { copy.len() }, padding);
                Ok(())
            })?
        }

        fn binarySearch(value: &Value, comparator: Option<Callable> = null) -> i64 {
            binary_search(&this.snapshot(), value, (&comparator).into())?
        }
    };
    all.extend(methods! { called: CalledClass;
        fn range(start: Number, end: Number, step: Number = 1) -> Object {
            holding(called.0, NumberRange::new(start, Some(end), step)?.to_list()?)?
        }

        fn fill(count: i64, value: &Value) -> Object {
            holding(called.0, List::filled(within_limit(at_least(0, count, 1)?)?, value))?
        }
    });
    all
}

pub fn changing() -> Vec<Method> {
    methods! { this: &This<List>;
        fn append(values: Rest) -> Object {
            this.push(values)?;
            this.object()
        }

        fn prepend(values: Rest) -> Object {
            this.unshift(values)?;
            this.object()
        }

        fn pushAll(values: Iterable) -> Object {
            this.insert_all(&values)?;
            this.object()
        }

        fn truncate(count: i64) -> Object {
            this.splice(at_least(0, count, 1)?.min(this.len())..this.len(), None);
            this.object()
        }

        fn swap(a: i64, b: i64) -> Object {
            let (a, b) = (this.position(a)?, this.position(b)?);
            this.rearrange(|list| list.swap(a, b));
            this.object()
        }

        fn splice(index: i64, length: Option<i64> = null, replacement: Iterable = []) -> Object {
            let replacement = this.admit_list(&replacement)?;
            let removed = this.splice(slice_range(this.len(), index, length), Some(replacement));
            this.adopt(PlainContents::from(removed), ResultClass::Same)?
        }
    }
}
