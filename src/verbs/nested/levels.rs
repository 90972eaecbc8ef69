//! Verbs that go all the way down nested data. Any iterable but a Tree counts as a level.

use crate::collection::contents::node::Tree;
use crate::collection::{
    AnyCollection, ArrayKeys, Entry, HashedMap, Input, Mutability, PlainContents, Reader, ResultClass,
    SnapshotReader, Stage, This,
};
use crate::engine::{
    Array, Callable, Class, Error, Method, Object, Result, Value, check_stack, methods, traced, vec_with,
};
use crate::verbs::{transform, with_input};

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

/// A Tree iterates over its children alone, so opening one would lose its value.
#[inline]
pub fn is_level(value: &Value) -> bool {
    value.is_iterable() && Tree::of(value).is_none()
}

/// Whether a level is a list, whose keys mean nothing. `None` if only reading it can tell.
pub fn is_listed(level: &Value) -> Option<bool> {
    match (level.as_array(), This::<HashedMap>::of(level)) {
        (Some(array), _) => Some(array.is_list()),
        (_, Some(map)) if map.stands_for_list() => None,
        _ if !level.is_iterable() => Some(false),
        _ => AnyCollection::native(level).map(|collection| !collection.is_keyed()),
    }
}

/// Whether a level that has given these entries is a list.
pub fn was_list(level: &Value, entries: &SnapshotReader) -> bool {
    is_listed(level).unwrap_or_else(|| has_list_keys(entries))
}

pub fn has_list_keys(entries: &SnapshotReader) -> bool {
    entries.clone().zip(0..).all(|(entry, position)| entry.key.as_int() == Some(position))
}

/// Opens a level, or if `objects` a stdClass too.
pub fn open_level(value: &Value, objects: bool) -> Result<Option<Reader>> {
    match value.as_object() {
        _ if is_level(value) => Reader::peek(value).map(Some),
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
    pub level: &'a dyn Fn(&Value, SnapshotReader) -> Result<Value>,
}

impl Rebuild<'_> {
    pub const ARRAYS: Rebuild<'static> =
        Rebuild { opens_objects: false, leaf: &|_, value| Ok(value), level: &array_level };

    pub fn entries(&self, mut reader: Reader, depth: usize) -> Result<SnapshotReader> {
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

/// Only a LazyMap, which is said to merge equal keys, may have two that become one.
pub fn as_array(level: &Value, entries: SnapshotReader) -> Result<Array> {
    ArrayKeys::of(level).array(distinct(level, entries)?)
}

pub fn distinct(level: &Value, entries: SnapshotReader) -> Result<SnapshotReader> {
    let may_repeat = AnyCollection::native(level)
        .is_some_and(|ours| ours.mutability() == Mutability::Lazy && ours.is_keyed());
    if may_repeat { Reader::Snapshot(entries).collect_map()?.entries() } else { Ok(entries) }
}

fn array_level(level: &Value, entries: SnapshotReader) -> Result<Value> {
    as_array(level, entries).map(Value::from)
}

/// One of our collections stays a list or a map. Anything else becomes an array.
fn alike(original: &Value, entries: SnapshotReader) -> Result<Value> {
    let Some(collection) = AnyCollection::native(original) else { return array_level(original, entries) };
    let plain: PlainContents = if collection.is_keyed() {
        Reader::Snapshot(entries).collect_map()?.into()
    } else {
        entries.into_list().into()
    };
    let result = plain.into_new_object(collection.mutability())?;
    if This::<HashedMap>::of(original).is_some_and(|map| map.stands_for_list()) {
        This::<HashedMap>::of(&result).inspect(|map| map.stand_for_list());
    }
    Ok(result.into())
}

/// A level that has been read, in a form that can be read again, which a generator cannot.
pub fn rereadable(level: Value, entries: SnapshotReader) -> Result<Value> {
    let is_spent = level.as_object().is_some_and(|object| object.class() == Class::builtin("Generator"));
    if is_spent { array_level(&level, entries) } else { Ok(level) }
}

pub fn to_array_recursive(receiver: &AnyCollection) -> Result<Array> {
    let entries = Rebuild::ARRAYS.entries(receiver.reader()?, 1)?;
    if receiver.is_keyed() { as_array(&receiver.object, entries) } else { Ok(entries.into_values()) }
}

traced! {
    #[derive(Clone)]
    struct MapRecursive {
        callback: Callable,
    }
}

impl Stage for MapRecursive {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let leaf = |key: &Value, value| self.callback.call([key, &value]);
        let rebuild = Rebuild { opens_objects: false, leaf: &leaf, level: &alike };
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
    methods! { this: AnyCollection;
        fn mapRecursive(callback: Callable) -> Object as Map {
            transform(&this, ResultClass::Map, MapRecursive { callback })?
        }

        fn isList() -> bool {
            with_input(&this, is_list)?
        }
    }
}
