//! `Ds\Map`.

use crate::collection::MAP;
use crate::method_sets::{common, maps};

pub fn declare() {
    common::register(
        maps::hashed(common::collection(|| &MAP)).implements(&["Ds\\Collection", "ArrayAccess"]),
    );
}
