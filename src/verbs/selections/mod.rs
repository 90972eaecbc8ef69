//! Verbs that give some of the entries as they are, in the same order or another.

pub mod algebra;
pub mod ranking;
pub mod removing;
pub mod reordering;
pub mod selecting;
pub mod slicing;
pub mod splitting;
