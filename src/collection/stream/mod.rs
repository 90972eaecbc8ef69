//! Entries on the move: where a verb reads them, and how its result is built.

pub mod any_collection;
pub mod batch;
pub mod builder;
pub mod by_key;
mod consuming;
pub mod entry;
pub mod pipeline;
pub mod reader;
pub mod snapshot_reader;
pub mod stage;
pub mod verb_contents;
