//! Paths, and reading nested data by them. A path is a string split on a separator, or an array of keys.

use crate::collection::{AnyCollection, HasVocabulary, HashedMap, Kind, List, Mutability, This};
use crate::engine::{
    Array, Error, Method, Object, Result, Str, StringOrArray, Thrown, Type, Value, Vec, methods, vec_of,
    vec_with,
};

pub struct Path {
    pub(in crate::verbs) segments: Vec<Value>,
    separator: Str,
}

pub fn check_separator(separator: &Str, position: u32) -> Result<()> {
    if separator.bytes().is_empty() { Err(Error::argument(position, "not be empty")) } else { Ok(()) }
}

pub fn split(text: &Str, separator: &Str) -> Vec<Value> {
    let (mut segments, mut rest, separator) = (vec_with(4), text.bytes(), separator.bytes());
    while let Some(end) = rest
        .windows(separator.len())
        .position(|window| window[0] == separator[0] && (separator.len() == 1 || window == separator))
    {
        segments.push(Str::new(&rest[..end]).into());
        rest = &rest[end + separator.len()..];
    }
    segments.push(if segments.is_empty() { text.clone() } else { Str::new(rest) }.into());
    segments
}

impl Path {
    /// `positions` are those of the two arguments.
    pub fn parse(path: StringOrArray, separator: Str, positions: (u32, u32)) -> Result<Path> {
        check_separator(&separator, positions.1)?;
        let segments = match (path.0.as_str(), path.0.as_array()) {
            (Some(text), _) => split(text, &separator),
            (_, keys) => vec_of(keys.into_iter().flat_map(Array::values)),
        };
        if segments.is_empty() {
            return Err(Error::argument(positions.0, "not be an empty array"));
        }
        Ok(Path { segments, separator })
    }

    pub fn of(segments: Vec<Value>, separator: Str) -> Path {
        Path { segments, separator }
    }

    pub(in crate::verbs) fn followed_by(&self, segment: Value) -> Path {
        Path::of(vec_of(self.segments.iter().cloned().chain([segment])), self.separator.clone())
    }

    fn describe(&self, count: usize) -> String {
        let name = |key: &Value| match (key.as_str(), key.as_int()) {
            (Some(text), _) => text.to_string(),
            (_, Some(int)) => int.to_string(),
            _ => key.debug_type(),
        };
        self.segments[..count]
            .iter()
            .map(name)
            .collect::<std::vec::Vec<_>>()
            .join(&self.separator.to_string())
    }

    /// The error for a container, reached by `depth` segments, that cannot be written to.
    pub(in crate::verbs) fn blocked(&self, depth: usize, container: &Value, why: &str) -> Thrown {
        let place = if depth == 0 { "the data".into() } else { format!("\"{}\"", self.describe(depth)) };
        Error::Path {
            path: self.describe(self.segments.len()),
            reason: format!("{place} is of type {}, which {why}", container.debug_type()),
        }
        .into()
    }

    pub fn get(&self, root: &Value) -> Result<Option<Value>> {
        self.segments.iter().try_fold(Some(root.read()), |container, key| {
            container.map_or(Ok(None), |container| child(&container, key))
        })
    }
}

/// The key that an array would use, if it can use this one at all.
#[inline]
fn array_key(key: &Value) -> Result<Option<Value>> {
    if key.is_among(Type::Array.bit() | Type::Object.bit()) {
        Ok(None)
    } else {
        Array::key_for(key).map(Some)
    }
}

/// `'0'` is an int, unless the collection holds the string.
pub(in crate::verbs) fn key_in(collection: &dyn HasVocabulary, key: &Value) -> Result<Value> {
    let Some(index) = key.as_str().and_then(Str::as_index) else { return Ok(key.read()) };
    Ok(if collection.is_keyed() && (collection.refuses_int_keys()? || collection.value_for(key)?.is_some()) {
        key.read()
    } else {
        index.into()
    })
}

/// One step into an array, one of our collections, or an ArrayAccess object.
#[inline]
pub fn child(container: &Value, key: &Value) -> Result<Option<Value>> {
    if let Some(array) = container.as_array() {
        return Ok(array_key(key)?.and_then(|key| array.get(&key)));
    }
    container.as_object().map_or(Ok(None), |object| child_of_object(object, key))
}

fn child_of_object(object: &Object, key: &Value) -> Result<Option<Value>> {
    match AnyCollection::native(object) {
        Some(lazy) if lazy.mutability() == Mutability::Lazy && lazy.is_keyed() => {
            child(&*lazy.twin(Mutability::Mutable)?, key)
        }
        Some(_) if is_record(object) && array_key(key)?.is_none() => Ok(None),
        Some(collection) => collection.value_for(&key_in(collection, key)?),
        // Stack and Queue have ArrayAccess, but no keys.
        None if !object.class().has_array_access() || This::<List>::of(object).is_some() => Ok(None),
        None => {
            let key = offset_for(key);
            object
                .call("offsetexists", [&key])?
                .is_truthy()
                .then(|| object.call("offsetget", [&key]))
                .transpose()
        }
    }
}

fn is_record(value: &Value) -> bool {
    This::<HashedMap>::of(value).is_some_and(|map| map.kind == Kind::Record)
}

pub(in crate::verbs) fn offset_for(key: &Value) -> Value {
    key.as_str().and_then(Str::as_index).map_or_else(|| key.read(), Value::from)
}

pub fn reading() -> std::vec::Vec<Method> {
    methods! { this: Object;
        fn hasPath(path: StringOrArray, separator: Str = ".") -> bool {
            Path::parse(path, separator, (1, 2))?.get(&this)?.is_some()
        }

        fn getPath(path: StringOrArray, default: &Value = null, separator: Str = ".") -> Value {
            Path::parse(path, separator, (1, 3))?.get(&this)?.unwrap_or_else(|| default.read())
        }
    }
}
