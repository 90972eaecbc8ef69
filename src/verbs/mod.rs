//! Each operation, written once for every class that offers it, eager or lazy.

pub mod answers;
pub mod fields;
pub mod nested;
pub mod reshaping;
mod running;
pub mod selections;

pub use running::{
    WholeInputVerb, at_least, build, collect_map, map_if, new_map, new_set, transform, transform_whole,
    with_input,
};
