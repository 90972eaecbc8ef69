//! What each family of collections holds, with its changes and its shortcuts.

pub mod cursor;
pub mod family;
pub mod hashed;
pub mod heap;
pub mod keyed;
pub mod list;
pub mod node;
pub mod pair;
pub mod priority;
pub mod sorted;
mod version_shortcuts;
pub mod versions;
