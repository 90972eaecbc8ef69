//! The PHP classes: for each, which contents it has, which shared methods, and what is its own.

mod common;
mod functions;
mod heap;
mod interfaces;
mod iterator;
mod keyed;
mod map;
mod pair;
mod priority_queue;
mod results;
mod sequence;
mod set;
mod stack_queue;
mod typing;

/// A class comes after those that it extends or implements.
pub fn declare() {
    interfaces::declare();
    iterator::declare();
    typing::declare();
    pair::declare();
    sequence::declare();
    stack_queue::declare();
    set::declare();
    map::declare();
    priority_queue::declare();
    heap::declare();
    functions::declare();
}
