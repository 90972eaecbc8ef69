//! Fields, which are paths that also read objects, and the verbs that take them.

pub mod ordering;
pub mod plucking;
pub mod reading;
pub mod testing;
