//! Stores filled with PHP values: what each family of collections holds, and how it is read,
//! changed, compared and saved. The verbs and the classes are written against this.

mod capacity;
pub mod comparing;
pub mod contents;
mod kind;
pub mod protocols;
pub mod rules;
mod state;
pub mod stream;

pub use capacity::Capacity;
pub use contents::family::Contents;
pub use contents::hashed::data::{Hashed, HashedMap, HashedSet};
pub use contents::heap::Heap;
pub use contents::keyed::{KeyedContents, KeyedShortcuts};
pub use contents::list::data::List;
pub use contents::list::shortcuts::End;
pub use contents::priority::map::KeyedPriorityHeap;
pub use contents::sorted::data::Sorted;
pub use kind::*;
pub use protocols::arrays::ArrayKeys;
pub use protocols::brackets::index_of;
pub use rules::admission::{Admitted, OF, Rules, Waiting};
pub use state::{Collection, This};
pub use stream::any_collection::{AnyCollection, HasVocabulary, Mutability, ResultClass};
pub use stream::batch::{Batch, Pace, Sink};
pub use stream::builder::{Builder, PlainContents};
pub use stream::by_key::ByKey;
pub use stream::entry::Entry;
pub use stream::reader::{LiveSource, Reader};
pub use stream::snapshot_reader::SnapshotReader;
pub use stream::stage::{Input, Scratch, Stage};
pub use stream::verb_contents::VerbContents;
