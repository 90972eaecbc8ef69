//! `Ds\PriorityQueue`.

use crate::collection::contents::priority::queue::Ranking;
use crate::collection::{PRIORITY_QUEUE, Rules, This};
use crate::engine::{Error, Value, methods, untyped};
use crate::method_sets::common;

pub fn declare() {
    let methods = untyped(methods! { this: &This<Ranking>;
        fn __construct() {
            Rules::load(this)?
        }

        fn push(value: &Value, priority: &Value)
        where [value, priority] => this.push_at_once(value, priority);
        {
            this.insert(priority, value)?
        }

        fn peek() -> Value {
            this.peek().ok_or_else(|| Error::Empty)?
        }

        fn pop() -> Value
        where [] => this.pop_at_once();
        {
            this.pop()?.ok_or_else(|| Error::Empty)?
        }
    });
    common::register(common::collection(|| &PRIORITY_QUEUE).implements(&["Ds\\Collection"]).methods(methods));
}
