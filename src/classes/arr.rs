//! `Ds\Arr`: paths and the recursive verbs, on plain data.

use super::map_verbs::open_data;
use crate::collection::pipeline::{Input, Stage};
use crate::collection::{Reader, Subject};
use crate::engine::{
    Array, ArrayKey, Callable, CalledClass, Declaration, InOut, Iterable, Method, Result, Str, StringOrArray,
    Type, Value, methods,
};
use crate::verbs::dotted::{self, Dot};
use crate::verbs::nested::{self, MapRecursive, Rebuild};
use crate::verbs::overlay::Overlay;
use crate::verbs::path_writing::Root;
use crate::verbs::paths::{Path, check_separator};
use crate::verbs::reshaping::{Column, Flatten};

fn through(mut reader: Reader, keyed: bool, mut stage: impl Stage) -> Result<Array> {
    let mut result = Array::empty();
    let mut input = Input::new(&mut reader, true);
    while let Some(entry) = stage.next(&mut input)? {
        if keyed { result.set(&entry.key, entry.value) } else { result.push(entry.value) }?;
    }
    Ok(result)
}

fn is_list(data: &Value) -> Result<bool> {
    Ok(data.is_iterable() && nested::is_list(&mut Input::new(&mut Reader::peek(data)?, true))?)
}

pub fn declare() {
    let constructor = methods! { this: ();
        fn __construct() {}
    };
    let methods = methods! { called: CalledClass;
        fn has(data: &Value, path: StringOrArray, separator: Str = ".") -> bool {
            Path::parse(path, separator, (2, 3))?.get(data)?.is_some()
        }

        fn get(data: &Value, path: StringOrArray, default: &Value = null, separator: Str = ".") -> Value {
            Path::parse(path, separator, (2, 4))?.get(data)?.unwrap_or_else(|| default.read())
        }

        fn set(data: InOut, path: StringOrArray, value: &Value, separator: Str = ".") as "void" {
            let path = Path::parse(path, separator, (2, 4))?;
            if data.get().is_null() {
                data.set(&Array::empty())?;
            }
            path.set(Root::Variable(&data), value)?
        }

        fn remove(data: InOut, path: StringOrArray, default: &Value = null, separator: Str = ".") -> Value {
            Path::parse(path, separator, (2, 4))?.remove(Root::Variable(&data))?.unwrap_or_else(|| default.read())
        }

        fn from(data: &Value as "Traversable|stdClass|array|null") -> Array {
            open_data(data)?.into_stored()?.into_array(true)?
        }

        fn fromRecursive(data: &Value as "Traversable|stdClass|array|null") -> Array {
            Rebuild { opens_objects: true, ..Rebuild::ARRAYS }.entries(open_data(data)?, 1)?.into_array(true)?
        }

        fn isList(data: &Value) -> bool {
            is_list(data)?
        }

        fn isAccessible(data: &Value) -> bool {
            data.is(Type::Array) || data.as_object().is_some_and(|object| object.class().has_array_access())
        }

        fn column(data: Iterable, field: ArrayKey, keyField: Option<ArrayKey> = null) -> Array {
            let column = Column::new(field, keyField);
            through(Reader::open(&data, true)?, column.is_keyed(), column)?
        }

        fn flatten(data: Iterable, depth: i64 = 1) -> Array {
            // As on the collections: a list gives a list, and anything else keeps the inner keys.
            let (flatten, entries) = (Flatten::new(depth, 2)?, Reader::open(&data, true)?.into_stored()?);
            let keyed = match Subject::native(&data) {
                Some(collection) => collection.is_keyed(),
                None => !nested::is_list(&mut Input::new(&mut entries.clone().into(), true))?,
            };
            through(entries.into(), keyed, flatten)?
        }

        fn dot(data: Iterable, separator: Str = ".") -> Array {
            through(Reader::open(&data, true)?, true, Dot::new(separator, 2)?)?
        }

        fn undot(data: Iterable, separator: Str = ".") -> Array {
            check_separator(&separator, 2)?;
            dotted::undot(&mut Input::new(&mut Reader::open(&data, true)?, true), &separator)?.to_array()?
        }

        fn mapRecursive(data: Iterable, callback: Callable) -> Array {
            through(Reader::open(&data, true)?, true, MapRecursive { callback, gives_arrays: true })?
        }

        fn replaceRecursive(data: Iterable, values: Iterable) -> Array {
            let map = Reader::open(&data, true)?.collect_map()?;
            let overlay = Overlay { theirs: Value::NULL, theirs_win: true, is_recursive: true, gives_arrays: true };
            overlay.apply_to(&map, Reader::open(&values, true)?, 1)?;
            map.to_array()?
        }
    };
    Declaration::class("Ds\\Arr")
        .without_subclasses()
        .methods(constructor.into_iter().map(Method::into_private))
        .methods(methods)
        .register();
}
