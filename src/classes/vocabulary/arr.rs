//! `Ds\Arr`: paths and the recursive verbs, on plain data.

use crate::collection::{ArrayKeys, Input, Reader, Stage};
use crate::engine::{
    Array, ArrayKey, Callable, CalledClass, Declaration, InOut, Iterable, Result, Str, StringOrArray, Type,
    Value, methods,
};
use crate::method_sets::map_verbs::open_data;
use crate::verbs::at_least;
use crate::verbs::nested::dotted::Dot;
use crate::verbs::nested::flatten::Flatten;
use crate::verbs::nested::levels::Rebuild;
use crate::verbs::nested::overlay::Overlay;
use crate::verbs::nested::path_writing::Root;
use crate::verbs::nested::paths::{Path, check_separator};
use crate::verbs::nested::{dotted, levels};
use crate::verbs::reshaping::mapping::Column;

fn through(mut reader: Reader, keyed: bool, mut stage: impl Stage) -> Result<Array> {
    let (mut result, keys) = (Array::empty(), ArrayKeys::of(&Value::NULL));
    let mut input = Input::new(&mut reader, true);
    while let Some(entry) = stage.next(&mut input)? {
        if keyed { result.set(&keys.convert(&entry.key)?, entry.value) } else { result.push(entry.value) }?;
    }
    Ok(result)
}

fn is_list(data: &Value) -> Result<bool> {
    Ok(data.is_iterable() && levels::is_list(&mut Input::new(&mut Reader::peek(data)?, true))?)
}

pub fn declare() {
    let constructor = methods! { this: ();
        #[private]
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
            levels::as_array(data, open_data(data)?.into_snapshot()?)?
        }

        fn fromRecursive(data: &Value as "Traversable|stdClass|array|null") -> Array {
            levels::as_array(data, Rebuild { opens_objects: true, ..Rebuild::ARRAYS }.entries(open_data(data)?, 1)?)?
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
            at_least(0, depth, 2)?;
            let entries = Reader::open(&data, true)?.into_snapshot()?;
            let keyed = !levels::was_list(&data, &entries);
            through(entries.into(), keyed, Flatten::new(depth, 2, keyed)?)?
        }

        fn dot(data: Iterable, separator: Str = ".") -> Array {
            let dot = Dot::new(separator, 2)?;
            let map = dotted::dot_at_once(dot, &mut Input::new(&mut Reader::open(&data, true)?, true))?;
            ArrayKeys::of(&data).array(map.entries()?)?
        }

        fn undot(data: Iterable, separator: Str = ".") -> Array {
            check_separator(&separator, 2)?;
            let map = dotted::undot(&mut Input::new(&mut Reader::open(&data, true)?, true), &separator)?;
            ArrayKeys::of(&data).array(map.entries()?)?
        }

        fn mapRecursive(data: Iterable, callback: Callable) -> Array {
            let leaf = |key: &Value, value| callback.call([key, &value]);
            levels::as_array(&data, Rebuild { leaf: &leaf, ..Rebuild::ARRAYS }.entries(Reader::open(&data, true)?, 1)?)?
        }

        fn replaceRecursive(data: Iterable, values: Iterable) -> Array {
            Overlay { theirs: values.read(), theirs_win: true, is_recursive: true, gives_arrays: true }.over_data(&data)?
        }
    };
    Declaration::class("Ds\\Arr").without_subclasses().methods(constructor).methods(methods).register();
}
