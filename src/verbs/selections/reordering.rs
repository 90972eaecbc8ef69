//! Verbs that put entries in another order, or choose them at random.

use crate::collection::comparing::sorting::Flags;
use crate::collection::stream::pipeline::Input;
use crate::collection::{Built, Subject, Yields};
use crate::engine::{
    Array, Callable, Class, Error, Method, Object, Result, Value, Vec, methods, random_up_to, traced, vec_of,
    vec_with,
};
use crate::verbs::answers::totals::{arranged, picked};
use crate::verbs::{Whole, at_least, gather};

traced! {
    #[derive(Clone)]
    struct SortBy {
        by: Option<Callable>,
        by_key: bool,
        descending: bool,
        flags: Flags,
    }
}

impl Whole for SortBy {
    fn run(&self, input: &mut Input, subject: &Subject) -> Result<Built> {
        let room = input.remaining().unwrap_or(0);
        let (mut entries, mut measures) = (vec_with(room), vec_with(room));
        while let Some(entry) = input.next()? {
            measures.push(match &self.by {
                Some(by) if self.by_key => by.call([&entry.key])?,
                None if self.by_key => entry.key.read(),
                by => input.select(by, &entry)?,
            });
            entries.push(entry);
        }
        let positions = self.flags.positions(&measures, self.descending)?;
        drop(measures);
        arranged(entries, &positions, subject)
    }
}

fn sorted_by(
    subject: &Subject,
    by: Option<Callable>,
    by_key: bool,
    descending: bool,
    flags: i64,
) -> Result<Object> {
    let flags =
        Flags::parse(flags).ok_or_else(|| Error::argument(3, "be one of the flags that sort() takes"))?;
    gather(subject, Yields::Reordered, SortBy { by, by_key, descending, flags })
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

impl Whole for Draw {
    /// Draws from the end, so that a shuffle matches `shuffleArray()` for the same seed.
    fn run(&self, input: &mut Input, subject: &Subject) -> Result<Built> {
        let Some(count) = self.count else {
            let entries = input.gather()?;
            return self
                .last_of_shuffle(entries.len(), entries.len())
                .and_then(|all| arranged(entries, &all, subject));
        };
        let entries = match input.as_stored() {
            Some(stored) => stored.clone(),
            None => input.gather()?.into(),
        };
        let len = entries.len();
        if count > len {
            let message =
                format!("sample(): Argument #1 ($count) must be at most {len}, the number of entries");
            return Err(Error::Value(message).into());
        }
        picked(subject, entries, self.last_of_shuffle(len, count)?)
    }
}

pub fn methods(keyed: bool) -> std::vec::Vec<Method> {
    let mut all = methods! { this: Subject;
        fn sortedBy(by: Option<Callable> = null, descending: bool = false, flags: i64 = SORT_REGULAR)
            -> Object as "@reordered"
        {
            sorted_by(&this, by, false, descending, flags)?
        }

        fn shuffled(randomizer: &Value as "?Random\\Randomizer" = null) -> Object as "@reordered" {
            gather(&this, Yields::Reordered, Draw::new(None, randomizer, 1)?)?
        }

        fn sample(count: i64, randomizer: &Value as "?Random\\Randomizer" = null) -> Object as "@same" {
            gather(&this, Yields::Same, Draw::new(Some(at_least(0, count, 1)?), randomizer, 2)?)?
        }
    };
    if keyed {
        all.extend(methods! { this: Subject;
            fn ksortedBy(by: Option<Callable> = null, descending: bool = false, flags: i64 = SORT_REGULAR)
                -> Object as "@reordered"
            {
                sorted_by(&this, by, true, descending, flags)?
            }
        });
    }
    all
}
