//! Comparators that only compare keys: finding those keys, and reading them without a call.

pub mod key_paths;
pub mod sort_keys;
