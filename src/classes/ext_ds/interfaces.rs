//! The interfaces of ext-ds. People implement and mock them, so they never change.

use crate::classes::ext_ds::sequence;
use crate::collection::{Kind, List};
use crate::engine::{Declaration, KEY_INTERFACES, Method, Value, methods, untyped};
use crate::method_sets::common;
use crate::method_sets::results::Results;
use crate::verbs::answers::totals as basics;

const COLLECTION: [&str; 4] = ["clear", "copy", "isEmpty", "toArray"];

const SEQUENCE: [&str; 23] = [
    "allocate", "capacity", "contains", "filter", "find", "first", "get", "insert", "join", "last", "map",
    "merge", "pop", "push", "reduce", "remove", "reverse", "rotate", "set", "shift", "slice", "sort",
    "unshift",
];

/// The signatures are those of Vector's own methods.
fn from_vector(name: &'static str, extends: &[&str], names: &[&str]) {
    let vector = [
        common::reading::<List>(),
        common::changing::<List>(),
        basics::methods(),
        sequence::reading(),
        sequence::changing(),
    ]
    .concat();
    let signature = |name: &&str| {
        vector.iter().find(|method| method.name == *name).cloned().expect("Vector has the method")
    };
    let results = Results::of(Kind::Vector);
    Declaration::interface(name)
        .implements(extends)
        .methods(names.iter().map(signature))
        .returning(|declared| results.resolve(declared))
        .register();
}

fn key_methods(parameter: &'static str) -> Vec<Method> {
    let mut methods = untyped(methods! { this: ();
        fn hash() {}

        fn equals(other: &Value) -> bool {
            false
        }
    });
    methods[1].params[0].name = parameter;
    methods
}

pub fn declare() {
    KEY_INTERFACES[0].set(Declaration::interface("Ds\\Hashable").methods(key_methods("obj")).register());
    KEY_INTERFACES[1].set(Declaration::interface("Ds\\Key").methods(key_methods("other")).register());
    from_vector("Ds\\Collection", &["IteratorAggregate", "Countable", "JsonSerializable"], &COLLECTION);
    from_vector("Ds\\Sequence", &["Ds\\Collection", "ArrayAccess"], &SEQUENCE);
}
