//! `Ds\CollectionIterator`, which `getIterator()` returns.

use std::cell::Cell;

use crate::engine::{
    Declaration, Error, Instance, Method, Native, NativeClass, Object, Result, Traversal, Value, methods,
    traced,
};

static ITERATOR: NativeClass<CollectionIterator> = NativeClass::new("Ds\\CollectionIterator", ());

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Unstarted,
    /// At the first entry without having been rewound, so a rewind must not drain another.
    Peeked,
    Running,
}

traced! {
    struct CollectionIterator {
        traversal: Option<Traversal>,
        phase: Cell<Phase>,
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

fn started(this: &Instance<CollectionIterator>) -> Result<&Traversal> {
    let traversal = this.traversal.as_ref().ok_or_else(|| Error::Unconstructed(this.class()))?;
    if this.phase.get() == Phase::Unstarted {
        this.phase.set(Phase::Peeked);
        traversal.rewind()?;
    }
    Ok(traversal)
}

pub fn declare() {
    let constructor = methods! { this: &Instance<CollectionIterator>;
        fn __construct() {}
    };
    let methods = methods! { this: &Instance<CollectionIterator>;
        fn rewind() as "void" {
            let traversal = started(this)?;
            if this.phase.replace(Phase::Running) == Phase::Running {
                traversal.rewind()?;
            }
        }

        fn valid() -> bool {
            started(this)?.is_valid()?
        }

        fn current() -> Value {
            started(this)?.current()?
        }

        fn key() -> Value {
            started(this)?.key()?
        }

        fn next() as "void" {
            let traversal = started(this)?;
            this.phase.set(Phase::Running);
            traversal.advance()?
        }
    };
    Declaration::native(|| &ITERATOR)
        .without_subclasses()
        .unserializable()
        .uncloneable()
        .without_dynamic_properties()
        .implements(&["Iterator"])
        .methods(constructor.into_iter().map(Method::into_private))
        .methods(methods)
        .register();
}
