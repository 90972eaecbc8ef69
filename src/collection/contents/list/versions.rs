//! Changing an ImmutableVector as a version.

use crate::collection::contents::list::data::{Element, with_buffer};
use crate::collection::contents::versions::Versioned;
use crate::collection::{Collection, List};
use crate::engine::Value;
use crate::store::difference::Flat;

/// The places past the end are empty.
impl Flat for List {
    type Cell = Value;

    #[inline]
    fn take(&mut self, place: usize) -> Option<Value> {
        with_buffer!(self, |buffer| buffer.get_mut(place).map(|element| std::mem::take(element).into_value()))
    }

    #[inline]
    fn put(&mut self, place: usize, cell: Option<Value>) {
        let Some(value) = cell else {
            return (place..self.len()).for_each(|_| drop(self.pop()));
        };
        with_buffer!(self, |buffer| (buffer.len()..place).for_each(|_| buffer.push_back(Default::default())));
        if place == self.len() { self.push(value) } else { drop(self.replace(place, value)) }
    }

    /// A number stays, since null would box a list of them.
    fn blank(cell: &Value) -> Option<Value> {
        Some(if cell.is_counted() { Value::NULL } else { cell.read() })
    }
}

impl Versioned for List {
    #[inline]
    fn cell_count(&self) -> usize {
        self.len()
    }
}

impl Collection<List> {
    /// Sets the value at a position, or just past the end.
    #[inline(never)]
    pub(super) fn change_version(&self, position: usize, value: Value) {
        self.capacity.grow(self.kind, position + 1);
        self.change_cell(position, Some(value));
    }
}
