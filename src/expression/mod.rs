//! Evaluates callbacks that only compute, without calling them. It knows no opcodes, and is safe Rust.
//!
//! Evaluation has no effects. Where PHP would warn, throw or run code, it declines that entry, and
//! the real call then does whatever PHP does.

mod builtins;
mod callbacks;
mod columns;
mod field;
mod fold;
mod key_paths;
mod operators;
mod program;
mod single;
mod sort_keys;
mod translate;

pub use callbacks::{Evaluate, explain, truths};
pub use field::{FIELD, Field, FieldStep};
pub use fold::{Folding, add_up};
pub use key_paths::KeyPaths;
pub use sort_keys::KeyComparator;
