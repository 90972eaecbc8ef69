//! `joinOn()`: a hash join, which holds the other side and streams ours.

use crate::collection::contents::pair;
use crate::collection::stream::batch::simple_key;
use crate::collection::{
    AnyCollection, Batch, Builder, Collection, Entry, HashedMap, Input, Mutability, PlainContents, Reader,
    ResultClass, Scratch, SnapshotReader, Stage,
};
use crate::engine::{
    Callable, Iterable, Method, Object, Result, Value, Vec, methods, traced, vec_of, vec_with,
};
use crate::expression::Evaluate;
use crate::verbs::reshaping::grouping::gather_by;
use crate::verbs::{WholeInputVerb, transform, transform_whole};

traced! {
    struct Index {
        /// The place of a key is that of its group.
        keys: Collection<HashedMap>,
        groups: Vec<SnapshotReader>,
        /// Our value, and those of its group that are still to come.
        current: Option<(Value, SnapshotReader)>,
    }
}

impl Index {
    fn of(others: &Value, key: &Callable) -> Result<Index> {
        let (mut reader, mut groups) = (Reader::open(others, false)?, vec_with(0));
        let keys =
            gather_by(&mut Input::new(&mut reader, false), Some(key), &mut groups, || Builder::list(0))?;
        let groups = vec_of(groups.into_iter().map(|group| SnapshotReader::from(group.finish())));
        Ok(Index { keys, groups, current: None })
    }

    fn next_match(&mut self) -> Option<Entry> {
        let (ours, theirs) = self.current.as_mut()?;
        Some(Entry::of(pair::new(ours.read(), theirs.next()?.value)))
    }
}

traced! {
    #[derive(Clone)]
    struct Join {
        others: Value,
        our_key: Callable,
        their_key: Callable,
        keeps_unmatched: bool,
        index: Scratch<Index>,
    }
}

impl Stage for Join {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let index = self.index.get_or_make(|| Index::of(&self.others, &self.their_key))?;
        loop {
            if let Some(pair) = index.next_match() {
                return Ok(Some(pair));
            }
            let Some(Entry { value, .. }) = input.next()? else { return Ok(None) };
            match index.keys.place_of(&self.our_key.invoke([&value])?)? {
                Some(group) => index.current = Some((value, index.groups[group].clone())),
                None if self.keeps_unmatched => return Ok(Some(Entry::of(pair::new(value, Value::NULL)))),
                None => {}
            }
        }
    }
}

/// Makes pairs in batches. A pipeline cannot: one that it dropped would have changed the ids of later objects.
impl WholeInputVerb for Join {
    fn run(&self, input: &mut Input, _: &AnyCollection) -> Result<PlainContents> {
        let (index, mut pairs) = (Index::of(&self.others, &self.their_key)?, Builder::list(0));
        let join = |pairs: &mut Builder, ours: &Value, key: &Value| {
            let mut add = |theirs| pairs.push(Entry::of(pair::new(ours.read(), theirs)));
            match index.keys.place_of(key)? {
                Some(group) => index.groups[group].clone().try_for_each(|theirs| add(theirs.value)),
                None if self.keeps_unmatched => add(Value::NULL),
                None => Ok(()),
            }
        };
        let batched = |pairs: &mut Builder, batch: Batch| {
            batch.select(Some(&self.our_key), false, &mut |batch, keys| {
                batch.each(|lane| {
                    let key = simple_key(keys.get(lane))?;
                    batch.values.get(lane).with_value(|ours| join(pairs, ours, &key)).ok()
                })
            })
        };
        input.drain(&mut pairs, Some(&self.our_key), batched, |pairs, Entry { value, .. }| {
            join(pairs, &value, &self.our_key.call([&value])?)
        })?;
        Ok(pairs.finish())
    }
}

pub fn methods() -> std::vec::Vec<Method> {
    methods! { this: AnyCollection;
        fn joinOn(others: Iterable, ourKey: Callable, theirKey: Callable, keepUnmatched: bool = false) -> Object as List {
            let (our_key, their_key, index) = (ourKey, theirKey, Scratch::default());
            let join = Join { others: others.read(), our_key, their_key, keeps_unmatched: keepUnmatched, index };
            match this.mutability() {
                Mutability::Lazy => transform(&this, ResultClass::List, join)?,
                _ => transform_whole(&this, ResultClass::List, join)?,
            }
        }
    }
}
