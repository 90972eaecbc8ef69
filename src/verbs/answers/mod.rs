//! Verbs that give a single value, or hand the collection on.

pub mod flow;
pub mod searching;
pub mod statistics;
pub mod totals;
