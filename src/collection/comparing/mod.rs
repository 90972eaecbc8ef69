//! Comparing single PHP values: as keys, and for sorting.

pub mod hashing;
pub mod ranks;
pub mod sorting;
