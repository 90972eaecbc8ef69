//! `joinOn()`: a hash join, which holds the other side and streams ours.

use crate::collection::contents::pair;
use crate::collection::{
    AnyCollection, Batch, Collection, Entry, HashedMap, Input, List, Reader, ResultClass, Scratch, Stage,
};
use crate::engine::{Callable, Iterable, Method, Object, Result, Value, Vec, methods, traced, vec_with};
use crate::expression::Evaluate;
use crate::verbs::reshaping::grouping::gather_by;
use crate::verbs::transform;

traced! {
    struct Index {
        /// The place of a key is that of its group.
        keys: Collection<HashedMap>,
        groups: Vec<List>,
        /// Our value, its group, and how much of that has been given.
        current: Option<(Value, (usize, usize))>,
    }
}

impl Index {
    fn of(others: &Value, key: &Callable) -> Result<Index> {
        let (mut reader, mut groups) = (Reader::open(others, false)?, vec_with(0));
        let add_lane = |group: &mut List, batch: &Batch, lane| {
            Some(batch.values.get(lane).to_value()).map(|value| group.push(value))
        };
        let add = |group: &mut List, entry: Entry| Ok(entry.value).map(|value| group.push(value));
        let keys = gather_by(
            &mut Input::new(&mut reader, false),
            Some(key),
            &mut groups,
            List::default,
            add_lane,
            add,
        )?;
        Ok(Index { keys, groups, current: None })
    }

    fn next_match(&mut self) -> Option<Entry> {
        let (ours, (group, given)) = self.current.as_mut()?;
        let theirs = self.groups[*group].get(*given)?;
        *given += 1;
        Some(Entry::of(pair::new(ours.read(), theirs)))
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
                Some(group) => index.current = Some((value, (group, 0))),
                None if self.keeps_unmatched => return Ok(Some(Entry::of(pair::new(value, Value::NULL)))),
                None => {}
            }
        }
    }
}

pub fn methods() -> std::vec::Vec<Method> {
    methods! { this: AnyCollection;
        fn joinOn(others: Iterable, ourKey: Callable, theirKey: Callable, keepUnmatched: bool = false) -> Object as List {
            let (our_key, their_key, index) = (ourKey, theirKey, Scratch::default());
            transform(&this, ResultClass::List, Join { others: others.read(), our_key, their_key, keeps_unmatched: keepUnmatched, index })?
        }
    }
}
