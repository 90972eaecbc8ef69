//! `Ds\Heap`.

use super::{common, typing};
use crate::collection::{HEAP, Heap, This};
use crate::engine::{Callable, Error, Optional, Rest, Result, Value, methods, untyped};

pub fn construct(this: &This<Heap>, values: Optional, comparator: Option<Callable>) -> Result<()> {
    typing::read_rules(this)?;
    comparator.map_or(Ok(()), |comparator| this.set_comparator(&comparator))?;
    values.0.filter(|values| !values.is_null()).map_or(Ok(()), |values| this.insert_all(values))
}

pub fn declare() {
    let methods = untyped(methods! { this: &This<Heap>;
        fn __construct(values: Optional = [], comparator: Option<Callable> = null) {
            construct(this, values, comparator)?
        }

        fn push(values: Rest) {
            this.add_each(values)?
        }

        fn peek() -> Value {
            this.peek().ok_or(Error::Empty)?
        }

        fn pop() -> Value {
            this.pop()?.ok_or(Error::Empty)?
        }
    });
    common::register(common::collection(|| &HEAP).implements(&["Ds\\Collection"]).methods(methods));
}
