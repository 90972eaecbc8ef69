//! Verbs that pair our entries with those of another iterable.

use crate::collection::contents::pair;
use crate::collection::{
    AnyCollection, Collection, Entry, HashedMap, Input, Reader, ResultClass, Scratch, Stage,
};
use crate::engine::{Error, Iterable, Method, Object, Result, Str, Value, methods, traced};
use crate::verbs::{new_map, transform};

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
        receiver: AnyCollection,
        theirs: Scratch<Collection<HashedMap>>,
    }
}

impl Stage for CombineByKey {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let theirs = self.theirs.get_or_make(|| {
            let (theirs, mut reader) = (new_map(), Reader::open(&self.other, true)?);
            while let Some(Entry { key, value, .. }) = reader.next()? {
                // A Record would have made `'1'` an int, and a type may have made 1 a float.
                let is_index = key.as_int().or_else(|| key.as_str()?.as_index()).is_some();
                theirs.put(if is_index { self.receiver.key_as_stored(key)? } else { key }, value)?;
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

pub fn methods() -> std::vec::Vec<Method> {
    methods! { this: AnyCollection;
        fn zip(other: Iterable) -> Object as List {
            transform(&this, ResultClass::List, Zip { other: other.read(), combines: false, reader: Scratch::default() })?
        }

        fn combine(values: Iterable) -> Object as Map {
            let other = values.read();
            match this.is_keyed() {
                true => transform(&this, ResultClass::Map, CombineByKey { other, receiver: this.clone(), theirs: Scratch::default() })?,
                false => transform(&this, ResultClass::Map, Zip { other, combines: true, reader: Scratch::default() })?,
            }
        }
    }
}
