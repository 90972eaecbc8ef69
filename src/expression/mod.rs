//! Evaluates callbacks that only compute, without calling them. It knows no opcodes, and is safe Rust.
//!
//! Evaluation has no effects. Where PHP would warn, throw or run code, it declines that entry, and
//! the real call then does whatever PHP does.

mod builtins;
mod callbacks;
mod columns;
mod comparators;
mod field;
mod fold;
mod making;
mod operators;
mod program;
mod single;
mod translate;
mod work;

pub use callbacks::{Evaluate, explain, truths};
pub use comparators::key_paths::KeyPaths;
pub use comparators::sort_keys::KeyComparator;
pub use field::{FIELD, Field, FieldStep};
pub use fold::{Folding, add_up};
