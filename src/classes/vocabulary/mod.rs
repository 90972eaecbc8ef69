//! Other ways to use the vocabulary: immutable, lazy, on plain arrays, or with methods of your own.

pub mod arr;
pub mod field;
pub mod functions;
pub mod immutable;
pub mod lazy;
pub mod macros;
pub mod of;
