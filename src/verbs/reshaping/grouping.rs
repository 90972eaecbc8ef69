//! Verbs that gather entries under keys, or in runs.

use crate::collection::stream::batch::is_quiet_key;
use crate::collection::{
    AnyCollection, Batch, Builder, Entry, Input, Pace, PlainContents, ResultClass, Sink, Stage,
};
use crate::engine::{Callable, Method, Object, Result, Value, Vec, methods, traced, vec_with};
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

impl WholeInputVerb for GroupBy {
    fn run(&self, input: &mut Input, receiver: &AnyCollection) -> Result<PlainContents> {
        // Until the end, the map holds the number of each group, which is also its place.
        let (map, mut groups): (_, Vec<Builder>) = (new_map(), vec_with(0));
        input.visit(Some(&self.by), is_quiet_key, |entry, key| {
            let mut number = groups.len();
            map.put_with(&key, |present| {
                number = present.and_then(Value::as_int).map_or(number, |present| present as usize);
                present.is_none().then(|| number.into())
            })?;
            if number == groups.len() {
                groups.push(receiver.builder(0));
            }
            groups[number].push(entry).map(|()| true)
        })?;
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
        let counts = new_map();
        let count = |key: &Value| {
            counts.put_with(key, |count| Some((count.and_then(Value::as_int).unwrap_or(0) + 1).into()))
        };
        let (by, mut pace) = (self.by.as_ref(), Pace::new(input.remaining()));
        loop {
            pace.run(|most| {
                let mut keys = vec_with(most);
                let taken = input.select_ahead(by, most, &mut |batch, results| {
                    batch.each(|lane| {
                        is_quiet_key(results.get(lane)).then(|| keys.push(results.get(lane).to_value()))
                    })
                });
                keys.iter().try_for_each(count).map(|()| taken)
            })?;
            let Some(entry) = input.next()? else { break };
            count(&input.select(by, &entry)?)?;
        }
        Ok(counts.into())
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
