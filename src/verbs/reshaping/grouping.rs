//! Verbs that gather entries under keys, or in runs.

use crate::collection::stream::batch::is_quiet_key;
use crate::collection::{
    AnyCollection, Batch, Builder, Collection, Entry, HashedMap, Input, PlainContents, ResultClass, Sink,
    Stage,
};
use crate::engine::code::Peeked;
use crate::engine::{Callable, Method, Object, Result, Thrown, Type, Value, Vec, methods, traced, vec_with};
use crate::verbs::{WholeInputVerb, at_least, new_map, transform, transform_whole};

traced! {
    #[derive(Clone)]
    struct Chunk {
        size: usize,
        receiver: AnyCollection,
    }
}

impl Chunk {
    fn gather(&self, input: &mut Input) -> Result<PlainContents> {
        /// An unknown input may be far shorter than a chunk.
        const BLIND_ROOM: usize = 1024;
        if let Some(list) = input.as_snapshot().and_then(|stored| stored.take_list(self.size)) {
            return Ok(list.into());
        }
        let mut builder = self.receiver.builder(self.size.min(input.remaining().unwrap_or(BLIND_ROOM)));
        for _ in 0..self.size {
            let Some(entry) = input.next()? else { break };
            builder.push(entry)?;
        }
        Ok(builder.finish())
    }
}

impl Stage for Chunk {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let plain = self.gather(input)?;
        (plain.len() > 0).then(|| self.receiver.adopt(plain, ResultClass::Same).map(Entry::of)).transpose()
    }

    fn expected_len(&self, input_len: usize) -> usize {
        input_len.div_ceil(self.size)
    }
}

traced! {
    #[derive(Clone)]
    struct GroupBy {
        by: Callable,
    }
}

/// What is kept of the entries that have one key.
pub trait Group {
    fn add(&mut self, entry: Entry) -> Result<()>;
    /// Under the rules of a batch.
    fn add_lane(&mut self, batch: &Batch, lane: usize) -> Option<()>;
}

impl Group for Builder {
    #[inline(always)]
    fn add(&mut self, entry: Entry) -> Result<()> {
        self.push(entry)
    }

    #[inline(always)]
    fn add_lane(&mut self, batch: &Batch, lane: usize) -> Option<()> {
        self.push_lane(batch, lane)
    }
}

/// Only their number.
impl Group for i64 {
    fn add(&mut self, _: Entry) -> Result<()> {
        *self += 1;
        Ok(())
    }

    #[inline(always)]
    fn add_lane(&mut self, _: &Batch, _: usize) -> Option<()> {
        *self += 1;
        Some(())
    }
}

/// Sorts entries into groups by what the callback gives, and returns a map of the keys, whose places are those of
/// the groups.
#[inline(always)]
pub fn gather_by<G: Group>(
    input: &mut Input,
    by: Option<&Callable>,
    groups: &mut Vec<G>,
    start: impl Fn() -> G,
) -> Result<Collection<HashedMap>> {
    let (map, keyed) = (new_map(), input.keyed);
    let place_of = |groups: &mut Vec<G>, key: &Value| {
        Ok::<_, Thrown>(map.place_or_put(key, || Value::NULL)?.unwrap_or_else(|| {
            groups.push(start());
            groups.len() - 1
        }))
    };
    // If the new group then declines the lane, the entry must find it again, which NAN would not.
    let new_place: &dyn Fn(&mut Vec<G>, Peeked) -> Option<usize> = &|groups, key| {
        (!key.is(Type::Array) && !key.is_nan() && is_quiet_key(key))
            .then(|| key.with_value(|key| place_of(groups, key)).ok())?
    };
    let batched = |groups: &mut Vec<G>, batch: Batch| {
        batch.select(by, keyed, &mut |batch, keys| {
            batch.each(
                #[inline(always)]
                |lane| {
                    let key = keys.get(lane);
                    let place = key
                        .with_value(
                            #[inline(always)]
                            |key| map.place_at_once(key),
                        )
                        .or_else(|| new_place(groups, key))?;
                    groups.get_mut(place)?.add_lane(&batch, lane)
                },
            )
        })
    };
    input.drain(groups, by, batched, |groups, entry| {
        let key = entry.select(by, keyed)?;
        let place = place_of(groups, &map.storable_key(&key)?)?;
        groups[place].add(entry)
    })?;
    Ok(map)
}

impl WholeInputVerb for GroupBy {
    fn run(&self, input: &mut Input, receiver: &AnyCollection) -> Result<PlainContents> {
        let mut groups = vec_with(0);
        let map = gather_by(input, Some(&self.by), &mut groups, || receiver.builder(0))?;
        for (place, group) in groups.into_iter().enumerate() {
            map.overwrite(place, receiver.adopt(group.finish(), ResultClass::Same)?.into());
        }
        Ok(map.into())
    }
}

traced! {
    #[derive(Clone)]
    struct CountBy {
        by: Option<Callable>,
    }
}

impl WholeInputVerb for CountBy {
    fn run(&self, input: &mut Input, _: &AnyCollection) -> Result<PlainContents> {
        let mut counts = vec_with(0);
        let map = gather_by(input, self.by.as_ref(), &mut counts, || 0)?;
        counts.into_iter().enumerate().for_each(|(place, count)| map.overwrite(place, count.into()));
        Ok(map.into())
    }
}

traced! {
    #[derive(Clone)]
    struct KeyBy {
        by: Callable,
    }
}

impl Stage for KeyBy {
    #[inline]
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let Some(entry) = input.next()? else { return Ok(None) };
        Ok(Some(Entry::new(input.call(&self.by, &entry)?, entry.value)))
    }

    fn ahead(&mut self, input: &mut Input, most: usize, sink: Sink) -> usize {
        input.select_ahead(Some(&self.by), most, &mut |batch, keys| {
            sink(Batch { keys, hashes: None, ..batch })
        })
    }
}

traced! {
    #[derive(Clone)]
    struct Flip {
        position: usize,
    }
}

impl Stage for Flip {
    #[inline]
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let Some(entry) = input.next()? else { return Ok(None) };
        self.position += 1;
        Ok(Some(Entry::new(entry.value, if input.keyed { entry.key } else { (self.position - 1).into() })))
    }
}

pub fn methods() -> std::vec::Vec<Method> {
    methods! { this: AnyCollection;
        fn chunk(size: i64) -> Object as List {
            transform(&this, ResultClass::List, Chunk { size: at_least(1, size, 1)?, receiver: this.clone() })?
        }

        fn groupBy(by: Callable) -> Object as Map {
            transform_whole(&this, ResultClass::Map, GroupBy { by })?
        }

        fn countBy(by: Option<Callable> = null) -> Object as Map {
            transform_whole(&this, ResultClass::Map, CountBy { by })?
        }

        fn keyBy(by: Callable) -> Object as Map {
            transform(&this, ResultClass::Map, KeyBy { by })?
        }

        fn flip() -> Object as Map {
            transform(&this, ResultClass::Map, Flip { position: 0 })?
        }
    }
}
