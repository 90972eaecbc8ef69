//! Verbs that go all the way down nested data. Any iterable counts as a level.

use super::{reading, transform};
use crate::collection::pipeline::{Input, Stage};
use crate::collection::{Built, Entry, Reader, Stored, Subject, Yields};
use crate::engine::{
    Array, Callable, Class, Error, Method, Object, Result, Value, check_stack, methods, traced, vec_with,
};

const MAX_DEPTH: usize = 512;

/// A cycle is caught by being endlessly deep.
#[inline]
pub fn check_depth(depth: usize) -> Result<()> {
    if depth > MAX_DEPTH { Err(Error::TooDeep(MAX_DEPTH).into()) } else { Ok(()) }
}

pub fn descend(depth: usize) -> Result<usize> {
    check_depth(depth + 1)?;
    check_stack().map(|()| depth + 1)
}

/// Opens an iterable, or if `objects` a stdClass too.
pub fn open_level(value: &Value, objects: bool) -> Result<Option<Reader>> {
    match value.as_object() {
        _ if value.is_iterable() => Reader::peek(value).map(Some),
        Some(object) if objects && object.class() == Class::standard() => {
            Ok(Some(object.properties().into()))
        }
        _ => Ok(None),
    }
}

/// Rebuilds nested data from the bottom up.
pub struct Rebuild<'a> {
    pub opens_objects: bool,
    pub leaf: &'a dyn Fn(&Value, Value) -> Result<Value>,
    /// Makes a level from the original and its new entries.
    pub level: &'a dyn Fn(&Value, Stored) -> Result<Value>,
}

impl Rebuild<'_> {
    pub const ARRAYS: Rebuild<'static> =
        Rebuild { opens_objects: false, leaf: &|_, value| Ok(value), level: &as_array };

    pub fn entries(&self, mut reader: Reader, depth: usize) -> Result<Stored> {
        let mut entries = vec_with(reader.remaining().unwrap_or(0));
        while let Some(entry) = reader.next()? {
            entries.push(self.entry(entry, depth)?);
        }
        Ok(entries.into())
    }

    fn entry(&self, Entry { key, value, .. }: Entry, depth: usize) -> Result<Entry> {
        let value = match open_level(&value, self.opens_objects)? {
            Some(inner) => (self.level)(&value, self.entries(inner, descend(depth)?)?)?,
            None => (self.leaf)(&key, value)?,
        };
        Ok(Entry::new(key, value))
    }
}

fn as_array(_: &Value, entries: Stored) -> Result<Value> {
    entries.into_array(true).map(Value::from)
}

/// One of our collections stays a list or a map. Anything else becomes an array.
fn alike(original: &Value, entries: Stored) -> Result<Value> {
    let Some(collection) = Subject::native(original) else { return as_array(original, entries) };
    let built: Built = if collection.is_keyed() {
        Reader::Stored(entries).collect_map()?.into()
    } else {
        entries.into_list().into()
    };
    Ok(built.into_object(collection.nature()).into())
}

/// A level that has been read, in a form that can be read again, which a generator cannot.
pub fn rereadable(level: Value, entries: Stored) -> Result<Value> {
    let is_spent = level.as_object().is_some_and(|object| object.class() == Class::builtin("Generator"));
    if is_spent { as_array(&level, entries) } else { Ok(level) }
}

pub fn to_array_recursive(reader: Reader, keyed: bool) -> Result<Array> {
    Rebuild::ARRAYS.entries(reader, 1)?.into_array(keyed)
}

traced! {
    #[derive(Clone)]
    pub struct MapRecursive {
        pub callback: Callable,
        pub gives_arrays: bool,
    }
}

impl Stage for MapRecursive {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let leaf = |key: &Value, value| self.callback.call([key, &value]);
        let rebuild = Rebuild {
            opens_objects: false,
            leaf: &leaf,
            level: if self.gives_arrays { &as_array } else { &alike },
        };
        input.next()?.map(|entry| rebuild.entry(entry, 1)).transpose()
    }
}

pub fn is_list(input: &mut Input) -> Result<bool> {
    let mut position = 0;
    while let Some(entry) = input.next()? {
        if entry.key.as_int() != Some(position) {
            return Ok(false);
        }
        position += 1;
    }
    Ok(true)
}

pub fn methods() -> std::vec::Vec<Method> {
    methods! { this: Subject;
        fn mapRecursive(callback: Callable) -> Object as "@map" {
            transform(&this, Yields::Map, MapRecursive { callback, gives_arrays: false })?
        }

        fn isList() -> bool {
            reading(&this, is_list)?
        }
    }
}
