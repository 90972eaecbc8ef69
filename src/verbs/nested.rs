//! Verbs that go all the way down nested data. Any iterable counts as a level.

use super::paths::{self, Path};
use super::{Whole, collect_map, gather, new_map, reading, transform};
use crate::collection::pipeline::{Input, Scratch, Stage};
use crate::collection::{
    Built, Collection, Entry, Enumerable, MapTable, Nature, Reader, Stored, Subject, Yields,
};
use crate::engine::{
    Array, Callable, Class, Error, Iterable, Method, Object, Result, Str, Value, Vec, check_stack, methods,
    traced, vec_of, vec_with,
};

const MAX_DEPTH: usize = 512;

/// A cycle is caught by being endlessly deep.
#[inline]
pub fn check_depth(depth: usize) -> Result<()> {
    if depth > MAX_DEPTH { Err(Error::TooDeep(MAX_DEPTH).into()) } else { Ok(()) }
}

fn descend(depth: usize) -> Result<usize> {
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
fn rereadable(level: Value, entries: Stored) -> Result<Value> {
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

traced! {
    struct Level {
        reader: Reader,
        /// The length of the prefix of its keys.
        prefix: usize,
    }
}

traced! {
    /// An empty level is a leaf, so that `undot()` gives it back.
    #[derive(Clone)]
    pub struct Dot {
        separator: Str,
        path: Vec<u8>,
        open: Scratch<Vec<Level>>,
    }
}

impl Dot {
    pub fn new(separator: Str, position: u32) -> Result<Dot> {
        paths::check_separator(&separator, position).map(|()| Dot {
            separator,
            path: vec_with(64),
            open: Scratch::default(),
        })
    }
}

impl Stage for Dot {
    #[inline]
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let open = self.open.get_or_make(|| Ok(vec_with(4)))?;
        let mut entry = loop {
            match open.last_mut() {
                Some(level) => match level.reader.next()? {
                    Some(entry) => break entry,
                    None => drop(open.pop()),
                },
                None => match input.next()? {
                    Some(entry) => break entry,
                    None => return Ok(None),
                },
            }
        };
        loop {
            let mut inner = open_level(&entry.value, false)?;
            let first = inner.as_mut().map(Reader::next).transpose()?.flatten();
            if inner.is_some() && first.is_none() {
                entry.value = rereadable(entry.value, Array::empty().into())?;
            }
            if first.is_none() && open.is_empty() {
                return Ok(Some(entry));
            }
            self.path.truncate(open.last().map_or(0, |level| level.prefix));
            super::basics::append_text(&mut self.path, &entry.key)?;
            let Some((reader, first)) = inner.zip(first) else {
                return Ok(Some(Entry::new(Str::new(&self.path).into(), entry.value)));
            };
            check_depth(open.len() + 2)?;
            self.path.extend_from_slice(self.separator.bytes());
            open.push(Level { reader, prefix: self.path.len() });
            entry = first;
        }
    }
}

pub fn undot(input: &mut Input, separator: &Str) -> Result<Collection<MapTable>> {
    let map = new_map();
    while let Some(Entry { key, value, .. }) = input.next()? {
        let segments =
            key.as_str().map_or_else(|| vec_of([key.read()]), |text| paths::split(text, separator));
        Path::of(segments, separator.clone()).set_in_arrays(&map, value)?;
    }
    Ok(map)
}

traced! {
    #[derive(Clone)]
    struct Undot {
        separator: Str,
    }
}

impl Whole for Undot {
    fn run(&self, input: &mut Input, _: &Subject) -> Result<Built> {
        undot(input, &self.separator).map(Built::from)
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

traced! {
    /// Lays other entries over ours, or under them.
    #[derive(Clone)]
    pub struct Overlay {
        pub theirs: Value,
        pub theirs_win: bool,
        pub is_recursive: bool,
        pub gives_arrays: bool,
    }
}

impl Overlay {
    /// The entries to put into a collection in which `ours` looks keys up.
    fn changes(
        &self,
        ours: &dyn Fn(&Value) -> Result<Option<Value>>,
        mut theirs: Reader,
        depth: usize,
    ) -> Result<Vec<Entry>> {
        let mut changes = vec_with(0);
        while let Some(Entry { key, value, .. }) = theirs.next()? {
            let change = match ours(&key)? {
                Some(present) if self.is_recursive => self.merged(present, value, depth)?,
                Some(_) => None,
                None => Some(value),
            };
            changes.extend(change.map(|value| Entry::new(key, value)));
        }
        Ok(changes)
    }

    /// What takes the place of our value, if anything does.
    fn merged(&self, ours: Value, theirs: Value, depth: usize) -> Result<Option<Value>> {
        if !ours.is_iterable() || !theirs.is_iterable() {
            let (winner, loser) = if self.theirs_win { (&theirs, &ours) } else { (&ours, &theirs) };
            let winner_stands = !(winner.is_null() && loser.is_iterable());
            return Ok((winner_stands == self.theirs_win).then_some(theirs));
        }
        let (our_entries, their_entries) =
            (Reader::peek(&ours)?.into_stored()?, Reader::peek(&theirs)?.into_stored()?);
        let is_a_list =
            |entries: &Stored| is_list(&mut Input::new(&mut Reader::Stored(entries.clone()), true));
        if is_a_list(&our_entries)? && is_a_list(&their_entries)? {
            let (winner, entries) =
                if self.theirs_win { (theirs, their_entries) } else { (ours, our_entries) };
            return rereadable(winner, entries).map(Some);
        }
        let (their_entries, depth) = (Reader::Stored(their_entries), descend(depth)?);
        match Subject::native(&ours)
            .filter(|map| !self.gives_arrays && map.is_keyed() && map.nature() != Nature::Lazy)
        {
            Some(map) => self.laid_over(map, their_entries, depth).map(|merged| Some(merged.into())),
            None => {
                let map = Reader::Stored(our_entries).collect_map()?;
                self.apply_to(&map, their_entries, depth)?;
                map.to_array().map(|merged| Some(merged.into()))
            }
        }
    }

    /// A copy of one of our maps, of its class and under its rules.
    fn laid_over(&self, map: &dyn Enumerable, theirs: Reader, depth: usize) -> Result<Object> {
        map.merged(self.changes(&|key| map.value_for(key), theirs, depth)?.into(), self.is_recursive)
    }

    pub fn apply_to(&self, map: &Collection<MapTable>, theirs: Reader, depth: usize) -> Result<()> {
        self.changes(&|key| map.lookup(key), theirs, depth)?
            .into_iter()
            .try_for_each(|entry| map.put(entry.key, entry.value))
    }
}

impl Whole for Overlay {
    fn run(&self, input: &mut Input, _: &Subject) -> Result<Built> {
        let map = collect_map(input)?;
        self.apply_to(&map, Reader::open(&self.theirs, true)?, 1).map(|()| map.into())
    }
}

fn overlay(subject: &Subject, theirs: &Value, theirs_win: bool, is_recursive: bool) -> Result<Object> {
    let overlay = Overlay { theirs: theirs.read(), theirs_win, is_recursive, gives_arrays: false };
    if subject.nature() == Nature::Lazy {
        return gather(subject, Yields::Same, overlay);
    }
    overlay.laid_over(&**subject, Reader::open(theirs, true)?, 1)
}

pub fn methods() -> std::vec::Vec<Method> {
    methods! { this: Subject;
        fn defaults(values: Iterable) -> Object as "@same" {
            overlay(&this, &values, false, false)?
        }

        fn replaceRecursive(values: Iterable) -> Object as "@same" {
            overlay(&this, &values, true, true)?
        }

        fn defaultsRecursive(values: Iterable) -> Object as "@same" {
            overlay(&this, &values, false, true)?
        }

        fn mapRecursive(callback: Callable) -> Object as "@map" {
            transform(&this, Yields::Map, MapRecursive { callback, gives_arrays: false })?
        }

        fn dot(separator: Str = ".") -> Object as "@map" {
            transform(&this, Yields::Map, Dot::new(separator, 1)?)?
        }

        fn undot(separator: Str = ".") -> Object as "@map" {
            paths::check_separator(&separator, 1)?;
            gather(&this, Yields::Map, Undot { separator })?
        }

        fn isList() -> bool {
            reading(&this, is_list)?
        }
    }
}
