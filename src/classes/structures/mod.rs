//! The structures that ext-ds does not have.

pub mod bit_set;
pub mod cursor;
pub mod lru_cache;
pub mod multi_map;
pub mod page;
pub mod priority_map;
pub mod record;
pub mod sorted;
pub mod tree;

use crate::collection::OF;
use crate::engine::{Class, Error, Result};

/// A type that is silently ignored would be worse than none.
fn refuse_types(class: Class, what: &str) -> Result<()> {
    for ancestor in class.lineage() {
        if ancestor.attribute(OF.get())?.is_some() {
            return Err(Error::Value(format!("{class} is {what}, which takes no types")).into());
        }
    }
    Ok(())
}
