//! `Ds\ImmutableVector`, `Ds\ImmutableSet` and `Ds\ImmutableMap`.

use crate::collection::{
    Contents, Entry, HashedMap, HashedSet, IMMUTABLE_MAP, IMMUTABLE_SET, IMMUTABLE_VECTOR, KeyedContents,
    List, This,
};
use crate::engine::{
    Array, Error, MapSlot, Method, Object, Rest, Result, SetSlot, Str, StringOrArray, Value, methods,
};
use crate::method_sets::common::CollectionDeclaration;
use crate::method_sets::{common, keyed, map_verbs, maps, sequences, sets};
use crate::verbs::nested::paths::Path;
use crate::verbs::selections::removing::remove_values;

pub fn declare() {
    register(sequences::readable(common::collection(|| &IMMUTABLE_VECTOR)), vector());
    register(
        sets::readable(common::collection(|| &IMMUTABLE_SET)).methods(keyed::reordering::<SetSlot>(false)),
        set(),
    );
    register(
        maps::readable(common::collection(|| &IMMUTABLE_MAP)).methods(keyed::reordering::<MapSlot>(false)),
        map(),
    );
}

fn register<C: Contents>(declaration: CollectionDeclaration<C>, changes: Vec<Method>) {
    let shared = methods! { this: &This<C>;
        fn hash() -> i64 {
            this.content_hash()?.0 as i64
        }

        fn __debugInfo() -> Array {
            // Symfony's dumper, which this is for, would show the fields of a real Pair twice.
            let entries = this.entries()?;
            let fields = |entry: Entry| Array::record([("key", entry.key), ("value", entry.value)]).into();
            if C::KEYED { Array::list(entries.len(), entries.map(fields)) } else { entries.into_values() }
        }

        #[tentative]
        fn offsetSet(offset: &Value, value: &Value) as "void" {
            Err(Error::Immutable(this.class()))?
        }

        #[tentative]
        fn offsetUnset(offset: &Value) as "void" {
            Err(Error::Immutable(this.class()))?
        }
    };
    common::register(
        declaration
            .implements(&["ArrayAccess"])
            .without_dynamic_properties()
            .methods(shared)
            .methods(changes),
    );
}

fn without<C: KeyedContents>(this: &This<C>, keys: &[Value]) -> Result<Object> {
    this.changed_copy(|copy| keys.iter().try_for_each(|key| copy.take(key).map(drop)))
}

fn vector() -> Vec<Method> {
    methods! { this: &This<List>;
        fn with(values: Rest) -> Object
        where [value] => this.with_at_once(value);
        {
            this.changed_copy(|copy| values.iter().try_for_each(|value| copy.add(value)))?
        }

        fn without(values: Rest) -> Object {
            this.changed_copy(|copy| remove_values(copy, values).map(drop))?
        }

        fn withAt(index: i64, value: &Value) -> Object
        where [index, value] => this.with_replaced_at_once(index, value);
        {
            this.changed_copy(|copy| copy.set(index, value))?
        }

        fn withoutAt(index: i64) -> Object {
            this.changed_copy(|copy| copy.remove(index).map(drop))?
        }
    }
}

fn set() -> Vec<Method> {
    methods! { this: &This<HashedSet>;
        fn with(values: Rest) -> Object
        where [value] => this.with_entry_at_once(value, Value::NULL_REF);
        {
            this.changed_copy(|copy| values.iter().try_for_each(|value| copy.add(value)))?
        }

        fn without(values: Rest) -> Object {
            without(this, values)?
        }
    }
}

fn map() -> Vec<Method> {
    let mut all = methods! { this: &This<HashedMap>;
        fn with(key: &Value, value: &Value) -> Object
        where [key, value] => this.with_entry_at_once(key, value);
        {
            this.changed_copy(|copy| copy.insert(key, value))?
        }

        fn without(keys: Rest) -> Object {
            without(this, keys)?
        }

        fn withPath(path: StringOrArray, value: &Value, separator: Str = ".") -> Value as "static" {
            Path::parse(path, separator, (1, 3))?.with(0, &this.object(), value)?
        }
    };
    all.extend(map_verbs::from_pairs());
    all
}
