//! Verbs that go down into nested data.

pub mod dotted;
pub mod flatten;
pub mod levels;
pub mod overlay;
pub mod path_writing;
pub mod paths;
