//! The attribute `Ds\Of`.

use crate::collection::OF;
use crate::engine::{Array, CalledClass, Declaration, Error, Object, Property, Str, methods, php_type};

pub fn declare() {
    let constructor = methods! { this: Object;
        fn __construct(value: Str = "mixed", key: Option<Str> = null) {
            if this.declared(0).is_some() {
                Err(Error::ConstructedTwice(this.class()))?;
            }
            this.set_declared(0, value.into())?;
            this.set_declared(1, key.into())?
        }
    };
    let set_state = methods! { called: CalledClass;
        fn __set_state(data: &Array) -> Object {
            let field = |name| data.field(name).ok_or_else(|| Error::Unserialize);
            called.0.construct(&[field("value")?, field("key")?])?
        }
    };
    OF.set(
        Declaration::class("Ds\\Of")
            .without_subclasses()
            .property(Property::Readonly("value", php_type!("string")))
            .property(Property::Readonly("key", php_type!("?string")))
            .methods(constructor)
            .methods(set_state)
            .register_as_attribute(),
    );
}
