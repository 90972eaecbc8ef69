//! Verbs that gather entries under keys, or in runs.

use crate::collection::stream::pipeline::{Input, Stage};
use crate::collection::{Builder, Built, Entry, Subject, Yields};
use crate::engine::{Callable, Method, Object, Result, Value, Vec, methods, traced, vec_with};
use crate::verbs::{Whole, at_least, gather, new_map, transform};

traced! {
    #[derive(Clone)]
    struct Chunk {
        size: usize,
        subject: Subject,
    }
}

impl Chunk {
    fn gather(&self, input: &mut Input) -> Result<Built> {
        /// An unknown input may be far shorter than a chunk.
        const BLIND_ROOM: usize = 1024;
        if let Some(list) = input.as_stored().and_then(|stored| stored.take_list(self.size)) {
            return Ok(list.into());
        }
        let mut builder = self.subject.builder(self.size.min(input.remaining().unwrap_or(BLIND_ROOM)));
        for _ in 0..self.size {
            let Some(entry) = input.next()? else { break };
            builder.push(entry)?;
        }
        Ok(builder.finish())
    }
}

impl Stage for Chunk {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let built = self.gather(input)?;
        (built.len() > 0).then(|| self.subject.adopt(built, Yields::Same).map(Entry::of)).transpose()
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

impl Whole for GroupBy {
    fn run(&self, input: &mut Input, subject: &Subject) -> Result<Built> {
        // Until the end, the map holds the number of each group, which is also its place.
        let (map, mut groups): (_, Vec<Builder>) = (new_map(), vec_with(0));
        while let Some(entry) = input.next()? {
            let mut number = groups.len();
            map.put_with(&input.call(&self.by, &entry)?, |present| {
                number = present.and_then(Value::as_int).map_or(number, |present| present as usize);
                present.is_none().then(|| number.into())
            })?;
            if number == groups.len() {
                groups.push(subject.builder(0));
            }
            groups[number].push(entry)?;
        }
        for (place, group) in groups.into_iter().enumerate() {
            map.overwrite(place, subject.adopt(group.finish(), Yields::Same)?.into());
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

impl Whole for CountBy {
    fn run(&self, input: &mut Input, _: &Subject) -> Result<Built> {
        let counts = new_map();
        while let Some(entry) = input.next()? {
            counts.put_with(&input.select(&self.by, &entry)?, |count| {
                Some((count.and_then(Value::as_int).unwrap_or(0) + 1).into())
            })?;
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
    methods! { this: Subject;
        fn chunk(size: i64) -> Object as "@list" {
            transform(&this, Yields::List, Chunk { size: at_least(1, size, 1)?, subject: this.clone() })?
        }

        fn groupBy(by: Callable) -> Object as "@map" {
            gather(&this, Yields::Map, GroupBy { by })?
        }

        fn countBy(by: Option<Callable> = null) -> Object as "@map" {
            gather(&this, Yields::Map, CountBy { by })?
        }

        fn keyBy(by: Callable) -> Object as "@map" {
            transform(&this, Yields::Map, KeyBy { by })?
        }

        fn flip() -> Object as "@map" {
            transform(&this, Yields::Map, Flip { position: 0 })?
        }
    }
}
