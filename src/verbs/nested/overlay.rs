//! Laying one set of keyed entries over or under another: defaults and recursive replacement.

use crate::collection::stream::pipeline::Input;
use crate::collection::{
    ArrayKeys, Built, ByKey, Entry, MapTable, Nature, Reader, Stored, Subject, This, Yields,
};
use crate::engine::{Array, Iterable, Method, Object, Result, Value, methods, traced};
use crate::verbs::nested::levels::{as_array, descend, has_list_keys, is_level, rereadable};
use crate::verbs::{Whole, collect_map, gather};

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
    /// What a key gets, if anything.
    fn change(&self, ours: Option<&Value>, theirs: &Value, depth: usize) -> Result<Option<Value>> {
        match ours {
            Some(ours) if self.is_recursive => self.merged(ours, theirs, depth),
            Some(_) => Ok(None),
            None => Ok(Some(theirs.read())),
        }
    }

    fn merged(&self, ours: &Value, theirs: &Value, depth: usize) -> Result<Option<Value>> {
        if !is_level(ours) || !is_level(theirs) {
            let (winner, loser) = if self.theirs_win { (theirs, ours) } else { (ours, theirs) };
            let winner_stands = !(winner.is_null() && is_level(loser));
            return Ok((winner_stands == self.theirs_win).then(|| theirs.read()));
        }
        let (our_entries, their_entries) =
            (Reader::peek(ours)?.into_stored()?, Reader::peek(theirs)?.into_stored()?);
        if has_list_keys(&our_entries) && has_list_keys(&their_entries) {
            let (winner, entries) =
                if self.theirs_win { (theirs, their_entries) } else { (ours, our_entries) };
            return rereadable(winner.read(), entries).map(Some);
        }
        let depth = descend(depth)?;
        let map = Subject::native(ours).filter(|map| !self.gives_arrays && map.is_keyed());
        Ok(Some(match map.and_then(|map| map.by_key()) {
            Some(map) => self.over_map(map, their_entries, false, depth)?.into(),
            None => self.over_array(as_array(ours, our_entries)?, theirs, their_entries, depth)?.into(),
        }))
    }

    /// A copy of one of our maps, of its class and under its rules.
    fn over_map(&self, map: &dyn ByKey, theirs: Stored, clears_first: bool, depth: usize) -> Result<Object> {
        map.merged(theirs.into(), clears_first, &|ours, theirs| self.change(ours, theirs, depth))
    }

    fn over_array(&self, mut ours: Array, source: &Value, theirs: Stored, depth: usize) -> Result<Array> {
        for Entry { key, value, .. } in theirs {
            let key = ArrayKeys::of(source).convert(&key)?;
            if let Some(value) = self.change(ours.get(&key).as_ref(), &value, depth)? {
                ours.replace(&key, value);
            }
        }
        Ok(ours)
    }

    /// Their entries, and whether ours go first. One list replaces another at the top too, but there an empty one
    /// stands for no entries.
    fn at_top(&self, ours: &Stored) -> Result<(Stored, bool)> {
        let theirs = Reader::open(&self.theirs, true)?.into_stored()?;
        let is_list = |entries: &Stored| entries.len() > 0 && has_list_keys(entries);
        Ok(match self.is_recursive && is_list(&theirs) && is_list(ours) {
            true if !self.theirs_win => (Array::empty().into(), false),
            are_lists => (theirs, are_lists),
        })
    }

    pub fn over_data(&self, data: &Value) -> Result<Array> {
        let ours = Reader::open(data, true)?.into_stored()?;
        let (theirs, clears_first) = self.at_top(&ours)?;
        self.over_array(
            if clears_first { Array::empty() } else { as_array(data, ours)? },
            &self.theirs,
            theirs,
            1,
        )
    }

    fn over_subject(&self, subject: &Subject) -> Result<Object> {
        let (theirs, clears_first) = self.at_top(&subject.reader()?.into_stored()?)?;
        self.over_map(subject.by_key().expect("a keyed collection is a map"), theirs, clears_first, 1)
    }
}

impl Whole for Overlay {
    fn run(&self, input: &mut Input, _: &Subject) -> Result<Built> {
        let object = Built::from(collect_map(input)?).into_object(Nature::Mutable);
        let merged = self.over_subject(&Subject { object })?;
        Ok(Built::Map(This::<MapTable>::of(&merged).expect("a copy of a map is a map").snapshot()))
    }
}

fn overlay(subject: &Subject, theirs: &Value, theirs_win: bool, is_recursive: bool) -> Result<Object> {
    let overlay = Overlay { theirs: theirs.read(), theirs_win, is_recursive, gives_arrays: false };
    if subject.nature() == Nature::Lazy {
        gather(subject, Yields::Same, overlay)
    } else {
        overlay.over_subject(subject)
    }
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
    }
}
