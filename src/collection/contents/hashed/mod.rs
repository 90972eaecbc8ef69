//! Entries by key, in order of insertion: Map, Record, Set and their immutable twins.

pub mod changes;
pub mod data;
mod identities;
pub mod plain_key;
pub mod recent;
pub mod shortcuts;
pub mod spellings;
mod versions;
