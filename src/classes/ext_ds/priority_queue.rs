//! `Ds\PriorityQueue`.

use crate::collection::contents::priority::queue::PriorityHeap;
use crate::collection::{PRIORITY_QUEUE, Rules, This};
use crate::engine::{Error, Value, methods};
use crate::method_sets::common;

pub fn declare() {
    let methods = methods! { this: &This<PriorityHeap>;
        fn __construct() {
            Rules::load(this)?
        }

        #[untyped]
        fn push(value: &Value, priority: &Value)
        where [value, priority] => this.push_at_once(value, priority);
        {
            this.insert(priority, value)?
        }

        #[untyped]
        fn peek() -> Value {
            this.peek().ok_or_else(|| Error::Empty)?
        }

        #[untyped]
        fn pop() -> Value
        where [] => this.pop_at_once();
        {
            this.pop()?.ok_or_else(|| Error::Empty)?
        }
    };
    common::register(common::collection(|| &PRIORITY_QUEUE).implements(&["Ds\\Collection"]).methods(methods));
}
