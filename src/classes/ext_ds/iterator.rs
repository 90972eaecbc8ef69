//! `Ds\CollectionIterator`, which `getIterator()` returns.

use crate::collection::protocols::iterator::{CollectionIterator, ITERATOR, Phase, started};
use crate::engine::{Declaration, Instance, Value, methods};

pub fn declare() {
    let methods = methods! { this: &Instance<CollectionIterator>;
        #[private]
        fn __construct() {}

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
        .unexportable()
        .uncloneable()
        .without_dynamic_properties()
        .implements(&["Iterator"])
        .methods(methods)
        .register();
}
