//! The trait `Ds\Macros`.

use crate::classes::structures::record;
use crate::collection::{HashedMap, Kind, This};
use crate::engine::{
    Array, CalledClass, Class, Closure, Declaration, Error, Object, Property, Result, Str, Value, methods,
    vec_of,
};

/// A static property, so that macros last exactly as long as the request. Subclasses share it, so
/// it holds a table for each class.
const REGISTRY: &str = "dsMacros";

/// Method names ignore case.
fn key(class: Class, name: &Str) -> Value {
    let owner = class.name();
    Str::new(&vec_of([owner.bytes(), b"::", name.bytes()].into_iter().flatten().map(u8::to_ascii_lowercase)))
        .into()
}

/// The registries of the ancestors that use the trait, nearest first.
fn registries(class: Class) -> impl Iterator<Item = (Class, Value)> {
    class.lineage().filter_map(|owner| Some((owner, owner.static_property(REGISTRY)?)))
}

/// The macro, and the class that it was added to.
fn find(class: Class, name: &Str) -> Option<(Value, Class)> {
    class.lineage().find_map(|ancestor| {
        registries(ancestor)
            .find_map(|(_, macros)| macros.as_array()?.get(&key(ancestor, name)))
            .zip(Some(ancestor))
    })
}

fn call(receiver: Option<&Object>, class: Class, name: &Str, arguments: &Array) -> Result<Value> {
    let found = find(class, name);
    let record =
        receiver.and_then(|object| This::<HashedMap>::of(object)).filter(|map| map.kind == Kind::Record);
    match (found.as_ref().and_then(|(method, owner)| Closure::of(method).zip(Some(*owner))), record) {
        (Some((method, owner)), _) => method.call_bound(receiver, owner, class, arguments),
        // The trait's `__call` has replaced Record's.
        (None, Some(record)) => record::call_accessor(record, name, arguments),
        (None, None) => Err(Error::UndefinedMethod(class, name.to_string()).into()),
    }
}

pub fn declare() {
    let on_instances = methods! { this: Object;
        fn __call(name: Str, arguments: &Array) -> Value {
            call(Some(&this), this.class(), &name, arguments)?
        }
    };
    let on_classes = methods! { called: CalledClass;
        fn r#macro(name: Str, method: Closure) as "void" {
            if let Some((owner, macros)) = registries(called.0).next() {
                let mut macros = macros.into_array().unwrap_or_else(|_| Array::empty());
                let _replaced = macros.replace(&key(called.0, &name), method.object().read());
                owner.set_static_property(REGISTRY, macros.into());
            }
        }

        fn __callStatic(name: Str, arguments: &Array) -> Value {
            call(None, called.0, &name, arguments)?
        }
    };
    Declaration::mixin("Ds\\Macros")
        .property(Property::PrivateStatic(REGISTRY))
        .methods(on_instances)
        .methods(on_classes)
        .register();
}
