//! Laying one set of keyed entries over or under another: defaults and recursive replacement.

use crate::collection::{
    AnyCollection, ArrayKeys, ByKey, Entry, HashedMap, Input, Mutability, PlainContents, Reader, ResultClass,
    SnapshotReader, This,
};
use crate::engine::{Array, Iterable, Method, Object, Result, Value, methods, traced};
use crate::verbs::nested::levels::{as_array, descend, has_list_keys, is_level, rereadable};
use crate::verbs::{WholeInputVerb, collect_map, transform_whole};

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
            (Reader::peek(ours)?.into_snapshot()?, Reader::peek(theirs)?.into_snapshot()?);
        if has_list_keys(&our_entries) && has_list_keys(&their_entries) {
            let (winner, entries) =
                if self.theirs_win { (theirs, their_entries) } else { (ours, our_entries) };
            return rereadable(winner.read(), entries).map(Some);
        }
        let depth = descend(depth)?;
        let map = AnyCollection::native(ours).filter(|map| !self.gives_arrays && map.is_keyed());
        Ok(Some(match map.and_then(|map| map.by_key()) {
            Some(map) => self.over_map(map, their_entries, false, depth)?.into(),
            None => self.over_array(as_array(ours, our_entries)?, theirs, their_entries, depth)?.into(),
        }))
    }

    /// A copy of one of our maps, of its class and under its rules.
    fn over_map(
        &self,
        map: &dyn ByKey,
        theirs: SnapshotReader,
        clears_first: bool,
        depth: usize,
    ) -> Result<Object> {
        map.merged(theirs.into(), clears_first, &|ours, theirs| self.change(ours, theirs, depth))
    }

    fn over_array(
        &self,
        mut ours: Array,
        source: &Value,
        theirs: SnapshotReader,
        depth: usize,
    ) -> Result<Array> {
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
    fn at_top(&self, ours: &SnapshotReader) -> Result<(SnapshotReader, bool)> {
        let theirs = Reader::open(&self.theirs, true)?.into_snapshot()?;
        let is_list = |entries: &SnapshotReader| entries.len() > 0 && has_list_keys(entries);
        Ok(match self.is_recursive && is_list(&theirs) && is_list(ours) {
            true if !self.theirs_win => (Array::empty().into(), false),
            are_lists => (theirs, are_lists),
        })
    }

    pub fn over_data(&self, data: &Value) -> Result<Array> {
        let ours = Reader::open(data, true)?.into_snapshot()?;
        let (theirs, clears_first) = self.at_top(&ours)?;
        self.over_array(
            if clears_first { Array::empty() } else { as_array(data, ours)? },
            &self.theirs,
            theirs,
            1,
        )
    }

    fn over_subject(&self, receiver: &AnyCollection) -> Result<Object> {
        let (theirs, clears_first) = self.at_top(&receiver.reader()?.into_snapshot()?)?;
        self.over_map(receiver.by_key().expect("a keyed collection is a map"), theirs, clears_first, 1)
    }
}

impl WholeInputVerb for Overlay {
    fn run(&self, input: &mut Input, _: &AnyCollection) -> Result<PlainContents> {
        let object = PlainContents::from(collect_map(input)?).into_object(Mutability::Mutable);
        let merged = self.over_subject(&AnyCollection { object })?;
        Ok(PlainContents::Map(This::<HashedMap>::of(&merged).expect("a copy of a map is a map").snapshot()))
    }
}

fn overlay(receiver: &AnyCollection, theirs: &Value, theirs_win: bool, is_recursive: bool) -> Result<Object> {
    let overlay = Overlay { theirs: theirs.read(), theirs_win, is_recursive, gives_arrays: false };
    if receiver.mutability() == Mutability::Lazy {
        transform_whole(receiver, ResultClass::Same, overlay)
    } else {
        overlay.over_subject(receiver)
    }
}

pub fn methods() -> std::vec::Vec<Method> {
    methods! { this: AnyCollection;
        fn defaults(values: Iterable) -> Object as Same {
            overlay(&this, &values, false, false)?
        }

        fn replaceRecursive(values: Iterable) -> Object as Same {
            overlay(&this, &values, true, true)?
        }

        fn defaultsRecursive(values: Iterable) -> Object as Same {
            overlay(&this, &values, false, true)?
        }
    }
}
