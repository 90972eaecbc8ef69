//! Verbs that make new entries.

pub mod combining;
pub mod expanding;
pub mod grouping;
pub mod joining;
pub mod mapping;
pub mod paging;
pub mod ranges;
pub mod windows;
