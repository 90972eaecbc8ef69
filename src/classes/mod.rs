//! The PHP classes: for each, which contents it has, which shared methods, and what is its own.

pub mod ext_ds;
pub mod structures;
pub mod vocabulary;

/// A class comes after those that it extends or implements.
pub fn declare() {
    crate::classes::ext_ds::interfaces::declare();
    crate::classes::ext_ds::iterator::declare();
    crate::method_sets::typing::declare();
    crate::classes::ext_ds::pair::declare();
    crate::classes::structures::page::declare();
    crate::classes::structures::cursor::declare();
    crate::classes::ext_ds::sequence::declare();
    crate::classes::ext_ds::stack_queue::declare();
    crate::classes::ext_ds::set::declare();
    crate::classes::ext_ds::map::declare();
    crate::classes::structures::record::declare();
    crate::classes::ext_ds::priority_queue::declare();
    crate::classes::ext_ds::heap::declare();
    crate::classes::vocabulary::immutable::declare();
    crate::classes::vocabulary::lazy::declare();
    crate::classes::structures::sorted::declare();
    crate::classes::structures::priority_map::declare();
    crate::classes::structures::multi_map::declare();
    crate::classes::structures::tree::declare();
    crate::classes::vocabulary::arr::declare();
    crate::classes::vocabulary::macros::declare();
    crate::classes::ext_ds::functions::declare();
}
