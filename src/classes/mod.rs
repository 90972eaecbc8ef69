//! The PHP classes: for each, which contents it has, which shared methods, and what is its own.

mod arr;
mod common;
mod cursor;
mod functions;
mod heap;
mod immutable;
mod interfaces;
mod iterator;
mod keyed;
mod lazy;
mod macros;
mod map;
mod map_verbs;
mod multi_map;
mod page;
mod pair;
mod priority_map;
mod priority_queue;
mod record;
mod results;
mod sequence;
mod sequence_verbs;
mod set;
mod sorted;
mod stack_queue;
mod tree;
mod typing;
mod vocabulary;

/// A class comes after those that it extends or implements.
pub fn declare() {
    interfaces::declare();
    iterator::declare();
    typing::declare();
    pair::declare();
    page::declare();
    cursor::declare();
    sequence::declare();
    stack_queue::declare();
    set::declare();
    map::declare();
    record::declare();
    priority_queue::declare();
    heap::declare();
    immutable::declare();
    lazy::declare();
    sorted::declare();
    priority_map::declare();
    multi_map::declare();
    tree::declare();
    arr::declare();
    macros::declare();
    functions::declare();
}
