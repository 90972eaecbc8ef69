//! What a table needs to know of its entries.

/// An entry of a table. Dropping a hole has no effect.
pub trait Slot {
    fn hole() -> Self;
    fn is_hole(&self) -> bool;
    /// A hash of the key, and a value that no key has for a hole.
    fn tag(&self) -> u32;
    /// A number that follows from the key, and that keys which lie close together seldom share.
    fn ordinal(&self) -> Option<i64>;
}
