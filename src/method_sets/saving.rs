//! Payloads and dumps, for the classes that are not a `Collection` inside.

use crate::engine::{Array, CalledClass, Dumped, Handle, Instance, Method, Native, Object, Result, methods};

/// A class that is not one of the collections, but is saved as an array too.
pub trait Saved: Native {
    fn to_payload(this: &Instance<Self>) -> Result<Array>;
    fn restore(this: &Instance<Self>, data: &Array) -> Result<()>;
}

pub fn methods<T: Saved>() -> Vec<Method> {
    let mut all = methods! { this: &Instance<T>;
        fn __serialize() -> Array {
            T::to_payload(this)?
        }

        fn __unserialize(data: &Array) as "void" {
            T::restore(this, data)?
        }
    };
    all.extend(methods! { called: CalledClass;
        fn __set_state(data: &Array) -> Object {
            let this = Handle::instantiate(called.0)?;
            T::restore(&this, data)?;
            this.object()
        }
    });
    all
}

/// Symfony's dumper sees inside a `Ds\Collection` by itself, and inside other classes through this.
pub fn debug_info<T: Dumped>() -> Vec<Method> {
    methods! { this: &Instance<T>;
        fn __debugInfo() -> Array {
            T::dump(this)?
        }
    }
}
