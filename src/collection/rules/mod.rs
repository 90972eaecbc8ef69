//! What may enter a collection: types, hooks, and the one way in.

pub mod admission;
pub mod filling;
pub mod freezing;
pub mod types;
