//! Verbs that make new entries.

pub mod grouping;
pub mod mapping;
pub mod ranges;
