//! `Ds\Set`.

use crate::collection::SET;
use crate::engine::SetSlot;
use crate::method_sets::{common, keyed, sets};

pub fn declare() {
    common::register(sets::mutable(common::collection(|| &SET)).methods(keyed::reordering::<SetSlot>(true)));
}
