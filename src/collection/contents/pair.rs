//! Making and reading `Ds\Pair`, whose key and value are ordinary declared properties.

use crate::engine::{Instance, Native, NativeClass, Object, Value, traced};

pub static PAIR: NativeClass<Pair> = NativeClass::new("Ds\\Pair", ());

pub const KEY: usize = 0;
pub const VALUE: usize = 1;

traced! {
    pub struct Pair {}
}

impl Native for Pair {
    type Kind = ();

    fn new((): (), _: bool) -> Self {
        Pair {}
    }

    fn duplicate(&self) -> Option<Self> {
        Some(Pair {})
    }
}

#[inline]
pub fn new(key: Value, value: Value) -> Object {
    PAIR.create_with_properties(Pair {}, [key, value])
}

pub fn parts(pair: &Object) -> (Value, Value) {
    (pair.declared(KEY).unwrap_or_default(), pair.declared(VALUE).unwrap_or_default())
}

/// The halves of a Pair, or of a list of two.
#[inline]
pub fn unpack(value: &Value) -> Option<(Value, Value)> {
    match value.as_array() {
        Some(array) => match array.halves() {
            Some((first, second)) => Some((first.read(), second.read())),
            _ => array.get(&0_i64.into()).zip(array.get(&1_i64.into())).filter(|_| array.len() == 2),
        },
        None => Instance::<Pair>::of(value).and(value.as_object()).map(parts),
    }
}
