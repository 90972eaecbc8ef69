//! Laying one set of keyed entries over or under another: defaults and recursive replacement.

use super::nested::{descend, is_list, rereadable};
use super::{Whole, collect_map, gather};
use crate::collection::pipeline::Input;
use crate::collection::{
    Built, Collection, Entry, Enumerable, MapTable, Nature, Reader, Stored, Subject, Yields,
};
use crate::engine::{Iterable, Method, Object, Result, Value, Vec, methods, traced, vec_with};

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
    }
}
