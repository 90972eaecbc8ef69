//! `Ds\PriorityMap`.

use crate::collection::contents::pair;
use crate::collection::{KeyedPriorityHeap, PRIORITY_MAP, Rules, This};
use crate::engine::{Callable, Error, Object, Optional, Result, Value, methods};
use crate::method_sets::common;
use crate::method_sets::maps::or_default;

fn as_pair(entry: Option<(Value, Value)>) -> Result<Object> {
    Ok(entry.map(|(key, priority)| pair::new(key, priority)).ok_or_else(|| Error::Empty)?)
}

pub fn declare() {
    let methods = methods! { this: &This<KeyedPriorityHeap>;
        fn __construct(comparator: Option<Callable> = null) {
            Rules::load(this)?;
            if comparator.is_some_and(|comparator| !this.set_comparator(comparator)) {
                Err(Error::ConstructedTwice(this.class()))?;
            }
        }

        fn put(key: &Value, priority: &Value) as "void" {
            this.insert(key, priority)?
        }

        fn get(key: &Value, default: Optional = absent) -> Value {
            or_default(this.priority_of(key)?, default)?
        }

        fn hasKey(key: &Value) -> bool {
            this.priority_of(key)?.is_some()
        }

        fn remove(key: &Value, default: Optional = absent) -> Value {
            or_default(this.remove(key)?, default)?
        }

        fn peek() -> Object as "Ds\\Pair" {
            as_pair(this.peek())?
        }

        fn pop() -> Object as "Ds\\Pair" {
            as_pair(this.pop()?)?
        }
    };
    common::register(
        common::collection(|| &PRIORITY_MAP)
            .implements(&["Ds\\Collection"])
            .methods(methods)
            .without(&[c"keyFor"]),
    );
}
