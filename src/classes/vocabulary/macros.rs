//! The trait `Ds\Macros`.

use crate::classes::structures::record;
use crate::collection::{HashedMap, Kind, This};
use crate::engine::{
    Array, CalledClass, Class, Closure, Declaration, Error, Object, Property, Result, Str, Value, methods,
    php_type, vec_of,
};

/// A static property, so that macros last exactly as long as the request. Subclasses share it, so
/// it holds a table for each class.
const REGISTRY: &str = "dsMacros";

/// A property of each object, so that its clones have them too. It is uninitialised until there are any.
const OWN: &str = "dsInstanceMacros";

/// The class that uses the trait, and so declares its properties.
fn user_of_trait(class: Class) -> Class {
    class
        .lineage()
        .filter(|ancestor| ancestor.declares_property(&Str::new(OWN.as_bytes())))
        .last()
        .unwrap_or(class)
}

fn own_macros(object: &Object) -> Option<Array> {
    object.private_property(user_of_trait(object.class()), &Str::new(OWN.as_bytes()))?.into_array().ok()
}

fn lower_case(name: &Str) -> Value {
    Array::key_for(&Str::new(&vec_of(name.bytes().iter().map(u8::to_ascii_lowercase)))).unwrap_or_default()
}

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
    let own = receiver.and_then(own_macros).and_then(|macros| macros.get(&lower_case(name)));
    let found = own.zip(Some(class)).or_else(|| find(class, name));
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

        fn instanceMacro(name: Str, method: Closure) -> Object {
            let mut macros = own_macros(&this).unwrap_or_else(Array::empty);
            let _replaced = macros.replace(&lower_case(&name), method.object().read());
            this.assign_property_as(user_of_trait(this.class()), OWN, &macros)?;
            this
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
        .property(Property::Private(OWN, php_type!("array")))
        .methods(on_instances)
        .methods(on_classes)
        .register();
}
