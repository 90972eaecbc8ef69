//! Between nested data and one level of keys that are paths.

use crate::collection::rules::freezing::frozen_value;
use crate::collection::{
    AnyCollection, Collection, Entry, HashedMap, Input, Mutability, PlainContents, Reader, ResultClass,
    Scratch, SnapshotReader, Stage,
};
use crate::engine::{Array, Error, Method, Object, Result, Str, Vec, methods, traced, vec_of, vec_with};
use crate::store::buffer::append;
use crate::verbs::answers::totals;
use crate::verbs::nested::levels::{check_depth, open_level, rereadable};
use crate::verbs::nested::paths;
use crate::verbs::nested::paths::Path;
use crate::verbs::{WholeInputVerb, collect_map, new_map, transform, transform_whole, with_input};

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
            let backing = entry.key.as_object().and_then(Object::backing_value);
            totals::append_text(&mut self.path, backing.as_ref().unwrap_or(&entry.key))?;
            let Some((reader, first)) = inner.zip(first) else {
                return Ok(Some(Entry::new(Str::new(&self.path).into(), entry.value)));
            };
            check_depth(open.len() + 2)?;
            append(&mut self.path, self.separator.bytes());
            open.push(Level { reader, prefix: self.path.len() });
            entry = first;
        }
    }
}

/// Reads all that `dot` gives, and refuses two leaves with one path, such as `'a.b'` beside `'a' => ['b' => ...]`.
pub fn dot_at_once(mut dot: Dot, input: &mut Input) -> Result<Collection<HashedMap>> {
    let map = new_map();
    while let Some(Entry { key, value, .. }) = dot.next(input)? {
        let key = frozen_value(key)?;
        if map.place_or_put(&key, || value)?.is_some() {
            return Err(
                Error::Value(format!("Two entries would both get the key \"{}\"", key.to_str()?)).into()
            );
        }
    }
    Ok(map)
}

pub fn undot(input: &mut Input, separator: &Str) -> Result<Collection<HashedMap>> {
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

impl WholeInputVerb for Undot {
    /// A pipeline may repeat a key, which is no clash.
    fn run(&self, input: &mut Input, _: &AnyCollection) -> Result<PlainContents> {
        let mut merged = if input.as_snapshot().is_some_and(|stored| matches!(stored, SnapshotReader::Map(_)))
        {
            None
        } else {
            Some(Reader::from(collect_map(input)?.entries()?))
        };
        match &mut merged {
            Some(merged) => undot(&mut Input::new(merged, true), &self.separator),
            None => undot(input, &self.separator),
        }
        .map(PlainContents::from)
    }
}

pub fn methods() -> std::vec::Vec<Method> {
    methods! { this: AnyCollection;
        fn dot(separator: Str = ".") -> Object as Map {
            let dot = Dot::new(separator, 1)?;
            match this.mutability() {
                Mutability::Lazy => transform(&this, ResultClass::Map, dot)?,
                _ => this.deliver(with_input(&this, |input| dot_at_once(dot, input))?.into(), ResultClass::Map)?,
            }
        }

        fn undot(separator: Str = ".") -> Object as Map {
            paths::check_separator(&separator, 1)?;
            transform_whole(&this, ResultClass::Map, Undot { separator })?
        }
    }
}
