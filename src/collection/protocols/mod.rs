//! What PHP's syntax and functions ask of a collection: `[]`, `foreach`, `==`, arrays, JSON and payloads.

pub mod arrays;
pub mod brackets;
pub mod content_hash;
pub mod equality;
pub mod foreach;
pub mod front;
pub mod iterator;
pub mod payload;
pub mod polyfill;
