//! The structures that ext-ds does not have.

pub mod cursor;
pub mod multi_map;
pub mod page;
pub mod priority_map;
pub mod record;
pub mod sorted;
pub mod tree;
