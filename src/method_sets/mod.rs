//! The sets of methods that several classes take, and how their return types are filled in for each.

pub mod common;
pub mod keyed;
pub mod map_verbs;
pub mod maps;
pub mod results;
pub mod saving;
pub mod sequence_verbs;
pub mod sequences;
pub mod sets;
pub mod typing;
pub mod vocabulary;
