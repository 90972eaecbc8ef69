//! `Ds\Heap`.

use crate::collection::{HEAP, Heap, Reader, Rules, This};
use crate::engine::{Callable, Error, Optional, Rest, Result, Value, methods};
use crate::method_sets::common;

pub fn construct(this: &This<Heap>, values: Optional, comparator: Option<Callable>) -> Result<()> {
    Rules::load(this)?;
    let values = values.0.filter(|values| !values.is_null());
    let Some(comparator) = comparator else { return values.map_or(Ok(()), |values| this.insert_all(values)) };
    // The rules come first, so that a refusal leaves the order as it was.
    let admitted = values.map(|values| this.admit_all(Reader::open(values, false)?)).transpose()?;
    this.set_comparator(&comparator)?;
    admitted.map_or(Ok(()), |admitted| this.store_together(admitted))
}

pub fn declare() {
    let methods = methods! { this: &This<Heap>;
        #[untyped]
        fn __construct(values: Optional = [], comparator: Option<Callable> = null) {
            construct(this, values, comparator)?
        }

        #[untyped]
        fn push(values: Rest) {
            this.add_each(values)?
        }

        #[untyped]
        fn peek() -> Value {
            this.peek().ok_or_else(|| Error::Empty)?
        }

        #[untyped]
        fn pop() -> Value {
            this.pop()?.ok_or_else(|| Error::Empty)?
        }
    };
    common::register(common::collection(|| &HEAP).implements(&["Ds\\Collection"]).methods(methods));
}
