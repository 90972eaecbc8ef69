//! Entries by key, in the order of their keys: SortedMap and SortedSet.

pub mod data;
pub mod key_order;
