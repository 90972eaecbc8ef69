//! The hash table that keeps insertion order, and its indexes.

pub mod buckets;
pub mod holes;
pub mod index;
pub mod ordered;
pub mod recency;
pub mod slot;
