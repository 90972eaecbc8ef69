//! Lets `foreach ($set as $x) { $set->remove($x); break; }` do without a copy.
//!
//! The loop's snapshot lies where the collection can reach it. Removing the entry that the loop was just given
//! changes nothing that is still to come, so the loop can go on from the start of the changed contents.

use std::cell::{Cell, RefCell};

use crate::engine::{Shared, Trace, Tracer};

/// The snapshot is the loop's, which reports it to the collector and ends it.
pub struct Front<C> {
    snapshot: RefCell<Option<Shared<C>>>,
    is_first_given: Cell<bool>,
}

impl<C> Front<C> {
    pub fn new(snapshot: Shared<C>) -> Self {
        Self { snapshot: Some(snapshot).into(), is_first_given: false.into() }
    }

    /// Passes `first` the snapshot, for it to copy the first entry.
    pub fn give<R>(&self, first: impl FnOnce(&C) -> R) -> Option<R> {
        self.is_first_given.set(true);
        self.snapshot.borrow().as_deref().map(first)
    }

    /// The snapshot, if the first entry was given and is still there. The loop then goes on by itself.
    pub fn take_if_passed(&self) -> Option<Shared<C>> {
        self.is_first_given.get().then(|| self.end())?
    }

    pub fn end(&self) -> Option<Shared<C>> {
        self.snapshot.take()
    }

    /// Lets go of the snapshot if it is of these contents and their first entry was given. `resume` must follow.
    pub fn suspend(&self, contents: &Shared<C>) -> bool {
        self.is_first_given.get()
            && self.snapshot.borrow_mut().take_if(|snapshot| snapshot.is(contents)).is_some()
    }

    pub fn resume(&self, rest: Shared<C>) {
        self.is_first_given.set(false);
        self.snapshot.replace(Some(rest));
    }
}

impl<C: Trace + 'static> Trace for Front<C> {
    fn trace(&self, tracer: &mut Tracer) {
        self.snapshot.trace(tracer);
    }
}
