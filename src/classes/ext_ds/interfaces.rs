//! The interfaces of ext-ds. People implement and mock them, so they never change.

use crate::collection::{Kind, List};
use crate::engine::{Declaration, KEY_INTERFACES, Value, methods};
use crate::method_sets::results::ClassTypes;
use crate::method_sets::{common, sequences};
use crate::verbs::answers::totals;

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
        totals::methods(),
        sequences::reading(),
        sequences::changing(),
    ]
    .concat();
    let signature = |name: &&str| {
        vector
            .iter()
            .find(|method| method.name.to_bytes() == name.as_bytes())
            .copied()
            .expect("Vector has the method")
    };
    let results = ClassTypes::of(Kind::Vector);
    Declaration::interface(name)
        .implements(extends)
        .methods(names.iter().map(signature))
        .returning(|declared| results.resolve(declared))
        .register();
}

pub fn declare() {
    macro_rules! key_methods {
        ($other:ident) => {
            methods! { this: ();
                fn hash() {}

                #[untyped]
                fn equals($other: &Value) -> bool {
                    false
                }
            }
        };
    }
    KEY_INTERFACES[0].set(Declaration::interface("Ds\\Hashable").methods(key_methods!(obj)).register());
    KEY_INTERFACES[1].set(Declaration::interface("Ds\\Key").methods(key_methods!(other)).register());
    from_vector("Ds\\Collection", &["IteratorAggregate", "Countable", "JsonSerializable"], &COLLECTION);
    from_vector("Ds\\Sequence", &["Ds\\Collection", "ArrayAccess"], &SEQUENCE);
}
