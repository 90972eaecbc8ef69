//! The PHP classes: for each, which contents it has, which sets of methods, and what is its own.

mod ext_ds;
mod structures;
mod vocabulary;

/// A class comes after those that it extends or implements.
pub fn declare() {
    ext_ds::interfaces::declare();
    ext_ds::iterator::declare();
    vocabulary::of::declare();
    vocabulary::field::declare();
    ext_ds::pair::declare();
    structures::page::declare();
    structures::cursor::declare();
    ext_ds::sequence::declare();
    ext_ds::stack_queue::declare();
    ext_ds::set::declare();
    ext_ds::map::declare();
    structures::record::declare();
    ext_ds::priority_queue::declare();
    ext_ds::heap::declare();
    vocabulary::immutable::declare();
    vocabulary::lazy::declare();
    structures::sorted::declare();
    structures::priority_map::declare();
    structures::multi_map::declare();
    structures::bit_set::declare();
    structures::lru_cache::declare();
    structures::tree::declare();
    vocabulary::arr::declare();
    vocabulary::macros::declare();
    ext_ds::functions::declare();
    vocabulary::functions::declare();
}
