//! `Ds\Seq`, `Ds\Vector` and `Ds\Deque`.

use crate::collection::{DEQUE, SEQ, VECTOR};
use crate::method_sets::{common, sequences};

pub fn declare() {
    common::register(sequences::mutable(common::collection(|| &SEQ)).implements(&["Ds\\Sequence"]));
    // Each declares the methods again, so that errors name the class that was called.
    common::register(sequences::mutable(common::collection(|| &VECTOR)).extends(&SEQ));
    common::register(sequences::mutable(common::collection(|| &DEQUE)).extends(&SEQ));
}
