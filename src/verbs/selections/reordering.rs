//! Verbs that put entries in another order, or choose them at random.

use crate::collection::comparing::sorting;
use crate::collection::comparing::sorting::{Flags, Order};
use crate::collection::{AnyCollection, Batch, Entry, Input, PlainContents, ResultClass};
use crate::engine::{
    Array, Callable, Class, Error, Method, Object, Result, Value, Vec, methods, random_up_to, traced, vec_of,
    vec_with,
};
use crate::verbs::selections::slicing::picked;
use crate::verbs::{WholeInputVerb, at_least, transform_whole};

traced! {
    #[derive(Clone)]
    pub struct Sort {
        pub comparator: Option<Callable>,
        pub by_key: bool,
    }
}

impl WholeInputVerb for Sort {
    fn run(&self, input: &mut Input, receiver: &AnyCollection) -> Result<PlainContents> {
        let entries = input.gather()?;
        let positions = sorting::positions(
            &vec_of(entries.iter().map(|entry| if self.by_key { &entry.key } else { &entry.value }.read())),
            Order::from(&self.comparator),
        )?;
        arranged(entries, &positions, receiver)
    }
}

/// The entries at these positions, each of which is named at most once.
pub fn arranged(
    mut entries: Vec<Entry>,
    positions: &[u32],
    receiver: &AnyCollection,
) -> Result<PlainContents> {
    let take = |&position: &u32| std::mem::replace(&mut entries[position as usize], Entry::of(Value::NULL));
    receiver.builder(positions.len()).with(positions.iter().map(take))
}

traced! {
    #[derive(Clone)]
    pub struct Reverse {}
}

impl WholeInputVerb for Reverse {
    fn run(&self, input: &mut Input, receiver: &AnyCollection) -> Result<PlainContents> {
        let entries = input.gather()?;
        receiver.builder(entries.len()).with(entries.into_iter().rev())
    }
}

traced! {
    #[derive(Clone)]
    struct SortBy {
        by: Option<Callable>,
        by_key: bool,
        descending: bool,
        flags: Flags,
    }
}

impl WholeInputVerb for SortBy {
    fn run(&self, input: &mut Input, receiver: &AnyCollection) -> Result<PlainContents> {
        let room = input.remaining().unwrap_or(0);
        let (mut entries, mut measures) = (vec_with(room), vec_with(room));
        let (by, keyed) = (self.by.as_ref(), input.keyed);
        let gather = |(entries, measures): &mut (&mut Vec<Entry>, &mut Vec<Value>), batch: Batch| {
            let measured = if self.by_key { batch.of_values(batch.keys) } else { batch };
            measured.select(by, keyed && !self.by_key, &mut |measured, results| {
                measured.lanes.each(|lane| measures.push(results.get(lane).to_value()));
                batch.before(measured.len).copy_into(entries)
            })
        };
        input.drain(&mut (&mut entries, &mut measures), by, gather, |(entries, measures), entry| {
            measures.push(if self.by_key {
                Entry::of(entry.key.read()).select(by, false)
            } else {
                entry.select(by, keyed)
            }?);
            entries.push(entry);
            Ok(())
        })?;
        let positions = self.flags.positions(&measures, self.descending)?;
        drop(measures);
        arranged(entries, &positions, receiver)
    }
}

fn sorted_by(
    receiver: &AnyCollection,
    by: Option<Callable>,
    by_key: bool,
    descending: bool,
    flags: i64,
) -> Result<Object> {
    let flags =
        Flags::parse(flags).ok_or_else(|| Error::argument(3, "be one of the flags that sort() takes"))?;
    transform_whole(receiver, ResultClass::Reordered, SortBy { by, by_key, descending, flags })
}

traced! {
    /// A shuffle, or with a count a sample, which keeps its entries in their order.
    #[derive(Clone)]
    struct Draw {
        count: Option<usize>,
        randomizer: Option<Object>,
    }
}

impl Draw {
    fn new(count: Option<usize>, randomizer: &Value, position: u32) -> Result<Draw> {
        let object =
            randomizer.as_object().filter(|object| object.class().is_a(Class::builtin("Random\\Randomizer")));
        if object.is_none() && !randomizer.is_null() {
            return Err(Error::argument_type(position, "?Random\\Randomizer", randomizer));
        }
        Ok(Draw { count, randomizer: object.cloned() })
    }

    fn up_to(&self, max: usize) -> Result<usize> {
        let Some(randomizer) = &self.randomizer else { return Ok(random_up_to(max)) };
        Ok(randomizer.call("getint", [&0_i64.into(), &max.into()])?.as_int().unwrap_or_default() as usize)
    }

    /// The last `count` of `len` positions after a shuffle, in O(count).
    fn last_of_shuffle(&self, len: usize, count: usize) -> Result<Vec<u32>> {
        let start = len - count;
        // Of the positions before the start, only those that were swapped are kept.
        let (mut positions, mut swapped) = (vec_of(start as u32..len as u32), Array::empty());
        for last in (start.max(1)..len).rev() {
            let other = self.up_to(last)?;
            match other.checked_sub(start) {
                Some(other) => positions.swap(last - start, other),
                None => {
                    let drawn = swapped.replace(&other.into(), i64::from(positions[last - start]).into());
                    positions[last - start] = drawn.as_int().map_or(other as u32, |drawn| drawn as u32);
                }
            }
        }
        Ok(positions)
    }
}

impl WholeInputVerb for Draw {
    /// Draws from the end, so that a shuffle matches `shuffleArray()` for the same seed.
    fn run(&self, input: &mut Input, receiver: &AnyCollection) -> Result<PlainContents> {
        let Some(count) = self.count else {
            let entries = input.gather()?;
            return self
                .last_of_shuffle(entries.len(), entries.len())
                .and_then(|all| arranged(entries, &all, receiver));
        };
        let entries = input.rest()?;
        let len = entries.len();
        if count > len {
            let message =
                format!("sample(): Argument #1 ($count) must be at most {len}, the number of entries");
            return Err(Error::Value(message).into());
        }
        picked(receiver, entries, self.last_of_shuffle(len, count)?)
    }
}

pub fn methods(keyed: bool) -> std::vec::Vec<Method> {
    let mut all = methods! { this: AnyCollection;
        fn sortedBy(by: Option<Callable> = null, descending: bool = false, flags: i64 = SORT_REGULAR)
            -> Object as Reordered
        {
            sorted_by(&this, by, false, descending, flags)?
        }

        fn shuffled(randomizer: &Value as "?Random\\Randomizer" = null) -> Object as Reordered {
            transform_whole(&this, ResultClass::Reordered, Draw::new(None, randomizer, 1)?)?
        }

        fn sample(count: i64, randomizer: &Value as "?Random\\Randomizer" = null) -> Object as Same {
            transform_whole(&this, ResultClass::Same, Draw::new(Some(at_least(0, count, 1)?), randomizer, 2)?)?
        }
    };
    if keyed {
        all.extend(methods! { this: AnyCollection;
            fn ksortedBy(by: Option<Callable> = null, descending: bool = false, flags: i64 = SORT_REGULAR)
                -> Object as Reordered
            {
                sorted_by(&this, by, true, descending, flags)?
            }
        });
    }
    all
}
