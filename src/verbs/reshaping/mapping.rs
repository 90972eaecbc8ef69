//! Verbs that make other entries from the ones they read.

use crate::collection::contents::pair;
use crate::collection::stream::pipeline::{Input, Scratch, Stage};
use crate::collection::{Collection, Entry, MapTable, Reader, Subject, Yields};
use crate::engine::{
    ArrayKey, Callable, Class, Error, Iterable, Method, Object, Result, Str, Value, methods, traced,
};
use crate::verbs::nested::paths;
use crate::verbs::{new_map, transform};

traced! {
    #[derive(Clone)]
    struct FlatMap {
        callback: Callable,
        inner: Scratch<Reader>,
    }
}

impl Stage for FlatMap {
    #[inline]
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        loop {
            if let Some(inner) = &mut self.inner.state
                && let Some(entry) = inner.next()?
            {
                return Ok(Some(Entry::of(entry.value)));
            }
            let Some(entry) = input.next()? else { return Ok(None) };
            let values = input.call(&self.callback, &entry)?;
            if !values.is_iterable() {
                return Err(Error::Type(format!(
                    "The callback of flatMap() must return an iterable, {} returned",
                    values.debug_type()
                ))
                .into());
            }
            self.inner.state = Some(Reader::peek(&values)?);
        }
    }
}

traced! {
    #[derive(Clone)]
    pub struct Column {
        field: Value,
        key_field: Option<Value>,
    }
}

impl Column {
    pub fn new(field: ArrayKey, key_field: Option<ArrayKey>) -> Self {
        Self { field: field.0.read(), key_field: key_field.map(|field| field.0.read()) }
    }

    pub fn is_keyed(&self) -> bool {
        self.key_field.is_some()
    }
}

#[inline]
fn cell(row: &Value, field: &Value) -> Result<Option<Value>> {
    match (paths::child(row, field)?, row.as_object()) {
        (None, Some(object)) => object.public_property(&field.to_str()?),
        (found, _) => Ok(found),
    }
}

impl Stage for Column {
    #[inline]
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        while let Some(Entry { value: row, .. }) = input.next()? {
            let Some(value) = cell(&row, &self.field)? else { continue };
            if let Some(key) =
                self.key_field.as_ref().map_or(Ok(Some(Value::NULL)), |field| cell(&row, field))?
            {
                return Ok(Some(Entry::new(key, value)));
            }
        }
        Ok(None)
    }

    fn expected_len(&self, input_len: usize) -> usize {
        input_len
    }
}

traced! {
    /// Pairs values by position: as Pairs for `zip()`, or as keys and values for `combine()`.
    #[derive(Clone)]
    struct Zip {
        other: Value,
        combines: bool,
        reader: Scratch<Reader>,
    }
}

impl Stage for Zip {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let ours = input.next()?;
        if ours.is_none() && !self.combines {
            return Ok(None);
        }
        match (ours, self.reader.get_or_make(|| Reader::open(&self.other, false))?.next()?) {
            (Some(ours), Some(theirs)) if self.combines => Ok(Some(Entry::new(ours.value, theirs.value))),
            (Some(ours), Some(theirs)) => Ok(Some(Entry::of(pair::new(ours.value, theirs.value)))),
            (Some(_), None) | (None, Some(_)) if self.combines => Err(Error::UnevenLengths.into()),
            _ => Ok(None),
        }
    }
}

traced! {
    #[derive(Clone)]
    struct CombineByKey {
        other: Value,
        subject: Subject,
        theirs: Scratch<Collection<MapTable>>,
    }
}

impl Stage for CombineByKey {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let theirs = self.theirs.get_or_make(|| {
            let (theirs, mut reader) = (new_map(), Reader::open(&self.other, true)?);
            while let Some(Entry { key, value, .. }) = reader.next()? {
                // A Record would have made `'1'` an int, and a type may have made 1 a float.
                let is_index = key.as_int().or_else(|| key.as_str()?.as_index()).is_some();
                theirs.put(if is_index { self.subject.key_as_stored(key)? } else { key }, value)?;
            }
            Ok(theirs)
        })?;
        while let Some(entry) = input.next()? {
            let index =
                entry.key.as_str().and_then(Str::as_index).filter(|_| self.other.as_array().is_some());
            if let Some(value) = theirs.lookup(&index.map_or_else(|| entry.key.read(), Value::from))? {
                return Ok(Some(Entry::new(entry.value, value)));
            }
        }
        Ok(None)
    }
}

traced! {
    #[derive(Clone)]
    struct MapInto {
        class: Class,
    }
}

impl Stage for MapInto {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let Some(entry) = input.next()? else { return Ok(None) };
        let object = self.class.construct(std::slice::from_ref(&entry.value))?;
        Ok(Some(entry.with_value(object.into())))
    }

    fn expected_len(&self, input_len: usize) -> usize {
        input_len
    }
}

traced! {
    /// The keys, or the values, of keyed entries.
    #[derive(Clone)]
    pub struct Half {
        pub keys: bool,
    }
}

impl Stage for Half {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        Ok(input.next()?.map(|entry| Entry::of(if self.keys { entry.key } else { entry.value })))
    }
}

pub fn map_if(keyed: bool) -> Yields {
    if keyed { Yields::Map } else { Yields::List }
}

pub fn methods() -> std::vec::Vec<Method> {
    methods! { this: Subject;
        fn flatMap(callback: Callable) -> Object as "@list" {
            transform(&this, Yields::List, FlatMap { callback, inner: Scratch::default() })?
        }

        fn column(field: ArrayKey, keyField: Option<ArrayKey> = null) -> Object as "@list or map" {
            let column = Column::new(field, keyField);
            transform(&this, map_if(column.is_keyed()), column)?
        }

        fn zip(other: Iterable) -> Object as "@list" {
            transform(&this, Yields::List, Zip { other: other.read(), combines: false, reader: Scratch::default() })?
        }

        fn combine(values: Iterable) -> Object as "@map" {
            let other = values.read();
            match this.is_keyed() {
                true => transform(&this, Yields::Map, CombineByKey { other, subject: this.clone(), theirs: Scratch::default() })?,
                false => transform(&this, Yields::Map, Zip { other, combines: true, reader: Scratch::default() })?,
            }
        }

        fn mapInto(class: Class) -> Object as "@map if keyed" {
            transform(&this, map_if(this.is_keyed()), MapInto { class })?
        }
    }
}
