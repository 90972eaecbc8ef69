//! The state of what `getIterator()` returns.

use std::cell::Cell;

use crate::engine::{Error, Instance, Native, NativeClass, Object, Result, Traversal, traced};

pub static ITERATOR: NativeClass<CollectionIterator> = NativeClass::new("Ds\\CollectionIterator", ());

#[derive(Clone, Copy, PartialEq)]
pub enum Phase {
    Unstarted,
    /// At the first entry without having been rewound, so a rewind must not drain another.
    Peeked,
    Running,
}

traced! {
    pub struct CollectionIterator {
        traversal: Option<Traversal>,
        pub phase: Cell<Phase>,
    }
}

impl Native for CollectionIterator {
    type Kind = ();

    fn new((): (), _: bool) -> Self {
        Self { traversal: None, phase: Phase::Unstarted.into() }
    }
}

pub fn over(traversal: Traversal) -> Object {
    ITERATOR.create(CollectionIterator { traversal: Some(traversal), phase: Phase::Unstarted.into() })
}

pub fn started(this: &Instance<CollectionIterator>) -> Result<&Traversal> {
    let traversal = this.traversal.as_ref().ok_or_else(|| Error::Unconstructed(this.class()))?;
    if this.phase.get() == Phase::Unstarted {
        this.phase.set(Phase::Peeked);
        traversal.rewind()?;
    }
    Ok(traversal)
}
